import type { File, Node } from '@babel/types';

type Linked = Node & { parent?: Node };

const TREE = Symbol('tree');

function isNode(value: unknown): value is Linked {
  return typeof (value as Node | null)?.type === 'string';
}

/** What a field holds, if that may be a node or a list of them. */
function branchAt(node: Node, field: string): object | undefined {
  if (field === 'type' || field === 'start' || field === 'end' || field === 'loc') return undefined;
  const value: unknown = field === 'parent' || field === 'extra' ? undefined : node[field as keyof Node];
  return typeof value === 'object' && value !== null ? value : undefined;
}

export function contains(outer: Pick<Node, 'start' | 'end'>, offset: number): boolean {
  return (outer.start ?? 0) <= offset && offset < (outer.end ?? 0);
}

/** Of nodes or comments in source order, the one that holds the offset. */
export function itemAt<Item extends Pick<Node, 'start' | 'end'>>(
  items: readonly (Item | null)[],
  offset: number,
): Item | undefined {
  for (let low = 0, high = items.length - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    let next = middle;
    // `[a, , b]` has a hole.
    while (next <= high && !items[next]) next += 1;
    const item = next <= high ? items[next] : undefined;
    if (!item || offset < (item.start ?? 0)) high = middle - 1;
    else if (offset >= (item.end ?? 0)) low = next + 1;
    else return item;
  }
  return undefined;
}

/** It links them to the node. */
export function childrenOf(node: Node, into: Node[] = []): Node[] {
  for (const field of Object.keys(node)) {
    const value = branchAt(node, field);
    if (!value) continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (!isNode(child)) continue;
      child.parent = node;
      into.push(child);
    }
  }
  return into;
}

/** Visits and links every node under `root`, in no set order. It needs no stack. */
export function walk(root: Node, visit?: (node: Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit?.(node);
    childrenOf(node, pending);
  }
}

/** Hangs an expression that was parsed by itself into a tree. */
export function graft(root: Linked, parent: Node): void {
  root.parent = parent;
  walk(root);
}

/**
 * Finds nodes by their offsets, and links them to their parents on the way. Few of a file's nodes bear on a
 * translation, and linking all would take a third of the time that parsing does.
 */
export class SyntaxTree {
  root?: Node;
  /** Where the last search ended. The next is most often near. */
  private cursor?: Linked;

  /** Babel copies `sourceFilename` to every node. This one reads as the path, and also leads back to the tree. */
  static plant(file: string, parse: (sourceFilename: string) => File): File {
    const tree = new SyntaxTree();
    const ast = parse(Object.assign(Object(file) as string, { [TREE]: tree }));
    tree.root = ast.program;
    return ast;
  }

  static of(node: Linked): SyntaxTree | undefined {
    let inner: Linked | undefined = node;
    while (inner && !inner.loc?.filename) inner = inner.parent;
    return (inner?.loc?.filename as { [TREE]?: SyntaxTree } | undefined)?.[TREE];
  }

  /** Of two nodes in one place, such as the key and the value of `{ t }`, it gives the later and links both. */
  innermostAt(offset: number): Node {
    let node = (this.cursor ?? this.root) as Linked;
    // Only strictly inside a node is there no sibling in the same place.
    while (node.parent && !(contains(node, offset) && node.start !== offset)) node = node.parent;
    for (let inner: Linked | undefined = node; inner;) {
      node = inner;
      inner = undefined;
      for (const field of Object.keys(node)) {
        const value = branchAt(node, field);
        const child = (Array.isArray(value) ? itemAt(value, offset) : value) as Linked | undefined;
        if (!child || !contains(child, offset)) continue;
        child.parent = node;
        inner = child;
        if (child.start !== offset) break;
      }
    }
    return (this.cursor = node);
  }
}

export function parentOf(node: Linked): Node | undefined {
  if (node.parent || node.type === 'Program') return node.parent;
  const tree = SyntaxTree.of(node);
  tree?.innermostAt(node.start ?? 0);
  // Offsets don't lead to an empty node, nor to a decorator that stands outside its owner.
  if (!node.parent && tree?.root) walk(tree.root);
  return node.parent;
}
