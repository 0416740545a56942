import { endOf } from '../names';
import { slice, type Snippet } from './snippet';

const STRING_OR_COMMENT = /'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,200}\]){1,500}\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*/y;

/** Whether a value can start here, which tells a regular expression or a tag from a division or a comparison. */
export function expectsValue(source: string, index: number): boolean {
  return /(?:[(,=:[!&|?{;]|=>|\breturn|^)$/.test(
    source
      .slice(Math.max(0, index - 200), index)
      .trimEnd()
      .slice(-7),
  );
}

function endOfTemplate(source: string, start: number): number {
  let index = endOf(TEMPLATE_TEXT, source, start + 1) ?? source.length;
  while (source[index] === '$')
    index = endOf(TEMPLATE_TEXT, source, (closingOf(source, index + 1) ?? source.length - 1) + 1) ?? source.length;
  return index + 1;
}

/** The end of the JavaScript string, comment or regular expression that starts here, if one does. */
export function endOfOpaque(source: string, index: number): number | undefined {
  const char = source.charAt(index);
  if (char === '`') return endOfTemplate(source, index);
  if (char !== '/' && char !== "'" && char !== '"') return undefined;
  return (
    endOf(STRING_OR_COMMENT, source, index) ??
    (char === '/' && expectsValue(source, index) ? endOf(REGULAR_EXPRESSION, source, index) : undefined)
  );
}

/** Where the bracket at `open` closes. */
export function closingOf(source: string, open: number): number | undefined {
  let depth = 0;
  for (let index = open; index < source.length; index = endOfOpaque(source, index) ?? index + 1) {
    const char = source.charAt(index);
    if ('([{'.includes(char)) depth += 1;
    else if (')]}'.includes(char) && --depth === 0) return index;
  }
  return undefined;
}

/** The indexes of the characters of an expression that are in no string and no bracket. An opening bracket counts. */
export function* topLevel(source: string): Generator<number> {
  for (let index = 0; index < source.length;) {
    const opaqueEnd = endOfOpaque(source, index);
    if (opaqueEnd === undefined) yield index;
    index =
      opaqueEnd ?? ('([{'.includes(source.charAt(index)) ? (closingOf(source, index) ?? source.length) : index) + 1;
  }
}

/** Splits at the separators that a sticky pattern finds outside of strings and brackets. */
export function splitTopLevel(snippet: Snippet, separator: RegExp): Snippet[] {
  const pieces: Snippet[] = [];
  let from = 0;
  for (const index of topLevel(snippet.text)) {
    const end = index >= from ? endOf(separator, snippet.text, index) : undefined;
    if (end === undefined) continue;
    pieces.push(slice(snippet, from, index));
    from = end;
  }
  return [...pieces, slice(snippet, from)];
}
