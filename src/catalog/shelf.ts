import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Config } from '../config/config';
import { collecting, type Diagnostic, error, errorIn, quote } from '../report/diagnostics';
import { CatalogDocument } from './document';
import { oldPathOf } from './layout';
import { isTree, type Tree } from './tree';

export interface Section {
  locale: string;
  namespace: string;
}

/** A catalog file with its `_old` file, and the locales and namespaces that map to it. */
export interface CatalogFile {
  document: CatalogDocument;
  old: CatalogDocument;
  sections: Section[];
  /** The content of `loadPath`, where that is another file. */
  loaded?: Tree;
  /** Whether the file is made even with nothing in it. */
  isRequired: boolean;
}

/** Where a path really leads, through links, even if the file is not there yet. */
export function realPathOf(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    try {
      if (links < 40) return realPathOf(resolve(realPathOf(dirname(path)), readlinkSync(path)), links + 1);
    } catch {
      // Not a link.
    }
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

function checkFile({ document, sections }: CatalogFile, config: Config): Diagnostic[] {
  const { path, text, parsed, tree } = document;
  const duplicates = parsed.duplicates.slice(0, 20).map(({ path: keyPath, offset }): Diagnostic => {
    const message = `The key ${quote(keyPath.join(config.keySeparator || '.'))} stands twice, and only this one is used. Remove one.`;
    return { ...errorIn('duplicate-key', message, path, text, offset), severity: 'warning', frame: undefined };
  });
  const clash =
    config.mergeNamespaces &&
    sections.find(
      ({ namespace }) =>
        namespace !== config.conventions.rootNamespace && tree.has(namespace) && !isTree(tree.get(namespace)),
    );
  return clash
    ? [error('syntax', `With mergeNamespaces, ${quote(clash.namespace)} must be an object of keys.`, { file: path })]
    : duplicates;
}

/** Reads the catalogs of these namespaces in every locale, the primary locale's first. */
export function readCatalogs(
  config: Config,
  namespaces: Iterable<string>,
  diagnostics: Diagnostic[],
  documentAt: typeof CatalogDocument.read = CatalogDocument.read,
): CatalogFile[] {
  const { emptyScript, loadPath, listedNamespaces, rootNamespace } = config.conventions;
  const files = new Map<string, CatalogFile | undefined>();
  const open = (path: string, section: Section): void => {
    const real = realPathOf(path);
    if (!files.has(real)) {
      const read = (file: string): CatalogDocument | undefined =>
        collecting(diagnostics, () => documentAt(file, emptyScript));
      const [document, old] = [read(path), read(oldPathOf(path))];
      const loadFile = loadPath?.(section.locale, section.namespace);
      const loaded = loadFile !== undefined && realPathOf(loadFile) !== real ? read(loadFile)?.tree : undefined;
      files.set(
        real,
        document &&
          old && { document, old, loaded, sections: [], isRequired: listedNamespaces.includes(section.namespace) },
      );
    }
    files.get(real)?.sections.push(section);
  };
  const wanted = new Set([...namespaces, ...listedNamespaces]);
  const openAll = (names: string[]): void =>
    config.locales.forEach((locale) =>
      names.forEach((namespace) => open(config.output(locale, namespace), { locale, namespace })),
    );
  openAll([...wanted]);
  if (config.mergeNamespaces && rootNamespace === undefined) {
    const onTop = [...files.values()].flatMap((file) =>
      [...(file?.document.tree ?? [])].filter(([, value]) => isTree(value)),
    );
    openAll([...new Set(onTop.map(([name]) => name))].filter((name) => !wanted.has(name)));
  }
  const opened = [...files.values()].filter((file) => file !== undefined);
  for (const file of opened) {
    diagnostics.push(...checkFile(file, config));
    if (config.createOldCatalogs && files.has(realPathOf(file.old.path))) {
      diagnostics.push(
        error('unsafe-namespace', 'This is both a catalog and the backup of another. Rename its namespace.', {
          file: file.old.path,
        }),
      );
    }
  }
  return opened;
}
