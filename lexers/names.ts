import { escapeRegExp } from './patterns';

const WORD = String.raw`[\p{ID_Continue}$]`;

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

  /** Finds the last word of any name in a text. It skips the `t` of `don't` and of `\t`. */
  finder(): RegExp {
    return new RegExp(
      `(?<!${WORD}|\\\\|[a-z]['’](?=t[^'’]))(?:${this.lastWordSources.join('|') || '(?!)'})(?!${WORD})`,
      'gu',
    );
  }
}

/** Finds any of these names as a whole word. */
export function wordFinder(names: Iterable<string>): RegExp {
  return new RegExp(`(?<![\\w$])(?:${[...names].map(escapeRegExp).join('|') || '(?!)'})(?![\\w$])`);
}
