import type { Config } from '../config/config';
import { Plurals } from '../keys/plurals';
import type { Rule } from '../keys/reach';
import type { KeyStore } from '../keys/store';
import type { CatalogDraft, Drafts } from '../catalog/draft';
import { type Slot, valueAt } from '../catalog/entries';
import { hasContent, isTree, stringsIn, type Value } from '../catalog/tree';

/** The entries that the program can reach, and those that come back from `_old` without being asked for by name. */
export class Reachable {
  private readonly readArrays = new Set<Slot>();

  constructor(
    private readonly config: Config,
    private readonly store: KeyStore,
    private readonly drafts: Drafts,
  ) {
    for (const draft of drafts.parts) this.findReadArrays(draft);
  }

  /** Whether the program can reach it, or other entries depend on it. */
  has(draft: CatalogDraft, slot: Slot): boolean {
    return this.reaches(draft, slot) || draft.isPinned(slot);
  }

  /**
   * Entries of `_old` that a returning usage reaches: its `_zero`, its subtree, the keys of its pattern. A usage that
   * already has entries in the catalog brings nothing back, or an entry that someone deleted would return.
   */
  returning(draft: CatalogDraft): Slot[] {
    if (!this.config.conventions.restoresKept) return [];
    const candidates = draft.old.leaves.filter((slot) => this.mayReturn(draft, slot));
    if (!candidates.length) return [];
    const filled = draft.entries.leaves.filter((slot) => hasContent(valueAt(slot)));
    const served = new Set(filled.flatMap((slot) => this.rulesFor(draft, slot)));
    return candidates.filter(
      (slot) => this.readArrays.has(slot) || this.rulesFor(draft, slot).some((rule) => !served.has(rule)),
    );
  }

  private mayReturn(draft: CatalogDraft, oldSlot: Slot): boolean {
    const present = draft.entries.get(oldSlot.id);
    return hasContent(valueAt(oldSlot)) && (isTree(present) || !hasContent(present)) && this.reaches(draft, oldSlot);
  }

  private rulesFor({ sections }: CatalogDraft, { id }: Slot): Rule[] {
    return sections.flatMap(({ locale, namespace }) => [
      ...this.store.reach.rulesFor(namespace, id, Plurals.of(locale, this.config)),
    ]);
  }

  reachesKey({ sections }: CatalogDraft, id: string): boolean {
    return sections.some(({ locale, namespace }) =>
      this.store.reach.reaches(namespace, id, Plurals.of(locale, this.config)),
    );
  }

  private reaches(draft: CatalogDraft, slot: Slot): boolean {
    return this.readArrays.has(slot) || this.reachesKey(draft, slot.id);
  }

  /** An array stays whole if any item of it is read: removing one would renumber the rest. */
  private findReadArrays(draft: CatalogDraft): void {
    const separator = this.config.keySeparator;
    if (!separator) return;
    for (const slot of [...draft.entries.leaves, ...draft.old.leaves]) {
      if (!Array.isArray(valueAt(slot))) continue;
      const isRead = draft.sections.some(({ namespace }) =>
        this.store.reach.reachesBelow(namespace, slot.id + separator),
      );
      if (isRead) this.readArrays.add(slot);
    }
  }

  /** Texts that stay keep the keys that they name with `$t()`, and those may name more. */
  followNesting(staysAnyway: (draft: CatalogDraft, slot: Slot) => boolean): void {
    const { nestingPrefix } = this.config.interpolation;
    const nests = (value: Value | undefined): boolean =>
      typeof value === 'string' ? value.includes(nestingPrefix) : stringsIn(value).some(nests);
    const pending = new Map<Slot, { draft: CatalogDraft; isOld: boolean }>();
    const byId = new Map<string, Slot[]>();
    for (const draft of this.drafts.parts) {
      for (const entries of [draft.entries, draft.old]) {
        for (const slot of entries.leaves) {
          if (!nests(valueAt(slot))) continue;
          pending.set(slot, { draft, isOld: entries === draft.old });
          byId.set(slot.id, [...(byId.get(slot.id) ?? []), slot]);
        }
      }
    }
    for (let size = Infinity; pending.size < size;) {
      size = pending.size;
      // Going straight on to the keys that a text names keeps a long chain from taking a pass for each link.
      const queue = [...pending.keys()];
      for (const slot of queue) {
        const { draft, isOld } = pending.get(slot) ?? {};
        if (!draft || !(isOld ? this.mayReturn(draft, slot) : staysAnyway(draft, slot) || this.has(draft, slot)))
          continue;
        pending.delete(slot);
        const names = stringsIn(valueAt(slot)).flatMap((text) => this.store.keepNested(text));
        for (const name of names) queue.push(...(byId.get(String(name)) ?? []));
      }
      if (pending.size < size) for (const draft of this.drafts.parts) this.findReadArrays(draft);
    }
  }
}
