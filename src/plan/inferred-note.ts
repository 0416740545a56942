import type { CatalogPart } from '../catalog/parts';
import { partFinder } from '../catalog/split';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import { type Diagnostic, info, quote } from '../model/diagnostics';

/** One line on the inferred keys that the primary locale lacks, and that `inferKeys: 'keep'` doesn't add. */
export function inferredNote(config: Config, store: KeyStore, files: { parts: CatalogPart[] }[]): Diagnostic[] {
  const partOf = partFinder(
    files.flatMap(({ parts }) => parts),
    config,
  );
  const missing = store.inferredKeys.filter((key) => {
    const suffixes = ['', ...config.formsOf(key, config.primaryLocale).map((form) => form.suffix)];
    return ![key, ...key.fallbacks].some(({ namespace, stem }) =>
      suffixes.some((suffix) => partOf(config.primaryLocale, namespace, stem)?.entries.find(stem + suffix)),
    );
  });
  const [first] = files.length ? missing : [];
  if (!first) return [];
  const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
  const message = `The catalogs lack ${quote(`${first.namespace}:${first.stem}`)}${others}, which the code can ask for. Set inferKeys: 'add' to add such keys.`;
  return [info('inferred-keys', message, first.usages[0])];
}
