import type { Text, Usage } from '../../lexers/contract';
import { ANY_TEXT, joinTexts, partsOf } from '../../lexers/patterns';
import type { Config } from '../config/config';
import { type Diagnostic, quote, warning } from '../report/diagnostics';
import type { LocatedUsage } from '../scan/lex-file';
import { type Address, addressesOf } from './address';
import { checkKeys, isSafePathPart, refusalOf } from './checks';
import type { Key } from './key';
import { nestedUsages } from './nesting';
import { EVERY_VARIANT, Reach, type Rule } from './reach';

/** What the code asks for, by i18next's rules and for no locale in particular. */
export class KeyStore {
  readonly reach: Reach;
  /** The namespaces that the code names, each with the first place that does. Only these are pruned. */
  readonly namespaces = new Map<string, LocatedUsage>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly keysById = new Map<string, Key>();
  private readonly defaultPlaces = new Map<Key, Map<string, LocatedUsage>>();
  private readonly reported = new Set<string>();
  private readonly knownNamespaces: Set<Text | undefined>;

  constructor(
    private readonly config: Config,
    usages: LocatedUsage[],
    namespacesOnDisk: Iterable<string>,
  ) {
    this.reach = new Reach(config);
    this.knownNamespaces = new Set([
      config.defaultNamespace,
      ...namespacesOnDisk,
      ...usages.map((usage) => usage.namespace),
    ]);
    for (const usage of usages) this.add(usage);
    this.diagnostics.push(...checkKeys(this.keys, this.namespaces, config));
  }

  /** In the order of their first usages. */
  get keys(): Key[] {
    return [...this.keysById.values()];
  }

  /** The namespaces that serve keys of others. */
  get fallbackNamespaces(): string[] {
    const names = [
      ...this.config.fallbackNS,
      ...this.keys.flatMap((key) => key.fallbacks.map((place) => place.namespace)),
    ];
    return [...new Set(names)].filter(isSafePathPart);
  }

  /**
   * Keeps the keys that a text names with `$t()`, and tells which of them are new. They inherit the namespace,
   * count and context of whichever call led to the text, so every variant is kept in every namespace.
   */
  keepNested(text: string): Text[] {
    return nestedUsages(text, this.config.interpolation).flatMap((usage) =>
      this.addressesOf(usage)
        .filter((address) => this.hasFixedPart(address))
        .filter(({ namespace, name, isQualified }) =>
          this.reach.add(isQualified ? namespace : ANY_TEXT, name, EVERY_VARIANT),
        )
        .map((address) => address.name),
    );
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
    const id = `${code} ${usage.file}:${usage.line}:${usage.column}`;
    if (!this.reported.has(id)) this.diagnostics.push(warning(code, message, usage, ...related));
    this.reported.add(id);
  }

  private add(usage: LocatedUsage): void {
    const [address, ...otherReadings] = this.addressesOf(usage);
    const { namespace, name } = address;
    if (!this.hasFixedPart(address)) {
      const mend =
        "Name its keys in a comment, as // t('a'), or list them in keepRemoved; // i18next-ignore silences this.";
      if (!usage.quiet)
        this.warn(usage, 'dynamic-key', `This key is known only at run time, so its entries may be removed. ${mend}`);
      return;
    }
    const refusal = refusalOf(address, usage, this.config);
    if (refusal) return void this.diagnostics.push(refusal);
    if (name === '' || usage.key === '') {
      if (!usage.inferred)
        this.warn(
          usage,
          'empty-key',
          `The key is empty${address.isQualified ? ` after its namespace ${quote(String(namespace))}` : ''}.`,
        );
      return;
    }
    for (const reading of [address, ...otherReadings]) this.keep(usage, reading);
    if (usage.keyPrefix && typeof usage.key === 'string' && address.isQualified && !usage.keepOnly) {
      this.warn(
        usage,
        'prefixed-namespace',
        `i18next puts the key prefix in front of the namespace, and looks in ${quote(String(namespace))}. Use the "ns" option.`,
      );
      for (const reading of this.addressesOf({ ...usage, keyPrefix: undefined })) this.keep(usage, reading);
    }
    if (typeof namespace !== 'string' || usage.keepOnly) return;
    if (!this.namespaces.has(namespace)) this.namespaces.set(namespace, usage);
    if (typeof name === 'string' && (!usage.inferred || this.config.inferKeys === 'add'))
      this.create(usage, namespace, name, address);
  }

