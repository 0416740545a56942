import type { OtherUse, Speller } from '../../../lexers/tracing';
import { findLocaleNames, findNamespaces } from '../../catalog/layout';
import { type CatalogFile, readCatalogs } from '../../catalog/read';
import { isLanguageCode } from '../../keys/languages';
import type { Config } from '../../model/config';
import { type Diagnostic, throwErrors } from '../../model/diagnostics';
import type { Scan } from '../../model/usage';
import { readCode, type RunOptions, scanSources } from '../../pipeline';
import { marksPartialFile } from '../../scan/lex-file';
import { KeyIndex } from '../../project/key-index';
import type { Lookup, Lookups } from '../../project/key-index/lookups';
import { type Name, readNames } from './names';
import { Renaming } from './renaming';
import { SourceFiles } from './sources';
import type { Located } from './code/stretches';

/** The code and the catalogs before a rename. */
export interface Project {
  /** Before the app has had its say. */
  given: Config;
  config: Config;
  scan: Scan;
  sources: SourceFiles;
  files: CatalogFile[];
  namespacesOnDisk: string[];
  lookups: Lookups;
  likely: Lookup[];
  renaming: Renaming;
  /** Where the code names namespaces for other ends than a lookup, if a whole one is renamed. */
  namespaceSpellings: Located[];
}

export async function readProject(
  given: Config,
  [old, wanted]: [string, string],
  options: RunOptions,
): Promise<{ project: Project; unsure: Diagnostic[] }> {
  const uses: OtherUse[] = [];
  // Which character ends the name of a namespace is known only after the scan.
  const stem = old.replace(/[^\p{L}\p{N}]+$/u, '');
  const speller: Speller = {
    onlyNamespaces: true,
    examines: (_, source) => stem !== old && source.includes(stem),
    note: (use) => void uses.push(use),
  };
  const scan = await scanSources(given, { ...options, speller });
  const namespacesOnDisk = findNamespaces(given);
  const { config: adopted, usages, store, diagnostics } = readCode(given, scan, namespacesOnDisk);
  // The code changes for every locale, also for one that this run is not told of.
  const unlisted = findLocaleNames(given.output).codes.filter(isLanguageCode);
  const config = { ...adopted, locales: [...new Set([...adopted.locales, ...unlisted])] };
  throwErrors(diagnostics);
  const named = [...store.namespaces.keys(), ...store.fallbackNamespaces];
  const read = (...more: Name[]): CatalogFile[] => {
    const faults: Diagnostic[] = [];
    const keys = [...store.keys, ...more.map(({ key }) => ({ stem: key + (config.keySeparator || '') }))];
    const namespaces = [...named, ...more.map(({ namespace }) => namespace)];
    const files = readCatalogs(config, namespaces, faults, { keys, unnamed: namespacesOnDisk });
    throwErrors(faults);
    return files;
  };
  // Only the files that are written count, and not those of `loadPath`.
  const own = read().map((file) => ({ ...file, loaded: undefined }));
  const { lookups, catalogs } = new KeyIndex(config, { store, usages, search: () => [] }, own);
  const [from, to] = readNames(old, wanted, {
    config,
    store,
    namespaces: new Set([config.defaultNamespace, ...named, ...namespacesOnDisk, ...lookups.namespaces]),
    has: ({ namespace, key }) =>
      catalogs.parts.some(
        (part) =>
          part.bundles.some((item) => item.namespace === namespace) && (part.entries.find(key) ?? part.old.find(key)),
      ),
  });
  const likely = lookups.likely();
  const project = {
    ...{ given, config, scan, namespacesOnDisk, lookups, likely },
    sources: new SourceFiles(config.root, new Set(scan.files)),
    files: read(from, to),
    renaming: new Renaming(from, to, lookups, likely),
    namespaceSpellings: from.key ? [] : uses.map(({ spelling, file }) => ({ file, ...spelling })),
  };
  // A file that could be read only as text may hold any use.
  return { project, unsure: scan.diagnostics.filter(marksPartialFile) };
}
