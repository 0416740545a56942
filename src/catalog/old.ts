import { Entries, pathOf, valueAt } from './entries';
import { cloneTree, isTree, type Tree, type CatalogValue } from './tree';

export interface Backup {
  path: string[];
  value: CatalogValue;
}

/** In `_old` any two shapes may meet: a text where an object is, or the reverse. What is in the way goes flat. */
function fileAt(tree: Tree, [name = '', ...rest]: string[], value: CatalogValue, separator: string | false): void {
  const present = tree.get(name);
  if (rest.length && (present === undefined || isTree(present))) {
    const inner: Tree = present ?? new Map();
    tree.set(name, inner);
    return fileAt(inner, rest, value, separator);
  }
  if (rest.length) return fileAt(tree, [[name, ...rest].join(separator || '.')], value, separator);
  tree.set(name, value);
  if (!isTree(present) || isTree(value)) return;
  for (const leaf of new Entries(present, separator || '.').leaves)
    fileAt(tree, [name + (separator || '.') + leaf.id], valueAt(leaf) ?? null, separator);
}

/** The content of `_old` with these backups added, and without the entries at the `restored` keys. */
export function updatedOld(old: Tree, backups: Backup[], restored: string[], separator: string | false): Tree {
  if (!backups.length && !restored.length) return old;
  const entries = new Entries(cloneTree(old), separator);
  for (const entry of restored.flatMap((id) => entries.find(id) ?? [])) entries.remove(entry);
  // A newer text of a key replaces the older one, also where that is nested differently.
  for (const { path } of backups) {
    const entry = entries.find(path.join(separator || '.'));
    if (entry && !isTree(valueAt(entry)) && pathOf(entry).join('\0') !== path.join('\0')) entries.remove(entry);
  }
  entries.prune();
  for (const { path, value } of backups) fileAt(entries.tree, path, value, separator);
  return entries.tree;
}
