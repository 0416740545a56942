import type { Text } from '../contract';
import { escapeRegExp } from '../patterns';

/*
 * A search is told what to look for by clues, which are plain strings: `cart.title` for that string, `cart␀` for a
 * pattern that starts with that word, and `␀title` for one that goes on with that word after a hole.
 */

const HOLE = '\0';
const WORD = /[\p{L}\p{N}]+/u;
const WORDS = new RegExp(WORD, 'gu');

/** The clues of all strings and patterns that may name this key. */
export function cluesFor(name: string): string[] {
  const [first = '', ...others] = name.match(WORDS) ?? [];
  return [name, first + HOLE, ...(name.includes(' ') ? [] : others.map((word) => HOLE + word))];
}

export function clueOf(text: Text): string {
  if (typeof text === 'string') return text;
  const [start = '', next = ''] = text;
  return start ? (WORD.exec(start)?.[0] ?? HOLE) + HOLE : HOLE + (WORD.exec(next)?.[0] ?? HOLE);
}

/** FNV-1a. Two clues with one hash only cost a needless look into a file. */
export function hashOfClue(clue: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < clue.length; index += 1) hash = Math.imul(hash ^ clue.charCodeAt(index), 0x01000193);
  return hash >> 2;
}

/** An expression for how the strings that these clues find may start. It spares reading all others. */
export function beginningsOf(clues: Iterable<string>): string {
  const beginnings = new Set<string>();
  for (const clue of clues) {
    if (!clue || clue.startsWith(HOLE)) continue;
    // Any other character may be spelt as an escape or an entity.
    const plain = /^(?:[ !#-%(-/:;=?@[\]^_{-~]{1,3}[a-z\d]{0,8}|[a-z\d]{1,8})/i.exec(clue)?.[0];
    for (const beginning of plain ? [plain] : [clue.charAt(0), '\\', '&']) beginnings.add(beginning);
  }
  return [...beginnings].sort().map(escapeRegExp).join('|');
}
