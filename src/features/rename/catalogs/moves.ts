import { group } from '../../../../lexers/group';
import { pathOf, type Entry, valueAt } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import { hasLeaves, isSame, isTree, type Tree, type CatalogValue } from '../../../catalog/tree';
import { ancestorsOf, isProse } from '../../../keys/address';
import type { Config } from '../../../model/config';
import type { CatalogEditors, NamespaceEditor } from '../../../plan/editors';
import type { KeyName } from '../names';
import type { Renaming } from '../renaming';

/** An entry that gets another name. */
export interface Move {
  source: NamespaceEditor;
  entry: Entry;
  locale: string;
  from: KeyName;
  to: KeyName;
  /** Left out if no file can hold the new name. */
  target?: NamespaceEditor;
}

/** Whether a part's file is named after what is renamed. */
export function isVacated(renaming: Renaming, { bundles, prefix }: NamespaceEditor): boolean {
  return bundles.every(
    ({ namespace }) =>
      (renaming.isOfNamespace || prefix) &&
      renaming.of({ namespace, key: `${prefix}x` }) &&
      (!prefix || prefix.startsWith(renaming.from.key)),
  );
}

/**
 * The entries of `from` that a rename concerns, each with its place in `into`. One that locales share goes to the file
 * of each, unless they are going to share the new file too.
 */
export function movesOf(renaming: Renaming, from: CatalogEditors, into: CatalogEditors = from): Move[] {
  return from.parts.flatMap((source) =>
    source.entries.leaves.flatMap((entry) => {
      const moves = source.bundles.flatMap(({ locale, namespace }) => {
        const name = { namespace, key: entry.id };
        const to = renaming.of(name);
        return to ? { source, entry, locale, from: name, to, target: into.of(locale, to.namespace, to.key) } : [];
      });
      if (!moves.length || source.isForeign(entry)) return [];
      const isNew = moves.every(({ target }) => !target?.file.source.document.bytes);
      if (isNew && isVacated(renaming, source)) return moves.slice(0, 1);
      return moves.filter((move, index) => moves.findIndex(({ target }) => target === move.target) === index);
    }),
  );
}

/** Moves entries within and between catalogs, in memory. */
export class Mover {
  readonly done: Move[] = [];
  /** The names that each object had, and the new ones that follow each of them. */
  private readonly orders = new Map<Tree, Map<string, string[]>>();
  private readonly nodes = new Map<NamespaceEditor, Map<Entry, Tree>>();

  constructor(
    private readonly config: Config,
    private readonly renaming: Renaming,
    /** Whether a text at a move's target is only there to be replaced. */
    private readonly isPlaceholder: (move: Move, text: string) => boolean,
  ) {}

  /** The entry that has the new name, or a text where that would need an object, unless it only holds a place. */
  blockerOf(move: Move, leaving: ReadonlySet<Entry>): Entry | undefined {
    const { target, to, entry } = move;
    const { config } = this;
    const stays = (other: Entry | undefined): other is Entry => other !== undefined && !leaving.has(other);
    const present = target?.entries.find(to.key);
    const value = valueAt(present);
    if (present && config.keySeparator && isTree(value) && hasLeaves(value))
      return target?.entries.leaves.filter(stays).find(({ id }) => id.startsWith(to.key + config.keySeparator));
    if (stays(present)) {
      const isPlaceholder = typeof value === 'string' && this.isPlaceholder(move, value);
      return hasText(value, config) && !isPlaceholder && !isSame(value, valueAt(entry)) ? present : undefined;
    }
    const above = isProse(to.key, config.keySeparator || '.') ? [] : ancestorsOf(to.key, config.keySeparator);
    return above
      .map((id) => target?.entries.find(id))
      .filter(stays)
      .find((other) => !isTree(valueAt(other)));
  }

