import { basename, dirname } from 'node:path';
import { parseId } from '../../../keys/suffixes';
import { mostCommon } from './neighbours';

const MAX_WORDS = 4;
const MAX_WORD_LENGTH = 24;

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** How a name of several words is recognized, and how one is written. */
const CASINGS: [RegExp, (words: string[]) => string][] = [
  [
    /^[a-z][a-z\d]*[A-Z][a-zA-Z\d]*$/,
    (words) => words.map((word, index) => (index ? capitalized(word) : word)).join(''),
  ],
  [/^[a-z\d]+(?:_[a-z\d]+)+$/, (words) => words.join('_')],
  [/^[a-z\d]+(?:-[a-z\d]+)+$/, (words) => words.join('-')],
  [/^[A-Z\d]+(?:_[A-Z\d]+)+$/, (words) => words.join('_').toUpperCase()],
  [/^(?:[A-Z][a-z\d]+){2,}$/, (words) => words.map(capitalized).join('')],
];

/** Whether a catalog would hold it as a form of a shorter key. */
export function isPluralForm(name: string): boolean {
  return Boolean(parseId(name, {}).kind) || /_\d+$/.test(name);
}

function splitAtCapitals(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ');
}

function wordsOf(text: string): string[] {
  const plain = text.replace(/(?<=\p{L})['’](?=\p{L})/gu, '').toLowerCase();
  // Accents go, but the marks of other scripts are letters.
  const bare = plain
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC');
  return (bare.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).map((word) => [...word].slice(0, MAX_WORD_LENGTH).join(''));
}

/** Names for new keys, written as the project's own are. */
export class KeyNames {
  private readonly join: (words: string[]) => string;

  /** `segments` are the last segments of the project's keys. */
  constructor(segments: string[]) {
    const casings = segments.flatMap((segment) => CASINGS.filter(([pattern]) => pattern.test(segment)));
    this.join = (mostCommon(casings) ?? (CASINGS[0] as (typeof CASINGS)[0]))[1];
  }

  /** Best first, and without end: its first words, more of them, its values or its role too, then a number. */
  *forText(text: string): Generator<string> {
    const untagged = text.replace(/<\/?\w+\/?>/g, ' ');
    const own = wordsOf(untagged.replace(/\{+\w+\}+/g, ' '));
    const best = this.nameOf(own, MAX_WORDS);
    yield* [best, this.nameOf(own, MAX_WORDS + 1), this.nameOf(own, MAX_WORDS + 2)];
    if (own.length < MAX_WORDS) yield this.nameOf([...new Set(wordsOf(splitAtCapitals(untagged)))], MAX_WORDS);
    if (own.length < MAX_WORDS && text.includes(':')) yield this.nameOf([...own, 'label'], MAX_WORDS);
    for (let number = 2; ; number += 1) yield best + number;
  }

  forFile(file: string): string {
    const stem = basename(file).replace(/\..*/, '');
    const name = /^(?:index|page|layout|route)$/i.test(stem) ? basename(dirname(file)) : stem;
    return this.join(wordsOf(splitAtCapitals(name))) || 'common';
  }

  private nameOf(words: string[], length: number): string {
    const head = words.slice(0, length);
    // A name that is cut off reads better without a last "to" or "the".
    if (words.length > length && /^[a-z]{1,3}$/.test(head.at(-1) ?? '')) head.pop();
    const name = this.join(head.length ? head : ['text']);
    return isPluralForm(name) ? this.join([...head, 'text']) : name;
  }
}
