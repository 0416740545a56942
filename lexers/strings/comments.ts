import { SourceError } from '../contract';
import { parseProgram } from '../javascript/parse';
import { itemAt } from '../javascript/tree';
import { matchesOf } from '../names';
import type { Syntax } from './syntax';

interface Span {
  start: number;
  end: number;
}

const MAYBE_IN_SCRIPT = /(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const IN_MARKUP =
  /<!--(?!\s*ko\b)[^]{0,20000}?-->|\{\{!--[^]{0,20000}?--\}\}|\{\{![^{}]*\}\}|\{#\s[^]{0,20000}?#\}|<%#[^%]*%>/;
const MARKUP_PART = new RegExp(`${IN_MARKUP.source}|(<script\\b[^>]*>)([^]*?)(?:</script|$)`, 'gi');
/** To the end of a line on which no string comes first. */
const IN_DATA = /(?<=^(?:[^'"`\n]{0,200}\s)?)#(?:\s.*)?$|^#.*/gm;
const IN_OTHER = /^[ \t]*(?:\/\/|# |\/\*(?!.*\*\/\s*\S)|\* ).*/gm;

function spansOf(expression: RegExp, source: string): Span[] {
  return matchesOf(expression, source).map(({ index, 0: text }) => ({ start: index, end: index + text.length }));
}

function parsedComments(source: string, file: string): Span[] {
  try {
    return (parseProgram(source, file).comments ?? []) as Span[];
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

/** `//` and `/*` also stand in strings, JSX text and regular expressions. The parser decides where there is doubt. */
function inScript(source: string, file: string): (offset: number) => boolean {
  const doubtful = spansOf(MAYBE_IN_SCRIPT, source);
  let comments: Span[] | undefined;
  return (offset) => Boolean(itemAt(doubtful, offset) && itemAt((comments ??= parsedComments(source, file)), offset));
}

function inMarkup(source: string, file: string): (offset: number) => boolean {
  const parts = matchesOf(MARKUP_PART, source).map(({ index, 0: all, 1: tag = '', 2: script }) => ({
    start: index + tag.length,
    end: index + all.length,
    isInComment: script === undefined ? (): boolean => true : inScript(script, file),
  }));
  return (offset) => {
    const part = itemAt(parts, offset);
    return part?.isInComment(offset - part.start) ?? false;
  };
}

/** A test that is true only for an offset which is surely in a comment. */
export function commentTest(source: string, file: string, syntax: Syntax): (offset: number) => boolean {
  if (syntax === 'script') return inScript(source, file);
  if (syntax === 'markup') return inMarkup(source, file);
  const comments = spansOf(syntax === 'data' ? IN_DATA : IN_OTHER, source);
  return (offset) => itemAt(comments, offset) !== undefined;
}
