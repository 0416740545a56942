import { group } from '../../../lexers/group';
import { onDemand } from '../../../lexers/on-demand';
import { type Entry, valueAt } from '../../catalog/entries';
import type { CatalogPart, CatalogParts, LocatedEntry } from '../../catalog/parts';
import type { CatalogFile } from '../../catalog/read';
import { hasLeaves, isTree } from '../../catalog/tree';
import { NO_FORM } from '../../keys/plurals';
import type { Config } from '../../model/config';
import type { Diagnostic } from '../../model/diagnostics';
import type { Form, Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import { inferredNote } from '../../plan/inferred-note';
import { RequiredEntries } from '../../plan/required';
import { type Resolution, Resolver } from '../../plan/resolve';
import { type Evidence, type EntryState, States } from '../../plan/states';
import { EntryTexts } from '../../plan/texts';
import { holdsEntries, objectKeyWarning, outsideSections } from '../../plan/unfit-keys';
import { Lookups } from './lookups';
import { reachedIn } from './reached';

/** What the code asks for and mentions. The usages are those that the store was made from. */
export interface IndexedCode extends Evidence {
  usages: LocatedUsage[];
}

/**
 * The link between usages and entries, both ways, by the rules that a plan is made by. It changes nothing that it is
 * given, and works each part out at first use. Only an entry's state, and what rests on that, searches for mentions.
 */
export class KeyIndex extends EntryTexts {
  private readonly resolvers = new Map<string, Resolver>();
  private readonly required = onDemand(() => new RequiredEntries(this.config, this.code.store.keys, this.catalogs));
  private readonly states = onDemand(() => new States(this.config, this.code, this.catalogs, this.required(), true));
  private readonly allLookups = onDemand(
    () => new Lookups(this.config, this.code.store, this.code.usages, this.catalogs.parts),
  );
  private readonly readers = onDemand(() =>
    group(
      this.lookups.likely().flatMap(({ usage, entries }) => entries.map((name) => ({ usage, name }))),
      ({ name }) => `${name.namespace}\0${name.key}`,
    ),
  );
  private readonly textKeys = onDemand(() => {
    // An object that is read whole counts by its texts, which are among the reached.
    const isText = (key: Key): boolean =>
      Boolean(key.plural) || !isTree(this.textAt(this.config.primaryLocale, key.namespace, key.stem));
    const keys = this.code.store.keys.filter(isText).map((key) => ({ key, home: this.required().placed(key) }));
    return {
      named: keys.filter(({ key, home }) => home || !(key.isOpen || key.isGuessed)).map(({ key }) => key),
      placed: keys.flatMap(({ home }) => home ?? []),
    };
  });
  private readonly reachedKeys = onDemand(() =>
    this.catalogs.parts.flatMap((part) => reachedIn(part, this.config, this.required().in(part), this.states())),
  );

  constructor(
    config: Config,
    readonly code: IndexedCode,
    catalogs: CatalogFile[] | CatalogParts,
  ) {
    super(config, catalogs);
  }

  /** The same code, against other catalogs. */
  over(catalogs: CatalogFile[] | CatalogParts): KeyIndex {
    return new KeyIndex(this.config, this.code, catalogs);
  }

  /** Each way to read a usage, with what it finds. */
  get lookups(): Lookups {
    return this.allLookups();
  }

  /** The keys that the code names. */
  get named(): Key[] {
    return this.textKeys().named;
  }

  /** The same keys, each in the namespace that holds it. */
  get placed(): Key[] {
    return this.textKeys().placed;
  }

  /** Texts of the primary locale that no usage names, and that the code can reach or mentions. */
  get reached(): Key[] {
    return this.reachedKeys();
  }

  /** What an extraction would say of keys that don't fit the catalogs. The config's dialect has yet to grade it. */
  get diagnostics(): Diagnostic[] {
    const { config, catalogs } = this;
    const { store } = this.code;
    return [
      ...outsideSections(config, store.keys, catalogs),
      ...catalogs.parts.flatMap((part) => this.objectKeysIn(part)),
      ...inferredNote(config, store, [catalogs]),
    ];
  }

  /** The entries that a usage reads, the primary locale's first. */
  entriesOf(usage: LocatedUsage): LocatedEntry[] {
    const names = this.lookups.likelyOf(usage).flatMap(({ entries }) => entries);
    const found = new Map<Entry, LocatedEntry>();
    for (const locale of this.config.locales) {
      for (const { namespace, key } of names) {
        const part = this.catalogs.of(locale, namespace, key);
        const entry = part?.entries.find(key);
        if (part && entry) found.set(entry, { part, entry });
      }
    }
    return [...found.values()];
  }

  usagesOf({ part, entry }: LocatedEntry): LocatedUsage[] {
    const readers = part.bundles.flatMap(({ namespace }) => this.readers().get(`${namespace}\0${entry.id}`) ?? []);
    return [...new Set(readers.map(({ usage }) => usage))];
  }

  /** The keys of a namespace's entries that start like this, in any locale, in order. */
  keysUnder(namespace: string, prefix = ''): string[] {
    return this.lookups.idsIn(namespace, prefix);
  }

  stateOf({ part, entry }: LocatedEntry): EntryState {
    return this.states().of(part, entry);
  }

  /** What a reader gets. Of a plural that is its last form, unless another is named. */
  resolve(key: Key, locale: string, form: Form = this.formsOf(key, locale).at(-1) ?? NO_FORM): Resolution {
    const resolver = this.resolvers.get(locale) ?? new Resolver(this, locale);
    this.resolvers.set(locale, resolver);
    return resolver.resolve(key, form);
  }

  /** Whether no code names any of its namespaces, or can reach any of its entries. */
  isUnusedWhole(part: CatalogPart): boolean {
    if (part.source.owner) return false;
    const [states, { leaves }] = [this.states(), part.entries];
    return !states.isManaged(part) && leaves.length > 0 && !leaves.some((entry) => states.isInUse(part, entry));
  }

  /** The entries that a run takes out, or would if the config didn't say to keep every one. */
  unusedIn(part: CatalogPart): Entry[] {
    const states = this.states();
    return states.isManaged(part) ? part.entries.leaves.filter((entry) => !states.isInUse(part, entry)) : [];
  }

  /** An object whose entries are all unused makes way for the text. */
  private objectKeysIn(part: CatalogPart): Diagnostic[] {
    const { config } = this;
    const wanted = [...this.required().in(part).values()].filter(({ id }) =>
      holdsEntries(part.entries.get(id), config),
    );
    const warnings = wanted.map((item) => ({
      id: item.id,
      said: objectKeyWarning(config, this.required(), part, item),
    }));
    if (!warnings.some(({ said }) => said.length)) return [];
    const going = new Set(this.states().removable(part));
    const staying = new Set<string>();
    for (const leaf of part.entries.leaves.filter((entry) => !going.has(entry) && hasLeaves(valueAt(entry))))
      for (let entry: Entry | undefined = leaf; entry; entry = entry.outer) staying.add(entry.id);
    return warnings.flatMap(({ id, said }) => (staying.has(id) ? said : []));
  }
}
