import type { Lexer, Usage } from './contract';

/** Takes the first group of each match for a key. */
export class RegexLexer implements Lexer {
  private readonly regex: RegExp;

  constructor({ regex }: { regex: RegExp }) {
    this.regex = regex.hasIndices ? regex : new RegExp(regex, `${regex.flags}d`);
  }

  extract(source: string): Usage[] {
    return [...source.matchAll(this.regex)].flatMap((match) => {
      const group = match.length > 1 ? match.findIndex((text, index) => index > 0 && text) : 0;
      const key = match[group]?.replace(/\\(['"\\])/g, '$1');
      const [start = 0, end = 0] = match.indices?.[group] ?? [];
      return key ? [{ key, offset: match.index, end: match.index + match[0].length, keyRange: { start, end } }] : [];
    });
  }
}
