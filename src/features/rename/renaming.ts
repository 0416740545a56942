import { HOLE } from '../../../lexers/patterns';
import type { Variants } from '../../keys/variants';
import type { Config } from '../../model/config';
import type { ReachRule } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { Lookup } from '../../project/key-index/lookups';
import type { KeyName } from './names';

/** What the interval plugin adds to a key whose plural forms it falls back to. */
const INTERVAL = '_interval';

/** Gives the new name of a key, of its forms and of all below it. */
export class Renaming {
  /** The same in the other projects that take part. A form that one of them reads moves for all. */
  peers: Renaming[] = [];
  private readonly config: Config;
  private readonly readers: Lookup[];
  private readonly sharers = new Map<string, boolean>();

  constructor(
    readonly from: KeyName,
    readonly to: KeyName,
    private readonly code: { config: Config; variants: Variants },
    private readonly lookups: Lookup[],
  ) {
    this.config = code.config;
    // The code may have either name, and tells which contexts the key has.
    const reads = ({ key, homes }: Lookup, name: KeyName): boolean =>
      key === name.key && homes.includes(name.namespace);
    this.readers = lookups.filter((lookup) => reads(lookup, from) || reads(lookup, to));
  }

  get isOfNamespace(): boolean {
    return this.from.key === '';
  }

  get changesNamespace(): boolean {
    return this.from.namespace !== this.to.namespace;
  }

  reversed(): Renaming {
    const back = ({ to, from, code, lookups }: Renaming): Renaming => new Renaming(to, from, code, lookups);
    return Object.assign(back(this), { peers: this.peers.map(back) });
  }

  /** Nothing for a name that stays. */
  of({ namespace, key }: KeyName): KeyName | undefined {
    const { from, to } = this;
    if (!this.covers(namespace) || !key.startsWith(from.key)) return undefined;
    if (this.isOfNamespace) return { namespace: to.namespace, key };
    // What already has the new name doesn't move once more, though that may lie below the old one.
    const hasNewName = !this.changesNamespace && to.key.length > from.key.length && this.belongsTo(to.key, key);
    if (hasNewName || !this.belongsTo(from.key, key)) return undefined;
    return { namespace: this.changesNamespace ? to.namespace : namespace, key: to.key + key.slice(from.key.length) };
  }

  /** The name that a lookup has to ask for afterwards, if that is another. */
  wantedBy({ homes, key }: Lookup): KeyName | undefined {
    return homes.map((namespace) => this.of({ namespace, key })).find(Boolean);
  }

  /** An entry that a lookup finds today, and would not find under the name that it gets. */
  strandedBy(lookup: Lookup): KeyName | undefined {
    const isRenamed = this.wantedBy(lookup) !== undefined;
    // A namespace that is tried second is tried whatever the first is called.
    const isFallback = ({ namespace }: KeyName): boolean => this.isOfNamespace && namespace !== this.from.namespace;
    const isLost = (entry: KeyName): boolean => (this.of(entry) !== undefined) !== isRenamed && !isFallback(entry);
    return lookup.entries.find(isLost);
  }

  /** Namespaces that are kept in one file have all their entries in common. */
  private covers(namespace: string): boolean {
    const { output, primaryLocale, storage } = this.config;
    const homeOf = (name: string): string => `${output(primaryLocale, name)}${HOLE}${storage.topOf(name)}`;
    if (this.changesNamespace || namespace.includes(HOLE)) return namespace === this.from.namespace;
    if (!this.sharers.has(namespace)) this.sharers.set(namespace, homeOf(namespace) === homeOf(this.from.namespace));
    return Boolean(this.sharers.get(namespace));
  }

  private belongsTo(key: string, id: string): boolean {
    return this.isFormOrBelow(key, id) || this.peers.some((peer) => peer.isFormOrBelow(key, id));
  }

  private isFormOrBelow(key: string, id: string): boolean {
    const { variants } = this.code;
    const { keySeparator } = this.config;
    const { namespace } = this.from;
    if (!id.startsWith(key)) return false;
    // "Loading..." is not below "Loading".
    const [below] =
      keySeparator && id.startsWith(key + keySeparator) ? id.slice(key.length).split(keySeparator).slice(1) : [];
    if (id === key || below !== undefined) return id === key || /^\S/.test(below ?? '');
    const suffix = variants.suffixAfter(key, id);
    if (suffix.includes(HOLE)) return false;
    // Of a key that has one context, the contexts that no call names yet are forms too.
    const widened = ({ usage, rule }: Lookup): [LocatedUsage, ReachRule] =>
      usage.context
        ? [
            { ...usage, context: undefined },
            { ...rule, anyContext: true },
          ]
        : [usage, rule];
    return (
      suffix === INTERVAL ||
      variants.isSpare(namespace, key, suffix) ||
      this.readers.some((reader) =>
        [[reader.usage, reader.rule] as const, widened(reader)].some(([usage, rule]) =>
          variants.isRead(usage, rule, namespace, key, suffix),
        ),
      )
    );
  }
}
