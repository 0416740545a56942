import { extname } from 'node:path';
import { types } from 'node:util';
import { BUILTIN_LEXERS } from '../../lexers/builtin';
import type { Lexer } from '../../lexers/contract';
import { escapeRegExp } from '../../lexers/patterns';
import type { LexerSetup } from '../model/config';

/**
 * The setups as text. Nothing if they hold code of the user's, since a function's text doesn't tell what it does:
 * our own classes are known by a static `cacheId`.
 */
function identityOf(setups: LexerSetup[]): string | undefined {
  const describe = (_: string, value: unknown): unknown => {
    if (types.isRegExp(value)) return { regExp: String(value) };
    if (typeof value === 'function' && Object.hasOwn(value, 'cacheId')) return { code: Reflect.get(value, 'cacheId') };
    const isInstance =
      typeof value === 'object' && value && !Array.isArray(value) && value.constructor?.name !== 'Object';
    if (typeof value === 'function' || isInstance) throw new TypeError('Not plain data.');
    return value;
  };
  try {
    return JSON.stringify(setups, describe);
  } catch {
    return undefined;
  }
}

function make({ lexer, options }: LexerSetup): Lexer {
  if (typeof lexer === 'object') return lexer;
  const LexerClass = typeof lexer === 'string' ? BUILTIN_LEXERS[lexer]() : lexer;
  return new LexerClass(options as never);
}

/** The configured lexers, each made when its first file comes. */
export class Lexers {
  /** By the entries of `lexers`. */
  readonly identities: ReadonlyMap<string, string | undefined>;
  private readonly made = new Map<LexerSetup, Lexer>();
  /** For an extension such as `r.json`, which comes before `json`. */
  private readonly compoundEnding: RegExp;

  constructor(private readonly setups: ReadonlyMap<string, LexerSetup[]>) {
    this.identities = new Map([...setups].map(([extension, own]) => [extension, identityOf(own)]));
    const compound = [...setups.keys()].filter((name) => name.includes('.')).map(escapeRegExp);
    this.compoundEnding = new RegExp(`\\.(${compound.join('|') || '(?!)'})$`, 'i');
  }

  /** The entry of `lexers` that a file falls under. */
  extensionOf(file: string): string {
    const extension = (this.compoundEnding.exec(file)?.[1] ?? extname(file).slice(1)).toLowerCase();
    return this.setups.has(extension) ? extension : 'default';
  }

  /** It tells one way to lex a file from another. Nothing, if code of the user's takes part. */
  identityFor(file: string): string | undefined {
    const extension = this.extensionOf(file);
    return this.identities.has(extension) ? this.identities.get(extension) : identityOf([]);
  }

  for(file: string): Lexer[] {
    return (this.setups.get(this.extensionOf(file)) ?? []).map((setup) => {
      const lexer = this.made.get(setup) ?? make(setup);
      this.made.set(setup, lexer);
      return lexer;
    });
  }
}
