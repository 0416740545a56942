import { hasContent, isTree, type CatalogValue } from '../catalog/tree';
import { defaultFor } from '../keys/forms';
import { lookupChain, variantChain } from '../keys/languages';
import { lookupRulesOf } from '../keys/message-format';
import { Plurals } from '../keys/plurals';
import type { Form, Key } from '../model/key';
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
    const { locales, fallbackLng, app } = texts.config;
    // Version 27 ends its lookup with the `_other` form.
    this.triesOtherForm = (app.version?.major ?? Infinity) >= 27;
    this.chain = lookupChain(locale, locales, fallbackLng);
    this.sameLanguage = this.chain.filter((other) => variantChain(other).at(-1) === variantChain(locale).at(-1));
  }

  resolve(key: Key, form: Form): Resolution {
    const { config } = this.texts;
    const returnsObjects = config.returnObjects || lookupRulesOf(config).returnsObjects;
    for (const { locale, namespace, id, isExact } of this.candidates(key, form)) {
      const value = this.texts.textAt(locale, namespace, id);
      if (value === undefined || value === null || (value === '' && !config.showsEmpty)) continue;
      const isObject = isTree(value) || Array.isArray(value);
      if (
        isObject &&
        !(key.readsObject || key.isOpen || returnsObjects || !key.usages.length || 'joinArrays' in key.options)
      )
        break;
      const isOwn = locale === this.locale && namespace === key.namespace && id === key.stem + form.suffix;
      const servedBy = isOwn ? undefined : { locale, namespace, key: id };
      if (!hasContent(value)) return { state: 'blank', value, servedBy, isDone: false };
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
    const speaksPrimary = this.sameLanguage.includes(config.primaryLocale);
    const value = defaultFor(key, form, config);
    return value === undefined && !key.hasRuntimeDefault
      ? { state: 'key', value: key.name, isDone: speaksPrimary && config.useKeysAsDefaultValue }
      : { state: 'default', value, isDone: speaksPrimary };
  }

  private *candidates(
    key: Key,
    form: Form,
  ): Generator<{ locale: string; namespace: string; id: string; isExact: boolean }> {
    const { config } = this.texts;
    const count = key.plural && Plurals.of(this.locale, config).sampleOf(form, key.plural);
    const contextLength = key.stem.length - key.name.length;
    // The last of a list of keys has the fallback namespaces too.
    const lastKeys = key.fallbacks.filter(({ stem }) => stem !== key.stem);
    const more = lastKeys.flatMap(({ stem }) => config.fallbackNS.map((namespace) => ({ namespace, stem })));
    for (const { namespace, stem } of [key, ...key.fallbacks, ...more]) {
      const bases = [...new Set([stem, stem.slice(0, stem.length - contextLength)])];
      for (const locale of this.chain) {
        const plurals = Plurals.of(locale, config);
        const { exact, lastResort } = key.plural
          ? plurals.lookupOf(count ?? 0, key.plural)
          : { exact: [''], lastResort: [] };
        const own = locale === this.locale ? [form.suffix] : [];
        const ids = (suffixes: string[]): string[] => bases.flatMap((base) => suffixes.map((suffix) => base + suffix));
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
