import { hash } from 'node:crypto';
import { Plurals } from '../../keys/plurals';
import { printable, shownPath } from '../../model/wording';
import { syntaxOf } from '../../plan/messages';
import type { LocaleHandoff, Unit } from './message';

/** Where a text is used, from the root of the project. */
export function referencesOf({ index }: LocaleHandoff, { key }: Unit): { file: string; line: number }[] {
  const places = (key.mention ? [key.mention] : key.usages).map(({ file, line = 1 }) => ({
    file: printable(shownPath(file, index.config.root)),
    line,
  }));
  return [...new Map(places.map((place) => [`${place.line} ${place.file}`, place])).values()];
}

export function keyNotes({ index, locale }: LocaleHandoff, { key, form, source }: Unit): string[] {
  return [
    ...(key.context === undefined ? [] : [`Context: ${key.context}`]),
    ...(index.sourceOf(key, form) === undefined ? ['There is no source text: this is the key.'] : []),
    ...syntaxOf(index.config).notesOn(source, locale),
  ];
}

export function formNotes({ index, locale }: LocaleHandoff, { key, form }: Unit): string[] {
  if (!key.plural || !form.category) return [];
  const sample = Plurals.of(locale, index.config).sampleOf(form, key.plural);
  return [`${key.plural === 'ordinal' ? 'Ordinal' : 'Plural'} form "${form.category}", as for ${sample}`];
}

/** It goes out with a translation, and tells on its return whether anyone has edited it. */
export function checksumOf(text: string): string {
  return `checksum:${hash('sha256', text, 'base64url').slice(0, 8)}`;
}

const NAME_NOTE = 'Key: ';

/** Converters drop `msgctxt`, and keep notes. A note is one line, with no white space at its ends. */
export function nameNote(name: string): string[] {
  return /[\n\r\u2028\u2029]|\s$/.test(name) ? [] : [NAME_NOTE + name];
}

export function nameInNotes(lines: string[]): string | undefined {
  return lines.find((line) => line.startsWith(NAME_NOTE))?.slice(NAME_NOTE.length);
}
