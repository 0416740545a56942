import { type Slot, valueAt } from '../catalog/entries';
import { hasContent, isTree, stringsIn, type Value } from '../catalog/tree';
import { Plurals } from '../keys/plurals';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Rule } from '../model/key';
import type { CatalogEditors, NamespaceEditor } from './editors';

/** The entries that the program can reach, and those that come back from `_old` without being asked for by name. */
export class Reachable {
  private readonly readArrays = new Set<Slot>();

  constructor(
    private readonly config: Config,
    private readonly store: KeyStore,
    private readonly editors: CatalogEditors,
  ) {
    for (const editor of editors.parts) this.findReadArrays(editor);
  }

  /** Whether the program can reach it, or other entries depend on it. */
  has(editor: NamespaceEditor, slot: Slot): boolean {
    return this.reaches(editor, slot) || editor.isPinned(slot);
  }

  /**
   * Entries of `_old` that a returning usage reaches: its `_zero`, its subtree, the keys of its pattern. A usage that
   * already has entries in the catalog brings nothing back, or an entry that someone deleted would return.
   */
  returning(editor: NamespaceEditor): Slot[] {
    const candidates = editor.old.leaves.filter((slot) => this.mayReturn(editor, slot));
    if (!candidates.length) return [];
    const filled = editor.entries.leaves.filter((slot) => hasContent(valueAt(slot)));
    const served = new Set(filled.flatMap((slot) => this.rulesFor(editor, slot)));
    return candidates.filter(
      (slot) => this.readArrays.has(slot) || this.rulesFor(editor, slot).some((rule) => !served.has(rule)),
    );
  }

  private mayReturn(editor: NamespaceEditor, oldSlot: Slot): boolean {
    const present = editor.entries.get(oldSlot.id);
    return hasContent(valueAt(oldSlot)) && (isTree(present) || !hasContent(present)) && this.reaches(editor, oldSlot);
  }

  private rulesFor({ bundles }: NamespaceEditor, { id }: Slot): Rule[] {
    return bundles.flatMap(({ locale, namespace }) => [
      ...this.store.reach.rulesFor(namespace, id, Plurals.of(locale, this.config)),
    ]);
  }

  reachesKey({ bundles }: NamespaceEditor, id: string): boolean {
    return bundles.some(({ locale, namespace }) =>
      this.store.reach.reaches(namespace, id, Plurals.of(locale, this.config)),
    );
  }

  private reaches(editor: NamespaceEditor, slot: Slot): boolean {
    return this.readArrays.has(slot) || this.reachesKey(editor, slot.id);
  }

  /** An array stays whole if any item of it is read: removing one would renumber the rest. */
  private findReadArrays(editor: NamespaceEditor): void {
    const separator = this.config.keySeparator;
    if (!separator) return;
    for (const slot of [...editor.entries.leaves, ...editor.old.leaves]) {
      if (!Array.isArray(valueAt(slot))) continue;
      const isRead = editor.bundles.some(({ namespace }) =>
        this.store.reach.reachesBelow(namespace, slot.id + separator),
      );
      if (isRead) this.readArrays.add(slot);
    }
  }

  /** Texts that stay keep the keys that they name with `$t()`, and those may name more. */
  followNesting(staysAnyway: (editor: NamespaceEditor, slot: Slot) => boolean): void {
    const { nestingPrefix } = this.config.interpolation;
    const nests = (value: Value | undefined): boolean =>
      typeof value === 'string' ? value.includes(nestingPrefix) : stringsIn(value).some(nests);
    const pending = new Map<Slot, { editor: NamespaceEditor; isOld: boolean }>();
    const byId = new Map<string, Slot[]>();
    for (const editor of this.editors.parts) {
      for (const entries of [editor.entries, editor.old]) {
        for (const slot of entries.leaves) {
          if (!nests(valueAt(slot))) continue;
          pending.set(slot, { editor, isOld: entries === editor.old });
          byId.set(slot.id, [...(byId.get(slot.id) ?? []), slot]);
        }
      }
    }
    for (let size = Infinity; pending.size < size;) {
      size = pending.size;
      // Going straight on to the keys that a text names keeps a long chain from taking a pass for each link.
      const queue = [...pending.keys()];
      for (const slot of queue) {
        const { editor, isOld } = pending.get(slot) ?? {};
        if (!editor || !(isOld ? this.mayReturn(editor, slot) : staysAnyway(editor, slot) || this.has(editor, slot)))
          continue;
        pending.delete(slot);
        const names = stringsIn(valueAt(slot)).flatMap((text) => this.store.keepNested(text));
        for (const name of names) queue.push(...(byId.get(String(name)) ?? []));
      }
      if (pending.size < size) for (const editor of this.editors.parts) this.findReadArrays(editor);
    }
  }
}
