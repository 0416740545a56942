import { escapeRegExp } from './patterns';

const WORD = String.raw`[\p{ID_Continue}$]`;
const BEFORE_NO_NAME = String.raw`${WORD}|\\|[a-z]['’](?=t[^'’])`;

function wildcardSource(name: string, wildcard: string): string {
  return name.split('*').map(escapeRegExp).join(wildcard);
}

/**
 * Configured function or component names. A name matches the end of a dotted path, so `t` matches `t` and
 * `this.props.t`; `*` stands for any characters.
 */
export class Names {
  private readonly paths: RegExp;
  private readonly lastWords: RegExp;
  private readonly lastWordSources: string[];
  private finder?: RegExp;

  constructor(names: readonly string[]) {
    // TypeScript's `t!` and optional chaining are not part of a path.
    const paths = names.map((name) => name.replace(/[!?]/g, ''));
    this.lastWordSources = paths.map((path) => wildcardSource(path.slice(path.lastIndexOf('.') + 1), `${WORD}*`));
    this.paths = new RegExp(`(?:^|\\.)(?:${paths.map((path) => wildcardSource(path, '.*')).join('|') || '(?!)'})$`);
    this.lastWords = new RegExp(`^(?:${this.lastWordSources.join('|') || '(?!)'})$`, 'u');
  }

  matches(path: string): boolean {
    return this.paths.test(path);
  }

  /** A quick test that comes before `matches`. */
  mayEndWith(word: string): boolean {
    return this.lastWords.test(word);
  }

  /** The offset and text of the last word of any name in a text. It skips the `t` of `don't` and of `\t`. */
  wordsIn(text: string, limit = Infinity): RegExpExecArray[] {
    this.finder ??= new RegExp(
      `(?<!${BEFORE_NO_NAME})(?:${this.lastWordSources.join('|') || '(?!)'})(?!${WORD})`,
      'gu',
    );
    return matchesOf(this.finder, text, limit);
  }
}

/** As `matchAll`, which copies the expression for each text. */
export function matchesOf(global: RegExp, text: string, limit = Infinity): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  global.lastIndex = 0;
  for (let match; matches.length < limit && (match = global.exec(text)); matches.push(match))
    if (!match[0]) global.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  return matches;
}

/** Where a sticky expression's match at `index` ends, if there is one. */
export function endOf(sticky: RegExp, text: string, index: number): number | undefined {
  sticky.lastIndex = index;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

/** Finds any of these names as a whole word. */
export function wordFinder(names: Iterable<string>): RegExp {
  return new RegExp(`(?<![\\w$])(?:${[...names].map(escapeRegExp).join('|') || '(?!)'})(?![\\w$])`);
}
