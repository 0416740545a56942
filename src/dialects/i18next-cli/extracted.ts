import { ancestorsOf } from '../../keys/address';
import { separatorsOf, withoutCategory } from '../../keys/suffixes';
import type { Config, Hooks } from '../../model/config';
import type { LocatedUsage } from '../../model/usage';
import { NAMES_DEFAULT } from './emulation/request';

/** What the last scan has found, for the conventions of i18next-cli that depend on all keys together. */
export class Extracted {
  /** Whether a key has a namespace that is not the default. */
  hasOtherNamespaces = false;
  /** Each key with its namespace and its context, and with no plural category. */
  private readonly stems = new Set<string>();
  /** What comes before any plural separator in an entry of those keys. */
  private readonly starts = new Set<string>();
  /** The plurals, with no namespace, whose one default shows the count. */
  private readonly counting = new Set<string>();
  private readonly separator: string;

  constructor(
    private readonly config: Config,
    private readonly hasAllPluralForms = false,
  ) {
    this.separator = separatorsOf(config).plural;
  }

  /** The same hooks, which now keep this current. */
  following(hooks: Hooks): Hooks {
    const isAdded = ({ inferred, keepOnly }: LocatedUsage): boolean =>
      !keepOnly && (!inferred || this.config.inferKeys === 'add');
    const scanned: Hooks['scanned'] = async (scan, textOf) => {
      const usages = (await hooks.scanned?.(scan, textOf)) ?? scan.usages;
      this.note(usages.filter(isAdded));
      return usages;
    };
    return { ...hooks, scanned };
  }

  /** Outside of the primary locale it keeps any plural form of a key. A form for zero needs only a key that starts alike. */
  keepsForm(locale: string, namespace: string, id: string): boolean {
    const name = withoutCategory(id, this.config);
    if (name === id) return false;
    const stem = `${namespace}\0${name}`;
    if (locale !== this.config.primaryLocale && this.stems.has(stem)) return true;
    return (id === `${name}${this.separator}zero` || this.hasAllPluralForms) && this.starts.has(stem);
  }

  /** A default such as `{{count}} item` can't suit all forms, so it replaces none of their texts, unless it is given by name. */
  resets(id: string): boolean {
    const name = withoutCategory(id, this.config);
    return name === id || !this.counting.has(name);
  }

  private note(usages: LocatedUsage[]): void {
    const { separator } = this;
    const { defaultNamespace, contextSeparator, interpolation } = this.config;
    for (const names of [this.stems, this.starts, this.counting]) names.clear();
    this.hasOtherNamespaces = usages.some(({ namespace = defaultNamespace }) => namespace !== defaultNamespace);
    for (const { key, namespace = defaultNamespace, context, count, ordinal, options, defaultValue } of usages) {
      if (typeof key !== 'string' || Array.isArray(context)) continue;
      const name = `${key}${context ? `${contextSeparator}${context}` : ''}${ordinal ? `${separator}ordinal` : ''}`;
      const full = `${String(namespace)}\0${name}`;
      this.stems.add(withoutCategory(full, this.config));
      for (const start of ancestorsOf(count ? full + separator : full, separator)) this.starts.add(start);
      const hasOneDefault = !Object.keys(options ?? {}).some((option) => /^defaultValue./.test(option));
      const showsCount = count && defaultValue?.includes(`${interpolation.prefix}count`);
      if (showsCount && hasOneDefault && !options?.[NAMES_DEFAULT]) this.counting.add(name);
    }
  }
}
