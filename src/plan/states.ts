import { group } from '../../lexers/group';
import { pathOf, type Entry, valueAt } from '../catalog/entries';
import type { CatalogPart, CatalogParts, LocatedEntry } from '../catalog/parts';
import type { Bundle } from '../catalog/read';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import type { Mention, MentionSearch } from '../model/mention';
import { type RemovalCandidate, Mentioned } from './mentioned';
import { Reachable } from './reachable';
import { idsOf, type ProjectCode, type Reader } from './readers';
import type { RequiredEntries } from './required';

/**
 * `used`: a usage names it. `reachable`: a pattern, variant, subtree, fallback or `$t()` can lead to it, or another
 * project that reads the catalog needs it.
 * `mentioned`: a source holds a whole string that could name it. Only an `unused` entry is ever removed.
 */
export type EntryState = 'used' | 'reachable' | 'mentioned' | 'unused';

/** What the code asks for, and the way to look for what else it mentions. */
export interface Evidence {
  store: KeyStore;
  search: MentionSearch;
  /** The other projects that read the catalogs. */
  readers?: Reader[];
  /** Why we can't tell who needs the entries of a part, if we can't. */
  doubtAbout?(part: CatalogPart): Diagnostic | undefined;
}

/** The mention of each of these entries that has one in a project's sources. `namesOf` tells what an entry is to that. */
function mentionsOf(
  entries: LocatedEntry[],
  { config, store, search }: Omit<ProjectCode, 'catalogs'>,
  namesOf: (located: LocatedEntry) => { bundles: Bundle[]; ids: string[] },
): [Entry, Mention][] {
  // One candidate stands for the same entry in all locales.
  const candidates = new Map<string, RemovalCandidate & { entries: Entry[] }>();
  for (const located of entries) {
    const [{ entry }, { bundles, ids }] = [located, namesOf(located)];
    for (const { namespace } of bundles) {
      const name = `${namespace}\0${ids.join('\0')}`;
      if (!candidates.get(name)?.entries.push(entry)) candidates.set(name, { namespace, ids, entries: [entry] });
    }
  }
  const found = candidates.size ? new Mentioned(config, store).find([...candidates.values()], search) : [];
  return [...found].flatMap(([candidate, mention]) =>
    candidate.entries.map((entry): [Entry, Mention] => [entry, mention]),
  );
}

/** The one place that decides the state of an entry. */
export class States {
  readonly reachable: Reachable;
  /** Why entries stay that no known project needs. */
  readonly doubts = new Set<Diagnostic>();
  private readonly store: KeyStore;
  private readonly readers: Reader[];
  /** The entries that stay for the sake of other projects, each with one of those if it is known. */
  private readonly elsewhere = new Map<Entry, Reader | undefined>();
  private readonly mentions = new Map<Entry, Mention>();
  /** The entries that are neither used nor mentioned, if any of them may be unused. */
  private readonly unspoken: Map<CatalogPart, LocatedEntry[]>;

  /** Mentions are looked for only where they decide about a removal, unless `isComplete` asks for all. */
  constructor(
    private readonly config: Config,
    private readonly evidence: Evidence,
    catalogs: CatalogParts,
    private readonly required: RequiredEntries,
    isComplete = false,
  ) {
    [this.store, this.readers] = [evidence.store, evidence.readers ?? []];
    this.reachable = new Reachable(config, this.store, catalogs);
    const staysAnyway = (part: CatalogPart, entry: Entry): boolean =>
      this.required.in(part).has(entry.id) ||
      this.mentions.has(entry) ||
      this.elsewhere.has(entry) ||
      this.isProtected(part, entry);
    this.reachable.followNesting(staysAnyway);
    const unnamed = catalogs.parts.flatMap((part) => {
      const named = required.in(part);
      const isOpen = (entry: Entry): boolean => !named.has(entry.id) && (isComplete || !this.isProtected(part, entry));
      const leaves = isComplete || this.isManaged(part) ? this.withoutOthers(part) : [];
      return leaves.filter(isOpen).map((entry) => ({ part, entry }));
    });
    this.unspoken = group(this.withoutSpoken(unnamed), ({ part }) => part);
    if (this.mentions.size || this.elsewhere.size) this.reachable.followNesting(staysAnyway);
    this.keepInDoubt();
    if (this.doubts.size) this.reachable.followNesting(staysAnyway);
  }

