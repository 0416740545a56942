import { isSame, isTree, type Scalar, type Tree, type CatalogValue } from '../tree';
import type { Spellings } from './format';

/** To some versions of YAML these are numbers, dates or booleans, so the printer would put them in quotes. */
const NO_TEXT_ELSEWHERE = /^(?:[\d+.-][\w.:+-]*|yes|no|on|off|y|n)$/i;

/** Whether a value that stands without quotes would be printed in another way than it was typed. */
export function isSpeltFreely(value: Scalar, source: string): boolean {
  return typeof value === 'string' ? NO_TEXT_ELSEWHERE.test(source) : value !== null && String(value) !== source;
}

/** Has such values printed as they were typed: a word stands in for each, and is replaced in the text. */
export class AsTyped {
  private readonly sources: string[] = [];

  constructor(
    private readonly present: Tree,
    private readonly spellings?: Spellings,
  ) {}

  masked(wanted: Tree): Tree {
    return this.spellings?.size ? (this.mask(wanted, this.present, []) as Tree) : wanted;
  }

  unmasked(text: string): string {
    if (!this.sources.length) return text;
    return text.replace(
      /(['"]?)keyscanAsTyped(\d+)x\1/g,
      (all, _, index: string) => this.sources[Number(index)] ?? all,
    );
  }

  private mask(value: CatalogValue, present: CatalogValue | undefined, path: string[]): CatalogValue {
    if (isSame(value, present)) return value;
    if (Array.isArray(value)) return value.map((item, index) => this.mask(item, undefined, [...path, String(index)]));
    if (isTree(value))
      return new Map(
        [...value].map(([name, item]) => [
          name,
          this.mask(item, isTree(present) ? present.get(name) : undefined, [...path, name]),
        ]),
      );
    const spelling = this.spellings?.get(path.join('.'));
    return spelling && isSame(spelling.value, value)
      ? `keyscanAsTyped${this.sources.push(spelling.source) - 1}x`
      : value;
  }
}
