import type { Lexer, Usage } from './contract';

/** Takes the first group of each match for a key. */
export class RegexLexer implements Lexer {
  constructor(private readonly options: { regex: RegExp }) {}

  extract(source: string): Usage[] {
    return [...source.matchAll(this.options.regex)].flatMap((match) => {
      const key = match.length > 1 ? match.slice(1).find(Boolean) : match[0];
      return key ? [{ key: key.replace(/\\(['"\\])/g, '$1'), offset: match.index }] : [];
    });
  }
}
