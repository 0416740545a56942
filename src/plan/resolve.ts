import { pathOf } from '../catalog/entries';
import { hasContent, isTree, type CatalogValue } from '../catalog/tree';
import { defaultFor } from '../keys/forms';
import { isSameLanguage, lookupChain } from '../keys/languages';
import { lookupRulesOf } from '../keys/message-format';
import { Plurals } from '../keys/plurals';
import type { Form, Key } from '../model/key';
import { predates } from '../model/versions';
import { isComplete } from './messages';
import type { EntryTexts } from './texts';

/** What the program shows for an entry. */
export interface Resolution {
  /** `fallback`: another entry. `default`: the text in the code. `key`: the key itself. */
  state: 'translated' | 'fallback' | 'default' | 'blank' | 'key';
  /** What is shown, before interpolation. Nothing for a default that is known only at run time. */
  value?: CatalogValue;
  /** The entry that is shown in its place. */
  servedBy?: { locale: string; namespace: string; key: string };
  /** Whether the lookup finds no entry. */
  isMissing?: boolean;
  /** Whether that is the right text in the reader's language, so that there is nothing to translate. */
  isDone: boolean;
  /** Whether it would be done, but its text doesn't parse or lacks plural categories. */
  isIncomplete?: boolean;
}

/** Follows i18next's lookup for one locale: place by place, in each locale by locale, in each variant by variant. */
export class Resolver {
  private readonly chain: string[];
  private readonly sameLanguage: string[];
  private readonly triesOtherForm: boolean;

  constructor(
    private readonly texts: EntryTexts,
    private readonly locale: string,
  ) {
    const { config } = texts;
    this.triesOtherForm = !predates(config.app, 'otherFormLast');
    this.chain = lookupChain(locale, config);
    this.sameLanguage = [locale, ...this.chain].filter((other) => isSameLanguage(other, locale));
  }

  resolve(key: Key, form: Form): Resolution {
    const { config } = this.texts;
    const speaksSource = this.sameLanguage.includes(config.sourceLocale);
    for (const { locale, namespace, id, isExact } of this.candidates(key, form)) {
      const value = this.found(locale, namespace, id);
      if (value === undefined) continue;
      if (!this.isReturned(value, key)) {
        // Older versions show a complaint that names the key.
        if (predates(config.app, 'defaultForObject')) return { state: 'key', value: key.name, isDone: false };
        break;
      }
      const isOwn = locale === this.locale && namespace === key.namespace && id === key.stem + form.suffix;
      const servedBy = isOwn ? undefined : { locale, namespace, key: id };
      if (!hasContent(value)) return { state: 'blank', value, servedBy, isDone: false };
      if (value === key.name && this.texts.isUnwritten(key)) return { state: 'key', value, servedBy, isDone: false };
      const isRight = isExact && this.sameLanguage.includes(locale);
      const isIncomplete =
        isRight && typeof value === 'string' && !isComplete(this.texts, { key, form, locale, text: value });
      return {
        state: isOwn ? 'translated' : 'fallback',
        value,
        servedBy,
        isDone: isRight && !isIncomplete,
        isIncomplete,
      };
    }
    const value = this.defaultOf(key, form);
    return value === undefined && !key.hasRuntimeDefault
      ? { state: 'key', value: key.name, isMissing: true, isDone: speaksSource && config.useKeysAsDefaultValue }
      : { state: 'default', value, isMissing: true, isDone: speaksSource };
  }

  /** Nothing where the lookup goes on. */
  private found(locale: string, namespace: string, id: string): CatalogValue | undefined {
    const { app, keySeparator, showsEmpty } = this.texts.config;
    const {
      returnEmptyString = showsEmpty,
      returnNull = predates(app, 'nullIsMissing'),
      ignoreJSONStructure,
    } = app.options;
    const value = this.texts.textAt(locale, namespace, id);
    if ((value === '' && !returnEmptyString) || (value === null && !returnNull)) return undefined;
    if (ignoreJSONStructure !== false || !keySeparator) return value;
    const entry = this.texts.catalogs.of(locale, namespace, id)?.entries.find(id);
    return entry && pathOf(entry).some((name) => name.includes(keySeparator)) ? undefined : value;
  }

  /** Whether `t` hands a value back. It does so with an object or an array only if something asks for one. */
  private isReturned(value: CatalogValue, key: Key): boolean {
    const { config } = this.texts;
    const { joinArrays, returnObjects } = config.app.options;
    if (Array.isArray(value) ? joinArrays !== undefined || 'joinArrays' in key.options : !isTree(value)) return true;
    const isAsked = key.readsObject || key.isOpen || !key.usages.length;
    return isAsked || config.returnObjects || returnObjects || lookupRulesOf(config).returnsObjects;
  }

  private defaultOf(key: Key, form: Form): string | undefined {
    const { config } = this.texts;
    if (this.triesOtherForm || !key.plural) return defaultFor(key, form, config);
    const { exact } = Plurals.of(this.locale, config).lookupOf(this.countOf(key, form), key.plural);
    const names = exact.map((suffix) => `defaultValue${suffix}`);
    return names.map((name) => key.options[name]).find((text) => typeof text === 'string') ?? key.defaultValue;
  }

  /** One that selects the form. */
  private countOf({ plural }: Key, form: Form): number {
    return plural ? Plurals.of(this.locale, this.texts.config).sampleOf(form, plural) : 0;
  }

  /** Of the suffix with `_ordinal` and the one without. Another tool's config may write one that is not read. */
  private ordinalsTried(suffixes: string[]): string[] {
    const { app } = this.texts.config;
    if (predates(app, 'ordinalPrefix')) return suffixes.slice(-1);
    return predates(app, 'ordinalFirst') ? suffixes.toReversed() : suffixes;
  }

  private *candidates(
    key: Key,
    form: Form,
  ): Generator<{ locale: string; namespace: string; id: string; isExact: boolean }> {
    const { config } = this.texts;
    const count = this.countOf(key, form);
    const contextLength = key.stem.length - key.name.length;
    // The last of a list of keys has the fallback namespaces too.
    const lastKeys = key.fallbacks.filter(({ stem }) => stem !== key.stem);
    const more = lastKeys.flatMap(({ stem }) => config.fallbackNS.map((namespace) => ({ namespace, stem })));
    for (const { namespace, stem } of [key, ...key.fallbacks, ...more]) {
      const bases = [...new Set([stem, stem.slice(0, stem.length - contextLength)])];
      for (const locale of this.chain) {
        const plurals = Plurals.of(locale, config);
        const { exact: suffixes, lastResort } = key.plural
          ? plurals.lookupOf(count, key.plural)
          : { exact: [''], lastResort: [] };
        const exact = key.plural === 'ordinal' ? this.ordinalsTried(suffixes) : suffixes;
        const own = locale === this.locale && key.plural !== 'ordinal' ? [form.suffix] : [];
        const ids = (ends: string[]): string[] => bases.flatMap((base) => ends.map((suffix) => base + suffix));
        const right = [...own, ...exact].map((suffix) => stem + suffix);
        for (const id of new Set([
          ...own.map((suffix) => stem + suffix),
          ...ids([...exact, '']),
          ...ids(this.triesOtherForm ? lastResort : []),
        ]))
          yield { locale, namespace, id, isExact: right.includes(id) };
      }
    }
  }
}
