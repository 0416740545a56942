/// <reference types="node" preserve="true" />
import { EventEmitter } from 'node:events';
import { extname } from 'node:path';
import { resolveLexers } from '../../config/lexers';
import type { EntryLexerClass } from './adapters';
import { PARSER_LEXERS } from './config';
import type { ParserEntry } from './entries';
import { LEXERS } from './lexers';

export type { UserConfig } from '../../model/user-config';
export { BroccoliParser as broccoli } from './broccoli';
export {
  BaseLexer,
  HandlebarsEntryLexer as HandlebarsLexer,
  HTMLEntryLexer as HTMLLexer,
  JavascriptEntryLexer as JavascriptLexer,
  JsxLexer,
} from './lexers';
export { ParserTransform as gulp, ParserTransform as transform } from './transform';

/** Finds the entries of one text, with the lexers for its file's extension. It emits `warning`. */
class EntryParser extends EventEmitter {
  static override readonly name: string = 'Parser';
  private readonly lexers: ReturnType<typeof resolveLexers>;

  constructor({ lexers }: { lexers?: Record<string, unknown[]> } = {}) {
    super();
    this.lexers = resolveLexers(lexers, PARSER_LEXERS);
  }

  parse(content: string, filename: string): ParserEntry[] {
    const setups = this.lexers.get(extname(filename).slice(1).toLowerCase()) ?? this.lexers.get('default') ?? [];
    return setups.flatMap(({ lexer, options }) => {
      const Lexer = (typeof lexer === 'string' ? LEXERS[lexer as keyof typeof LEXERS] : lexer) as
        EntryLexerClass | undefined;
      if (!Lexer) throw new Error(`There is no lexer "${String(lexer)}".`);
      const instance = new Lexer(options as never);
      instance.on?.('warning', (message) => this.emit('warning', message));
      return instance.extract(content, filename) ?? [];
    });
  }
}

export { EntryParser as parser };
