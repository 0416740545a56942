import type { Text } from '../contract';
import { escapeRegExp } from '../patterns';

const ASSIGNED_TO = /([\w$]+)(?:\s*:\s*string)?\s*=\s*$/;
const JOINED_LIST = /^\s*,[^[\]]*\]\s*\.join\(\s*['"`](\W)['"`]/;
const READ_WHOLE = /^\s*,\s*\{[^{}]*\breturnObjects\b/;

/** The separator after a constant, in `${NAME}.${rest}` or `NAME + '.' + rest`. */
function separatorAfter(name: string, source: string): string | undefined {
  const word = escapeRegExp(name);
  const use = new RegExp(`\\$\\{${word}\\}([^\\w\\s$]|_)\\$\\{|\\b${word}\\s*\\+\\s*['"](\\W|_)['"]\\s*\\+`).exec(
    source,
  );
  return use?.[1] ?? use?.[2];
}

/** The pattern that a string starts, where the code goes on from it at another place, or reads all below it. */
export function continuationsOf(text: string, source: string, start: number, end: number): Text[] {
  const [before, after] = [source.slice(Math.max(0, start - 80), start), source.slice(end, end + 200)];
  const name = before.trimEnd().endsWith('=') ? ASSIGNED_TO.exec(before)?.[1] : undefined;
  const separator =
    (name && separatorAfter(name, source)) ??
    (before.trimEnd().endsWith('[') ? JOINED_LIST.exec(after)?.[1] : undefined) ??
    (READ_WHOLE.test(after) ? '.' : undefined);
  return separator ? [[text + separator, '']] : [];
}
