import { group } from '../../lexers/group';
import type { CatalogDraft, Drafts } from '../catalog/draft';
import { pathOf, type Slot, valueAt } from '../catalog/entries';
import { isTree, type Value } from '../catalog/tree';
import type { Config } from '../config/config';
import type { KeyStore } from '../keys/store';
import type { Mention, MentionSearch } from '../model/mention';
import { type Doubt, type Look, Mentioned } from './mentioned';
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

interface Entry {
  draft: CatalogDraft;
  slot: Slot;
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
  private readonly mentions = new Map<Slot, Mention>();
  /** The entries that are neither used nor mentioned, if any of them may be unused. */
  private readonly unspoken: Map<CatalogDraft, Entry[]>;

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
    const unnamed = drafts.parts.flatMap((draft) => {
      const needs = this.needs.in(draft);
      const isOpen = (slot: Slot): boolean => !needs.has(slot.id) && (isComplete || !this.isProtected(draft, slot));
      return draft.entries.leaves.filter(isOpen).map((slot) => ({ draft, slot }));
    });
    // What earlier clues find is the cheapest evidence, so it comes first.
    const recalled = unnamed.length && !isComplete ? search(new Set()) : [];
    const open = recalled.length ? this.withoutMentioned(unnamed, () => recalled) : unnamed;
    const isReached = ({ draft, slot }: Entry): boolean => this.reachable.has(draft, slot);
    // Once the files have to be read, they are searched for the reachable entries too, for the next run to recall.
    const unspoken = open.every(isReached) ? [] : this.withoutMentioned(open, (clues) => search(clues()));
    this.unspoken = group(unspoken, ({ draft }) => draft);
    if (this.mentions.size) this.reachable.followNesting(staysAnyway);
  }

  of(draft: CatalogDraft, slot: Slot): State {
    if (this.needs.in(draft).has(slot.id)) return 'used';
    if (this.reachable.has(draft, slot)) return 'reachable';
    return this.mentions.has(slot) ? 'mentioned' : 'unused';
  }

  mentionOf(draft: CatalogDraft, slot: Slot): Mention | undefined {
    return this.of(draft, slot) === 'mentioned' ? this.mentions.get(slot) : undefined;
  }

  /** The unused entries, but for those that the config protects. */
  removable(draft: CatalogDraft): Slot[] {
    const slots = (this.unspoken.get(draft) ?? []).map(({ slot }) => slot);
    return slots.filter((slot) => this.of(draft, slot) === 'unused' && !this.isProtected(draft, slot));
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

  /** Notes the mentions of these entries, and gives back those that have none. */
  private withoutMentioned(entries: Entry[], look: Look): Entry[] {
    if (!entries.length) return entries;
    // One doubt stands for the same entry in all locales.
    const doubts = new Map<string, Doubt & { slots: Slot[] }>();
    for (const { draft, slot } of entries) {
      const ids = idsOf(slot.id, valueAt(slot), this.config.keySeparator);
      for (const { namespace } of draft.sections) {
        const name = `${namespace}\0${ids.join('\0')}`;
        if (!doubts.get(name)?.slots.push(slot)) doubts.set(name, { namespace, ids, slots: [slot] });
      }
    }
    for (const [{ slots }, mention] of new Mentioned(this.config, this.store).find([...doubts.values()], look))
      for (const slot of slots) this.mentions.set(slot, mention);
    return entries.filter(({ slot }) => !this.mentions.has(slot));
  }

  private isProtected(draft: CatalogDraft, slot: Slot): boolean {
    return !this.isManaged(draft) || this.isKeptByConfig(draft, slot);
  }
}
