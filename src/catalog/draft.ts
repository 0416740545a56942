import type { Config } from '../config/config';
import { errorIn, Failure, quote } from '../report/diagnostics';
import { Entries, pathOf, type Slot, valueAt } from './entries';
import type { CatalogFile, Section } from './shelf';
import { cloneTree, hasContent, isSame, isTree, sortTree, type Tree, type Value } from './tree';

export interface Change {
  /** `updated`: an empty or outdated text is replaced. */
  type: 'added' | 'removed' | 'restored' | 'updated';
  namespace: string;
  key: string;
}

function subtree(tree: Tree, name: string | undefined): Tree {
  const found = name === undefined ? tree : tree.get(name);
  return isTree(found) ? found : new Map();
}

/** One namespace's part of a file that is being edited: all of the file, unless namespaces are merged. */
export class CatalogDraft {
  readonly sections: Section[] = [];
  readonly entries: Entries;
  /** The `_old` file. What is restored stays in it until `FileDraft` finishes. */
  readonly old: Entries;
  readonly restored: Slot[] = [];
  /** What was removed in this run, and the keys that were made up in it. */
  readonly removed = new Map<string, Value | undefined>();
  readonly invented = new Set<string>();

  constructor(
    readonly file: FileDraft,
    /** The name that it stands under in the file, if namespaces are merged. */
    readonly top: string | undefined,
    private readonly config: Config,
  ) {
    this.entries = new Entries(subtree(file.tree, top), config.keySeparator);
    this.old = new Entries(subtree(file.oldTree, top), config.keySeparator);
  }

  /** Whether other entries of the file depend on this one. */
  isPinned(slot: Slot): boolean {
    return this.file.source.document.parsed.pins?.covers(this.fullPath(slot)) ?? false;
  }

  note(type: Change['type'], key: string, namespace = this.sections[0]?.namespace ?? ''): void {
    this.file.changes.push({ type, namespace, key });
  }

  /** A value that someone wrote: one that the catalog had before this run, or that came back from `_old`. */
  written(id: string): Value | undefined {
    return this.removed.get(id) ?? (this.invented.has(id) ? undefined : this.entries.get(id));
  }

  /** Moves an entry to `_old`. */
  remove(slot: Slot): void {
    this.removed.set(slot.id, valueAt(slot));
    this.backUp(slot);
    this.entries.remove(slot);
    this.note('removed', slot.id);
  }

  /** Copies an entry to `_old`, before it is removed or replaced. */
  backUp(slot: Slot): void {
    const value = valueAt(slot);
    const { path, text, parsed } = this.file.source.document;
    const fullPath = parsed.duplicates.length ? this.fullPath(slot) : [];
    const duplicate = parsed.duplicates.find((item) => item.path.every((name, index) => name === fullPath[index]));
    if (duplicate) {
      const message = `The key ${quote(duplicate.path.join('.'))} stands twice, and only one could be backed up. Remove or merge one, then run again.`;
      throw new Failure(errorIn('duplicate-key', message, path, text, duplicate.offset));
    }
    if (!this.config.createOldCatalogs || !hasContent(value)) return;
    const leaves = isTree(value) && this.config.keySeparator ? new Entries(value, this.config.keySeparator).leaves : [];
    for (const leaf of leaves) this.old.file([...pathOf(slot), ...pathOf(leaf)], valueAt(leaf) ?? null);
    if (!leaves.length) this.old.file(pathOf(slot), value);
  }

  /** Takes a value out of `_old`. */
  takeOld(id: string): Value | undefined {
    const slot = this.old.find(id);
    const value = valueAt(slot);
    if (slot && this.config.createOldCatalogs) this.restored.push(slot);
    return isTree(value) ? cloneTree(value) : value;
  }

  private fullPath(slot: Slot): string[] {
    return this.top === undefined ? pathOf(slot) : [this.top, ...pathOf(slot)];
  }
}

/** What a file and its `_old` file hold after a run. */
export interface Edit {
  source: CatalogFile;
  changes: Change[];
  tree: Tree;
  /** With the backups added. It is written before the catalog. */
  oldWithBackups: Tree;
  /** Also without what was restored. It is written after the catalog. */
  old: Tree;
}

/** A catalog file that is being edited, in memory. */
export class FileDraft {
  readonly tree: Tree;
  readonly oldTree: Tree;
  readonly changes: Change[] = [];
  private readonly drafts = new Map<string | undefined, CatalogDraft>();

  constructor(
    readonly source: CatalogFile,
    private readonly config: Config,
  ) {
    this.tree = cloneTree(source.document.tree);
    this.oldTree = cloneTree(source.old.tree);
    for (const section of source.sections) {
      const top = config.mergeNamespaces ? section.namespace : undefined;
      const draft = this.drafts.get(top) ?? new CatalogDraft(this, top, config);
      this.drafts.set(top, draft);
      draft.sections.push(section);
    }
  }

  get parts(): CatalogDraft[] {
    return [...this.drafts.values()];
  }

  /** `sorts` tells the parts that `sort` applies to. */
  finish(sorts: (draft: CatalogDraft) => boolean): Edit {
    const { document, old } = this.source;
    for (const draft of this.parts) {
      draft.entries.prune();
      if (sorts(draft)) this.sort(draft.entries.tree, document.parsed.pins, draft.top);
      if (draft.top !== undefined && draft.entries.tree.size) this.tree.set(draft.top, draft.entries.tree);
      if (draft.top !== undefined && draft.old.tree.size) this.oldTree.set(draft.top, draft.old.tree);
    }
    if (!isSame(this.oldTree, old.tree)) this.sort(this.oldTree, old.parsed.pins);
    const oldWithBackups = this.parts.some((draft) => draft.restored.length) ? cloneTree(this.oldTree) : this.oldTree;
    for (const draft of this.parts) {
      for (const slot of draft.restored) if (!old.parsed.pins) draft.old.remove(draft.old.find(slot.id) ?? slot);
      draft.old.prune();
      if (draft.top !== undefined && draft.restored.length && !draft.old.tree.size) this.oldTree.delete(draft.top);
    }
    return { source: this.source, changes: this.changes, tree: this.tree, oldWithBackups, old: this.oldTree };
  }

  private sort(tree: Tree, pins: CatalogFile['document']['parsed']['pins'], top?: string): void {
    // An alias must come after its anchor.
    const keepsOrder = (path: string[]): boolean => pins !== undefined && (pins.standsIn(path) || pins.covers(path));
    if (this.config.sort) sortTree(tree, this.config.sort, keepsOrder, top === undefined ? [] : [top]);
  }
}

/** Every catalog of a run, by locale and namespace. */
export class Drafts {
  readonly files: FileDraft[];
  readonly parts: CatalogDraft[];
  private readonly bySection = new Map<string, CatalogDraft>();

  constructor(files: CatalogFile[], config: Config) {
    this.files = files.map((file) => new FileDraft(file, config));
    this.parts = this.files.flatMap((file) => file.parts);
    for (const draft of this.parts) {
      for (const { locale, namespace } of draft.sections) this.bySection.set(`${locale}\0${namespace}`, draft);
    }
  }

  of(locale: string, namespace: string): CatalogDraft | undefined {
    return this.bySection.get(`${locale}\0${namespace}`);
  }
}