  of(part: CatalogPart, entry: Entry): EntryState {
    if (this.required.in(part).has(entry.id)) return 'used';
    if (this.reachable.has(part, entry) || this.elsewhere.has(entry)) return 'reachable';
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

  /** A namespace that no code names is left alone, and so is such a section. What another project owns is left to that. */
  isManaged(part: CatalogPart): boolean {
    if (part.source.owner) return false;
    return this.isNamed(part) || (!part.prefix && this.readers.some((reader) => reader.borrows(part)));
  }

  isNamed(part: CatalogPart): boolean {
    if (part.prefix) return this.required.in(part).size > 0;
    return part.bundles.some(
      ({ namespace }) => this.store.namespaces.has(namespace) || this.config.storage.listed.includes(namespace),
    );
  }

  /** To keep every entry tells nothing of their use. */
  isInUse(part: CatalogPart, entry: Entry): boolean {
    return this.of(part, entry) !== 'unused' || (!this.config.keepsAll && this.isKeptByConfig(part, entry));
  }

  /** Whether it stays only for a project that looks after its translations itself. */
  isAnothers(part: CatalogPart, entry: Entry): boolean {
    if (!this.elsewhere.has(entry) || this.reachable.has(part, entry)) return false;
    return Boolean(part.source.owner) || !this.elsewhere.get(entry)?.borrows(part);
  }

  private isKeptByConfig(part: CatalogPart, entry: Entry): boolean {
    return part.bundles.some(({ locale, namespace }) =>
      this.config.keepRemoved(locale, namespace, entry.id, () => pathOf(entry)),
    );
  }

  /** Those whose keys go to the part come first. */
  private readersOf(part: CatalogPart): Reader[] {
    const reading = this.readers.filter((reader) => reader.bundlesOf(part).length);
    return reading.sort((a, b) => Number(b.borrows(part)) - Number(a.borrows(part)));
  }

  /** Notes the entries that other projects name, which are most of a shared catalog, and gives back the rest. */
  private withoutOthers(part: CatalogPart): Entry[] {
    const named = this.readersOf(part).flatMap((reader) => reader.namedIn(part).map((ids) => ({ reader, ids })));
    if (!named.length) return part.entries.leaves;
    let last = named[0];
    return part.entries.leaves.filter((entry) => {
      // One project's entries stand together.
      const found = last?.ids.has(entry.id) ? last : named.find(({ ids }) => ids.has(entry.id));
      if (found) this.elsewhere.set(entry, (last = found).reader);
      return !found;
    });
  }

  /** Notes who needs or mentions each of these entries, and gives back those of which nobody does. Searches come last. */
  private withoutSpoken(unnamed: LocatedEntry[]): LocatedEntry[] {
    const { config, store, readers, evidence, mentions, elsewhere } = this;
    const isSilent = ({ entry }: LocatedEntry): boolean => !mentions.has(entry) && !elsewhere.has(entry);
    const unreached = unnamed.filter(({ part, entry }) => !this.reachable.has(part, entry));
    for (const [part, own] of readers.length ? group(unreached, (located) => located.part) : []) {
      const asked = this.readersOf(part);
      for (const { entry } of own) {
        const reader = asked.find((other) => other.keeps(part, entry));
        if (reader) elsewhere.set(entry, reader);
      }
    }
    if (!unreached.some(isSilent)) return [];
    const ownMentions = mentionsOf(
      unnamed.filter(isSilent),
      { config, store, search: evidence.search },
      ({ part, entry }) => ({
        bundles: part.bundles,
        ids: idsOf(entry.id, valueAt(entry), config.keySeparator),
      }),
    );
    for (const [entry, mention] of ownMentions) mentions.set(entry, mention);
    for (const reader of readers) {
      const found = mentionsOf(unreached.filter(isSilent), reader.project, ({ part, entry }) => ({
        bundles: reader.bundlesOf(part),
        ids: reader.idsOf(part, entry),
      }));
      for (const [entry] of found) elsewhere.set(entry, reader);
    }
    return unnamed.filter(isSilent);
  }

  private keepInDoubt(): void {
    for (const [part, own] of this.unspoken) {
      const unused = own.filter(({ entry }) => this.of(part, entry) === 'unused');
      const doubt = unused.length ? this.evidence.doubtAbout?.(part) : undefined;
      if (!doubt) continue;
      if (unused.some(({ entry }) => !this.isProtected(part, entry))) this.doubts.add(doubt);
      for (const { entry } of unused) this.elsewhere.set(entry, undefined);
    }
  }

  private isProtected(part: CatalogPart, entry: Entry): boolean {
    return !this.isManaged(part) || this.isKeptByConfig(part, entry);
  }
}
