import type { CatalogDraft, Drafts } from '../catalog/draft';
import { pathOf, type Slot, valueAt } from '../catalog/entries';
import { isTree, type Value } from '../catalog/tree';
import type { Config } from '../config/config';
import type { KeyStore } from '../keys/store';
import type { Mention, MentionSearch } from '../model/mention';
import { type Doubt, Mentioned } from './mentioned';
import { Needs } from './needs';
import { Reachable } from './reachable';

/**
 * `used`: a usage names it. `reachable`: a pattern, variant, subtree, fallback or `$t()` can lead to it.
 * `mentioned`: a source holds a whole string that could name it. Only an `unused` entry is ever removed.
 */
export type State = 'used' | 'reachable' | 'mentioned' | 'unused';

/** What the code asks for, and the way to look for what else it mentions. */
export interface Evidence {
  store: KeyStore;
  search: MentionSearch;
}

function idsOf(id: string, value: Value | undefined, separator: string | false): string[] {
  if (!separator || !(Array.isArray(value) || isTree(value))) return [id];
  return [id, ...[...value.entries()].flatMap(([name, item]) => idsOf(id + separator + name, item, separator))];
}

/** The one place that decides the state of an entry. */
export class States {
  readonly needs: Needs;
  readonly reachable: Reachable;
  private readonly store: KeyStore;
  /** The entries that no usage leads to. */
  private readonly doubtful = new Set<Slot>();
  private readonly mentions = new Map<Slot, Mention>();

  /** Mentions are looked for only where they decide about a removal, unless `isComplete` asks for all. */
  constructor(
    private readonly config: Config,
    { store, search }: Evidence,
    drafts: Drafts,
    isComplete = false,
  ) {
    this.store = store;
    this.needs = new Needs(config, store.keys, drafts);
    this.reachable = new Reachable(config, store, drafts);
    const staysAnyway = (draft: CatalogDraft, slot: Slot): boolean =>
      this.needs.in(draft).has(slot.id) || this.mentions.has(slot) || this.isProtected(draft, slot);
    this.reachable.followNesting(staysAnyway);
    const doubts = new Map<string, Doubt & { slots: Slot[] }>();
    for (const draft of drafts.parts) {
      const needs = this.needs.in(draft);
      for (const slot of draft.entries.leaves) {
        if (needs.has(slot.id) || (!isComplete && this.isProtected(draft, slot))) continue;
        if (this.reachable.has(draft, slot)) continue;
        this.doubtful.add(slot);
        const ids = idsOf(slot.id, valueAt(slot), config.keySeparator);
        for (const { namespace } of draft.sections) {
          const name = `${namespace}\0${ids.join('\0')}`;
          if (!doubts.get(name)?.slots.push(slot)) doubts.set(name, { namespace, ids, slots: [slot] });
        }
      }
    }
    for (const [{ slots }, mention] of new Mentioned(config, store).find([...doubts.values()], search))
      for (const slot of slots) this.mentions.set(slot, mention);
    if (this.mentions.size) this.reachable.followNesting(staysAnyway);
  }

  of(draft: CatalogDraft, slot: Slot): State {
    if (this.needs.in(draft).has(slot.id)) return 'used';
    if (this.mentions.has(slot)) return 'mentioned';
    return this.reachable.has(draft, slot) ? 'reachable' : 'unused';
  }

  mentionOf(slot: Slot): Mention | undefined {
    return this.mentions.get(slot);
  }

  /** The unused entries, but for those that the config protects. */
  removable(draft: CatalogDraft): Slot[] {
    return draft.entries.leaves.filter(
      (slot) => this.doubtful.has(slot) && this.of(draft, slot) === 'unused' && !this.isProtected(draft, slot),
    );
  }

  /** A namespace that no code names is left alone, and so is such a section. */
  isManaged(draft: CatalogDraft): boolean {
    if (draft.prefix) return this.needs.in(draft).size > 0;
    return draft.sections.some(
      ({ namespace }) =>
        this.store.namespaces.has(namespace) || this.config.conventions.listedNamespaces.includes(namespace),
    );
  }

  isKeptByConfig(draft: CatalogDraft, slot: Slot): boolean {
    return draft.sections.some(({ locale, namespace }) =>
      this.config.keepRemoved(locale, namespace, slot.id, () => pathOf(slot)),
    );
  }

  private isProtected(draft: CatalogDraft, slot: Slot): boolean {
    return !this.isManaged(draft) || this.isKeptByConfig(draft, slot);
  }
}
