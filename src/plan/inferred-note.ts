import { onDemand } from '../../lexers/on-demand';
import type { CatalogPart } from '../catalog/parts';
import { partFinder } from '../catalog/split';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import { type Diagnostic, info, quote } from '../model/diagnostics';
import type { Key } from '../model/key';

/** One line on the inferred keys that the primary locale lacks, and that `inferKeys: 'keep'` doesn't add. */
export function inferredNote(config: Config, store: KeyStore, files: { parts: CatalogPart[] }[]): Diagnostic[] {
  const partOf = partFinder(files.flatMap(({ parts }) => parts));
  const suffixesOf = (key: Key): string[] => config.formsOf(key, config.primaryLocale).map((form) => form.suffix);
  // An extraction adds these in any case, as `item_one` for a count.
  const required = onDemand(
    () => new Set(store.keys.flatMap((key) => suffixesOf(key).map((end) => `${key.namespace}\0${key.stem}${end}`))),
  );
  const missing = store.inferredKeys.filter((key) => {
    const isThere = ({ namespace, stem }: Pick<Key, 'namespace' | 'stem'>): boolean =>
      ['', ...suffixesOf(key)].some((end) => partOf(config.primaryLocale, namespace, stem)?.entries.find(stem + end));
    return ![key, ...key.fallbacks].some(isThere) && !required().has(`${key.namespace}\0${key.stem}`);
  });
  const [first] = files.length ? missing : [];
  if (!first) return [];
  const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
  const message = `The catalogs lack ${quote(`${first.namespace}:${first.stem}`)}${others}, which the code can ask for. Set inferKeys: 'add' to add such keys.`;
  return [info('inferred-keys', message, first.usages[0])];
}
