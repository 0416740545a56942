interface TrieNode<Item> {
  next: Map<string, TrieNode<Item>>;
  wildcard?: TrieNode<Item>;
  items: Item[];
}

function trieNode<Item>(): TrieNode<Item> {
  return { next: new Map(), items: [] };
}

/** Patterns in one trie, so that a key is matched against all of them in one pass over its characters. */
export class PatternSet<Item> {
  private readonly root = trieNode<Item>();
  private isEmpty = true;

  /** `parts` are the fixed parts of the pattern, with anything between them. */
  add(parts: readonly string[], item: Item): void {
    this.isEmpty = false;
    let node = this.root;
    parts.forEach((part, index) => {
      if (index) node = node.wildcard ??= trieNode();
      for (const char of part.split('')) {
        const child = node.next.get(char) ?? trieNode();
        node.next.set(char, child);
        node = child;
      }
    });
    node.items.push(item);
  }

  matching(key: string): Item[] {
    return this.isEmpty ? [] : this.nodesAfter(key).flatMap((node) => node.items);
  }

  /** Whether a pattern with a fixed start matches some key that starts with `prefix`. */
  mayStartWith(prefix: string): boolean {
    return this.nodesAfter(prefix).some((node) => node !== this.root.wildcard);
  }

  private nodesAfter(key: string): TrieNode<Item>[] {
    // A wildcard that has been reached can take any number of characters, so it stays in play to the end.
    const wildcards = new Set<TrieNode<Item>>();
    let active: TrieNode<Item>[] = [];
    const enter = (node: TrieNode<Item> | undefined): void => {
      if (node) active.push(node);
      for (let wildcard = node?.wildcard; wildcard; wildcard = wildcard.wildcard) wildcards.add(wildcard);
    };
    enter(this.root);
    for (let index = 0; index < key.length && (active.length || wildcards.size); index += 1) {
      const current = [...active, ...wildcards];
      active = [];
      for (const node of current) enter(node.next.get(key.charAt(index)));
    }
    return [...active, ...wildcards];
  }
}
