import { onDemand } from '../../../lexers/on-demand';
import { Entries, valueAt } from '../../catalog/entries';
import { findNamespaces } from '../../catalog/layout';
import { readCatalogs } from '../../catalog/read';
import { isTree, type Value } from '../../catalog/tree';
import type { Files } from '../../files/files';
import type { Config } from '../../model/config';
import { collecting } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import { endsSentence } from './read/sentences';
import type { SplitSentence } from './reading';

/** The primary locale's entries by key, whatever their namespace. */
export type PrimaryEntries = () => ReadonlyMap<string, Value | undefined>;

function read(files: Files, given: Config, usages: LocatedUsage[]): Map<string, Value | undefined> {
  const config = { ...given, locales: [given.primaryLocale] };
  const named = usages.flatMap(({ namespace }) => (typeof namespace === 'string' ? namespace : []));
  const namespaces = new Set([config.defaultNamespace, ...findNamespaces(files, config), ...named]);
  const catalogs = [...namespaces].flatMap(
    (namespace) => collecting([], () => readCatalogs(files, config, [namespace], [])) ?? [],
  );
  const entries = new Map<string, Value | undefined>();
  for (const { document, prefix, bundles } of new Map(catalogs.map((file) => [file.document.path, file])).values()) {
    const isMerged = bundles.some(({ namespace }) => config.storage.topOf(namespace) !== undefined);
    for (const tree of isMerged ? [...document.tree.values()].filter(isTree) : [document.tree])
      for (const slot of new Entries(tree, config.keySeparator, prefix).leaves) entries.set(slot.id, valueAt(slot));
  }
  return entries;
}

/** They are read at first use. A catalog that can't be read is for the other commands to report. */
export function primaryEntries(files: Files, config: Config, usages: LocatedUsage[]): PrimaryEntries {
  return onDemand(() => read(files, config, usages));
}

/** Whether the catalog shows that each part ends before the next begins, as two sentences of a paragraph do. */
export function hasWholeParts(
  { leadingKeys }: SplitSentence,
  entries: PrimaryEntries,
  { namespaceSeparator }: Config,
): boolean {
  const isWhole = (key: string): boolean => {
    const text = entries().get(key) ?? entries().get(key.split(namespaceSeparator || '\0').at(-1) ?? key);
    return typeof text === 'string' && endsSentence(text);
  };
  return leadingKeys?.every(isWhole) ?? false;
}
