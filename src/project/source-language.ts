import { readCatalogs } from '../catalog/read';
import type { Files } from '../files/files';
import { addressesOf, readsAsText } from '../keys/address';
import { codesIn, isLanguageCode, languageOf, nearestLocale } from '../keys/languages';
import type { Config } from '../model/config';
import type { LocatedUsage } from '../model/usage';
import { EntryTexts } from '../plan/texts';

type Languages = Pick<Config, 'locales' | 'primaryLocale' | 'sourceLocale' | 'resetDefaultValueLocale'>;

/** A text that the code has for a key: its default, or the key if that is a sentence. */
interface Sample {
  namespace: string;
  name: string;
  text: string;
}

/** Of some samples, how many a locale has a text for, and how many of those are the code's. */
interface Comparison {
  present: number;
  same: number;
}

const MAX_SAMPLES = 200;
/** How many texts have to differ from the code's before a locale counts as a translation. One may just be edited. */
const ENOUGH = { english: 10, other: 5 };
/** BCP 47's code for a language that is not known. */
const UNDETERMINED = 'und';

export function areKeysTexts(usages: LocatedUsage[]): boolean {
  // Some hundreds tell as much as all.
  const step = Math.ceil(usages.length / MAX_SAMPLES);
  const keys = usages.flatMap(({ key }, index) => (index % step === 0 && typeof key === 'string' ? key : []));
  return keys.filter((key) => readsAsText(key.replace(/^\w+:(?=\S)/, ''))).length * 2 > keys.length;
}

function samplesOf(config: Config, usages: LocatedUsage[]): Sample[] {
  const samples = new Map<string, Sample>();
  // Among names, a key with a space is a name too.
  const keysAreTexts = areKeysTexts(usages);
  for (const usage of usages) {
    const { key, defaultValue, keepOnly, count, context } = usage;
    if (samples.size >= MAX_SAMPLES) break;
    const hasText = defaultValue || (keysAreTexts && /\s|\P{ASCII}/u.test(String(key)));
    if (keepOnly || count || context || typeof key !== 'string' || !hasText) continue;
    const [{ namespace, name }] = addressesOf(usage, config, () => false);
    if (typeof namespace === 'string' && typeof name === 'string')
      samples.set(`${namespace}\0${name}`, { namespace, name, text: defaultValue || name });
  }
  return [...samples.values()];
}

function compared(files: Files, config: Config, locale: string, samples: Sample[], onDisk: string[]): Comparison {
  const own = { ...config, locales: [locale], primaryLocale: locale };
  const namespaces = samples
    .map(({ namespace }) => namespace)
    .filter((name) => onDisk.includes(name) || name === config.defaultNamespace);
  const texts = new EntryTexts(own, readCatalogs(files, own, namespaces, []));
  const found = samples.flatMap(({ namespace, name, text }) => {
    const value = texts.textAt(locale, namespace, name);
    return value && typeof value === 'string' ? value === text : [];
  });
  return { present: found.length, same: found.filter(Boolean).length };
}

/** The language that the code's texts are in: that which the app falls back to, unless the catalogs show otherwise. */
function sourceLocaleOf(
  config: Config,
  named: string | undefined,
  samples: Sample[],
  compare: (locale: string) => Comparison,
): string {
  const { locales, primaryLocale } = config;
  const holdsThem = (locale: string): boolean => {
    const { same, present } = compare(locale);
    return same * 2 > present;
  };
  const first = named ?? primaryLocale;
  if (!samples.length) return first;
  if (!locales.includes(first)) return holdsThem(primaryLocale) ? primaryLocale : first;
  const { same, present } = compare(first);
  const isEnglish = languageOf(first) === 'en';
  if (same * 10 >= present || (isEnglish && present < ENOUGH.english)) return first;
  const other = locales.find(holdsThem);
  const areKeys = samples.filter(({ name, text }) => name === text).length * 2 > samples.length;
  const isSure = areKeys ? !named || present >= ENOUGH.other : !named && !isEnglish && present >= ENOUGH.other;
  if (other || !isSure) return other ?? first;
  return locales.some((locale) => languageOf(locale) === 'en') ? UNDETERMINED : 'en';
}

/**
 * The locales under the source language that the app shows. Nothing if they stay as they are. In another tool's dialect
 * the primary locale does stay, since that tool's entries follow from it.
 */
export function languagesOf(
  files: Files,
  config: Config,
  usages: LocatedUsage[],
  onDisk: string[],
): Languages | undefined {
  const { fixes, adopt } = config.app;
  if (adopt && fixes.primaryLocale) return undefined;
  const [code] = codesIn(config.app.options.fallbackLng);
  const named = code && (nearestLocale(code, config.locales) ?? (isLanguageCode(code) ? code : undefined));
  const samples = samplesOf(config, usages);
  const sourceLocale = sourceLocaleOf(config, named, samples, (locale) =>
    compared(files, config, locale, samples, onDisk),
  );
  if (sourceLocale === config.primaryLocale) return undefined;
  const { locales, primaryLocale, resetDefaultValueLocale: reset } = config;
  // With no catalog at all, `en` is only the default.
  const known =
    fixes.locales || onDisk.length || files.exists(config.output(primaryLocale, config.defaultNamespace))
      ? locales
      : [];
  const isNew = !fixes.locales && sourceLocale === named && (!known.length || !areKeysTexts(usages));
  // `--sync-primary` follows the source language, and has nothing to do where that has no catalog.
  const resetDefaultValueLocale = reset && !fixes.resetDefaultValueLocale && adopt ? sourceLocale : reset;
  if (!adopt || !(isNew || locales.includes(sourceLocale)))
    return { locales, primaryLocale, sourceLocale, resetDefaultValueLocale };
  return {
    locales: [...new Set([sourceLocale, ...known])],
    primaryLocale: sourceLocale,
    sourceLocale,
    resetDefaultValueLocale,
  };
}
