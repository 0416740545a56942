import type { Text, Usage } from '../../lexers/contract';
import { ANY_TEXT, joinTexts, partsOf } from '../../lexers/patterns';
import type { Config } from '../model/config';
import { type Diagnostic, placeId, quote, warning } from '../model/diagnostics';
import type { Key, ReachRule } from '../model/key';
import type { LocatedUsage } from '../model/usage';
import { type Address, addressesOf, namespacesTried } from './address';
import {
  checkNamespaceCase,
  checkWindowsNames,
  hashCollision,
  isSafePathPart,
  refusalOf,
  settleLeafAndParent,
} from './checks';
import { Defaults } from './defaults';
import { KeyList } from './key-list';
import { lookupRulesOf } from './message-format';
import { nestedUsages, nestedVariables, nestingsOf } from './nesting';
import { EVERY_VARIANT, NO_VARIANT, Reach } from './reach';
import { separatorsOf } from './suffixes';

/** What the code asks for, by i18next's rules and for no locale in particular. It knows no catalog, and never changes. */
export class KeyStore {
  /** The namespaces that the code names, each with the first place that does. Only these are pruned. */
  readonly namespaces = new Map<string, LocatedUsage>();
  readonly diagnostics: Diagnostic[] = [];
  /** In the order of their first usages. */
  readonly keys: Key[];
  /** Keys that are inferred, and which `inferKeys: 'keep'` holds back from the catalogs. */
  readonly inferredKeys: Key[];
  /** The usages whose key has no fixed part. */
  readonly runtimeKeys: LocatedUsage[] = [];
  readonly keyPrefixes = new Set<string>();
  /** Whether some call has a context, or options that we can't see. */
  readonly mayHaveContexts: boolean;
  private readonly readWhole = new Set<string>();
  private readonly readings: { usage: LocatedUsage; addresses: Address[] }[] = [];
  private readonly created: KeyList;
  private readonly onlyInferred: KeyList;
  private readonly defaults: Defaults;
  private readonly reported = new Set<string>();
  /** The values that calls and the set-up pass for interpolation, as far as they are fixed. */
  private readonly given: Record<string, unknown>[];
  private readonly knownNamespaces: Set<Text | undefined>;
  private readonly hasTranslation: boolean;
  private readonly nestings: Config['interpolation'][];

  constructor(
    private readonly config: Config,
    usages: LocatedUsage[],
    namespacesOnDisk: string[],
  ) {
    this.knownNamespaces = new Set([
      config.defaultNamespace,
      ...namespacesOnDisk,
      ...usages.map((usage) => usage.namespace),
    ]);
    this.nestings = nestingsOf(config);
    this.created = new KeyList(config);
    this.onlyInferred = new KeyList(config);
    this.defaults = new Defaults(config, (usage, message, other) => {
      if (!usage.isHash) return this.warn(usage, 'conflicting-defaults', message, other);
      this.diagnostics.push(hashCollision(String(usage.key), [usage.defaultValue, other.defaultValue], usage, other));
    });
    this.hasTranslation = config.defaultNamespace === 'translation' || namespacesOnDisk.includes('translation');
    this.mayHaveContexts = usages.some(({ context, openOptions }) => context !== undefined || openOptions);
    for (const usage of usages) this.add(this.asMeant(usage));
    this.given = [
      config.interpolation.defaultVariables,
      ...usages.flatMap(({ options }) => (options ? [options] : [])),
    ];
    const { stored, diagnostics } = settleLeafAndParent(this.withoutOptional(this.created.keys), config);
    this.keys = stored;
    this.inferredKeys = this.onlyInferred.keys.filter((key) => !this.created.has(key));
    this.diagnostics.push(
      ...diagnostics,
      ...checkNamespaceCase(this.namespaces),
      ...checkWindowsNames(this.namespaces, config),
    );
  }

  /** What the code itself can reach. Each caller gets its own, to add what the texts of its catalogs name. */
  newReach(): Reach {
    const reach = new Reach(this.config);
    for (const namespace of this.readWhole) reach.add(namespace, ANY_TEXT, NO_VARIANT);
    for (const { usage, addresses } of this.readings) for (const address of addresses) this.keep(reach, usage, address);
    // A key is its own text where it has no entry, and a value becomes part of one.
    for (const text of [...this.readings.map(({ usage }) => usage.key), ...this.given.flatMap(Object.values)])
      if (typeof text === 'string' && this.nests(text)) reach.addNested(this.nestedIn(text));
    return reach;
  }

