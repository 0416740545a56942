import type { Quoting, Spelling } from '../../../../lexers/contract';
import { endOf } from '../../../../lexers/names';
import { escape, isString, printMembers } from '../../../../lexers/quoting';
import type { TracedSpelling } from '../../../../lexers/tracing';
import type { Replacement } from '../../../files/rewrite';

const ESCAPE = /\\+(?:ud[89ab]..\\+ud[c-f]..|u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[^\r\n])/iuy;
const CONTINUATION = /(?:\\\r?\n)*/y;
const REFERENCE = /&#?\w+;/y;
const NUMBERED = /&#\w+;/y;
const WRAPPED_SPACE = /[ \t]*[\r\n]\s*/y;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const INDEX = /^(?:0|[1-9]\d{0,8})$/;

/** Where one character of a value ends in the source, however it is written there. */
function endOfCharacter(source: string, index: number, char: string, layers: Quoting[]): number | undefined {
  const strings = layers.filter(isString).length;
  if (strings && char === '\\' && source.startsWith('\\'.repeat(2 ** strings), index)) return index + 2 ** strings;
  const isMarkup = layers.some((quoting) => quoting.startsWith('markup'));
  return (
    (strings && char !== '\\' ? endOf(ESCAPE, source, index) : undefined) ??
    (isMarkup && (char !== '&' || source.startsWith('&amp;', index))
      ? endOf(/\w/.test(char) ? NUMBERED : REFERENCE, source, index)
      : undefined) ??
    (isMarkup && char === ' ' ? endOf(WRAPPED_SPACE, source, index) : undefined) ??
    (char === '\n' && source.startsWith('\r\n', index) ? index + 2 : undefined) ??
    (source.startsWith(char, index) ? index + char.length : undefined)
  );
}

/** Where each character of a spelling starts in the source, and where the last ends. */
function boundsOf(source: string, { text, offset, end: last = offset, quoting = [] }: Spelling): number[] | undefined {
  const chars = [...text];
  for (let start = offset; start <= last; start += 1) {
    const bounds = [start];
    for (const char of chars) {
      const end = endOfCharacter(source, endOf(CONTINUATION, source, bounds.at(-1) ?? 0) ?? 0, char, quoting);
      if (end === undefined) break;
      bounds.push(end);
    }
    if (bounds.length > chars.length) return bounds;
  }
  return undefined;
}

/** How many items two lists have in common at their start, and then at their end. */
function commonEnds(a: string[], b: string[]): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < most && a[head] === b[head]) head += 1;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail += 1;
  return [head, tail];
}

/** Whether the characters that are new in a text, alone or with their neighbours, can't be written in its place. */
export function isReserved({ text: old, reserved = [] }: TracedSpelling, text: string): boolean {
  const [head, tail] = commonEnds(old.split(''), text.split(''));
  return reserved.some((pattern) =>
    [...text.matchAll(new RegExp(pattern, 'giu'))].some(
      ({ index, 0: match }) => index < text.length - tail && index + match.length > head,
    ),
  );
}

/** Changes just the characters that differ. Nothing if the text is not where its lexer says, or can't be written. */
export function respell(source: string, spelling: TracedSpelling, text: string): Replacement | undefined {
  const bounds = boundsOf(source, spelling);
  const chars = [...text];
  const written = (from: number, to?: number): string => escape(chars.slice(from, to).join(''), spelling.quoting ?? []);
  let [head, tail] = commonEnds([...spelling.text], chars);
  // An escape may depend on a character that stays, as that of `${` does.
  if (written(0, head) + written(head, chars.length - tail) + written(chars.length - tail) !== written(0))
    [head, tail] = [0, 0];
  const [start, end] = [bounds?.[head], bounds?.at(-1 - tail)];
  if (start === undefined || end === undefined || isReserved(spelling, text)) return undefined;
  return { start, end, text: written(head, chars.length - tail) };
}

export function insertion({ offset, quoting = [] }: Spelling, [before, after]: string[], text: string): Replacement {
  const [inner = 'name', ...outer] = quoting;
  // In an attribute, a string takes the other quote.
  const isTaken = outer.includes(`markup${inner}` as Quoting);
  const other = inner === '"' ? "'" : '"';
  const written = isTaken
    ? `${before}${text}${after}`.replaceAll(inner, other)
    : before + escape(text, [inner]) + after;
  return { start: offset, end: offset, text: escape(written, outer) };
}

/** The `.name` or `['name']` that a segment of a selector is written as. */
export function memberRange(source: string, spelling: Spelling): Pick<Replacement, 'start' | 'end'> | undefined {
  const bounds = spelling.segment === undefined ? undefined : boundsOf(source, spelling);
  const [first = 0, last = 0] = [bounds?.[0], bounds?.at(-1)];
  const isName = spelling.quoting?.[0] === 'name';
  const before = (isName ? /[.[]\s*$/ : /\[\s*['"`]$/).exec(source.slice(Math.max(0, first - 100), first))?.[0];
  const after = (before?.startsWith('[') ? /^['"`]?\s*\]/ : /^/).exec(source.slice(last, last + 100))?.[0];
  return bounds && before && after !== undefined
    ? { start: first - before.length, end: last + after.length }
    : undefined;
}

/** Gives some members of a selector, which follow each other, other names; there may be more or fewer. */
export function respellMembers(source: string, members: Spelling[], names: string[]): Replacement | undefined {
  let [head, tail] = commonEnds(
    members.map(({ text }) => text),
    names,
  );
  if (head + tail === members.length) [head, tail] = head ? [head - 1, tail] : [head, tail - 1];
  const [first, last] = [members[head], members.at(-1 - tail)];
  const [start, end] = [first && memberRange(source, first)?.start, last && memberRange(source, last)?.end];
  if (!first || start === undefined || end === undefined) return undefined;
  const [inner = 'name', ...outer] = first.quoting ?? [];
  const literalOf = (name: string): string => {
    const usual = outer.includes('markup"') || /['"]/.exec(source)?.[0] !== '"' ? "'" : '"';
    const quote = inner === 'name' ? usual : inner;
    return quote + escape(name, [quote]) + quote;
  };
  const prefersBrackets = inner !== 'name' && IDENTIFIER.test(first.text);
  const written = printMembers(
    names.slice(head, names.length - tail),
    (name) => INDEX.test(name) || (IDENTIFIER.test(name) && !prefersBrackets),
    literalOf,
  );
  return { start, end, text: escape(written, outer) };
}