  /** Where locales share the new file and not the old one, only the first of their texts has room. */
  crowdedOut(moves: Move[]): Set<Move> {
    const shared = moves.filter(({ target, entry }) => target?.bundles[1] && hasText(valueAt(entry), this.config));
    const rivals = [...group(shared, ({ target }) => target).values()].flatMap((arriving) => [
      ...group(arriving, ({ to }) => to.key).values(),
    ]);
    return new Set(rivals.flatMap((all) => all.filter(({ entry }) => !isSame(valueAt(entry), valueAt(all[0]?.entry)))));
  }

  /** Carries out those that nothing is in the way of. */
  move(moves: Move[]): void {
    const leaving = new Set(moves.map(({ entry }) => entry));
    const crowded = this.crowdedOut(moves);
    const free = moves.filter((move) => move.target && !crowded.has(move) && !this.blockerOf(move, leaving));
    const values = free.map(({ entry }) => valueAt(entry) ?? null);
    for (const { entry } of free)
      for (let step: Entry | undefined = entry; step; step = step.outer)
        if (!this.orders.has(step.parent))
          this.orders.set(step.parent, new Map([...step.parent.keys()].map((name) => [name, []])));
    for (const { source, entry } of free) source.entries.remove(entry);
    free.forEach((move, index) => this.put(move, values[index] ?? null));
    this.done.push(...free);
  }

  /** Puts each new name where the old one stood. */
  finish(): void {
    for (const { source } of this.done) source.entries.prune();
    for (const [tree, order] of this.orders) {
      const before = new Map(tree);
      tree.clear();
      for (const name of [...[...order].flat(2), ...before.keys()])
        if (before.has(name)) tree.set(name, before.get(name) ?? null);
    }
  }

  /** An object that moves whole keeps its shape inside. */
  private put(move: Move, value: CatalogValue): void {
    const { entry, from, to } = move;
    const target = move.target as NamespaceEditor;
    const present = target.entries.find(to.key);
    if (present) {
      if (hasText(value, this.config) || isTree(valueAt(present))) present.parent.set(present.name, value);
      return;
    }
    const newIdOf = (item: Entry | undefined): string | undefined =>
      item && this.renaming.of({ namespace: from.namespace, key: item.id })?.key;
    let node = entry;
    while (node.outer && newIdOf(node.outer)?.startsWith(target.prefix)) node = node.outer;
    const id = newIdOf(node) ?? to.key;
    if (node === entry) return this.place(move, node, id, value);
    const nodes = this.nodes.get(target) ?? new Map<Entry, Tree>();
    const found = nodes.get(node) ?? target.entries.get(id);
    let tree: Tree = isTree(found) ? found : new Map();
    if (tree !== found) this.place(move, node, id, tree);
    this.nodes.set(target, nodes.set(node, tree));
    for (const name of pathOf(entry).slice(pathOf(node).length, -1)) {
      const inner = tree.get(name);
      tree.set(name, (tree = isTree(inner) ? inner : new Map()));
    }
    tree.set(entry.name, value);
  }

  private place({ source, target }: Move, node: Entry, id: string, value: CatalogValue): void {
    const separator = this.config.keySeparator || '';
    const start = node.id.slice(0, node.id.length - node.name.length);
    const name = id.slice(start.length);
    const isPath = (text: string): boolean => separator !== '' && text.includes(separator) && !isProse(text, separator);
    if (source === target && id.startsWith(start) && (!isPath(name) || isPath(node.name))) {
      node.parent.set(name, value);
      return this.follow(node, node.parent, name);
    }
    target?.entries.set(id, value, !isPath(id) || (source !== target && !node.outer && isPath(node.name)));
    for (let step = target?.entries.find(id); step; step = step.outer) this.follow(node, step.parent, step.name);
  }

  private follow(node: Entry, parent: Tree, name: string): void {
    let relative: Entry | undefined = node;
    while (relative && relative.parent !== parent) relative = relative.outer;
    const order = this.orders.get(parent);
    if (relative && !order?.has(name)) order?.get(relative.name)?.push(name);
  }
}
