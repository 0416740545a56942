import { type Range, SourceError } from '../contract';
import { parseProgram } from '../javascript/syntax/parse';
import { itemAt } from '../javascript/syntax/tree';
import { endOf, matchesOf } from '../names';
import { syntaxOf } from './syntax';

/** Even in a template or in JSX, such a line holds no code before its first brace or tag. */
const ON_COMMENT_LINE = /(?<=^[ \t]{0,99}(?:\/\/|\/?\*{1,2} )[^\n{<*`]{0,200})/my;
const MAYBE_IN_SCRIPT = /(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const IN_MARKUP =
  /<!--(?!\s*ko\b)[^]{0,20000}?-->|\{\{!--[^]{0,20000}?--\}\}|\{\{![^{}]*\}\}|\{#\s[^]{0,20000}?#\}|<%#[^%]*%>/;
const MARKUP_PART = new RegExp(`${IN_MARKUP.source}|(<script\\b[^>]*>)([^]*?)(?:</script|$)`, 'gi');
/** To the end of a line from outside of a string. */
const IN_DATA = /(?<=^(?:(?:[^'"\n]|'[^'\n]*'|"[^"\n]*"){0,200}\s)?)#(?:\s.*)?$|^#.*/gm;
const IN_OTHER = /^[ \t]*(?:\/\/|# |\/\*(?!.*\*\/\s*\S)|\* ).*/gm;

function spansOf(expression: RegExp, source: string): Range[] {
  return matchesOf(expression, source).map(({ index, 0: text }) => ({ start: index, end: index + text.length }));
}

function parsedComments(source: string, file: string): Range[] {
  try {
    return (parseProgram(source, file).comments ?? []) as Range[];
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

/** `//` and `/*` also stand in strings, JSX text and regular expressions. The parser decides where there is doubt. */
function inScript(source: string, file: string): (offset: number) => boolean {
  let doubtful: Range[] | undefined;
  let comments: Range[] | undefined;
  return (offset) => {
    if (!itemAt((doubtful ??= spansOf(MAYBE_IN_SCRIPT, source)), offset)) return false;
    if (endOf(ON_COMMENT_LINE, source, offset) !== undefined) return true;
    return itemAt((comments ??= parsedComments(source, file)), offset) !== undefined;
  };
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
export function commentTest(source: string, file: string): (offset: number) => boolean {
  const syntax = syntaxOf(file);
  if (syntax === 'script') return inScript(source, file);
  if (syntax === 'markup') return inMarkup(source, file);
  if (/\.(?:[ct]sv|txt|mdx?)$/i.test(file)) return () => false;
  const comments = spansOf(syntax === 'data' ? IN_DATA : IN_OTHER, source);
  return (offset) => itemAt(comments, offset) !== undefined;
}
