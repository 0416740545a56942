import type { Config } from '../config/config';
import { integersFirst } from '../keys/order';
import { errorIn, Failure, type Place, quote } from '../report/diagnostics';
import { Entries, pathOf, type Slot, valueAt } from './entries';
import { type Backup, updatedOld } from './old';
import type { CatalogFile, Section } from './shelf';
import { type PartFinder, partFinder } from './split';
import { cloneTree, hasContent, isTree, overlay, sortTree, type Tree, type Value } from './tree';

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
  /** What all its keys start with, if it is a section of its namespace. */
  readonly prefix: string;
  readonly entries: Entries;
  /** The `_old` file as it was read. */
  readonly old: Entries;
  readonly backups: Backup[] = [];
  readonly restored: string[] = [];
  /** What was removed in this run, and the keys that were made up in it. */
  readonly removed = new Map<string, Value | undefined>();
  readonly invented = new Set<string>();
  private asRead?: Entries;

  constructor(
    readonly file: FileDraft,
    /** The name that it stands under in the file, if namespaces are merged. */
    readonly top: string | undefined,
    private readonly config: Config,
  ) {
    this.prefix = file.source.prefix;
    this.entries = this.entriesIn(file.tree);
    this.old = this.entriesIn(file.source.old.tree);
  }

  /** Whether it belongs to another namespace of the file, or other entries depend on it. */
  isPinned(slot: Slot): boolean {
    if (
      this.top === undefined &&
      this.config.mergeNamespaces &&
      this.file.parts.some(({ top }) => top === pathOf(slot)[0])
    )
      return true;
    return this.file.source.document.parsed.pins?.covers(this.fullPath(slot)) ?? false;
  }

  /** Where an entry stands in the file as it was read. */
  placeOf(id: string): Place {
    const { document } = this.file.source;
    const slot = (this.asRead ??= this.entriesIn(document.tree)).find(id);
    return slot ? document.placeOf(this.fullPath(slot)) : { file: document.path };
  }

  note(type: Change['type'], key: string, namespace = this.sections[0]?.namespace ?? ''): void {
    this.file.changes.push({ type, namespace, key });
  }

  /** A value that someone wrote: one that the catalog had before this run, or that came back from `_old`. */
  written(id: string): Value | undefined {
    return this.removed.get(id) ?? (this.invented.has(id) ? undefined : this.entries.get(id));
  }

  /** Makes it hold just these texts. All others go to `_old`. */
  replaceAll(texts: ReadonlyMap<string, string>): void {
    for (const slot of this.entries.leaves) if (!texts.has(slot.id) && !this.isPinned(slot)) this.remove(slot);
    for (const [id, text] of texts) this.entries.set(id, text, false, (ancestor) => texts.has(ancestor));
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
    for (const leaf of leaves)
      this.backups.push({ path: [...pathOf(slot), ...pathOf(leaf)], value: valueAt(leaf) ?? null });
    if (!leaves.length) this.backups.push({ path: pathOf(slot), value });
  }

  /** Takes a value out of `_old`. */
  takeOld(id: string): Value | undefined {
    const value = this.old.get(id);
    if (this.config.createOldCatalogs && !this.file.source.old.parsed.pins)
      this.restored.push(id.slice(this.prefix.length));
    return isTree(value) ? cloneTree(value) : value;
  }

  private entriesIn(tree: Tree): Entries {
    return new Entries(subtree(tree, this.top), this.config.keySeparator, this.prefix);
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
  /** The file's parts by key, as they are after the run. */
  parts: CatalogDraft[];
  /** With the backups added. It is written before the catalog. */
  oldWithBackups: Tree;
  /** Also without what was restored. It is written after the catalog. */
  old: Tree;
}

/** A catalog file that is being edited, in memory. */
export class FileDraft {
  readonly tree: Tree;
  readonly changes: Change[] = [];
  private readonly drafts = new Map<string | undefined, CatalogDraft>();

  constructor(
    readonly source: CatalogFile,
    private readonly config: Config,
  ) {
    this.tree = cloneTree(source.document.tree);
    if (source.loaded) overlay(this.tree, source.loaded);
    for (const section of source.sections) {
      const top =
        config.mergeNamespaces && section.namespace !== config.conventions.rootNamespace
          ? section.namespace
          : undefined;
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
    const { document } = this.source;
    for (const draft of this.parts) {
      draft.entries.prune();
      if (sorts(draft)) this.sort(draft.entries.tree, document.parsed.pins, draft.top);
      if (draft.top !== undefined && draft.entries.tree.size) this.tree.set(draft.top, draft.entries.tree);
    }
    const oldWithBackups = this.oldTree(() => []);
    const restores = this.parts.some((draft) => draft.restored.length);
    const old = restores ? this.oldTree((draft) => draft.restored) : oldWithBackups;
    return { source: this.source, changes: this.changes, tree: this.tree, parts: this.parts, oldWithBackups, old };
  }

  private oldTree(restored: (draft: CatalogDraft) => string[]): Tree {
    let tree = this.source.old.tree;
    for (const draft of this.parts) {
      const updated = updatedOld(draft.old.tree, draft.backups, restored(draft), this.config.keySeparator);
      if (updated === draft.old.tree) continue;
      this.sort(updated, this.source.old.parsed.pins, draft.top);
      tree = draft.top === undefined ? updated : new Map(tree).set(draft.top, updated);
      if (draft.top !== undefined && !updated.size) tree.delete(draft.top);
    }
    return tree;
  }

  private sort(tree: Tree, pins: CatalogFile['document']['parsed']['pins'], top?: string): void {
    // An alias must come after its anchor.
    const keepsOrder = (path: string[]): boolean => pins !== undefined && (pins.standsIn(path) || pins.covers(path));
    const { sort, conventions } = this.config;
    const path = top === undefined ? [] : [top];
    if (sort) sortTree(tree, sort, keepsOrder, path);
    if (conventions.integersFirst && (sort || this.changes.length)) sortTree(tree, integersFirst, keepsOrder, path);
  }
}

/** Every catalog of a run, by locale and namespace. */
export class Drafts {
  readonly files: FileDraft[];
  readonly parts: CatalogDraft[];
  readonly of: PartFinder;

  constructor(files: CatalogFile[], config: Config) {
    this.files = files.map((file) => new FileDraft(file, config));
    this.parts = this.files.flatMap((file) => file.parts);
    this.of = partFinder(this.parts, config);
  }
}
