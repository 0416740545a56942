import type { Quoting, Range } from '../contract';
import type { VirtualText } from '../virtual-text';
import { closingOf, topLevel } from './brackets';
import { type Part, type Snippet, snippetIn } from './snippet';

/** A stretch of a page's HTML: text, a tag that prints a value, or one that prints nothing, such as an `if`. */
export interface Segment extends Range {
  kind: 'text' | 'value' | 'control';
  /** What stands between a tag's delimiters. */
  written?: Snippet;
  /** A value as JavaScript, where an engine's parser has made that of it. */
  code?: Part[];
}

interface TagMatch extends Range {
  kind: Segment['kind'];
  code?: Range;
}

/** Finds one sort of tag in a text. It stops at one that is never closed, so it takes linear time. */
export type Finder = (text: string) => Iterable<TagMatch>;

/** `{{ … }}` */
export function* mustaches(text: string): Generator<TagMatch> {
  for (let start = text.indexOf('{{'); start >= 0;) {
    const close = text.indexOf('}}', start);
    if (close < 0) return;
    yield { kind: 'value', start, end: close + 2, code: { start: start + 2, end: close } };
    start = text.indexOf('{{', close);
  }
}

/** `${ … }` */
export function* dollarBraces(text: string): Generator<TagMatch & { code: Range }> {
  for (let start = text.indexOf('${'); start >= 0;) {
    const close = closingOf(text, start + 1);
    if (close === undefined) return;
    yield { kind: 'value', start, end: close + 1, code: { start: start + 2, end: close } };
    start = text.indexOf('${', close);
  }
}

const BLOCK_HEAD =
  /@(?:if|else(?: if)?|for|empty|switch|case|default|defer|placeholder|loading|error)\b\s*(?=[({])|@let\s+\w+\s*=|\{[^{},"]{1,100},\s*(?:plural|select)\s*,/g;
/** A brace of a block, or of a case of a plural with its name. */
const BLOCK_BRACE = /(?:=\d+|\b[\w-]{1,50})?\s{0,50}\{|\}/g;

export function hasBlocks(text: string): boolean {
  return text.search(BLOCK_HEAD) >= 0;
}

function endOfStatement(text: string, start: number): number {
  for (const index of topLevel(text.slice(start))) if (text[start + index] === ';') return start + index;
  return text.length;
}

function* blockHeads(text: string): Generator<TagMatch> {
  const heads = new RegExp(BLOCK_HEAD);
  for (let match = heads.exec(text); match; match = heads.exec(text)) {
    const from = heads.lastIndex;
    let code: Range | undefined;
    if (match[0].endsWith('=')) code = { start: from, end: endOfStatement(text, from) };
    else if (text[from] === '(') code = { start: from + 1, end: closingOf(text, from) ?? -1 };
    if (code && code.end < 0) return;
    if (code) heads.lastIndex = Math.min(code.end + 1, text.length);
    yield { kind: 'control', start: match.index, end: heads.lastIndex, code };
  }
}

function* blockBraces(text: string): Generator<TagMatch> {
  for (const { index, 0: brace } of text.matchAll(BLOCK_BRACE))
    yield { kind: 'control', start: index, end: index + brace.length };
}

/** Angular's control flow and plurals. */
export const blocks: Finder[] = [blockHeads, blockBraces];

/** Takes the tags that a finder finds out of the texts among some segments. */
export function splitBy(find: Finder, segments: Segment[], html: VirtualText, within?: Quoting): Segment[] {
  return segments.flatMap((segment) => {
    if (segment.kind !== 'text') return segment;
    const shifted = ({ start, end }: Range): Range => ({ start: segment.start + start, end: segment.start + end });
    const split: Segment[] = [];
    let done = segment.start;
    for (const found of find(html.text.slice(segment.start, segment.end))) {
      const { start, end } = shifted(found);
      if (done < start) split.push({ kind: 'text', start: done, end: start });
      const written = found.code && { ...snippetIn(html, shifted(found.code)), within };
      split.push({ kind: found.kind, start, end, written });
      done = end;
    }
    if (done < segment.end) split.push({ kind: 'text', start: done, end: segment.end });
    return split;
  });
}
