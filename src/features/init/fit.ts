import { join } from 'node:path';
import { CatalogDocument } from '../../catalog/document';
import { type Entry, valueAt } from '../../catalog/entries';
import { textIn } from '../../catalog/entry-text';
import { findNamespaces } from '../../catalog/layout';
import { partsIn } from '../../catalog/parts';
import { readCatalogs } from '../../catalog/read';
import { isTree, stringsIn, type Tree } from '../../catalog/tree';
import { resolveConfig } from '../../config/resolve';
import type { Files } from '../../files/files';
import { adoptAppOptions } from '../../keys/adopt';
import { KeyStore } from '../../keys/store';
import type { LocatedSetUp } from '../../model/app-options';
import { collecting } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';

/** How well the code's keys and some catalogs go together. */
export interface Fit {
  keys: Key[];
  /** Those that the catalogs have. */
  matched: Set<Key>;
  entries: number;
  /** The namespaces that have a file, or a branch of one. */
  namespaces: Set<string>;
  /** The keys of all entries, whatever their namespace. */
  ids: Set<string>;
  /** Whether most entries have their key for a text. */
  hasTextsAsKeys: boolean;
}

/** Tries configs on a project's catalogs. */
export class Fitter {
  /** Those of the project, once it is scanned. */
  setUps: LocatedSetUp[] = [];

  constructor(
    private readonly files: Files,
    private readonly root: string,
  ) {}

  /** Nothing for a file that is no catalog, or only joins others. */
  treeOf(path: string): Tree | undefined {
    const parsed = collecting([], () => CatalogDocument.read(this.files, join(this.root, path)).parsed);
    return parsed?.imported?.length && !stringsIn(parsed.tree).length ? undefined : parsed?.tree;
  }

  sizeOf(path: string): number {
    return stringsIn(this.treeOf(path)).length;
  }

  /** A key counts if any of the config's locales has it. */
  fit(options: UserConfig, found: LocatedUsage[]): Fit {
    const given = resolveConfig(options, this.root, this.files);
    const onDisk = findNamespaces(this.files, given);
    const { config, usages } = adoptAppOptions(given, { usages: found, setUps: this.setUps }, onDisk);
    // A key counts as missing also where the config leaves its namespace out.
    const { keys, namespaces } = new KeyStore({ ...config, holdsNamespace: () => true }, usages, onDisk);
    const names = [config.defaultNamespace, ...namespaces.keys(), ...onDisk];
    const files = readCatalogs(this.files, config, names, [], { keys });
    const catalogs = partsIn(files, config);
    const has = (key: Key, locale: string): boolean =>
      [key, ...key.fallbacks].some(({ namespace, stem }) =>
        [stem, key.name, `${stem}_other`, ...config.formsOf(key, locale).map(({ suffix }) => stem + suffix)].some(
          (id) => {
            const value = textIn(catalogs.of(locale, namespace, id)?.entries.get(id), config);
            return value !== undefined && (!isTree(value) || key.readsObject);
          },
        ),
      );
    const entriesOf = (locale: string): Entry[] =>
      catalogs.parts.filter(({ bundles }) => bundles[0]?.locale === locale).flatMap(({ entries }) => entries.leaves);
    const primary = entriesOf(config.primaryLocale);
    const present = catalogs.parts.filter(({ source: { document }, top }) =>
      top === undefined ? document.bytes : document.tree.has(top),
    );
    return {
      namespaces: new Set(present.flatMap(({ bundles }) => bundles.map(({ namespace }) => namespace))),
      ids: new Set(config.locales.flatMap(entriesOf).map(({ id }) => id)),
      keys,
      matched: new Set(keys.filter((key) => config.locales.some((locale) => has(key, locale)))),
      entries: Math.max(...config.locales.map((locale) => entriesOf(locale).length)),
      hasTextsAsKeys: primary.filter((entry) => entry.id === valueAt(entry)).length > primary.length / 2,
    };
  }
}