  /** The keys of which the code asks whether they have an entry. Nothing if there are none. */
  probed(): Reach | undefined {
    const probes = this.readings.filter(({ usage }) => usage.isProbe);
    const reach = new Reach(this.config);
    for (const { usage, addresses } of probes) this.keep(reach, usage, addresses[0] as Address);
    return probes.length ? reach : undefined;
  }

  /** The namespaces that serve keys of others. */
  get fallbackNamespaces(): string[] {
    const names = new Set(this.config.fallbackNS);
    for (const { fallbacks } of this.keys) for (const { namespace } of fallbacks) names.add(namespace);
    return [...names].filter(isSafePathPart);
  }

  nests(text: string): boolean {
    return this.nestings.some(({ nestingPrefix }) => text.includes(nestingPrefix));
  }

  /** The keys that a text names with `$t()`. */
  nestedIn(text: string): Address[] {
    const variables = this.nestings.flatMap((syntax) => nestedVariables(text, syntax));
    const named = variables.flatMap((name) => this.given.map((values) => values[name]));
    const usages: Usage[] = [...new Set(named)].flatMap((key) => (typeof key === 'string' ? { key } : []));
    return [...this.nestings.flatMap((syntax) => nestedUsages(text, syntax)), ...usages]
      .flatMap((usage) => this.addressesOf(usage))
      .filter((address) => this.hasFixedPart(address));
  }

  /** Where a usage is looked up, and what it reads there. It has no address if its key has no fixed part. */
  lookupOf(usage: Usage): { addresses: Address[]; rule: ReachRule } {
    const addresses = this.addressesOf(this.asMeant(usage)).filter((address) => this.hasFixedPart(address));
    return { addresses, rule: this.ruleOf(usage) };
  }

  /** A key that is used only in files that ask whether it `exists` is meant to be missing, whatever its default. */
  private withoutOptional(keys: Key[]): Key[] {
    const idOf = (file: string, { namespace, name }: Pick<Address, 'namespace' | 'name'>): string =>
      `${file}\0${namespace}\0${name}`;
    const asked = new Set(
      this.readings.flatMap(({ usage, addresses }) =>
        usage.isProbe && usage.keepOnly ? addresses.map((address) => idOf(usage.file, address)) : [],
      ),
    );
    if (!asked.size || !this.config.placeholders) return keys;
    return keys.filter((key) => !key.defaultValue || !key.usages.every(({ file }) => asked.has(idOf(file, key))));
  }

  /** Editors write `TFunction<'translation'>` for a `t` of the default namespace, whatever that is called. */
  private asMeant<Given extends Usage>(usage: Given): Given {
    const meansDefault = !this.hasTranslation && usage.isUnbound && usage.namespace === 'translation';
    return meansDefault ? { ...usage, namespace: undefined } : usage;
  }

  private addressesOf(usage: Usage): [Address, ...Address[]] {
    return addressesOf(usage, this.config, (name) => this.knownNamespaces.has(name));
  }

  private hasFixedPart({ name, namespace, isQualified }: Address): boolean {
    if (typeof name === 'string' || (isQualified && typeof namespace === 'string')) return true;
    return name.some((part) =>
      part
        .split(this.config.keySeparator || '.')
        .join('')
        .trim(),
    );
  }

  private warn(usage: LocatedUsage, code: string, message: string, ...related: LocatedUsage[]): void {
    const id = `${code} ${placeId(usage)}`;
    if (!this.reported.has(id)) this.diagnostics.push(warning(code, message, usage, ...related));
    this.reported.add(id);
  }

