import type { AppOptions } from '../model/app-options';
import type { Config } from '../model/config';
import type { FallbackLng } from '../model/user-config';
import { predates } from '../model/versions';

function canonical(code: string): string {
  return code.replaceAll('_', '-').toLowerCase();
}

/** A locale and the broader ones that i18next tries after it, each in one spelling: `zh-hant-tw`, `zh-hant`, `zh`. */
export function variantChain(locale: string): string[] {
  const parts = canonical(locale).split('-');
  const script = parts.length > 2 && parts.at(-2) !== 'x' ? [parts.slice(0, -1).join('-')] : [];
  return [...new Set([parts.join('-'), ...script, parts[0] ?? ''])];
}

/** gettext's names for scripts. Any other modifier, as in `ca@valencia`, is a variant. */
const SCRIPTS: Record<string, string | undefined> = {
  latin: 'Latn',
  latn: 'Latn',
  cyrillic: 'Cyrl',
  devanagari: 'Deva',
};

export interface LanguageTag {
  language: string;
  /** The likely one, if none is written. */
  script?: string;
  region?: string;
  variant: string;
}

export function tagOf(code: string): LanguageTag | undefined {
  const [, name = '', modifier = ''] = /^([^.@]*)(?:\.[^@]*)?(?:@(.*))?$/.exec(code.trim()) ?? [];
  const script = SCRIPTS[modifier.toLowerCase()];
  try {
    const locale = new Intl.Locale(name.replaceAll('_', '-'), { script });
    const likely = locale.maximize();
    const variants = locale.baseName.split('-').filter((part, index) => index > 0 && /^(?:\w{5,}|\d\w{3})$/.test(part));
    const variant = (script || modifier === 'euro' ? variants : [...variants, modifier]).join('').toLowerCase();
    return { language: locale.language, script: likely.script, region: locale.region, variant };
  } catch {
    return undefined;
  }
}

export function languageOf(code: string): string {
  return variantChain(code).at(-1) ?? '';
}

/** The codes in an option such as `fallbackLng` or `supportedLngs`. */
export function codesIn(option: unknown): string[] {
  const isMap = typeof option === 'object' && option !== null && !Array.isArray(option);
  const codes = [isMap ? (option as { default?: unknown }).default : option].flat();
  return codes.filter((code): code is string => typeof code === 'string' && code !== 'dev' && code !== 'cimode');
}

/** The locale that a code of the app means. It may load `en_US.json` as `en`. */
export function nearestLocale(code: string, locales: string[]): string | undefined {
  const exactly = (wanted: string): string | undefined =>
    locales.find((known) => canonical(known) === canonical(wanted));
  return exactly(code) ?? exactly(`${code}-US`) ?? locales.find((known) => languageOf(known) === languageOf(code));
}

const LOCALE_CODE = /^([a-z]{2,3})(?:[-_][A-Za-z\d]{2,4}){0,2}(?:@[A-Za-z]+)?$/;

let languageNames: Intl.DisplayNames | undefined;

/** Whether a name, such as a file's, is likely that of a locale. */
export function isLanguageCode(name: string): boolean {
  const language = LOCALE_CODE.exec(name)?.[1];
  if (!language) return false;
  // Many three-letter words, such as `app`, are the codes of languages that nobody translates into. `src` is an alias of `sc`.
  if (language.length > 2) return language !== 'src' && Intl.PluralRules.supportedLocalesOf(language).length > 0;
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

/** What decides which locales a reader is served from. */
export type LanguageOptions = Pick<Config, 'locales' | 'primaryLocale' | 'sourceLocale' | 'fallbackLng' | 'app'>;

/** A fallback that we can't see most likely ends at the source language. */
function fallbackLngOf({ fallbackLng, sourceLocale, app }: LanguageOptions): FallbackLng {
  if (fallbackLng || 'fallbackLng' in app.stated) return fallbackLng;
  const byDefault = !app.version || predates(app, 'noDevFallback') ? 'dev' : false;
  return app.options.fallbackLng ?? (app.hasUnseenFallback ? sourceLocale : byDefault);
}

function isSupported(code: string, { load, supportedLngs, nonExplicitSupportedLngs }: AppOptions): boolean {
  const compared = load === 'languageOnly' || nonExplicitSupportedLngs ? languageOf(code) : code;
  return !supportedLngs?.length || supportedLngs.some((supported) => canonical(supported) === compared);
}

/** The codes that i18next tries for a locale before its fallbacks. */
function ownCodes(locale: string, options: AppOptions): string[] {
  const variants = variantChain(locale);
  const loaded = { all: variants, currentOnly: variants.slice(0, 1), languageOnly: variants.slice(-1) };
  return loaded[options.load ?? 'all'].filter((code) => isSupported(code, options));
}

/**
 * Whether the app loads a locale's catalogs under another code of its language. One that bundles them names them as it
 * likes, and so must one that would not even read its primary locale.
 */
function isRenamed(locale: string, { locales, primaryLocale, app }: LanguageOptions): boolean {
  const hasCatalog = (code: string): boolean => locales.some((known) => canonical(known) === code);
  const isUnread = (other: string): boolean => !ownCodes(other, app.options).some(hasCatalog);
  const asked = app.options.supportedLngs?.map(canonical) ?? ownCodes(locale, app.options);
  const hasOtherCode = asked.some((code) => languageOf(code) === languageOf(locale) && !hasCatalog(code));
  return hasOtherCode && isUnread(locale) && (Boolean(app.hasResources) || isUnread(primaryLocale));
}

/** The locales that i18next looks a key up in for `locale`, in order, as far as the project has them. */
export function lookupChain(locale: string, config: LanguageOptions): string[] {
  const { options } = config.app;
  const known = [locale, ...config.locales];
  const fallbacks = fallbacksOf(locale, fallbackLngOf(config)).map(canonical);
  const codes = [...ownCodes(locale, options), ...fallbacks.filter((code) => isSupported(code, options))];
  const renamed = (code: string): string | undefined =>
    known.find((other) => languageOf(other) === languageOf(code) && isRenamed(other, config));
  const chain = codes.flatMap((code) => known.find((other) => canonical(other) === code) ?? renamed(code) ?? []);
  return [...new Set([...(isRenamed(locale, config) ? [locale] : []), ...chain])];
}

/** Whether a text of one locale is right for a reader of the other. `zh` is not for `zh-TW`, which has another script. */
export function isSameLanguage(a: string, b: string): boolean {
  return a === b || (languageOf(a) === languageOf(b) && tagOf(a)?.script === tagOf(b)?.script);
}

/** Whether a broader locale gives this one every text that it lacks. */
export function hasBase(locale: string, config: LanguageOptions): boolean {
  const broader = variantChain(locale).slice(1);
  return lookupChain(locale, config).some(
    (other) => broader.includes(canonical(other)) && isSameLanguage(locale, other),
  );
}
