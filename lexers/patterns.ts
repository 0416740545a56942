import type { Text } from './contract';

export const ANY_TEXT: Text = ['', ''];

export function partsOf(text: Text): string[] {
  return typeof text === 'string' ? [text] : text;
}

/** Stands for a hole in a text that is written as one string. */
export const HOLE = '\0';

export function flatText(text: Text): string {
  return partsOf(text).join(HOLE);
}

/** Where `tail` starts once it is joined to `head`. Two holes that meet are one. */
export function startAfter(head: Text, tail: Text): number {
  return flatText(joinTexts([head, tail])).length - flatText(tail).length;
}

/** The text made of these fixed parts, with anything between them. */
export function fromParts(parts: string[]): Text {
  if (parts.length <= 1) return parts[0] ?? '';
  return parts.filter((part, index) => part !== '' || index === 0 || index === parts.length - 1);
}

export function joinTexts(texts: Text[], separator = ''): Text {
  const parts = [''];
  texts.forEach((text, index) => {
    const [first = '', ...rest] = partsOf(text);
    parts[parts.length - 1] += index ? separator + first : first;
    parts.push(...rest);
  });
  return fromParts(parts);
}

function commonPrefix(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length += 1;
  return a.slice(0, length);
}

function commonSuffix(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[a.length - 1 - length] === b[b.length - 1 - length]) length += 1;
  return a.slice(a.length - length);
}

/** One pattern that matches all of these texts. */
export function coveringPattern(texts: Text[]): Text {
  const prefix = texts.map((text) => partsOf(text)[0] ?? '').reduce(commonPrefix);
  const ends = texts.map((text) => (typeof text === 'string' ? text.slice(prefix.length) : (text.at(-1) ?? '')));
  return [prefix, ends.reduce(commonSuffix)];
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
