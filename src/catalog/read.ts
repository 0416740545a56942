import type { Files } from '../files/files';
import { ancestorsOf } from '../keys/address';
import { isSafePathPart } from '../keys/checks';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, error, quote } from '../model/diagnostics';
import type { Key } from '../model/key';
import { CatalogDocument } from './document';
import { NOT_LITERAL } from './formats/format';
import { findSections, isOld, oldPathOf, SECTION } from './layout';
import { isTree, type Tree, type CatalogValue } from './tree';

export interface Bundle {
  locale: string;
  namespace: string;
}

/** A catalog file with its `_old` file, and the locales and namespaces that map to it. */
export interface CatalogFile {
  document: CatalogDocument;
  old: CatalogDocument;
  bundles: Bundle[];
  /** The path of each bundle. They differ where links lead to one file. */
  paths: string[];
  /** For a section of a namespace: what its keys start with, up to and with the separator. */
  prefix: string;
  /** The content of `loadPath`, where that is another file. */
  loaded?: Tree;
  /** Whether the file is made even with nothing in it. */
  isRequired: boolean;
  /** Where it is another project's: the config of that, which decides how it is laid out and written. */
  owner?: Config;
}

function checkFile({ document, bundles }: CatalogFile, config: Config): Diagnostic[] {
  const { path, parsed, tree } = document;
  const duplicates = parsed.duplicates.slice(0, 20).map((key): Diagnostic => {
    const message = `The key ${quote(key.path.join(config.keySeparator || '.'))} stands twice, and only this one is used. Remove one.`;
    return { ...document.errorAt('duplicate-key', message, key), severity: 'warning', frame: undefined };
  });
  const tops = new Set(bundles.map(({ namespace }) => config.storage.topOf(namespace)));
  const computed = parsed.imported?.find(
    ({ path: [top, ...rest] }) =>
      !config.mergeNamespaces || (rest.length > 0 && (tops.has(top) || tops.has(undefined))),
  );
  if (computed) return [document.errorAt('syntax', NOT_LITERAL, computed)];
  const holdsKeys = (value: CatalogValue | undefined): boolean =>
    value === undefined || isTree(value) || (Array.isArray(value) && !value.length);
  const clash = [...tops].find((top) => top !== undefined && !holdsKeys(tree.get(top)));
  return clash
    ? [error('syntax', `With mergeNamespaces, ${quote(clash)} must be an object of keys.`, { file: path })]
    : duplicates;
}

/** The files of one namespace: each one's name, and what its keys start with. */
function piecesOf(files: Files, config: Config, keys: Pick<Key, 'stem'>[]): Map<string, string> {
  const { split, keySeparator } = config;
  if (split !== 'sections') return new Map((split ?? ['']).map((name) => [name, '']));
  const pieces = new Map(findSections(files, config).map((name) => [name, name + keySeparator]));
  // The section `userList` may well be the file `user-list`.
  const loosely = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  const named = new Set(keys.flatMap(({ stem }) => ancestorsOf(stem, keySeparator).slice(0, 1)));
  for (const section of named) {
    const file = [...pieces.keys()].find((name) => loosely(name) === loosely(section) && !named.has(name)) ?? section;
    if (isSafePathPart(file) && /^[^\s/\\]+(?<!_old)$/.test(file)) pieces.set(file, section + keySeparator);
  }
  return pieces;
}

interface Naming {
  keys?: (Pick<Key, 'stem'> & Partial<Key>)[];
  /** More namespaces, which no code names. */
  unnamed?: string[];
}

function readOwn(
  files: Files,
  config: Config,
  namespaces: Iterable<string>,
  diagnostics: Diagnostic[],
  { keys = [], unnamed = [] }: Naming,
): CatalogFile[] {
  const { emptyScript, loadPath, listed, topOf, gradeUnnamed } = config.storage;
  const named = new Set([...namespaces, ...listed]);
  const unnamedFaults: Diagnostic[] = [];
  const byPath = new Map<string, CatalogFile | undefined>();
  const open = (path: string, bundle: Bundle, prefix: string): void => {
    const real = files.realPath(path);
    if (!byPath.has(real)) {
      const read = (file: string): CatalogDocument | undefined =>
        collecting(named.has(bundle.namespace) ? diagnostics : unnamedFaults, () =>
          CatalogDocument.read(files, file, emptyScript),
        );
      const [document, old] = [read(path), read(oldPathOf(path))];
      const loadFile = loadPath?.(bundle.locale, bundle.namespace);
      const loaded = loadFile !== undefined && files.realPath(loadFile) !== real ? read(loadFile)?.tree : undefined;
      byPath.set(
        real,
        document &&
          old && {
            document,
            old,
            loaded,
            prefix,
            bundles: [],
            paths: [],
            isRequired: listed.includes(bundle.namespace),
          },
      );
    }
    byPath.get(real)?.bundles.push(bundle);
    byPath.get(real)?.paths.push(path);
  };
  const wanted = new Set([...named, ...unnamed]);
  const pieces = piecesOf(files, config, keys);
  const openAll = (names: string[]): void =>
    config.locales.forEach((locale) =>
      names.filter(config.holdsNamespace).forEach((namespace) => {
        const path = config.output(locale, namespace);
        for (const [name, prefix] of pieces)
          open(config.split ? path.replaceAll(SECTION, name) : path, { locale, namespace }, prefix);
      }),
    );
  openAll([...wanted]);
  if (topOf(config.defaultNamespace) !== undefined) {
    const onTop = [...byPath.values()].flatMap((file) =>
      [...(file?.document.tree ?? [])].filter(([, value]) => isTree(value)),
    );
    openAll([...new Set(onTop.map(([name]) => name))].filter((name) => !wanted.has(name) && topOf(name) === name));
  }
  diagnostics.push(...(gradeUnnamed?.(unnamedFaults) ?? unnamedFaults));
  const opened = [...byPath.values()].filter((file) => file !== undefined);
  const mayClash = config.createOldCatalogs && [...byPath.keys()].some(isOld);
  for (const file of opened) {
    diagnostics.push(...checkFile(file, config));
    if ((mayClash || (config.createOldCatalogs && file.old.bytes)) && byPath.has(files.realPath(file.old.path))) {
      diagnostics.push(
        error('unsafe-namespace', 'This is both a catalog and the backup of another. Rename its namespace.', {
          file: file.old.path,
        }),
      );
    }
  }
  return opened;
}

/** Reads the catalogs of these namespaces in every locale, the primary locale's first; then those that other projects own. */
export function readCatalogs(
  files: Files,
  config: Config,
  namespaces: Iterable<string>,
  diagnostics: Diagnostic[],
  naming: Naming = {},
): CatalogFile[] {
  const { owners } = config;
  if (!owners) return readOwn(files, config, namespaces, diagnostics, naming);
  const holdsNamespace = (name: string): boolean => !owners.has(name) && config.holdsNamespace(name);
  const own = readOwn(files, { ...config, holdsNamespace }, namespaces, diagnostics, naming);
  const borrowed = [...new Set([...owners.values()].flat())].flatMap((owner) => {
    const names = [...owners.keys()].filter((name) => owners.get(name)?.includes(owner));
    const only = { ...owner, holdsNamespace: (name: string) => names.includes(name) };
    const keys = naming.keys?.filter(({ namespace }) => !namespace || names.includes(namespace));
    return readOwn(files, only, names, diagnostics, { keys }).map((file) => ({ ...file, owner, isRequired: false }));
  });
  return [...own, ...borrowed];
}