  private keep(usage: Usage, { namespace, name, isQualified }: Address): void {
    const { config } = this;
    const readsWhole =
      config.returnObjects ||
      config.customValueTemplate ||
      usage.options?.returnObjects ||
      usage.options?.joinArrays !== undefined;
    const plural: Rule = { cardinal: usage.count && !usage.ordinal, ordinal: usage.count && usage.ordinal };
    const rule = usage.openOptions
      ? EVERY_VARIANT
      : { ...plural, anyContext: Array.isArray(usage.context), subtree: Boolean(readsWhole) };
    const names =
      typeof usage.context === 'string'
        ? [name, joinTexts([name, usage.context], config.contextSeparator || '_')]
        : [name];
    // What starts with an unknown part may start with a namespace.
    const mayBeQualified = !isQualified && config.namespaceSeparator && partsOf(name)[0] === '';
    const others = isQualified ? [] : [...(usage.fallbackNamespaces ?? []), ...(usage.keptNamespaces ?? [])];
    for (const home of [mayBeQualified ? ANY_TEXT : namespace, ...others, ...config.fallbackNS]) {
      for (const item of names) this.reach.add(home, item, rule);
    }
  }

  private create(usage: LocatedUsage, namespace: string, name: string, { isFlat, isQualified }: Address): void {
    const { config } = this;
    const context =
      typeof usage.context === 'string' && config.contextSeparator ? usage.context || undefined : undefined;
    const withContext = (base: string): string =>
      context === undefined ? base : `${base}${config.contextSeparator}${context}`;
    const stem = withContext(name);
    // The interval plugin picks among the forms in one text.
    const isPlural = usage.count && config.pluralSeparator && usage.options?.postProcess !== 'interval';
    const plural = isPlural ? (usage.ordinal ? 'ordinal' : 'cardinal') : undefined;
    const id = `${namespace}\0${stem}\0${plural}`;
    let key = this.keysById.get(id);
    const isNew = !key;
    const others = [...(isQualified ? [] : (usage.fallbackNamespaces ?? [])), ...config.fallbackNS];
    const fallbacks = others.filter((other) => other !== namespace).map((other) => ({ namespace: other, stem }));
    const [last] = usage.fallbackKey ? this.addressesOf({ ...usage, key: usage.fallbackKey }) : [];
    if (typeof last?.name === 'string' && typeof last.namespace === 'string')
      fallbacks.push({ namespace: last.namespace, stem: withContext(last.name) });
    key ??= {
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
      usages: [],
    };
    this.keysById.set(id, key);
    // A fallback serves the key only if every usage has it.
    if (!isNew && key.fallbacks.length)
      key.fallbacks = key.fallbacks.filter((a) =>
        fallbacks.some((b) => a.namespace === b.namespace && a.stem === b.stem),
      );
    key.usages.push(usage);
    key.readsObject ||= Boolean(usage.options?.returnObjects);
    key.isOpen &&= Boolean(usage.openOptions);
    const texts = this.mergeOptions(key, usage);
    if (isNew && config.useKeysAsDefaultValue) texts.push(name);
    for (const text of texts) this.addNested(text, usage);
  }

  /** Returns the default texts that are new to the key. */
  private mergeOptions(key: Key, usage: LocatedUsage): string[] {
    const texts: string[] = [];
    const options = { ...usage.options, ...(usage.defaultValue && { defaultValue: usage.defaultValue }) };
    for (const [option, value] of Object.entries(options)) {
      const isDefault = option.startsWith('defaultValue') && typeof value === 'string';
      if (!Object.hasOwn(key.options, option)) {
        key.options[option] = value;
        if (!isDefault) continue;
        texts.push(value);
        this.defaultPlaces.set(
          key,
          (this.defaultPlaces.get(key) ?? new Map<string, LocatedUsage>()).set(option, usage),
        );
      } else if (isDefault && key.options[option] !== value) {
        const message = `The key ${quote(key.stem)} has two defaults: ${quote(value)} here, and ${quote(String(key.options[option]))}, which is used.`;
        this.warn(usage, 'conflicting-defaults', message, this.defaultPlaces.get(key)?.get(option) ?? usage);
      }
    }
    if (typeof key.options.defaultValue === 'string') key.defaultValue = key.options.defaultValue;
    return texts;
  }

  /** A `$t()` in a default is a usage too. It has the namespace of the call's `t`, not that of the call's key. */
  private addNested(text: string, { namespace, file, line, column, inferred }: LocatedUsage): void {
    for (const usage of nestedUsages(text, this.config.interpolation)) {
      this.add({
        ...usage,
        namespace: usage.namespace ?? namespace,
        openOptions: true,
        variables: undefined,
        quiet: true,
        inferred,
        file,
        line,
        column,
      });
    }
  }
}
