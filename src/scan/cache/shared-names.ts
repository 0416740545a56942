import { sharedNameFinder } from '../../../lexers/shared-names';
import type { Inputs } from '../inputs';

export interface NameUses {
  /** How many of the known entries the file has been searched for. */
  searchedNames?: number;
  usedNames?: string[];
}

const NONE: string[] = [];

/** Which files use which shared names. A file is searched once for each, whatever comes and goes between scans. */
export class SharedNameUses {
  /** `entries` are all that were ever shared, in the order in which they first were. */
  constructor(
    readonly entries: string[],
    private readonly onSearch: () => void,
  ) {}

  /** Makes a search for the known entries that a file may use, of which these are now some. */
  finderWith(news: ReadonlySet<string>, inputs: Inputs): (path: string, file: NameUses) => string[] {
    const { entries } = this;
    const known = new Set(entries);
    for (const entry of news) if (!known.has(entry)) entries.push(entry);
    const finders = new Map<number, (source: string) => string[]>();
    return (path, file) => {
      const { searchedNames = 0, usedNames = NONE } = file;
      if (searchedNames === entries.length) return usedNames;
      const find = finders.get(searchedNames) ?? sharedNameFinder(entries.slice(searchedNames));
      finders.set(searchedNames, find);
      const found = find(inputs.textOf(path) ?? '');
      file.searchedNames = entries.length;
      if (found.length) file.usedNames = [...usedNames, ...found];
      this.onSearch();
      return file.usedNames ?? NONE;
    };
  }
}
