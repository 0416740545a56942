import { group } from '../../lexers/group';
import { pathOf, type Entry, valueAt } from '../catalog/entries';
import type { CatalogPart, CatalogParts, LocatedEntry } from '../catalog/parts';
import { isTree, type CatalogValue } from '../catalog/tree';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Mention, MentionSearch } from '../model/mention';
import { type RemovalCandidate, Mentioned } from './mentioned';
import { Reachable } from './reachable';
import type { RequiredEntries } from './required';

/**
 * `used`: a usage names it. `reachable`: a pattern, variant, subtree, fallback or `$t()` can lead to it.
 * `mentioned`: a source holds a whole string that could name it. Only an `unused` entry is ever removed.
 */
export type EntryState = 'used' | 'reachable' | 'mentioned' | 'unused';

/** What the code asks for, and the way to look for what else it mentions. */
export interface Evidence {
  store: KeyStore;
  search: MentionSearch;
}

function idsOf(id: string, value: CatalogValue | undefined, separator: string | false): string[] {
  if (!separator || !(Array.isArray(value) || isTree(value))) return [id];
  return [id, ...[...value.entries()].flatMap(([name, item]) => idsOf(id + separator + name, item, separator))];
}

/** The one place that decides the state of an entry. */
export class States {
  readonly reachable: Reachable;
  private readonly store: KeyStore;
  private readonly mentions = new Map<Entry, Mention>();
  /** The entries that are neither used nor mentioned, if any of them may be unused. */
  private readonly unspoken: Map<CatalogPart, LocatedEntry[]>;

  /** Mentions are looked for only where they decide about a removal, unless `isComplete` asks for all. */
  constructor(
    private readonly config: Config,
    { store, search }: Evidence,
    catalogs: CatalogParts,
    private readonly required: RequiredEntries,
    isComplete = false,
  ) {
    this.store = store;
    this.reachable = new Reachable(config, store, catalogs);
    const staysAnyway = (part: CatalogPart, entry: Entry): boolean =>
      this.required.in(part).has(entry.id) || this.mentions.has(entry) || this.isProtected(part, entry);
    this.reachable.followNesting(staysAnyway);
    const unnamed = catalogs.parts.flatMap((part) => {
      const named = required.in(part);
      const isOpen = (entry: Entry): boolean => !named.has(entry.id) && (isComplete || !this.isProtected(part, entry));
      return part.entries.leaves.filter(isOpen).map((entry) => ({ part, entry }));
    });
    const isReached = ({ part, entry }: LocatedEntry): boolean => this.reachable.has(part, entry);
    const unspoken = unnamed.every(isReached) ? [] : this.withoutMentioned(unnamed, search);
    this.unspoken = group(unspoken, ({ part }) => part);
    if (this.mentions.size) this.reachable.followNesting(staysAnyway);
  }

  of(part: CatalogPart, entry: Entry): EntryState {
    if (this.required.in(part).has(entry.id)) return 'used';
    if (this.reachable.has(part, entry)) return 'reachable';
    return this.mentions.has(entry) ? 'mentioned' : 'unused';
  }

  mentionOf(part: CatalogPart, entry: Entry): Mention | undefined {
    return this.of(part, entry) === 'mentioned' ? this.mentions.get(entry) : undefined;
  }

  /** The unused entries, but for those that the config protects. */
  removable(part: CatalogPart): Entry[] {
    const entries = (this.unspoken.get(part) ?? []).map(({ entry }) => entry);
    return entries.filter((entry) => this.of(part, entry) === 'unused' && !this.isProtected(part, entry));
  }

  /** A namespace that no code names is left alone, and so is such a section. */
  isManaged(part: CatalogPart): boolean {
    if (part.prefix) return this.required.in(part).size > 0;
    return part.bundles.some(
      ({ namespace }) => this.store.namespaces.has(namespace) || this.config.storage.listed.includes(namespace),
    );
  }

  /** To keep every entry tells nothing of their use. */
  isInUse(part: CatalogPart, entry: Entry): boolean {
    return this.of(part, entry) !== 'unused' || (!this.config.keepsAll && this.isKeptByConfig(part, entry));
  }

  private isKeptByConfig(part: CatalogPart, entry: Entry): boolean {
    return part.bundles.some(({ locale, namespace }) =>
      this.config.keepRemoved(locale, namespace, entry.id, () => pathOf(entry)),
    );
  }

  /** Notes the mentions of these entries, and gives back those that have none. */
  private withoutMentioned(entries: LocatedEntry[], search: MentionSearch): LocatedEntry[] {
    if (!entries.length) return entries;
    // One candidate stands for the same entry in all locales.
    const candidates = new Map<string, RemovalCandidate & { entries: Entry[] }>();
    for (const { part, entry } of entries) {
      const ids = idsOf(entry.id, valueAt(entry), this.config.keySeparator);
      for (const { namespace } of part.bundles) {
        const name = `${namespace}\0${ids.join('\0')}`;
        if (!candidates.get(name)?.entries.push(entry)) candidates.set(name, { namespace, ids, entries: [entry] });
      }
    }
    for (const [candidate, mention] of new Mentioned(this.config, this.store).find([...candidates.values()], search))
      for (const entry of candidate.entries) this.mentions.set(entry, mention);
    return entries.filter(({ entry }) => !this.mentions.has(entry));
  }

  private isProtected(part: CatalogPart, entry: Entry): boolean {
    return !this.isManaged(part) || this.isKeptByConfig(part, entry);
  }
}
