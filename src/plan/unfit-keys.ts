import { textIn } from '../catalog/entry-text';
import type { CatalogPart, CatalogParts } from '../catalog/parts';
import { hasLeaves, isTree, type CatalogValue } from '../catalog/tree';
import type { Config } from '../model/config';
import { type Diagnostic, quote, warning } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { RequiredEntries, RequiredEntry } from './required';

/* Keys that the catalogs have no place for. A plan and the index both tell of them. */

export function mayReadObject(key: Key | undefined, config: Config): boolean {
  return Boolean(key?.readsObject || key?.isOpen || config.returnObjects);
}

/** Whether it holds other entries, and is no text in a template's shape. */
export function holdsEntries(value: CatalogValue | undefined, config: Config): boolean {
  return isTree(value) && textIn(value, config) === value && hasLeaves(value);
}

/** For a key whose entry holds others. */
export function objectKeyWarning(
  config: Config,
  required: RequiredEntries,
  part: CatalogPart,
  { id, key, locale }: RequiredEntry,
): Diagnostic[] {
  if (mayReadObject(key, config) || config.template || locale !== config.primaryLocale || required.isParent(part, id))
    return [];
  const message = `${quote(id)} is an object in the catalog, so this call gets no text. Pass returnObjects, or rename the key.`;
  return [warning('object-key', message, key.usages[0], { file: part.source.document.path })];
}

export function outsideSections(config: Config, keys: Key[], catalogs: CatalogParts): Diagnostic[] {
  return (config.split === 'sections' ? keys : []).flatMap(({ namespace, stem, usages }) => {
    if (config.owners?.has(namespace) || catalogs.of(config.primaryLocale, namespace, stem + config.keySeparator))
      return [];
    const message = `${quote(stem)} doesn't start with a section, so no file can hold it. Rename it.`;
    return warning('no-section', message, usages[0]);
  });
}
