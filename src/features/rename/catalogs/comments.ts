import type { CatalogDocument } from '../../../catalog/document';
import type { MemberOffsets } from '../../../catalog/formats/format';
import type { Replacement } from '../../../files/rewrite';

/** What is written above an entry, line by line and without its indentation, and what is written behind it. */
export interface Comments {
  above: string[];
  behind: string;
  /** Takes out the lines above. Those behind go with the entry. */
  removal: Replacement;
}

function lineOf(text: string, { start }: MemberOffsets): { lineStart: number; indent: string; lineEnd: number } {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const indent = /^[ \t]*/.exec(text.slice(lineStart, start))?.[0] ?? '';
  const next = text.indexOf('\n', start);
  return { lineStart, indent, lineEnd: next < 0 ? text.length : next };
}

export function commentsOf({ text, parsed, path: file }: CatalogDocument, path: string[]): Comments | undefined {
  const member = parsed.memberAt(path);
  if (!member) return undefined;
  const { lineStart, indent, lineEnd } = lineOf(text, member);
  // The comments of a line are those of its first entry.
  if (lineStart + indent.length < member.start) return undefined;
  const opening = /\.ya?ml$/i.test(file) ? '#' : '//|/\\*';
  const isComment = new RegExp(`^${indent}(?:${opening}${opening === '#' ? '' : '| \\*'})`);
  const above: string[] = [];
  let start = lineStart;
  while (start > 0) {
    const previous = start < 2 ? 0 : text.lastIndexOf('\n', start - 2) + 1;
    if (!isComment.test(text.slice(previous, start))) break;
    above.unshift(text.slice(previous + indent.length, start));
    start = previous;
  }
  const rest = member.end <= lineEnd ? text.slice(member.end, lineEnd) : text.slice(member.nameEnd, lineEnd);
  const behind =
    new RegExp(`^(?:[ \\t]*(?:,|:(?:[ \\t]*(?:[{[]|[|>][-+\\d]*))?))?([ \\t]*(?:${opening}).*)$`).exec(rest)?.[1] ?? '';
  return above.length || behind ? { above, behind, removal: { start, end: lineStart, text: '' } } : undefined;
}

export function commentsAt(
  { text, parsed }: CatalogDocument,
  path: string[],
  { above, behind }: Comments,
): Replacement[] {
  const member = parsed.memberAt(path);
  if (!member) return [];
  const { lineStart, indent, lineEnd } = lineOf(text, member);
  return [
    { start: lineStart, end: lineStart, text: above.map((line) => indent + line).join('') },
    { start: lineEnd, end: lineEnd, text: behind },
  ];
}
