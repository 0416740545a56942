import { relative } from 'node:path';
import { slashed } from '../../lexers/paths';
import { unicodeEscape } from '../../lexers/quoting';
import type { Place } from './diagnostics';

/** Control characters could move the cursor, and direction marks could reorder what the user reads. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => (char === '\n' ? '\\n' : unicodeEscape(char)));
}

/** A path as it is shown and reported: from the working folder, with forward slashes. */
export function shownPath(file: string, from: string = process.cwd()): string {
  return slashed(relative(from, file)) || '.';
}

export function shownPlace({ file, line, column }: Place): string {
  return printable([shownPath(file), line, column].filter(Boolean).join(':'));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first line of the type declaration, which tells it from a file of the user's. */
export const DECLARATION_HEADER = '// Written by i18next-keyscan from the primary locale. Do not edit.';
