/* Which children of an element make one sentence. JSX and Vue differ only in how they sort their children. */

/**
 * - `value`: an expression that gives a string or a number.
 * - `phrase`: a link or an emphasis, which is read as words of the sentence.
 * - `object`: an icon, a button or a line break, which belongs to a sentence only if there are words on both sides.
 * - `block`: ends a sentence.
 */
export type ChildRole = 'text' | 'value' | 'phrase' | 'object' | 'block';

export interface Child {
  role: ChildRole;
  /** What a text shows. */
  text?: string;
  /** What the texts of a phrase show. */
  words?: string;
  /** Set for an icon or a control, which no sentence ends in. */
  isDecoration?: boolean;
  /** Set if a message can't hold it. */
  isOpaque?: boolean;
}

export interface Sentence<Item> {
  items: Item[];
  /** Whether a message can hold all of it. */
  isWhole: boolean;
}

const PHRASE_TAGS = new Set(
  'a abbr b bdi cite code del dfn em i ins kbd mark q s samp small span strong sub sup time u var'.split(' '),
);
const BLOCK_TAGS = new Set(
  `address article aside blockquote dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6
   header hr legend li main nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);
const PHRASE_COMPONENT = /(?:Link|Anchor|Text|Strong|Bold|Italic|Code|Kbd|Mark|-link)$/;

const DECORATION = /icon|arrow|chevron|spinner|loader|tooltip|button|^(?:svg|img|br|i)$/i;

export function isDecoration(tag: string): boolean {
  return DECORATION.test(tag);
}

export function roleOfTag(name: string, hasChildren: boolean): ChildRole {
  if (BLOCK_TAGS.has(name)) return 'block';
  return hasChildren && (PHRASE_TAGS.has(name) || PHRASE_COMPONENT.test(name)) ? 'phrase' : 'object';
}

function hasWords({ text = '' }: Child): boolean {
  return /\p{L}/u.test(text);
}

function isBlank({ role, text = '' }: Child): boolean {
  return role === 'text' && !text.trim();
}

const ENDS_SENTENCE = /[.!?:…。！？：]\s*$/;

/** Whether the words go on past an item that is no text. */
function continuesPast(items: Child[], index: number): boolean {
  const before = items[items.findLastIndex((item, at) => at < index && hasWords(item))]?.text;
  const after = items.find((item, at) => at > index && hasWords(item))?.text;
  if (before === undefined) return false;
  const isSpaced = /\s$/.test(items[index - 1]?.text ?? '');
  // A short word at the end wants something after it, as in `Created on <Day />`.
  if (after === undefined) return isSpaced && !items[index]?.isDecoration && /\s\p{Ll}{1,3}\s*$/u.test(before);
  return !ENDS_SENTENCE.test(before) && (isSpaced || !/^\s*\p{Lu}/u.test(after));
}

/** Whether an item at the edge of some words is read with them. On a line of its own, JSX gives it no space. */
function isAttached(item: Child, neighbour: Child | undefined, side: -1 | 1): boolean {
  if (item.role === 'text') return true;
  const text = neighbour?.text;
  if (item.role === 'value' && !item.isOpaque) return true;
  if (text === undefined) return false;
  // What a message can't hold stays outside of a label such as `Status:`, or of a sentence that has its start.
  if (item.isOpaque && (side > 0 ? ENDS_SENTENCE.test(text) : /^\s*\p{Lu}/u.test(text))) return false;
  return item.role === 'value' || (side > 0 ? /[^\p{sc=Latn}.!?]$/u : /^[^\p{sc=Latn}]/u).test(text);
}

function sentenceIn<Item extends Child>(run: Item[]): Sentence<Item>[] {
  const edge = (from: number, side: -1 | 1): number => {
    let at = from;
    for (let next = run[at + side]; next && isAttached(next, run[at], side); next = run[at + side]) at += side;
    while (isBlank(run[at] as Item)) at -= side;
    return at;
  };
  // In `<b>Left on</b> {day}`, the phrase has all the words.
  const leadsToValue = ({ words = '' }: Child, index: number): boolean =>
    /\p{L}\s*$/u.test(words) && run[index + 1]?.text === ' ' && run[index + 2]?.role === 'value';
  const isCore = run.some(hasWords) ? hasWords : leadsToValue;
  const [first, last] = [run.findIndex(isCore), run.findLastIndex(isCore)];
  if (first < 0) return [];
  const items = run.slice(edge(first, -1), edge(last, 1) + 1);
  return [{ items, isWhole: !items.some(({ isOpaque }) => isOpaque) }];
}

/** How many children away words are looked for. Without a limit, a long row of icons would take quadratic time. */
const MAX_LOOK = 20;

export function sentencesIn<Item extends Child>(children: Item[]): Sentence<Item>[] {
  const split = (items: Item[], isEnd: (item: Item, index: number, items: Item[]) => boolean): Item[][] => {
    const runs: Item[][] = [[]];
    items.forEach((item, index) => (isEnd(item, index, items) ? runs.push([]) : runs.at(-1)?.push(item)));
    return runs;
  };
  const endsRun = ({ role }: Item, index: number, items: Item[]): boolean => {
    const from = Math.max(0, index - MAX_LOOK);
    return role === 'object' && !continuesPast(items.slice(from, index + MAX_LOOK), index - from);
  };
  return split(children, ({ role }) => role === 'block')
    .flatMap((run) => split(run, endsRun))
    .flatMap(sentenceIn);
}
