import { ancestorsOf, isProse } from '../keys/address';
import { isTree, type Tree, type Value } from './tree';

export interface Slot {
  /** The key that reaches it: its path, joined by the key separator. */
  id: string;
  parent: Tree;
  name: string;
  outer?: Slot;
}

export function pathOf(slot: Slot): string[] {
  return slot.outer ? [...pathOf(slot.outer), slot.name] : [slot.name];
}

export function valueAt(slot: Slot | undefined): Value | undefined {
  return slot?.parent.get(slot.name);
}

/** Of two with one key, a text counts before an object; the runtime finds a nested text before a flat one. */
function rank(slot: Slot): number {
  return isTree(valueAt(slot)) ? 0 : pathOf(slot).length;
}

function isInTree({ parent, name, outer }: Slot): boolean {
  return parent.has(name) && (!outer || (valueAt(outer) === parent && isInTree(outer)));
}

/** A catalog's tree, seen by key as the runtime sees it: nested, flat with dots, or a mix of both. */
export class Entries {
  /** Every value that is not a filled object, as they stood at the start. */
  readonly leaves: Slot[] = [];
  private readonly slots = new Map<string, Slot>();
  private readonly emptied = new Set<Slot>();
  private readonly added = new Map<Tree, Set<string>>();
  private isFlatFile?: boolean;

  constructor(
    readonly tree: Tree,
    private readonly separator: string | false,
    /** What all its keys start with, and the tree leaves out. */
    private readonly prefix = '',
  ) {
    this.index(tree);
  }

  find(id: string): Slot | undefined {
    const slot = this.slots.get(id);
    return slot && isInTree(slot) ? slot : undefined;
  }

  get(id: string): Value | undefined {
    return valueAt(this.find(id));
  }

  /** The array that a key reads an item of. */
  arrayAround(id: string, separator = this.separator): Slot | undefined {
    return ancestorsOf(id, separator)
      .map((ancestor) => this.find(ancestor))
      .find((slot) => Array.isArray(valueAt(slot)));
  }

  remove(slot: Slot): void {
    slot.parent.delete(slot.name);
    if (slot.outer) this.emptied.add(slot.outer);
  }

  /** Drops the objects that `remove` left empty. It comes last, so that an object which is filled again keeps its place. */
  prune(): void {
    for (const slot of this.emptied) {
      const value = valueAt(slot);
      this.emptied.delete(slot);
      if (isTree(value) && !value.size) this.remove(slot);
    }
  }

  /**
   * Sets an entry where it stands, or adds it, nested as far as that is possible.
   * Below a text, or where `isLeaf` says that one will be, the rest of its name is flat.
   */
  set(id: string, value: Value, isFlat = false, isLeaf: (id: string) => boolean = () => false): void {
    const slot = this.find(id);
    if (slot) return void slot.parent.set(slot.name, value);
    let outer: Slot | undefined;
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
      for (let slot = this.find(id); slot; slot = slot.outer) {
        const siblings = ranks.get(slot.parent);
        if (!siblings?.has(slot.name)) siblings?.set(slot.name, rank);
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
    if (!separator) return true;
    const isPath = ({ id, name }: Slot): boolean =>
      name.includes(separator) &&
      !isProse(name, separator) &&
      !this.ancestorsOf(id).some((ancestor) => this.slots.has(ancestor));
    return (this.isFlatFile ??= this.leaves.every((slot) => !slot.outer) && this.leaves.some(isPath));
  }

  private put(outer: Slot | undefined, id: string, value: Value): Slot {
    const parent = outer ? (valueAt(outer) as Tree) : this.tree;
    const start = outer ? outer.id.length + (this.separator || '.').length : this.prefix.length;
    const slot = { id, parent, name: id.slice(start), outer };
    parent.set(slot.name, value);
    this.slots.set(id, slot);
    this.added.set(parent, (this.added.get(parent) ?? new Set<string>()).add(slot.name));
    return slot;
  }

  private index(tree: Tree, outer?: Slot): void {
    tree.forEach((value, name) => {
      const slot = {
        id: outer ? `${outer.id}${this.separator}${name}` : this.prefix + name,
        parent: tree,
        name,
        outer,
      };
      const rival = this.slots.get(slot.id);
      if (!rival || rank(rival) <= rank(slot)) this.slots.set(slot.id, slot);
      if (this.separator && isTree(value) && value.size) this.index(value, slot);
      else this.leaves.push(slot);
    });
  }
}
