import { onDemand } from '../../../lexers/on-demand';
import { StringFinder } from '../../../lexers/strings';
import { beginningsOf } from '../../../lexers/strings/clues';
import type { Source } from '../../files/source';
import { collecting } from '../../model/diagnostics';
import type { Mention, MentionSearch } from '../../model/mention';
import type { LocatedUsage } from '../../model/usage';
import type { CachedFile, ScanCache } from '../cache';
import type { FileScan, Searched } from '../file-scan';
import type { Inputs } from '../inputs';
import { dataFileFinder } from './data-imports';
import { mentionsIn } from './file-search';
import { linkedSources } from './linked-packages';
import { clueFilter, FINDER, indexOf, type StringIndex } from './string-index';

/** A file to search, and where what it gives is kept. */
interface SearchTarget {
  file: string;
  source(): Source | undefined;
  index: StringIndex;
  usages: LocatedUsage[];
  memory: Searched;
}

/** Searching a file takes about this share of lexing it. */
const WORK = 0.1;

/** Each source, and after it the data files that it is the first to import. Then the packages that they depend on. */
function targetsOf(
  scans: ReadonlyMap<string, FileScan>,
  known: ReadonlyMap<string, CachedFile>,
  inputs: Inputs,
  cache: ScanCache,
  root: string,
  isCatalog: (file: string) => boolean,
): SearchTarget[] {
  const targets = new Map<string, SearchTarget>();
  const add = (file: string, source: SearchTarget['source'], scan?: FileScan): StringIndex => {
    const cached = (scan && known.get(file)) ?? cache.of(file, inputs);
    if (!cached.strings || cached.strings.data?.dependencies.every(inputs.holds) === false) {
      const read = source();
      cached.strings = read ? indexOf(read, inputs) : { clues: '' };
      cache.unsavedWork += WORK;
    }
    targets.set(file, { file, source, index: cached.strings, usages: scan?.usages ?? [], memory: scan ?? cached });
    return cached.strings;
  };
  const dataFilesOf = dataFileFinder([...scans.keys()], inputs.files, cache);
  const addOther = (path: string): void => {
    if (!scans.has(path) && !targets.has(path) && !isCatalog(path)) add(path, () => inputs.imported(path).source);
  };
  for (const [file, scan] of scans) {
    const imports = add(file, () => collecting([], () => inputs.source(file)), scan);
    dataFilesOf(imports, file).forEach(addOther);
  }
  linkedSources(root, inputs).forEach(addOther);
  return [...targets.values()];
}

/**
 * Looks for mentions in every file of a scan, whatever its lexer made of it. A file is read only if its index has a
 * clue that it has not been searched for.
 */
export function mentionSearch(
  scans: ReadonlyMap<string, FileScan>,
  known: ReadonlyMap<string, CachedFile>,
  inputs: Inputs,
  cache: ScanCache,
  root: string,
  isCatalog: (file: string) => boolean,
): MentionSearch {
  const targets = onDemand(() => targetsOf(scans, known, inputs, cache, root, isCatalog));
  return (clues) => {
    const fittingIn = clueFilter(clues);
    const bulkFinder = onDemand(() => new StringFinder(beginningsOf(clues)));
    return (clues.size ? targets() : []).flatMap(({ file, source, index, usages, memory }): Mention[] => {
      const fitting = fittingIn(index);
      if (!fitting.length || isCatalog(file)) return [];
      const searched = new Map(memory.mentions);
      const open = fitting.filter((clue) => !searched.has(clue));
      const read = open.length ? source() : undefined;
      if (read) {
        const finder = index.clues === undefined ? bulkFinder() : FINDER;
        for (const [clue, found] of mentionsIn(read, usages, open, finder)) searched.set(clue, found);
        memory.mentions = [...searched];
        cache.unsavedWork += WORK;
      }
      return fitting
        .flatMap((clue) => searched.get(clue) ?? [])
        .sort((a, b) => a.line - b.line || a.column - b.column)
        .map((mention) => ({ ...mention, file }));
    });
  };
}
