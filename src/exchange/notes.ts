import { Plurals } from '../keys/plurals';
import { printable, shownPath } from '../report/terminal';
import type { Bundle, Unit } from './message';

/** Where a text is used, from the root of the project. */
export function referencesOf({ inventory }: Bundle, { key }: Unit): { file: string; line: number }[] {
  const places = key.usages.map(({ file, line }) => ({
    file: printable(shownPath(file, inventory.config.root)),
    line,
  }));
  return [...new Map(places.map((place) => [`${place.line} ${place.file}`, place])).values()];
}

export function contextNotes({ key }: Unit): string[] {
  return key.context === undefined ? [] : [`Context: ${key.context}`];
}

export function formNotes({ inventory, locale }: Bundle, { key, form }: Unit): string[] {
  if (!key.plural || !form.category) return [];
  const sample = Plurals.of(locale, inventory.config).sampleOf(form, key.plural);
  return [`${key.plural === 'ordinal' ? 'Ordinal' : 'Plural'} form "${form.category}", as for ${sample}`];
}
