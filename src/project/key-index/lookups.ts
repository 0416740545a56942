import type { Text } from '../../../lexers/contract';
import { group } from '../../../lexers/group';
import { onDemand } from '../../../lexers/on-demand';
import { escapeRegExp, flatText, HOLE, partsOf } from '../../../lexers/patterns';
import type { CatalogPart } from '../../catalog/parts';
import { type Address, ancestorsOf, namespacesTried } from '../../keys/address';
import type { KeyStore } from '../../keys/store';
import { separatorsOf } from '../../keys/suffixes';
import type { Config } from '../../model/config';
import { placeId } from '../../model/diagnostics';
import type { QualifiedKey, ReachRule } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import { Variants } from '../../keys/variants';

/** One way to read a usage, and what it finds in the catalogs. */
export interface Lookup {
  usage: LocatedUsage;
  address: Address;
  rule: ReachRule;
  /** Its name, with `HOLE` for what is known only at run time. */
  key: string;
  /** The namespaces that the runtime is sure to try, in order. */
  tried: Text[];
  /** The namespaces in which it finds entries, in any locale; else the one that it would be added to. */
  homes: string[];
  entries: QualifiedKey[];
  /** It only keeps a key, in case the code is not what it seems. */
  isGuess: boolean;
}

type LookupQuery = Pick<Lookup, 'usage' | 'address' | 'rule' | 'tried'>;

export type Catalogued = Pick<CatalogPart, 'bundles' | 'entries'>;

/** The ids of one namespace, with the locales that have each. */
class Ids {
  readonly locales = new Map<string, string[]>();
  private readonly sorted: string[];

  constructor(holders: { locale: string; part: Catalogued }[]) {
    for (const { locale, part } of holders)
      for (const { id } of part.entries.leaves) if (!this.locales.get(id)?.push(locale)) this.locales.set(id, [locale]);
    this.sorted = [...this.locales.keys()].sort();
  }

  startingWith(start: string): string[] {
    let low = 0;
    for (let high = this.sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.sorted[middle] ?? '') < start) low = middle + 1;
      else high = middle;
    }
    let end = low;
    while (this.sorted[end]?.startsWith(start)) end += 1;
    return this.sorted.slice(low, end);
  }
}

function patternOf(text: Text): RegExp {
  return new RegExp(`^${partsOf(text).map(escapeRegExp).join('[^]*')}$`);
}

/** Whether a guess says anything of the code. What another tool keeps around a key is spelt nowhere, and doesn't. */
function isTelling({ usage, address, entries }: Lookup, isBesideSure: boolean): boolean {
  if (entries.length) return Boolean(usage.spellings) || !isBesideSure;
  return Boolean(usage.spellings?.length) && typeof address.namespace === 'string';
}

/** Of several readings of one written key at one place, the sure ones count, unless only a guess finds an entry. */
function likelyAmong(here: Lookup[]): Lookup[] {
  if (here.length === 1 && !here[0]?.isGuess) return here;
  const isSure = here.some(({ isGuess }) => !isGuess);
  const readings = here.filter((lookup) => !lookup.isGuess || isTelling(lookup, isSure));
  return [...group(readings, ({ usage }) => JSON.stringify(usage.key)).values()].flatMap((same) => {
    const sure = same.filter(({ isGuess }) => !isGuess);
    const finding = same.filter(({ entries }) => entries.length);
    if (finding.some(({ isGuess }) => !isGuess) || (isSure && !finding.length)) return sure;
    return finding.length ? finding : same;
  });
}

/** Tells which entries each usage most likely reads. `Reach` tells all that it could, which is more. */
export class Lookups {
  readonly variants: Variants;
  readonly reach = onDemand(() => this.store.newReach());
  private readonly ids = new Map<string, () => Ids>();
  private readonly byPlace = onDemand(() => group(this.usages, placeId));
  private readonly named = onDemand(() => this.namesInCode());
  private readonly allLikely = onDemand(() => [...this.byPlace().values()].flatMap((here) => this.likelyAt(here)));

  constructor(
    readonly config: Config,
    readonly store: KeyStore,
    readonly usages: LocatedUsage[],
    parts: Catalogued[],
  ) {
    const holders = parts.flatMap((part) => part.bundles.map((bundle) => ({ ...bundle, part })));
    for (const [namespace, own] of group(holders, (holder) => holder.namespace))
      this.ids.set(
        namespace,
        onDemand(() => new Ids(own)),
      );
    this.variants = new Variants(config, (namespace, key) => this.named().has(`${namespace}${HOLE}${key}`));
  }

  /** Those that have entries. */
  get namespaces(): string[] {
    return [...this.ids].filter(([, ids]) => ids().locales.size).map(([namespace]) => namespace);
  }

  idsIn(namespace: string, start = ''): string[] {
    return this.ids.get(namespace)?.().startingWith(start) ?? [];
  }

