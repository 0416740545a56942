import {
  type Attribute,
  type Element,
  isElement,
  parseElements,
  quotingOf,
  textContentOf,
  type TextNode,
} from '../html/document';
import { escapeString } from '../quoting';
import { at, type Part, replace, type Snippet, snippetOf } from './snippet';

const REFERENCE = /&#?\w+;?/g;

/** With its character references read. */
export function decoded(snippet: Snippet): Snippet {
  if (!/&(?:[a-z]+|#\w+);/.test(snippet.text)) return snippet;
  return replace(snippet, REFERENCE, (reference) => textContentOf(parseElements(reference)[0] as Element));
}

export function valueOf(source: string, attribute: Attribute): Snippet {
  return decoded({ ...snippetOf(source, attribute.valueRange), within: quotingOf(attribute) });
}

/** A plain value of markup, as a string of a script. */
export function asString(value: Snippet): Part[] {
  return [at(value.start), '"', replace(value, /["\\\p{Cc}]/gu, (character) => escapeString(character, '"')), '"'];
}

/** Whether this `type` or `lang` of a `<script>` stands for JavaScript or TypeScript. */
export function isScriptType(type = ''): boolean {
  return /^(?:module|[jt]sx?|.*(?:java|ecma|type)script|.*babel|.*jsx)?$/i.test(type.trim());
}

export interface Visitor {
  /** Returns what is to be done after the children, or false to skip them. */
  element(element: Element): (() => void) | false | undefined;
  text(text: TextNode, parent: Element): void;
}

export function walk(parent: Element, visitor: Visitor): void {
  for (const child of parent.children) {
    if (!isElement(child)) {
      visitor.text(child, parent);
      continue;
    }
    const leave = visitor.element(child);
    if (leave === false) continue;
    if (child.name !== 'script' && child.name !== 'style') walk(child, visitor);
    leave?.();
  }
}
