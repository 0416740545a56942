export type Scalar = string | number | boolean | null;
export type CatalogValue = Scalar | CatalogValue[] | Tree;

/** A catalog's content. A Map keeps the order of numeric keys, and has no key that is special. */
export type Tree = Map<string, CatalogValue>;

export const MAX_DEPTH = 100;

export function isTree(value: CatalogValue | undefined): value is Tree {
  return value instanceof Map;
}

export function valueIn(tree: Tree, path: string[]): CatalogValue | undefined {
  return path.reduce<CatalogValue | undefined>((value, name) => (isTree(value) ? value.get(name) : undefined), tree);
}

export function cloneTree(tree: Tree): Tree {
  const copy: Tree = new Map();
  tree.forEach((value, name) => copy.set(name, isTree(value) ? cloneTree(value) : value));
  return copy;
}

/** Lays the entries of `top` over those of `tree`. An empty one hides nothing. */
export function overlay(tree: Tree, top: Tree): void {
  for (const [name, value] of top) {
    const below = tree.get(name);
    if (isTree(below) && isTree(value)) overlay(below, value);
    else if (below === undefined || hasContent(value)) tree.set(name, isTree(value) ? cloneTree(value) : value);
  }
}

/** Equal in content and in order. */
export function isSame(a: CatalogValue | undefined, b: CatalogValue | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  if (!isTree(a) || !isTree(b) || a.size !== b.size) return false;
  const names = b.keys();
  for (const name of a.keys()) if (name !== names.next().value || !isSame(a.get(name), b.get(name))) return false;
  return true;
}

/** Whether `whole` has all that `part` has, in any order. */
export function includes(whole: CatalogValue | undefined, part: CatalogValue): boolean {
  if (!isTree(whole) || !isTree(part)) return isSame(whole, part);
  return [...part].every(([name, value]) => includes(whole.get(name), value));
}

/** Whether there is anything in it that someone wrote. */
export function hasContent(value: CatalogValue | undefined): value is CatalogValue {
  return isTree(value) ? [...value.values()].some(hasContent) : value !== undefined && value !== null && value !== '';
}

/** False for an object that holds nothing but empty objects. */
export function hasLeaves(value: CatalogValue | undefined): boolean {
  return !isTree(value) || [...value.values()].some(hasLeaves);
}

export function stringsIn(value: CatalogValue | undefined): string[] {
  if (typeof value === 'string') return [value];
  return isTree(value) || Array.isArray(value) ? [...value.values()].flatMap(stringsIn) : [];
}

export function sortTree(
  tree: Tree,
  compare: (a: string, b: string) => number,
  keepsOrder: (path: string[]) => boolean,
  path: string[] = [],
): void {
  const entries = [...tree];
  for (const [name, value] of entries) if (isTree(value)) sortTree(value, compare, keepsOrder, [...path, name]);
  if (keepsOrder(path)) return;
  tree.clear();
  for (const [name, value] of entries.sort(([a], [b]) => compare(a, b))) tree.set(name, value);
}

export function fromPlain(value: unknown): CatalogValue {
  if (Array.isArray(value)) return value.map(fromPlain);
  if (value instanceof Map) return value as Tree;
  if (typeof value === 'object' && value !== null)
    return new Map(Object.entries(value).map(([name, item]) => [name, fromPlain(item)]));
  return value === null || typeof value === 'number' || typeof value === 'boolean' ? value : String(value ?? '');
}

export function toPlain(value: CatalogValue): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  return isTree(value) ? Object.fromEntries([...value].map(([name, item]) => [name, toPlain(item)])) : value;
}
