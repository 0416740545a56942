import { isDeepStrictEqual } from 'node:util';
import type { Config } from '../model/config';
import type { Key } from '../model/key';
import type { LocatedUsage } from '../model/usage';
import { type Address, namespacesTried } from './address';
import { lookupRulesOf } from './message-format';

function idOf({ namespace, stem, plural }: Pick<Key, 'namespace' | 'stem' | 'plural'>): string {
  return `${namespace}\0${stem}\0${plural}`;
}

/** Gathers usages into keys. */
export class KeyList {
  private readonly byId = new Map<string, Key>();

  constructor(private readonly config: Config) {}

  get keys(): Key[] {
    return [...this.byId.values()];
  }

  has(key: Key): boolean {
    return this.byId.has(idOf(key));
  }

  /** `last` is where the runtime goes on to, for a usage in a list of keys. */
  add(
    usage: LocatedUsage,
    address: Address & { namespace: string; name: string },
    last?: Address,
  ): { key: Key; isNew: boolean } {
    const { config } = this;
    const { namespace, name, isFlat } = address;
    const { hasSuffixes } = lookupRulesOf(config);
    const context =
      hasSuffixes && typeof usage.context === 'string' && config.contextSeparator
        ? usage.context || undefined
        : undefined;
    const suffix = context === undefined ? '' : `${config.contextSeparator}${context}`;
    const stem = name + suffix;
    // The interval plugin picks among the forms in one text.
    const isPlural = hasSuffixes && usage.count && config.pluralSeparator && usage.options?.postProcess !== 'interval';
    const plural = isPlural ? (usage.ordinal ? 'ordinal' : 'cardinal') : undefined;
    const fallbacks: Key['fallbacks'] = [];
    for (const other of namespacesTried<string>(usage, address, config))
      if (other !== namespace) fallbacks.push({ namespace: other, stem });
    if (typeof last?.name === 'string' && typeof last.namespace === 'string')
      fallbacks.push({ namespace: last.namespace, stem: last.name + suffix });
    const id = idOf({ namespace, stem, plural });
    const known = this.byId.get(id);
    const key: Key = known ?? {
      namespace,
      name,
      context,
      stem,
      plural,
      isFlat,
      readsObject: false,
      isOpen: true,
      fallbacks,
      options: {},
      usages: [usage],
    };
    if (known) {
      const lists = key.ownFallbacks ?? [key.fallbacks];
      const isSeen = lists.some((list) =>
        list.length || fallbacks.length ? isDeepStrictEqual(list, fallbacks) : true,
      );
      if (!isSeen) key.ownFallbacks = [...lists, fallbacks];
      // A fallback serves the key only if every usage has it.
      key.fallbacks = key.fallbacks.filter((a) =>
        fallbacks.some((b) => a.namespace === b.namespace && a.stem === b.stem),
      );
      key.usages.push(usage);
    } else this.byId.set(id, key);
    key.readsObject ||= Boolean(usage.options?.returnObjects);
    key.hasRuntimeDefault ||= usage.hasRuntimeDefault;
    key.isGuessed = (key.isGuessed ?? true) && Boolean(usage.isGuessed) && !address.isQualified;
    key.isOpen &&= Boolean(usage.openOptions);
    return { key, isNew: !known };
  }
}