  private add(usage: LocatedUsage): void {
    const addresses = this.addressesOf(usage);
    const address = addresses[0];
    const { namespace, name } = address;
    if (typeof usage.keyPrefix === 'string') this.keyPrefixes.add(usage.keyPrefix);
    // For a namespace that is not known, that would keep every entry of the project. It counts as a run-time key.
    if (usage.readsAll && typeof namespace === 'string') return void this.readWhole.add(namespace);
    if (!this.hasFixedPart(address)) {
      this.runtimeKeys.push(usage);
      const mend =
        "Name its keys in a comment, as // t('a'), or list them in keepRemoved; // i18next-ignore silences this.";
      if (!usage.quiet)
        this.warn(
          usage,
          'dynamic-key',
          `This key is known only at run time, so entries that no string of the sources names may be removed. ${mend}`,
        );
      return;
    }
    const isOnlyInferred = Boolean(usage.inferred) && this.config.inferKeys === 'keep';
    const refusal = refusalOf(address, usage, this.config);
    if (refusal) return void (isOnlyInferred || this.diagnostics.push(refusal));
    if (name === '' || usage.key === '') {
      if (!usage.inferred)
        this.warn(
          usage,
          'empty-key',
          `The key is empty${address.isQualified ? ` after its namespace ${quote(String(namespace))}` : ''}.`,
        );
      return;
    }
    this.readings.push({ usage, addresses });
    if (usage.keyPrefix && typeof usage.key === 'string' && address.isQualified && !usage.keepOnly) {
      this.warn(
        usage,
        'prefixed-namespace',
        `i18next puts the key prefix in front of the namespace, and looks in ${quote(String(namespace))}. Use the "ns" option.`,
      );
      this.readings.push({ usage, addresses: this.addressesOf({ ...usage, keyPrefix: undefined }) });
    }
    if (typeof namespace !== 'string' || usage.keepOnly) return;
    if (usage.hasNoNamespace && !address.isQualified) {
      const message = `There is no default namespace, so i18next won't find this key. Name its namespace.`;
      return this.warn(usage, 'no-namespace', message);
    }
    const { defaultNamespace, defaultNamespaces, holdsNamespace } = this.config;
    if (!holdsNamespace(namespace)) {
      const next = namespacesTried(usage, { ...address, namespace }, this.config).find(holdsNamespace);
      return void (next && this.add({ ...usage, key: name, keyPrefix: undefined, namespace: next }));
    }
    for (const named of namespace === defaultNamespace && defaultNamespaces.length ? defaultNamespaces : [namespace])
      if (!isOnlyInferred && !this.namespaces.has(named)) this.namespaces.set(named, usage);
    if (typeof name !== 'string') return;
    const { key, isNew } = (isOnlyInferred ? this.onlyInferred : this.created).add(
      usage,
      address as Address & { namespace: string; name: string },
      this.fallbackOf(usage),
    );
    if (isOnlyInferred) return;
    const texts = this.defaults.merge(key, usage);
    if (isNew && this.config.useKeysAsDefaultValue) texts.push(name);
    for (const text of texts) this.addNested(text, usage);
  }

  private fallbackOf(usage: Usage): Address | undefined {
    return usage.fallbackKey ? this.addressesOf({ ...usage, key: usage.fallbackKey })[0] : undefined;
  }

  private ruleOf({ openOptions, options, count, variables, ordinal, context }: Usage): ReachRule {
    const { config } = this;
    const { hasSuffixes, returnsObjects } = lookupRulesOf(config);
    if (!hasSuffixes) return { subtree: returnsObjects };
    if (openOptions) return EVERY_VARIANT;
    const readsWhole =
      config.returnObjects || config.template || options?.returnObjects || options?.joinArrays !== undefined;
    // A count that is a string selects no form today, but the forms are there for the day that it is mended.
    const isCounted = count || variables?.includes('count');
    const anyContext = Array.isArray(context);
    if (!isCounted && !anyContext && !readsWhole) return NO_VARIANT;
    return { cardinal: isCounted && !ordinal, ordinal: count && ordinal, anyContext, subtree: Boolean(readsWhole) };
  }

  private keep(reach: Reach, usage: LocatedUsage, address: Address): void {
    const { config } = this;
    const { name, isQualified } = address;
    const { context, keptNamespaces } = usage;
    const rule = config.conflicts.kept(this.ruleOf(usage));
    const variant = typeof context === 'string' && joinTexts([name, context], separatorsOf(config).context);
    const keepIn = (home: Text): void => {
      reach.add(home, name, rule);
      if (variant && lookupRulesOf(config).hasSuffixes) reach.add(home, variant, rule);
    };
    // What starts with an unknown part may start with a namespace.
    const mayBeQualified = !isQualified && config.namespaceSeparator && partsOf(name)[0] === '';
    const isAnywhere = mayBeQualified || (usage.hasNoNamespace && !isQualified);
    namespacesTried(usage, isAnywhere ? { ...address, namespace: ANY_TEXT } : address, config).forEach(keepIn);
    if (!isQualified) keptNamespaces?.forEach(keepIn);
  }

  /** A `$t()` in a default is a usage too. It has the namespace of the call's `t`, not that of the call's key. */
  private addNested(text: string, { namespace, file, line, column, range }: LocatedUsage): void {
    for (const usage of nestedUsages(text, this.config.interpolation)) {
      this.add({
        ...usage,
        namespace: usage.namespace ?? namespace,
        openOptions: true,
        variables: undefined,
        quiet: true,
        inferred: true,
        file,
        line,
        column,
        range,
      });
    }
  }
}
