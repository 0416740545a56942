import { escapeRegExp } from '../../../lexers/patterns';
import { Entries } from '../../catalog/entries';
import { isTree, stringsIn, type Tree, type CatalogValue } from '../../catalog/tree';
import { formsOf } from '../../keys/forms';
import { languageOf } from '../../keys/languages';
import { nestedUsages } from '../../keys/nesting';
import { everydayCounts, Plurals } from '../../keys/plurals';
import { KeyStore } from '../../keys/store';
import { FILE_START, placeId } from '../../model/diagnostics';
import type { Form, Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { KeyIndex } from '../../project/key-index';

/* i18next-cli's measure: each locale has to hold each key itself, whatever the runtime would fall back to. */

export interface CheckedEntry {
  key: Key;
  id: string;
  /** `optional`: it has no text, and needs none. `identical`: it has the primary locale's. */
  state: 'translated' | 'identical' | 'empty' | 'absent' | 'optional';
}

/** Names, addresses and the like, which a translator would leave as they are. */
function needsNoTranslation(text: string): boolean {
  const words = text.replace(/\{\{.*?\}\}|\$t\(.*?\)|<[^<>]*>/g, ' ').trim();
  const isAbbreviation = !/\p{Ll}|\p{Lo}/u.test(words) && words.replace(/\P{L}/gu, '').length <= 5;
  return isAbbreviation || /^(?:(?:[a-z]+:\/\/|www\.)\S+|[^\s@]+@[^\s@]+)$/i.test(words);
}

export class Completeness {
  private readonly keys: Key[];
  private readonly underNames = new Map<Tree, Entries>();

  constructor(
    private readonly index: KeyIndex,
    named: Key[],
    usages: LocatedUsage[],
  ) {
    const keys = [...named, ...this.contextsOf(named, usages)];
    this.keys = [...keys, ...this.nestedIn(keys)];
  }

  get namespaces(): Set<string> {
    return new Set(this.keys.map(({ namespace }) => namespace));
  }

  entriesOf(locale: string): CheckedEntry[] {
    const entries = new Map<string, CheckedEntry>();
    for (const key of this.keys) {
      for (const form of this.formsOf(key, locale)) {
        const id = key.stem + form.suffix;
        entries.set(`${key.namespace}\0${id}`, { key, id, state: this.stateOf(key, form, locale) });
      }
    }
    return [...entries.keys()].sort().flatMap((name) => entries.get(name) ?? []);
  }

  /** A key that the config keeps extraction from adding is needed all the same. */
  private formsOf(key: Key, locale: string): Form[] {
    const { config } = this.index;
    const forms = config.formsOf(key, locale);
    return forms.length ? forms : formsOf(key, locale, config);
  }

  /** In a merged file, a namespace counts under its name even where extraction would put it at the top. */
  private textAt(locale: string, namespace: string, id: string): CatalogValue | undefined {
    const { config, catalogs } = this.index;
    const text = this.index.textAt(locale, namespace, id);
    if (text !== undefined || !config.mergeNamespaces) return text;
    const tree = catalogs.of(locale, namespace, id)?.source.document.tree.get(namespace);
    if (!isTree(tree)) return undefined;
    const entries = this.underNames.get(tree) ?? new Entries(tree, config.keySeparator);
    this.underNames.set(tree, entries);
    return entries.get(id);
  }

  private valueOf(key: Key, form: Form, locale: string): CatalogValue | undefined {
    const values = [key, ...key.fallbacks].map(({ namespace, stem }) =>
      this.textAt(locale, namespace, stem + form.suffix),
    );
    return values.find(Boolean) ?? values.find((value) => value !== undefined && value !== null);
  }

  private stateOf(key: Key, form: Form, locale: string): CheckedEntry['state'] {
    const { primaryLocale } = this.index.config;
    const value = this.valueOf(key, form, locale);
    const isOpen = value === undefined || (value === '' && locale !== primaryLocale);
    if (isOpen) return this.isOptional(key, form, locale) ? 'optional' : value === '' ? 'empty' : 'absent';
    const isOtherLanguage = languageOf(locale) !== languageOf(primaryLocale);
    const isSame = typeof value === 'string' && value === this.valueOf(key, form, primaryLocale);
    return isSame && isOtherLanguage && !needsNoTranslation(value) ? 'identical' : 'translated';
  }

  /** A form that the language doesn't have, or has only for millions. */
  private isOptional({ plural }: Key, { category }: Form, locale: string): boolean {
    if (!plural || !category || category === 'other' || everydayCounts(locale, plural).has(category)) return false;
    const plurals = Plurals.of(locale, this.index.config);
    return [0.1, 1.5].every((count) => plurals.formFor(count, plural).category !== category);
  }

  /** Where a context is known only at run time, the variants that the primary locale has. */
  private contextsOf(keys: Key[], usages: LocatedUsage[]): Key[] {
    const { config, reached } = this.index;
    const separator = config.contextSeparator;
    if (!separator) return [];
    // Of the two readings of a call, only one may tell.
    const places = new Set(usages.filter(({ context }) => Array.isArray(context)).map(placeId));
    const open = keys.filter((key) => key.usages.some((usage) => places.has(placeId(usage))));
    return open.flatMap(({ namespace, name }) => {
      const variant = new RegExp(`^${escapeRegExp(name + separator)}[^.]+$`);
      return reached.filter((key) => key.namespace === namespace && variant.test(key.stem));
    });
  }

  /** What the primary locale's texts name with `$t()`. */
  private nestedIn(keys: Key[]): Key[] {
    const { config } = this.index;
    const usages = keys.flatMap((key) => {
      const { file, line, column, range } = key.usages[0] ?? { file: config.root, ...FILE_START };
      return this.formsOf(key, config.primaryLocale)
        .flatMap((form) => stringsIn(this.valueOf(key, form, config.primaryLocale)))
        .flatMap((text) => nestedUsages(text, config.interpolation))
        .map((usage) => ({ ...usage, namespace: usage.namespace ?? key.namespace, file, line, column, range }));
    });
    return new KeyStore(config, usages, []).keys.filter((key) =>
      this.formsOf(key, config.primaryLocale).some(
        (form) => this.valueOf(key, form, config.primaryLocale) !== undefined,
      ),
    );
  }
}
