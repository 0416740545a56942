import { Entries, pathOf, type Entry, valueAt } from '../catalog/entries';
import { type Backup, updatedOld } from '../catalog/old';
import { bundlesByPart, CatalogPart, CatalogParts, loadedTree } from '../catalog/parts';
import type { Bundle, CatalogFile } from '../catalog/read';
import { cloneTree, hasContent, isTree, sortTree, type Tree, type CatalogValue } from '../catalog/tree';
import { readsAsName, readsAsText } from '../keys/address';
import type { Change } from '../model/change';
import type { Config } from '../model/config';
import { Failure, quote } from '../model/diagnostics';

/** A part that is being edited. */
export class NamespaceEditor extends CatalogPart {
  readonly backups: Backup[] = [];
  readonly restored: string[] = [];
  /** What was removed in this run, and the keys that were made up in it. */
  readonly removed = new Map<string, CatalogValue | undefined>();
  readonly invented = new Set<string>();
  private trustsInvented = false;

  constructor(
    readonly file: FileEditor,
    bundles: Bundle[],
    config: Config,
  ) {
    super(file.source, bundles, file.tree, config);
  }

  note(type: Change['type'], key: string, namespace = this.bundles[0]?.namespace ?? ''): void {
    this.file.changes.push({ type, namespace, key });
  }

  /** One that the catalog had before this run, or that came back from `_old`. */
  override written(id: string): CatalogValue | undefined {
    return this.removed.get(id) ?? (this.invented.has(id) && !this.trustsInvented ? undefined : this.entries.get(id));
  }

  /** As the next run would. */
  takeInventedAsWritten(): void {
    this.trustsInvented = true;
  }

  /** Makes it hold just these texts. All others go to `_old`. */
  replaceAll(texts: ReadonlyMap<string, string>): void {
    for (const entry of this.entries.leaves) if (!texts.has(entry.id) && !this.isPinned(entry)) this.remove(entry);
    for (const [id, text] of texts) this.entries.set(id, text, false, (ancestor) => texts.has(ancestor));
  }

  /** Moves an entry to `_old`. */
  remove(entry: Entry): void {
    this.removed.set(entry.id, valueAt(entry));
    this.backUp(entry);
    this.entries.remove(entry);
    this.note('removed', entry.id);
  }

  /** Copies an entry to `_old`, before it is removed or replaced. */
  backUp(entry: Entry): void {
    const value = valueAt(entry);
    const { document } = this.source;
    const { parsed } = document;
    const fullPath = parsed.duplicates.length ? this.fullPath(entry) : [];
    const duplicate = parsed.duplicates.find((item) => item.path.every((name, index) => name === fullPath[index]));
    if (duplicate) {
      const message = `The key ${quote(duplicate.path.join('.'))} stands twice, and only one could be backed up. Remove or merge one, then run again.`;
      throw new Failure(document.errorAt('duplicate-key', message, duplicate));
    }
    if (!this.config.createOldCatalogs || !hasContent(value) || this.isKeyAsPlaceholder(entry.id, value)) return;
    const leaves = isTree(value) && this.config.keySeparator ? new Entries(value, this.config.keySeparator).leaves : [];
    for (const leaf of leaves)
      this.backups.push({ path: [...pathOf(entry), ...pathOf(leaf)], value: valueAt(leaf) ?? null });
    if (!leaves.length) this.backups.push({ path: pathOf(entry), value });
  }

  /** Takes a value out of `_old`. */
  takeOld(id: string): CatalogValue | undefined {
    const value = this.old.get(id);
    if (this.config.createOldCatalogs && !this.source.old.parsed.pins) this.restored.push(id.slice(this.prefix.length));
    return isTree(value) ? cloneTree(value) : value;
  }

  /** It comes back by itself with its key. */
  private isKeyAsPlaceholder(id: string, value: CatalogValue): boolean {
    const { placeholders, useKeysAsDefaultValue, sourceLocale } = this.config;
    if (!placeholders?.avoidsBlanks || useKeysAsDefaultValue || typeof value !== 'string') return false;
    const isKey = readsAsName(value) ? id.startsWith(value) : id === value && !readsAsText(value);
    return isKey && this.bundles.every(({ locale }) => locale === sourceLocale);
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
  readonly parts: NamespaceEditor[];

  constructor(
    readonly source: CatalogFile,
    private readonly config: Config,
  ) {
    this.tree = loadedTree(source);
    this.parts = bundlesByPart(source, config).map((bundles) => new NamespaceEditor(this, bundles, config));
  }

  /** `sorts` tells the parts that `sort` applies to. */
  finish(sorts: (editor: NamespaceEditor) => boolean): Edit {
    const { document } = this.source;
    for (const editor of this.parts) {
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

/** Every catalog of a run, each with a tree of its own to edit. */
export class CatalogEditors extends CatalogParts<NamespaceEditor> {
  readonly files: FileEditor[];

  constructor(sources: CatalogFile[], config: Config) {
    const files = sources.map((file) => new FileEditor(file, file.owner ?? config));
    super(files.flatMap((file) => file.parts));
    this.files = files;
  }
}
