import { findLocaleNames } from '../../catalog/layout';
import { type CatalogFile, readCatalogs } from '../../catalog/read';
import { isLanguageCode } from '../../keys/languages';
import type { Config } from '../../model/config';
import { type Diagnostic, throwErrors } from '../../model/diagnostics';
import { KeyIndex } from '../../project/key-index';
import { type Lookup, Lookups } from '../../project/key-index/lookups';
import type { Snapshot } from '../../project/snapshot';
import type { Located } from './code/stretches';
import { type KeyName, readNames } from './names';
import { Renaming } from './renaming';
import { SourceFiles } from './sources';
import { withSpellings } from './spelling';

/** The code and the catalogs before a rename. */
export interface RenameContext {
  /** With spellings, in the files that the rename touches. */
  snapshot: Snapshot;
  /** With every locale that has catalogs. */
  config: Config;
  sources: SourceFiles;
  files: CatalogFile[];
  /** The files whose usages count. No other reads either name, or shares a string with one that does. */
  scope: ReadonlySet<string>;
  /** Of the usages in those. */
  lookups: Lookups;
  likely: Lookup[];
  /** Of all usages, with no spellings. */
  allLookups: Lookups;
  index: KeyIndex;
  renaming: Renaming;
  /** Where the code names namespaces for other ends than a lookup, if a whole one is renamed. */
  namespaceSpellings: Located[];
}

/** The catalogs that are written, and not those of `loadPath`; with any that these names need. */
export function writtenCatalogs(
  { files, store, namespacesOnDisk }: Snapshot,
  config: Config,
  more: KeyName[] = [],
): CatalogFile[] {
  const faults: Diagnostic[] = [];
  const keys = [...store.keys, ...more.map(({ key }) => ({ stem: key + (config.keySeparator || '') }))];
  const namespaces = [
    ...store.namespaces.keys(),
    ...store.fallbackNamespaces,
    ...more.map(({ namespace }) => namespace),
  ];
  const catalogs = readCatalogs(files, config, namespaces, faults, { keys, unnamed: namespacesOnDisk });
  throwErrors(faults);
  return catalogs.map((file) => ({ ...file, loaded: undefined }));
}

/** A project with all its catalogs. */
export interface IndexedProject {
  plain: Snapshot;
  config: Config;
  index: KeyIndex;
}

export function indexed(plain: Snapshot): IndexedProject {
  const { given, files } = plain;
  // The code changes for every locale, also for one that this run is not told of.
  const unlisted = findLocaleNames(files, given.output).codes.filter(
    (code) => !given.locales.includes(code) && isLanguageCode(code),
  );
  const config = { ...plain.config, locales: [...new Set([...plain.config.locales, ...unlisted])] };
  return { plain, config, index: new KeyIndex(config, plain, writtenCatalogs(plain, config)) };
}

/** What the words of the command line mean in a project. */
export function namesIn(
  { plain: { store, namespacesOnDisk }, config, index: { lookups, catalogs } }: IndexedProject,
  [old, wanted]: [string, string],
  isAbsolute?: boolean,
): [from: KeyName, to: KeyName] {
  const named = [...store.namespaces.keys(), ...store.fallbackNamespaces];
  return readNames(old, wanted, {
    config,
    store,
    isAbsolute,
    namespaces: new Set([config.defaultNamespace, ...named, ...namespacesOnDisk, ...lookups.namespaces]),
    has: ({ namespace, key }) =>
      catalogs.parts.some(
        (part) =>
          part.bundles.some((item) => item.namespace === namespace) && (part.entries.find(key) ?? part.old.find(key)),
      ),
  });
}

/** `writable` are the sources of all projects that take part. */
export async function contextOf(
  { plain, config, index }: IndexedProject,
  names: [from: KeyName, to: KeyName],
  writable: ReadonlySet<string>,
): Promise<RenameContext> {
  const { given, files, store } = plain;
  const { lookups: allLookups, catalogs } = index;
  const sources = new SourceFiles(files, config.root, plain.scan.files, writable);
  const {
    spelt: snapshot,
    files: touched,
    namespaceSpellings,
  } = await withSpellings(plain, names, allLookups, sources);
  // A namespace that comes or goes can change how any key is split, and a hook may find anything anywhere.
  const isLocal =
    names[0].namespace === names[1].namespace &&
    (!config.keySeparator || config.namespaceSeparator !== config.keySeparator) &&
    !given.hooks.scanned;
  const scope = isLocal ? touched : new Set(snapshot.usages.map(({ file }) => file));
  const usages = snapshot.usages.filter(({ file }) => scope.has(file));
  const lookups = new Lookups(config, store, usages, catalogs.parts);
  const likely = lookups.likely();
  const renaming = new Renaming(...names, lookups, likely);
  return {
    snapshot,
    config,
    sources,
    scope,
    lookups,
    likely,
    allLookups,
    index,
    renaming,
    namespaceSpellings,
    files: writtenCatalogs(plain, config, names),
  };
}
