import type { Text } from '../../../lexers/contract';
import { group } from '../../../lexers/group';
import { escapeRegExp, flatText, HOLE, partsOf } from '../../../lexers/patterns';
import type { Entries } from '../../catalog/entries';
import type { Bundle } from '../../catalog/read';
import { type Address, ancestorsOf } from '../../keys/address';
import type { KeyStore } from '../../keys/store';
import type { Config } from '../../model/config';
import { placeId } from '../../model/diagnostics';
import type { Rule } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { Name } from './names';
import { Variants } from './variants';

/** One way to read a usage, and what it finds in the catalogs. */
export interface Lookup {
  usage: LocatedUsage;
  address: Address;
  rule: Rule;
  /** Its name, with `HOLE` for what is known only at run time. */
  key: string;
  /** The namespaces that the runtime is sure to try, in order. */
  tried: Text[];
  /** The namespaces in which it finds entries, in any locale; else the one that it would be added to. */
  homes: string[];
  entries: Name[];
  /** It only keeps a key, in case the code is not what it seems. */
  isGuess: boolean;
}

export interface Catalogued {
  bundles: Bundle[];
  entries: Entries;
}

/** The ids of one namespace, with the locales that have each. */
class Ids {
  private readonly sorted: string[];

  constructor(readonly locales: Map<string, string[]>) {
    this.sorted = [...locales.keys()].sort();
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

/** Tells which entries each usage leads to. */
export class Lookups {
  readonly variants: Variants;
  private readonly ids = new Map<string, Ids>();
  private readonly named = new Set<string>();

  constructor(
    readonly config: Config,
    readonly store: KeyStore,
    readonly usages: LocatedUsage[],
    parts: Catalogued[],
  ) {
    const rows = parts.flatMap(({ bundles, entries }) =>
      bundles.flatMap((bundle) => entries.leaves.map(({ id }) => ({ ...bundle, id }))),
    );
    for (const [namespace, own] of group(rows, (row) => row.namespace)) {
      const byId = [...group(own, ({ id }) => id)].map(
        ([id, items]) => [id, items.map(({ locale }) => locale)] as const,
      );
      this.ids.set(namespace, new Ids(new Map(byId)));
    }
    for (const usage of usages)
      for (const { namespace, name } of store.lookupOf(usage).addresses.slice(0, 1))
        for (const home of [namespace, ...(usage.fallbackNamespaces ?? []), ...config.fallbackNS])
          for (const key of typeof name === 'string' ? [name, ...ancestorsOf(name, config.keySeparator)] : [])
            this.named.add(`${flatText(home)}${HOLE}${key}`);
    this.variants = new Variants(config, (namespace, key) => this.named.has(`${namespace}${HOLE}${key}`));
  }

  get namespaces(): string[] {
    return [...this.ids.keys()];
  }

  idsIn(namespace: string, start = ''): string[] {
    return this.ids.get(namespace)?.startingWith(start) ?? [];
  }

  of(usage: LocatedUsage): Lookup[] {
    const { addresses, rule } = this.store.lookupOf(usage);
    return addresses.map((address, index) => {
      const fallbacks = address.isQualified ? [] : (usage.fallbackNamespaces ?? []);
      const tried = [address.namespace, ...fallbacks, ...(usage.fallbackNS ?? this.config.fallbackNS)];
      const lookup = {
        usage,
        address,
        rule,
        tried,
        key: flatText(address.name),
        isGuess: Boolean(usage.keepOnly || index),
      };
      const entries = this.entriesOf(lookup);
      const homes = [...new Set(entries.map(({ namespace }) => namespace))];
      return { ...lookup, entries, homes: homes.length ? homes : [flatText(address.namespace)] };
    });
  }

  /** Of several readings of one written key, the sure ones count, unless only a guess finds an entry. */
  likely(): Lookup[] {
    const all = this.usages.flatMap((usage) => this.of(usage));
    return [...group(all, ({ usage }) => placeId(usage)).values()].flatMap((here) => {
      const isSure = here.some(({ isGuess }) => !isGuess);
      const readings = here.filter((lookup) => !lookup.isGuess || isTelling(lookup, isSure));
      return [...group(readings, ({ usage }) => JSON.stringify(usage.key)).values()].flatMap((same) => {
        const sure = same.filter(({ isGuess }) => !isGuess);
        const finding = same.filter(({ entries }) => entries.length);
        return finding.some(({ isGuess }) => !isGuess) || (isSure && !finding.length)
          ? sure
          : finding.length
            ? finding
            : same;
      });
    });
  }

  /** In each locale the first namespace that has the key serves it. Where the `t` is not known, any of them may. */
  private entriesOf(lookup: Omit<Lookup, 'entries' | 'homes'>): Name[] {
    const { usage, address, tried } = lookup;
    const keptNamespaces = address.isQualified ? [] : (usage.keptNamespaces ?? []);
    const idsOf = (texts: Text[]): Name[][] =>
      [...new Set(texts.flatMap((text) => this.namespacesLike(text)))].map((namespace) =>
        this.readIn(namespace, lookup).map((key) => ({ namespace, key })),
      );
    if (typeof address.namespace !== 'string' || (usage.isUnbound && !usage.handed))
      return idsOf([...tried, ...keptNamespaces]).flat();
    const served = new Set<string>();
    const firm = idsOf(tried).flatMap((names) => {
      const localesOf = ({ namespace, key }: Name): string[] => this.ids.get(namespace)?.locales.get(key) ?? [];
      const isPattern = typeof address.name !== 'string';
      const reached = names.filter((name) => isPattern || localesOf(name).some((locale) => !served.has(locale)));
      for (const locale of names.flatMap(localesOf)) served.add(locale);
      return reached;
    });
    return firm.length ? firm : idsOf(keptNamespaces).flat();
  }

  private namespacesLike(text: Text): string[] {
    return typeof text === 'string' ? [text] : this.namespaces.filter((name) => patternOf(text).test(name));
  }

  private readIn(namespace: string, { usage, address: { name }, rule }: Omit<Lookup, 'entries' | 'homes'>): string[] {
    const { keySeparator } = this.config;
    const locales = this.ids.get(namespace)?.locales;
    const ids = this.idsIn(namespace, partsOf(name)[0]);
    if (typeof name !== 'string') {
      const pattern = patternOf(name);
      const stemsOf = (id: string): string[] => [
        id,
        ...(rule.cardinal || rule.ordinal ? [this.variants.withoutPlural(id)] : []),
        ...(usage.context ? ancestorsOf(id, this.config.contextSeparator || '_') : []),
        ...(rule.subtree && !usage.openOptions ? ancestorsOf(id, keySeparator) : []),
      ];
      return ids.filter((id) => stemsOf(id).some((stem) => pattern.test(stem)));
    }
    const own = ids.filter((id) => {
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
