import type { FallbackLng } from '../model/user-config';

function canonical(code: string): string {
  return code.replaceAll('_', '-').toLowerCase();
}

/** A locale and the broader ones that i18next tries after it, each in one spelling: `zh-hant-tw`, `zh-hant`, `zh`. */
export function variantChain(locale: string): string[] {
  const parts = canonical(locale).split('-');
  const script = parts.length > 2 && parts.at(-2) !== 'x' ? [parts.slice(0, -1).join('-')] : [];
  return [...new Set([parts.join('-'), ...script, parts[0] ?? ''])];
}

const LOCALE_CODE = /^([a-z]{2,3})(?:[-_][A-Za-z\d]{2,4}){0,2}(?:@[A-Za-z]+)?$/;

let languageNames: Intl.DisplayNames | undefined;

/** Whether a name, such as a file's, is likely that of a locale. */
export function isLanguageCode(name: string): boolean {
  const language = LOCALE_CODE.exec(name)?.[1];
  if (!language) return false;
  // Many three-letter words, such as `app` and `src`, are the codes of languages that nobody translates into.
  if (language.length > 2) return Intl.PluralRules.supportedLocalesOf(language).length > 0;
  languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return Boolean(languageNames.of(language));
}

function fallbacksOf(locale: string, fallbackLng: FallbackLng): readonly string[] {
  const list = typeof fallbackLng === 'function' ? fallbackLng(locale) : fallbackLng;
  if (!list) return [];
  if (typeof list === 'string' || Array.isArray(list)) return [list].flat();
  const byLocale = new Map(Object.entries(list).map(([code, codes]) => [canonical(code), codes]));
  return [[...variantChain(locale), 'default'].map((code) => byLocale.get(code)).find(Boolean) ?? []].flat();
}

/** The locales that i18next looks a key up in for `locale`, in order, as far as they are among `locales`. */
export function lookupChain(locale: string, locales: string[], fallbackLng: FallbackLng): string[] {
  const codes = [...variantChain(locale), ...fallbacksOf(locale, fallbackLng).map(canonical)];
  return [...new Set([locale, ...codes.flatMap((code) => locales.find((known) => canonical(known) === code) ?? [])])];
}
