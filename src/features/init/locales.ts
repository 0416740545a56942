import { group } from '../../../lexers/group';
import { optionAt } from '../../../lexers/option-table';
import { passesForLocale } from '../../catalog/locales';
import { codesIn, isLanguageCode, languageOf, nearestLocale } from '../../keys/languages';
import type { Fitter } from './fit';
import type { Layout } from './layouts';
import type { SetUpFile } from './runtime-options';

export interface Locales {
  all: string[];
  primary: string;
  /** The one with the most texts, if there are catalogs. */
  fullest?: string;
}

/** How many texts each locale of a layout has. */
function sizesOf({ files }: Layout, fitter: Fitter): Map<string, number> {
  const namesIn = (list: Layout['files']): string[] =>
    list.flatMap(({ path }) => [...(fitter.treeOf(path)?.keys() ?? [])]);
  const known = new Set(namesIn(files.filter(({ locale }) => isLanguageCode(locale))));
  const locales = [...group(files, ({ locale }) => locale)].filter(
    ([locale, own]) => isLanguageCode(locale) || passesForLocale(locale, () => namesIn(own), known),
  );
  return new Map(locales.map(([locale, own]) => [locale, own.reduce((sum, { path }) => sum + fitter.sizeOf(path), 0)]));
}

export function findLocales(layout: Layout | undefined, setUp: SetUpFile | undefined, fitter: Fitter): Locales {
  const sizes = layout ? sizesOf(layout, fitter) : new Map<string, number>();
  const onDisk = [...sizes.keys()];
  const bySize = onDisk.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  const [fallback] = codesIn(setUp?.options.fallbackLng);
  // The app may load `en_US.json` as `en`. The language that all fall back to counts even if it has no catalog yet.
  const isNew = (code: string): boolean => !onDisk.some((known) => languageOf(known) === languageOf(code));
  const supported = setUp && (setUp.options.supportedLngs ?? optionAt(setUp.options, 'i18n.locales'));
  const listed = [...new Set([...onDisk, ...codesIn(supported).filter(isNew)])];
  const nearest = (code: string): string | undefined => nearestLocale(code, [...bySize, ...listed]);
  const primary = fallback ? (nearest(fallback) ?? fallback) : (nearest('en') ?? bySize[0] ?? listed[0] ?? 'en');
  return { all: listed.includes(primary) ? listed : [primary, ...listed], primary, fullest: bySize[0] };
}
