import { ancestorsOf, isProse } from '../keys/address';
import { isTree, type Tree, type CatalogValue } from './tree';

export interface Entry {
  /** The key that reaches it: its path, joined by the key separator. */
  id: string;
  parent: Tree;
  name: string;
  outer?: Entry;
}

export function pathOf(entry: Entry): string[] {
  return entry.outer ? [...pathOf(entry.outer), entry.name] : [entry.name];
}

export function valueAt(entry: Entry | undefined): CatalogValue | undefined {
  return entry?.parent.get(entry.name);
}

/** Of two with one key, a text counts before an object; the runtime finds a nested text before a flat one. */
function rank(entry: Entry): number {
  return isTree(valueAt(entry)) ? 0 : pathOf(entry).length;
}

function isInTree({ parent, name, outer }: Entry): boolean {
  return parent.has(name) && (!outer || (valueAt(outer) === parent && isInTree(outer)));
}

/** A catalog's tree, seen by key as the runtime sees it: nested, flat with dots, or a mix of both. */
export class Entries {
  /** Every value that is not a filled object, as they stood at the start. */
  readonly leaves: Entry[] = [];
  private readonly byId = new Map<string, Entry>();
  private readonly emptied = new Set<Entry>();
  private readonly added = new Map<Tree, Set<string>>();
  private isFlatFile?: boolean;

  constructor(
    readonly tree: Tree,
    private readonly separator: string | false,
    /** What all its keys start with, and the tree leaves out. */
    private readonly prefix = '',
    /** Whether the runtime finds a name that has the separator in it. */
    private readonly mayBeFlat = true,
  ) {
    this.index(tree);
  }

  find(id: string): Entry | undefined {
    const entry = this.byId.get(id);
    return entry && isInTree(entry) ? entry : undefined;
  }

  get(id: string): CatalogValue | undefined {
    return valueAt(this.find(id));
  }

  /** The array that a key reads an item of. */
  arrayAround(id: string, separator = this.separator): Entry | undefined {
    return ancestorsOf(id, separator)
      .map((ancestor) => this.find(ancestor))
      .find((entry) => Array.isArray(valueAt(entry)));
  }

  remove(entry: Entry): void {
    entry.parent.delete(entry.name);
    if (entry.outer) this.emptied.add(entry.outer);
  }

  /** Drops the objects that `remove` left empty. It comes last, so that an object which is filled again keeps its place. */
  prune(): void {
    for (const entry of this.emptied) {
      const value = valueAt(entry);
      this.emptied.delete(entry);
      if (isTree(value) && !value.size) this.remove(entry);
    }
  }

  /**
   * Sets an entry where it stands, or adds it, nested as far as that is possible.
   * Below a text, or where `isLeaf` says that one will be, the rest of its name is flat.
   */
  set(id: string, value: CatalogValue, isFlat = false, isLeaf: (id: string) => boolean = () => false): void {
    const entry = this.find(id);
    if (entry) return void entry.parent.set(entry.name, value);
    let outer: Entry | undefined;
    const ancestors = isFlat || this.prefersFlat() ? [] : this.ancestorsOf(id);
    const existing = ancestors.findLastIndex((ancestor) => isTree(this.get(ancestor)));
    if (existing >= 0) outer = this.find(ancestors[existing] ?? '');
    for (const ancestor of ancestors.slice(existing + 1)) {
      if (this.find(ancestor) || isLeaf(ancestor)) break;
      outer = this.put(outer, ancestor, new Map());
    }
    this.put(outer, id, value);
  }

  /** Moves each added entry from the end to behind the sibling that comes last before it in `ids`. */
  placeAdded(ids: string[]): void {
    const ranks = new Map<Tree, Map<string, number>>([...this.added.keys()].map((tree) => [tree, new Map()]));
    for (const [rank, id] of ranks.size ? ids.entries() : []) {
      for (let entry = this.find(id); entry; entry = entry.outer) {
        const siblings = ranks.get(entry.parent);
        if (!siblings?.has(entry.name)) siblings?.set(entry.name, rank);
      }
    }
    for (const [tree, added] of this.added) {
      const followers = new Map<string | undefined, string[]>([[undefined, []]]);
      let run = followers.get(undefined);
      for (const name of ranks.get(tree)?.keys() ?? []) {
        if (added.delete(name)) run?.push(name);
        else followers.set(name, (run = []));
      }
      const moved = new Set([...followers.values()].flat());
      const before = new Map(tree);
      tree.clear();
      for (const name of [undefined, ...before.keys()].filter((item) => !moved.has(item as string))) {
        for (const next of [name ?? [], followers.get(name) ?? []].flat()) tree.set(next, before.get(next) ?? null);
      }
    }
  }

  private ancestorsOf(id: string): string[] {
    return ancestorsOf(id, this.separator).filter((ancestor) => ancestor.length >= this.prefix.length);
  }

  /** A file that has dotted keys and no objects is flat by choice. */
  private prefersFlat(): boolean {
    const { separator } = this;
    if (!separator || !this.mayBeFlat) return !separator;
    const isPath = ({ id, name }: Entry): boolean =>
      name.includes(separator) &&
      !isProse(name, separator) &&
      !this.ancestorsOf(id).some((ancestor) => this.byId.has(ancestor));
    return (this.isFlatFile ??= this.leaves.every((entry) => !entry.outer) && this.leaves.some(isPath));
  }

  private put(outer: Entry | undefined, id: string, value: CatalogValue): Entry {
    const parent = outer ? (valueAt(outer) as Tree) : this.tree;
    const start = outer ? outer.id.length + (this.separator || '.').length : this.prefix.length;
    const entry = { id, parent, name: id.slice(start), outer };
    parent.set(entry.name, value);
    this.byId.set(id, entry);
    this.added.set(parent, (this.added.get(parent) ?? new Set<string>()).add(entry.name));
    return entry;
  }

  private index(tree: Tree, outer?: Entry): void {
    tree.forEach((value, name) => {
      const entry = {
        id: outer ? `${outer.id}${this.separator}${name}` : this.prefix + name,
        parent: tree,
        name,
        outer,
      };
      const rival = this.byId.get(entry.id);
      if (!rival || rank(rival) <= rank(entry)) this.byId.set(entry.id, entry);
      if (this.separator && isTree(value) && value.size) this.index(value, entry);
      else this.leaves.push(entry);
    });
  }
}