  of(usage: LocatedUsage): Lookup[] {
    const { addresses, rule } = this.store.lookupOf(usage);
    return addresses.map((address, index) => {
      const tried = namespacesTried(usage, address, this.config);
      const entries = this.entriesOf({ usage, address, rule, tried });
      const homes = [entries[0]?.namespace ?? flatText(address.namespace)];
      for (const { namespace } of entries) if (!homes.includes(namespace)) homes.push(namespace);
      const isGuess = Boolean(usage.keepOnly || index);
      return { usage, address, rule, tried, key: flatText(address.name), entries, homes, isGuess };
    });
  }

  /** Those of all usages that count. */
  likely(): Lookup[] {
    return this.allLikely();
  }

  /** Those that count for the key which is written at the usage's place. */
  likelyOf(usage: LocatedUsage): Lookup[] {
    const isSame = (other: LocatedUsage): boolean => JSON.stringify(other.key) === JSON.stringify(usage.key);
    const here = this.byPlace().get(placeId(usage)) ?? [];
    return this.likelyAt(here.some(isSame) ? here : [usage]).filter((lookup) => isSame(lookup.usage));
  }

  private likelyAt(here: LocatedUsage[]): Lookup[] {
    // `flatMap` is slow, and this runs for every usage.
    const lookups: Lookup[] = [];
    for (const usage of here) lookups.push(...this.of(usage));
    return likelyAmong(lookups);
  }

  private namesInCode(): Set<string> {
    const { config } = this;
    const named = new Set<string>();
    for (const usage of this.usages) {
      const [{ namespace = '', name } = {}] = this.store.lookupOf(usage).addresses;
      if (typeof name !== 'string') continue;
      for (const home of [namespace, ...(usage.fallbackNamespaces ?? []), ...config.fallbackNS])
        for (const key of [name, ...ancestorsOf(name, config.keySeparator)])
          named.add(`${flatText(home)}${HOLE}${key}`);
    }
    return named;
  }

  /** In each locale the first namespace that has the key serves it. Where the `t` is not known, any of them may. */
  private entriesOf(query: LookupQuery): QualifiedKey[] {
    const { usage, address, tried } = query;
    const kept = address.isQualified ? undefined : usage.keptNamespaces;
    if (typeof address.namespace !== 'string' || (usage.isUnbound && !usage.handed))
      return this.readInEach([...tried, ...(kept ?? [])], query).flat();
    const found = this.readIn(address.namespace, query);
    const isPattern = typeof address.name !== 'string';
    const localesOf = ({ namespace, key }: QualifiedKey): string[] =>
      this.ids.get(namespace)?.().locales.get(key) ?? [];
    for (const names of tried.length > 1 ? this.readInEach(tried, query).slice(1) : []) {
      const served = new Set(found.flatMap(localesOf));
      for (const name of names)
        if (isPattern || localesOf(name).some((locale) => !served.has(locale))) found.push(name);
    }
    return found.length || !kept ? found : this.readInEach(kept, query).flat();
  }

  private readInEach(texts: Text[], query: LookupQuery): QualifiedKey[][] {
    const like = (text: Text): string[] => {
      const pattern = patternOf(text);
      return this.namespaces.filter((name) => pattern.test(name));
    };
    const namespaces = new Set(texts.flatMap((text) => (typeof text === 'string' ? text : like(text))));
    return [...namespaces].map((namespace) => this.readIn(namespace, query));
  }

  private readIn(namespace: string, query: LookupQuery): QualifiedKey[] {
    return this.idsRead(namespace, query).map((key) => ({ namespace, key }));
  }

  private idsRead(namespace: string, { usage, address: { name }, rule }: LookupQuery): string[] {
    const { keySeparator } = this.config;
    const locales = this.ids.get(namespace)?.().locales;
    const ids = this.idsIn(namespace, partsOf(name)[0]);
    if (typeof name !== 'string') {
      const pattern = patternOf(name);
      const stemsOf = (id: string): string[] => [
        id,
        ...(rule.cardinal || rule.ordinal ? [this.variants.withoutPlural(id)] : []),
        ...(usage.context ? ancestorsOf(id, separatorsOf(this.config).context) : []),
        ...(rule.subtree && !usage.openOptions ? ancestorsOf(id, keySeparator) : []),
      ];
      return ids.filter((id) => stemsOf(id).some((stem) => pattern.test(stem)));
    }
    const own = ids.filter((id) => {
      if (id === name) return true;
      const suffix = this.variants.suffixAfter(name, id);
      const isBelow = id !== name + suffix;
      if (isBelow && (!rule.subtree || locales?.has(name + suffix))) return false;
      return !suffix || this.variants.isRead(usage, rule, namespace, name, suffix);
    });
    // An item of an array is no entry of its own.
    const isItem = (id: string): boolean => /^\d/.test(name.slice(id.length + (keySeparator || '').length));
    return own.length ? own : ancestorsOf(name, keySeparator).filter((id) => locales?.has(id) && isItem(id));
  }
}
