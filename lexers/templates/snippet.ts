import type { Quoting, Range } from '../contract';
import type { VirtualText } from '../virtual-text';

/** A piece of a file. */
export interface Snippet {
  text: string;
  start: number;
  /** Set if it stands in an attribute or a string. */
  within?: Quoting;
  /** Set if the text is not as it is written: where each of its characters starts in the file, and where it ends. */
  offsets?: number[];
}

/** Text of our own, or a piece of the file. */
export type Part = string | Snippet;

export function textOfParts(parts: Part[]): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

export function snippetOf(source: string, { start, end }: Range): Snippet {
  return { text: source.slice(start, end), start };
}

function offsetIn({ start, offsets }: Snippet, index: number): number {
  return offsets?.[index] ?? start + index;
}

export function rangeOf(snippet: Snippet): Range {
  return { start: snippet.start, end: offsetIn(snippet, snippet.text.length) };
}

export function slice(snippet: Snippet, from: number, to = snippet.text.length): Snippet {
  const { text, within, offsets } = snippet;
  return { text: text.slice(from, to), start: offsetIn(snippet, from), within, offsets: offsets?.slice(from, to + 1) };
}

export function trim(snippet: Snippet): Snippet {
  const { text } = snippet;
  const from = text.length - text.trimStart().length;
  return slice(snippet, from, Math.max(from, text.trimEnd().length));
}

/** Among parts, it says where in the file the text of our own that follows stands. */
export function at(start: number): Snippet {
  return { text: '', start };
}

/** As a string's `replace`. What is put in stands for what it replaces. */
export function replace(snippet: Snippet, global: RegExp, replacer: (match: string) => string): Snippet {
  if (snippet.text.search(global) < 0) return snippet;
  const offsets: number[] = [];
  let text = '';
  let copied = 0;
  const copyUpTo = (end: number): void => {
    text += snippet.text.slice(copied, end);
    for (; copied < end; copied += 1) offsets.push(offsetIn(snippet, copied));
  };
  for (const { index, 0: match } of snippet.text.matchAll(global)) {
    const meant = replacer(match);
    if (meant === match) continue;
    copyUpTo(index);
    text += meant;
    while (offsets.length < text.length) offsets.push(offsetIn(snippet, index));
    copied += match.length;
  }
  copyUpTo(snippet.text.length);
  return { ...snippet, text, offsets: [...offsets, offsetIn(snippet, copied)] };
}

/** A range of a virtual text, placed in the file that this is made of. */
export function snippetIn(virtual: VirtualText, { start, end }: Range): Snippet {
  const text = virtual.text.slice(start, end);
  const origin = virtual.rangeOf({ start, end });
  const snippet = { text, start: origin.start, within: virtual.quotingAt(start) };
  if (origin.end - origin.start === text.length) return snippet;
  return { ...snippet, offsets: [...text.split('').map((_, index) => virtual.originOf(start + index)), origin.end] };
}

export function copyTo(target: VirtualText, { text, start, within, offsets }: Snippet): void {
  if (!offsets || !text) return void target.copy(text, start, within);
  const widthAt = (index: number): number => (offsets[index + 1] ?? start) - (offsets[index] ?? start);
  for (let from = 0, to = 1; from < text.length; from = to, to += 1) {
    // Characters that stand as they are written make one piece.
    while (to < text.length && widthAt(from) === 1 && widthAt(to) === 1) to += 1;
    target.decode(text.slice(from, to), { start: offsets[from] ?? start, end: offsets[to] ?? start }, within);
  }
}
