import { Entries, pathOf, type Slot, valueAt } from '../catalog/entries';
import { type Backup, updatedOld } from '../catalog/old';
import type { Bundle, CatalogFile } from '../catalog/read';
import { cloneTree, hasContent, isSame, isTree, overlay, sortTree, type Tree, type Value } from '../catalog/tree';
import type { Change } from '../model/change';
import type { Config } from '../model/config';
import { errorIn, Failure, type Place, quote } from '../model/diagnostics';
import { type PartFinder, partFinder } from './split';

function subtree(tree: Tree, name: string | undefined): Tree {
  const found = name === undefined ? tree : tree.get(name);
  return isTree(found) ? found : new Map();
}

/** One namespace's part of a file that is being edited: all of the file, unless namespaces are merged. */
export class NamespaceEditor {
  readonly bundles: Bundle[] = [];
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
    readonly file: FileEditor,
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
    return this.isForeign(slot) || (this.file.source.document.parsed.pins?.covers(this.fullPath(slot)) ?? false);
  }

  isForeign(slot: Slot): boolean {
    const isShared = this.top === undefined && this.config.mergeNamespaces;
    return isShared && this.file.parts.some(({ top }) => top === pathOf(slot)[0]);
  }

  /** Where an entry stands in the file as it was read. */
  placeOf(id: string): Place {
    const { document } = this.file.source;
    const slot = (this.asRead ??= this.entriesIn(document.tree)).find(id);
    return slot ? document.placeOf(this.fullPath(slot)) : { file: document.path };
  }

  note(type: Change['type'], key: string, namespace = this.bundles[0]?.namespace ?? ''): void {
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

  /** A run that is killed before its last step leaves in `_old` what it has restored. */
  dropDoubledBackups(): void {
    const backedUp = new Set(this.backups.map(({ path }) => this.prefix + path.join(this.config.keySeparator || '.')));
    for (const { id } of this.old.leaves)
      if (!backedUp.has(id) && isSame(this.old.get(id), this.entries.get(id))) this.takeOld(id);
  }

  /** Its part of a whole file's tree. */
  entriesIn(tree: Tree): Entries {
    return new Entries(subtree(tree, this.top), this.config.keySeparator, this.prefix);
  }

  fullPath(slot: Slot): string[] {
    return this.top === undefined ? pathOf(slot) : [this.top, ...pathOf(slot)];
  }
}

/** What a file and its `_old` file hold after a run. */
export interface Edit {
  source: CatalogFile;
  changes: Change[];
  tree: Tree;
  /** The file's parts by key, as they are after the run. */
  parts: NamespaceEditor[];
  /** With the backups added. It is written before the catalog. */
  oldWithBackups: Tree;
  /** Also without what was restored. It is written after the catalog. */
  old: Tree;
}

/** A catalog file that is being edited, in memory. */
export class FileEditor {
  readonly tree: Tree;
  readonly changes: Change[] = [];
  private readonly editors = new Map<string | undefined, NamespaceEditor>();

  constructor(
    readonly source: CatalogFile,
    private readonly config: Config,
  ) {
    this.tree = cloneTree(source.document.tree);
    if (source.loaded) overlay(this.tree, source.loaded);
    for (const bundle of source.bundles) {
      const top = config.storage.topOf(bundle.namespace);
      const editor = this.editors.get(top) ?? new NamespaceEditor(this, top, config);
      this.editors.set(top, editor);
      editor.bundles.push(bundle);
    }
  }

  get parts(): NamespaceEditor[] {
    return [...this.editors.values()];
  }

  /** `sorts` tells the parts that `sort` applies to. */
  finish(sorts: (editor: NamespaceEditor) => boolean): Edit {
    const { document } = this.source;
    for (const editor of this.parts) {
      if (this.source.leftovers.length) editor.dropDoubledBackups();
      editor.entries.prune();
      if (sorts(editor)) this.sort(editor.entries.tree, document.parsed.pins, editor.top);
      if (editor.top !== undefined && editor.entries.tree.size) this.tree.set(editor.top, editor.entries.tree);
    }
    const oldWithBackups = this.oldTree(() => []);
    const restores = this.parts.some((editor) => editor.restored.length);
    const old = restores ? this.oldTree((editor) => editor.restored) : oldWithBackups;
    return { source: this.source, changes: this.changes, tree: this.tree, parts: this.parts, oldWithBackups, old };
  }

  private oldTree(restored: (editor: NamespaceEditor) => string[]): Tree {
    let tree = this.source.old.tree;
    for (const editor of this.parts) {
      const updated = updatedOld(editor.old.tree, editor.backups, restored(editor), this.config.keySeparator);
      if (updated === editor.old.tree) continue;
      this.sort(updated, this.source.old.parsed.pins, editor.top);
      tree = editor.top === undefined ? updated : new Map(tree).set(editor.top, updated);
      if (editor.top !== undefined && !updated.size) tree.delete(editor.top);
    }
    return tree;
  }

  private sort(tree: Tree, pins: CatalogFile['document']['parsed']['pins'], top?: string): void {
    // An alias must come after its anchor.
    const keepsOrder = (path: string[]): boolean => pins !== undefined && (pins.standsIn(path) || pins.covers(path));
    const { sort, order } = this.config;
    const path = top === undefined ? [] : [top];
    if (sort) sortTree(tree, sort, keepsOrder, path);
    if (order.compare && (sort || this.changes.length)) sortTree(tree, order.compare, keepsOrder, path);
  }
}

/** Every catalog of a run, by locale and namespace. */
export class CatalogEditors {
  readonly files: FileEditor[];
  readonly parts: NamespaceEditor[];
  readonly of: PartFinder<NamespaceEditor>;

  constructor(files: CatalogFile[], config: Config) {
    this.files = files.map((file) => new FileEditor(file, config));
    this.parts = this.files.flatMap((file) => file.parts);
    this.of = partFinder(this.parts, config);
  }
}
