import {
  type Attribute,
  type Element,
  isElement,
  parseElements,
  quotingOf,
  type Range,
  textOf,
} from '../html/document';
import { closingOf, slice, type Snippet } from './brackets';
import type { Part } from './script';

/** The `{{ … }}` or `${ … }` in a text, without their delimiters. */
export function interpolationsIn(snippet: Snippet, opening: '{{' | '${'): Snippet[] {
  const { text } = snippet;
  const found: Snippet[] = [];
  for (let index = text.indexOf(opening); index >= 0; index = text.indexOf(opening, index + 1)) {
    const end = opening === '{{' ? text.indexOf('}}', index) : (closingOf(text, index + 1) ?? -1);
    if (end < 0) break;
    found.push(slice(snippet, index + 2, end));
    index = end;
  }
  return found;
}

const HIDDEN_BRACKET = '\uE000';

/** Parses a template in which `<` may also stand inside `{{ }}`. */
export function parseTemplate(source: string): Element {
  const pieces = source.split('{{').map((piece, index) => {
    const end = index ? piece.indexOf('}}') : -1;
    return end < 0 || piece.slice(0, end).includes('</script')
      ? piece
      : piece.slice(0, end).replaceAll('<', HIDDEN_BRACKET) + piece.slice(end);
  });
  return parseElements(pieces.join('{{'), { selfClosing: true })[0] as Element;
}

export function snippetOf(source: string, { start, end }: Range): Snippet {
  return { text: source.slice(start, end), start };
}

export function decoded(snippet: Snippet): Snippet {
  if (!/&(?:[a-z]+|#\w+);/.test(snippet.text)) return snippet;
  const [root] = parseElements(snippet.text.replaceAll('<', '&lt;'));
  return { ...snippet, text: root ? textOf(root) : snippet.text };
}

export function valueOf(source: string, attribute: Attribute): Snippet {
  return decoded({ ...snippetOf(source, attribute.valueRange), within: quotingOf(attribute) });
}

/** A plain value of markup, as a string of a script. */
export function asString(value: Snippet): Part[] {
  return ['"', { ...value, text: JSON.stringify(value.text).slice(1, -1) }, '"'];
}

export interface Visitor {
  /** Returns what is to be done after the children, or false to skip them. */
  element(element: Element): (() => void) | false | undefined;
  text(text: Range): void;
}

export function walk(parent: Element, visitor: Visitor): void {
  for (const child of parent.children) {
    if (!isElement(child)) {
      visitor.text(child);
      continue;
    }
    const leave = visitor.element(child);
    if (leave === false) continue;
    if (child.name !== 'script' && child.name !== 'style') walk(child, visitor);
    leave?.();
  }
}
