import { group } from './group';
import { matchesOf, wordFinder } from './names';
import { escapeRegExp } from './patterns';

/** A component that takes keys is shared with each prop that takes one, since a file that sets none needs no reading. */
export function sharedWithProp(name: string, prop: string): string {
  return `${name} ${prop}`;
}

export function nameIn(entry: string): string {
  return entry.replace(/ \S+$/, '');
}

const known = new WeakMap<ReadonlySet<string>, SharedNames>();

/** The names that files have shared, made ready for searching. */
export class SharedNames {
  /** For each name, what tells that a file which holds it also uses it. Nothing, if it takes no more than the name. */
  private readonly uses = new Map<string, RegExp | undefined>();
  private readonly finder: RegExp;
  private readonly size: number;

  constructor(entries: ReadonlySet<string>) {
    this.size = entries.size;
    for (const [name, list] of group([...entries], nameIn)) {
      const props = wordFinder(list.map((entry) => entry.slice(name.length + 1))).source;
      const spread = String.raw`<${escapeRegExp(name)}\s[^<]{0,2000}?\{\s*\.\.\.`;
      this.uses.set(name, list.includes(name) ? undefined : new RegExp(`${props}|${spread}`));
    }
    this.finder = new RegExp(wordFinder(this.uses.keys()), 'g');
  }

  /** The set may grow between calls, but never shrink. */
  static of(entries: ReadonlySet<string>): SharedNames {
    const names = known.get(entries);
    if (names?.size === entries.size) return names;
    return known.set(entries, new SharedNames(entries)).get(entries) as SharedNames;
  }

  get names(): string[] {
    return [...this.uses.keys()];
  }

  has(name: string): boolean {
    return this.uses.has(name);
  }

  mayBeUsedIn(source: string, except?: ReadonlySet<string>): boolean {
    const found = new Set(this.size ? matchesOf(this.finder, source).map(([name]) => name) : []);
    return [...found].some((name) => !except?.has(name) && (this.uses.get(name)?.test(source) ?? true));
  }
}
