import { valueAt } from '../../catalog/entries';
import { isTree, type CatalogValue } from '../../catalog/tree';
import type { KeyIndex } from '../../project/key-index';

/** An array of the primary locale, whose texts go to the translator one by one. */
export interface TextList {
  id: string;
  original: CatalogValue[];
}

/** The array that a key is, or reads an item of. */
export function listAt({ catalogs, config }: KeyIndex, namespace: string, id: string): TextList | undefined {
  const entries = catalogs.of(config.primaryLocale, namespace, id)?.entries;
  const slot = entries?.find(id) ?? entries?.arrayAround(id);
  const original = valueAt(slot);
  return slot && Array.isArray(original) ? { id: slot.id, original } : undefined;
}

/** The key of each text in a value. */
export function textIdsIn(value: CatalogValue, id: string, separator: string): string[] {
  if (!Array.isArray(value) && !isTree(value)) return typeof value === 'string' && value ? [id] : [];
  return [...value.entries()].flatMap(([name, item]) => textIdsIn(item, id + separator + name, separator));
}

/**
 * A locale's value with these texts in it, in the shape of the primary locale's. Undefined if a text is lacking: the app
 * reads a list whole, so it would show a blank there, or the wrong item.
 */
export function withTexts(
  original: CatalogValue,
  present: CatalogValue | undefined,
  id: string,
  texts: ReadonlyMap<string, string>,
  separator: string,
): CatalogValue | undefined {
  const inner = (item: CatalogValue, own: CatalogValue | undefined, name: string | number): CatalogValue | undefined =>
    withTexts(item, own, id + separator + name, texts, separator);
  if (isTree(original)) {
    const own = isTree(present) ? present : new Map<string, CatalogValue>();
    const members = [...original].map(([name, item]) => [name, inner(item, own.get(name), name)] as const);
    const known = members.filter((member): member is [string, CatalogValue] => member[1] !== undefined);
    return known.length === members.length || own.size ? new Map([...own, ...known]) : undefined;
  }
  if (!Array.isArray(original))
    return texts.get(id) ?? present ?? (typeof original === 'string' && original ? undefined : original);
  const own = Array.isArray(present) ? present : [];
  const items = [...original.map((item, index) => inner(item, own[index], index)), ...own.slice(original.length)];
  // A list that was shorter may stay so.
  const length = own.length ? items.findLastIndex((item) => item !== undefined) + 1 : items.length;
  return items.slice(0, length).includes(undefined) ? undefined : (items.slice(0, length) as CatalogValue[]);
}
