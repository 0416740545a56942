import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import type { Entries } from '../catalog/entries';
import { hasText, textIn } from '../catalog/entry-text';
import type { CatalogPart, CatalogParts } from '../catalog/parts';
import type { Bundle } from '../catalog/read';
import type { CatalogValue } from '../catalog/tree';
import { ancestorsOf } from '../keys/address';
import { defaultFor } from '../keys/forms';
import { Plurals } from '../keys/plurals';
import type { Config } from '../model/config';
import type { Form, Key } from '../model/key';
import type { Reader } from './readers';

/** An entry that a catalog should have. */
export interface RequiredEntry {
  id: string;
  key: Key;
  form: Form;
  locale: string;
}

/** Which entries each catalog needs, as decided from the catalogs before any is edited. */
export class RequiredEntries {
  /** With `resetDefaultValueLocale`: keys whose default in the code has just changed. */
  private readonly changedKeys = new Set<Key>();
  /** Those, and keys whose texts in `_old` are from before such a change. */
  readonly staleInOld = new Set<Key>();
  private readonly keysByNamespace: Map<string, Key[]>;
  private readonly byPart = new Map<CatalogPart, Map<string, RequiredEntry>>();
  private readonly parents = new Map<CatalogPart, Set<string>>();

  /** The namespaces and key prefixes that any `t` has. */
  private readonly scopes = onDemand(() => {
    const prefixes = this.keys.flatMap(({ usages }) => usages.map(({ keyPrefix }) => keyPrefix));
    return {
      namespaces: [...new Set(this.catalogs.parts.flatMap(({ bundles }) => bundles.map(({ namespace }) => namespace)))],
      prefixes: [...new Set(prefixes)].filter((prefix) => typeof prefix === 'string'),
    };
  });

  constructor(
    private readonly config: Config,
    private readonly keys: Key[],
    private readonly catalogs: CatalogParts,
    private readonly readers: Reader[] = [],
  ) {
    const placed = keys.flatMap((key) => this.placed(key) ?? []);
    this.keysByNamespace = group(placed, (key) => key.namespace);
    this.compareWithCode();
  }

  isReset({ key, locale }: RequiredEntry): boolean {
    const { resetDefaultValueLocale, resetsTranslations, reuse } = this.config;
    if (!this.changedKeys.has(key)) return false;
    return locale === resetDefaultValueLocale || (resetsTranslations && !reuse.keepsTranslations?.(key));
  }

  in(part: CatalogPart): Map<string, RequiredEntry> {
    const required = this.byPart.get(part) ?? this.inBundles(part, part.bundles);
    this.byPart.set(part, required);
    return required;
  }

  /** Whether a part needs entries that are nested under this name. */
  isParent(part: CatalogPart, id: string): boolean {
    const ancestors = ({ id: own, key }: RequiredEntry): string[] =>
      ancestorsOf(own, !key.isFlat && this.config.keySeparator);
    const parents = this.parents.get(part) ?? new Set([...this.in(part).values()].flatMap(ancestors));
    this.parents.set(part, parents);
    return parents.has(id);
  }

  private inBundles(part: CatalogPart, bundles: Bundle[]): Map<string, RequiredEntry> {
    const required = new Map<string, RequiredEntry>();
    for (const { locale, namespace } of bundles) {
      for (const key of this.keysByNamespace.get(namespace) ?? []) {
        for (const form of this.config.formsOf(key, locale)) {
          const id = key.stem + form.suffix;
          if (part.config.split && this.catalogs.of(locale, namespace, id) !== part) continue;
          const rival = required.get(id);
          // A form that the code names outright has its own default.
          if (!rival || (rival.key.plural && !key.plural && key.defaultValue))
            required.set(id, { id, key, form, locale });
        }
      }
    }
    return required;
  }

  /** What a locale holds for a key, in any form, at one place of its lookup. */
  valuesAt({ namespace, stem }: Key['fallbacks'][number], key: Key, locale: string): (CatalogValue | undefined)[] {
    const part = this.catalogs.of(locale, namespace, stem);
    return ['', ...this.config.formsOf(key, locale).map((form) => form.suffix)].map((suffix) =>
      part?.written(stem + suffix),
    );
  }

