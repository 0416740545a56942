import { relative, resolve, sep } from 'node:path';
import type { Fact, FrozenFiles, Listing } from '../../files/frozen';
import type { Dependency, FileScan, Searched } from '../file-scan';
import type { Lexers } from '../lexers';
import type { DataFiles } from '../mentions/data-imports';
import type { StringIndex } from '../mentions/string-index';
import type { NameUses } from './shared-names';

/** What is known of one content of a file. It is `Searched` itself as data that a source imports. */
export interface CachedFile extends NameUses, Searched {
  hash: string;
  /** The identity of its lexers. */
  lexers: string | undefined;
  first?: FileScan;
  later?: FileScan[];
  strings?: StringIndex;
}

/** Paths are from the root, so that a checkout can move. Facts are told by their indexes, and no place has its file. */
export interface Stored {
  sharedNames: string[];
  globs: (readonly string[])[];
  facts: [path: string, version: string, stampOrGlobs: string | number][];
  listings: [folder: string, name: string, paths: string[], facts: number[]][];
  files: [fact: number, rest: StoredFile][];
}

type StoredScan = Partial<Omit<FileScan, 'dependencies'>> & { dependencies?: number[] };
type StoredFile = Omit<CachedFile, 'hash' | 'lexers' | 'first' | 'later' | 'strings'> & {
  first?: StoredScan;
  later?: StoredScan[];
  strings?: Omit<StringIndex, 'data'> & { data?: Record<keyof DataFiles, number[]> };
};

/** Most lists of most files are empty, and are shared. Nothing adds to a scan's lists. */
const NONE: never[] = [];

function unlessEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

function withoutFile<Item extends object>(items: Item[] = []): Item[] | undefined {
  return unlessEmpty(items.map((item) => ({ ...item, file: 0 })));
}

function inFile<Item extends { file?: string }>(items: Item[] | undefined, file: string): Item[] | undefined {
  for (const item of items ?? NONE) item.file = file;
  return items;
}

export function stored(
  cached: Map<string, CachedFile>,
  sharedNames: string[],
  root: string,
  files: FrozenFiles,
): Stored {
  const content: Stored = { sharedNames, globs: [], facts: [], listings: [], files: [] };
  const nameOf = (path: string): string =>
    path.startsWith(root + sep) ? path.slice(root.length + 1) : `.${sep}${relative(root, path)}`;
  const indexes = new Map<string | Dependency | readonly string[], number>();
  const once = <Item extends Dependency | readonly string[]>(
    item: Item,
    idOf: () => string,
    add: () => number,
  ): number => {
    let index = indexes.get(item);
    if (index !== undefined) return index;
    const id = idOf();
    index = indexes.get(id) ?? add() - 1;
    indexes.set(id, index).set(item, index);
    return index;
  };
  const indexOf = (fact: Dependency): number => {
    const { path, version, globs } = fact;
    const list =
      globs &&
      once(
        globs,
        () => JSON.stringify(globs),
        () => content.globs.push(globs),
      );
    const add = (): number => content.facts.push([nameOf(path), version, list ?? files.stampFor(fact)]);
    return once(fact, () => `${path}\0${version}\0${list}`, add);
  };
  const storedScan = (scan: FileScan): StoredScan => ({
    ...scan,
    usages: withoutFile(scan.usages),
    diagnostics: withoutFile(scan.diagnostics),
    setUps: withoutFile(scan.setUps),
    sharedNames: unlessEmpty(scan.sharedNames),
    dependencies: unlessEmpty(scan.dependencies.map(indexOf)),
  });
  for (const [path, { hash, lexers, first, later, strings, ...rest }] of cached) {
    if (!files.exists(path)) continue;
    // What code of the user's gave may be another in the next run.
    const scans = lexers === undefined ? {} : { first: first && storedScan(first), later: later?.map(storedScan) };
    const data = strings?.data && {
      found: strings.data.found.map(indexOf),
      dependencies: strings.data.dependencies.map(indexOf),
    };
    content.files.push([
      indexOf({ path, version: hash }),
      { ...rest, ...scans, strings: strings && { ...strings, data } },
    ]);
  }
  for (const { folder, name, paths, facts } of files.searches)
    content.listings.push([nameOf(folder), name, paths, facts.map(indexOf)]);
  return content;
}

/** It also tells `files` what spares reading them. */
export function restored(content: Stored, root: string, lexers: Lexers, files: FrozenFiles): Map<string, CachedFile> {
  const pathOf = (name: string): string => (name.startsWith('.') ? resolve(root, name) : root + sep + name);
  const facts = content.facts.map(([name, version, last]): Dependency => {
    const path = pathOf(name);
    if (typeof last === 'number') return { path, version, globs: content.globs[last] };
    if (last) files.learnStamp(path, last, version);
    return { path, version };
  });
  const factAt = (index: number): Fact => facts[index] as Fact;
  for (const [folder, name, paths, own] of content.listings)
    files.learnListing({ folder: pathOf(folder), name, paths, facts: own.map(factAt) } satisfies Listing);
  const cached = new Map<string, CachedFile>();
  for (const [index, file] of content.files) {
    const { path, version } = factAt(index);
    const restoredScan = (scan: StoredScan): FileScan => ({
      usages: inFile(scan.usages, path) ?? NONE,
      diagnostics: inFile(scan.diagnostics, path) ?? NONE,
      sharedNames: scan.sharedNames ?? NONE,
      dependencies: scan.dependencies?.map(factAt) ?? NONE,
      setUps: inFile(scan.setUps, path),
      handoffs: scan.handoffs,
      asked: scan.asked,
      mentions: scan.mentions,
    });
    const { searchedNames, usedNames, mentions } = file;
    const { data } = file.strings ?? {};
    const strings = data
      ? { ...file.strings, data: { found: data.found.map(factAt), dependencies: data.dependencies.map(factAt) } }
      : (file.strings as StringIndex | undefined);
    const [first, later] = [file.first && restoredScan(file.first), file.later?.map(restoredScan)];
    cached.set(path, {
      hash: version,
      lexers: lexers.identityFor(path),
      first,
      later,
      searchedNames,
      usedNames,
      strings,
      mentions,
    });
  }
  return cached;
}
