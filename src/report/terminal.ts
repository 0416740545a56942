import { relative, sep } from 'node:path';
import { styleText } from 'node:util';
import type { Diagnostic, Place } from './diagnostics';

type Style = Parameters<typeof styleText>[0];

/** Control characters could move the cursor, and direction marks could reorder what the user reads. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) =>
    char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function paint(stream: NodeJS.WriteStream, style: Style, text: string): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text) : text;
}

/** A path as it is shown and reported: from the working folder, with forward slashes. */
export function shownPath(file: string, from: string = process.cwd()): string {
  return relative(from, file).replaceAll(sep, '/') || '.';
}

export function shownPlace({ file, line, column }: Place): string {
  return printable([shownPath(file), line, column].filter(Boolean).join(':'));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const SEVERITY_STYLES = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

export function formatDiagnostic({
  severity,
  code,
  message,
  related = [],
  frame,
  file,
  ...position
}: Diagnostic): string {
  const label = paint(process.stderr, SEVERITY_STYLES[severity], severity);
  return [
    `${file ? `${shownPlace({ file, ...position })}: ` : ''}${label}: ${printable(message)} ${paint(process.stderr, 'dim', `[${code}]`)}`,
    ...related.map((place) => `  see also ${shownPlace(place)}`),
    ...(frame?.split('\n').map((line) => `  ${printable(line)}`) ?? []),
  ].join('\n');
}
