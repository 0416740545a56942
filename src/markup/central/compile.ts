import type { CatalogDocument } from '../../catalog/document';
import { Entries } from '../../catalog/entries';
import type { Tree } from '../../catalog/tree';
import { addressesOf } from '../../keys/address';
import { isSafePathPart } from '../../keys/checks';
import type { Config } from '../../model/config';
import { error, Failure, quote } from '../../model/diagnostics';
import { childTree, entriesOf, textField, translationsOf } from './file';

export interface CompiledCatalog {
  locale: string;
  namespace: string;
  /** By key. */
  texts: Map<string, string>;
}

/** A catalog for each locale and namespace of a central file. What is not translated has its source text. */
export function compile({ tree, path }: CatalogDocument, config: Config): CompiledCatalog[] {
  const entries = entriesOf(tree, path);
  const locales = new Set([
    config.primaryLocale,
    ...entries.flatMap(({ entry }) => [...childTree(entry, 'translations').keys()]),
  ]);
  const catalogs = new Map<string, CompiledCatalog>();
  for (const { key, entry } of entries) {
    const [address] = addressesOf({ key }, config, () => false);
    const [namespace, name] = [String(address.namespace), String(address.name)];
    const translations = translationsOf(entry);
    for (const locale of locales) {
      const unsafe = [locale, namespace].find((part) => !isSafePathPart(part));
      if (unsafe !== undefined)
        throw new Failure(
          error('unsafe-namespace', `${quote(unsafe)} is not a file name inside the output folder.`, { file: path }),
        );
      const catalog = catalogs.get(`${locale}\0${namespace}`) ?? {
        locale,
        namespace,
        texts: new Map<string, string>(),
      };
      catalogs.set(`${locale}\0${namespace}`, catalog);
      // A key may stand in two sections, and be translated in only one.
      if (translations.has(locale) || !catalog.texts.has(name))
        catalog.texts.set(name, translations.get(locale) ?? textField(entry));
    }
  }
  return [...catalogs.values()];
}

export function treeOf({ texts }: CompiledCatalog, { keySeparator }: Config): Tree {
  const entries = new Entries(new Map(), keySeparator);
  for (const [key, text] of texts) entries.set(key, text, false, (ancestor) => texts.has(ancestor));
  return entries.tree;
}
