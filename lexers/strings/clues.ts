import type { Text } from '../contract';

/*
 * A search is told what to look for by clues, which are plain strings: `cart.title` for that string, `cart*` for a
 * pattern that starts with that word, and `*title` for one that goes on with that word after a hole.
 */

const WORD = /[\p{L}\p{N}]+/u;
const WORDS = new RegExp(WORD, 'gu');

/** The clues of all strings and patterns that may name this key. */
export function cluesFor(name: string): string[] {
  const [first = '', ...others] = name.match(WORDS) ?? [];
  return [name, `${first}*`, ...(name.includes(' ') ? [] : others.map((word) => `*${word}`))];
}

export function clueOf(text: Text): string {
  if (typeof text === 'string') return text;
  const [start = '', next = ''] = text;
  return start ? `${WORD.exec(start)?.[0] ?? '\0'}*` : `*${WORD.exec(next)?.[0] ?? '\0'}`;
}
