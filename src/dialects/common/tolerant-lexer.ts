import { extname } from 'node:path';
import { BUILTIN_LEXERS, DEFAULT_LEXERS } from '../../../lexers/builtin';
import { type Lexer, type LexerContext, SourceError, type Usage } from '../../../lexers/contract';
import { isScript } from '../../../lexers/paths';
import { TextLexer } from '../../../lexers/text';
import { asInferred } from './emulated-usage';

/** The other tools go on after a file that doesn't parse. So do we, with a warning that also stops all removal. */
export function tolerating(context: LexerContext, read: () => Usage[], fallback: () => Usage[]): Usage[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError) || error.code !== 'syntax') throw error;
    context.warn(
      'syntax',
      `${error.message} The file is scanned as plain text, and no key is removed until it parses.`,
      error.offset,
      error.end,
    );
    return fallback();
  }
}

export interface OwnReadingOptions {
  functions?: string[];
  /** The options for scripts. */
  script?: object;
}

/** Our own reading of any file, by the lexer that we have for its extension. */
export class OwnReading implements Lexer {
  static readonly cacheId: string = 'OwnReading';
  private readonly lexers = new Map<string, Lexer[]>();

  constructor(private readonly options: OwnReadingOptions = {}) {}

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const { functions, script } = this.options;
    const extension = extname(file).slice(1).toLowerCase();
    const names = (Object.hasOwn(DEFAULT_LEXERS, extension) && DEFAULT_LEXERS[extension]) || ['TextLexer' as const];
    const lexers =
      this.lexers.get(extension) ??
      names.map((name) => new (BUILTIN_LEXERS[name]())({ functions, ...(isScript(file) && script) } as never));
    this.lexers.set(extension, lexers);
    const quiet = { ...context, warn: () => undefined };
    const read = (): Usage[] => lexers.flatMap((lexer) => lexer.extract(source, file, quiet));
    return asInferred(tolerating(context, read, () => new TextLexer({ functions }).extract(source, file, quiet)));
  }
}