  /** A key lives in the first place of its lookup at which the primary locale has it; failing that, in the first. */
  placed(key: Key): Key | undefined {
    if (key.isOpen && !key.plural && this.isPluralOnly(key)) return undefined;
    if (!key.fallbacks.length && !key.isGuessed) return key;
    const holdsKey = (place: Key['fallbacks'][number]): boolean =>
      this.valuesAt(place, key, this.config.primaryLocale).some((value) => value !== undefined);
    // An entry where another `t` would find it shows that the guess is wrong.
    if (key.isGuessed && ![key, ...key.fallbacks].some(holdsKey) && this.otherPlacesOf(key).some(holdsKey))
      return undefined;
    const home = [key, ...key.fallbacks].find(holdsKey) ?? key;
    if (home.stem !== key.stem) return undefined;
    return home === key
      ? key
      : { ...key, namespace: home.namespace, fallbacks: key.fallbacks.slice(key.fallbacks.indexOf(home) + 1) };
  }

  private otherPlacesOf({ namespace: own, stem }: Key): Key['fallbacks'] {
    const { namespaces, prefixes } = this.scopes();
    const prefixed = prefixes.map((prefix) => ({
      namespace: own,
      stem: prefix + (this.config.keySeparator || '.') + stem,
    }));
    return [...namespaces.map((namespace) => ({ namespace, stem })), ...prefixed];
  }

  /** Plural forms with no bare key show that the options which we can't see hold a count. */
  private isPluralOnly({ namespace, stem }: Key): boolean {
    const part = this.catalogs.of(this.config.primaryLocale, namespace, stem);
    const suffixes = Plurals.of(this.config.primaryLocale, this.config).suffixesOf('cardinal');
    return (
      !part?.entries.find(stem) &&
      suffixes.some((suffix) => part?.entries.find(stem + suffix) || hasText(part?.old.get(stem + suffix), this.config))
    );
  }

  private compareWithCode(): void {
    const locale = this.config.resetDefaultValueLocale;
    for (const part of locale ? this.catalogs.parts : []) {
      const bundles = part.bundles.filter((bundle) => bundle.locale === locale);
      const required = bundles.flatMap((bundle) => [...this.inBundles(part, [bundle]).values()]);
      for (const key of this.differingFromCode(required, part.entries)) this.changedKeys.add(key);
      for (const key of this.differingFromCode(required, part.old)) this.staleInOld.add(key);
    }
    for (const key of this.changedKeys) this.staleInOld.add(key);
  }

  /** One default for all plural forms is matched by any of them: the others are written in the catalog. */
  private differingFromCode(required: RequiredEntry[], entries: Entries): Key[] {
    const { config } = this;
    // Two projects with two defaults would reset the translations at every run.
    const theirs = this.readers.map((reader) => ({
      reader,
      byStem: group(reader.project.store.keys, ({ stem }) => stem),
    }));
    const othersDefaults = (key: Key, form: Form): unknown[] =>
      theirs.flatMap(({ reader, byStem }) =>
        (byStem.get(key.stem) ?? [])
          .filter(({ namespace }) => reader.namespaces.get(key.namespace)?.includes(namespace))
          .flatMap((other) => defaultFor(other, form, reader.project.config) || []),
      );
    const matches = new Map<Key, Map<string, boolean>>();
    for (const { id, key, form, locale } of required) {
      const text = defaultFor(key, form, config);
      const value = entries.get(id);
      if (!text || !hasText(value, config) || !config.reuse.resets(id)) continue;
      const byText = matches.get(key) ?? new Map<string, boolean>();
      matches.set(
        key,
        byText.set(
          text,
          byText.get(text) ||
            [text, config.newText(key, form, locale), ...othersDefaults(key, form)].includes(textIn(value, config)),
        ),
      );
    }
    return [...matches].filter(([, byText]) => [...byText.values()].includes(false)).map(([key]) => key);
  }
}
