/// <reference types="node" preserve="true" />
import { Selector, type SemanticOptions } from '../../../lexers/semantic/select';
import { fromPlain, toPlain } from '../../catalog/tree';
import { isRecord } from '../../config/checks';
import { disk } from '../../files/disk';
import { FileSet } from '../../files/file-set';
import { rewriteText } from '../../files/rewrite';
import { readPage } from '../../markup/pages';
import { type Locale, nativeLocale, type OutputOptions, sortedLocale } from '../../markup/s18n/locale';
import { Localizer } from '../../markup/s18n/localize';
import { DICTIONARIES, type Dictionary, pseudoLocale } from '../../markup/s18n/pseudo';

interface S18nSettings extends SemanticOptions {
  nativeLocale: Locale;
  locale?: Locale;
  locales?: Record<string, Locale>;
  nativeLocaleId?: string;
  /** As s18n's own examples spell it. */
  nativeLocalId?: string;
  localeId?: string;
  rewriteLangAttribute?: boolean;
}

function localize(html: string, settings: S18nSettings): string | Record<string, string> {
  const { nativeLocale: native, locale, locales, localeId, rewriteLangAttribute = true } = settings;
  const from = settings.nativeLocaleId ?? settings.nativeLocalId;
  if (!native) throw new Error('The option `nativeLocale` is missing.');
  if (!locale === !locales) throw new Error('Exactly one of the options `locale` and `locales` is needed.');
  const inLocale = (translations: Locale, to?: string): string => {
    if (rewriteLangAttribute && (!from || !to))
      throw new Error('Unless `rewriteLangAttribute` is false, `nativeLocaleId` and `localeId` are needed.');
    const lang = rewriteLangAttribute && from && to ? { from, to } : undefined;
    return rewriteText(
      html,
      new Localizer({ selection: settings, native, locale: translations, lang }).replacementsIn(html),
    );
  };
  if (locale) return inLocale(locale, localeId);
  return Object.fromEntries(
    Object.entries(locales ?? {}).map(([id, translations]) => [id, inLocale(translations, id)]),
  );
}

function formatLocale(locale: Locale, { output = 'object' }: OutputOptions = {}): Locale | string {
  if (output !== 'object' && output !== 'string') throw new Error('The option `output` must be "object" or "string".');
  return output === 'string' ? JSON.stringify(sortedLocale(locale), null, 2) : sortedLocale(locale);
}

function extract(html: string, options: SemanticOptions & OutputOptions = {}): Locale | string {
  return formatLocale(nativeLocale([{ file: 'html', text: html }], new Selector(options)), options);
}

async function extractFiles(
  globs: string | string[],
  options: SemanticOptions & OutputOptions = {},
): Promise<Locale | string> {
  const files = new FileSet(disk, { patterns: [globs].flat(), cwd: process.cwd() }).list(() => false, []);
  return formatLocale(
    nativeLocale(
      files.map((file) => readPage(file, disk)),
      new Selector(options),
    ),
    options,
  );
}

function map<Catalog extends object>(
  locale: Catalog,
  { dictionary = 'accents' }: { dictionary?: string | Dictionary } = {},
): Catalog {
  const words = typeof dictionary === 'string' ? DICTIONARIES.get(dictionary) : dictionary;
  if (!words) throw new Error(`There is no dictionary "${String(dictionary)}".`);
  return toPlain(pseudoLocale(fromPlain(locale), words)) as Catalog;
}

/** What `after` has added, removed, left alone and changed. */
function compareLocales(before: Locale, after: Locale): [object[], object[], object[], object[]] {
  if (![before, after].every(isRecord))
    throw new TypeError('compareLocales takes two objects of texts by their hashes.');
  const listed = (locale: Locale, test: (hash: string) => boolean): { hash: string; string: string }[] =>
    Object.entries(locale).flatMap(([hash, string]) => (test(hash) ? [{ hash, string }] : []));
  const changed = listed(before, (hash) => Object.hasOwn(after, hash) && after[hash] !== before[hash]);
  return [
    listed(after, (hash) => !Object.hasOwn(before, hash)),
    listed(before, (hash) => !Object.hasOwn(after, hash)),
    listed(before, (hash) => after[hash] === before[hash]),
    changed.map(({ hash, string }) => ({ hash, strings: [string, after[hash]] })),
  ];
}

export = Object.assign(localize, { extract, extractFiles, map, compareLocales, formatLocale });
