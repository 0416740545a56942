/* Writes a text in the syntax of a source, so that it reads back as that text. */
import type { Quoting } from './contract';

const CONTROL = /[\p{Cc}\u2028\u2029]/gu;
/** What doesn't show, or would reorder the line. */
const INVISIBLE = /[\p{Cs}\u00a0\u202a-\u202f\u2066-\u2069\ufeff]/gu;
/** What would end or change the expression of a template. */
const TEMPLATE_SYNTAX = /(?<=\})\}|<|&(?=#?\w+;)/g;
const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function reference(char: string): string {
  return REFERENCES[char] ?? `&#${char.charCodeAt(0)};`;
}

/** Whether it has backslash escapes. */
export function isString(quoting: Quoting): boolean {
  return quoting.length === 1;
}

/** What stands between the quotes of a string in JavaScript. */
export function escapeString(text: string, quote: string): string {
  return text
    .replace(/[\\'"`]|\$(?=\{)/g, (char) =>
      char === '\\' || (char === '$' ? '`' : char) === quote ? `\\${char}` : char,
    )
    .replace(CONTROL, (char) => (char < ' ' ? JSON.stringify(char).slice(1, -1) : unicodeEscape(char)));
}

/** Keeps markup, whose references stay as they are, from ending an attribute with this quote. */
export function escapeQuote(markup: string, quote: string): string {
  return markup.replaceAll(quote, reference);
}

function escapeLayer(text: string, quoting: Quoting): string {
  if (quoting === 'name') return text;
  // The string may be of a language that has no `\b` and `\f`, and stand in a comment or in a script of a page.
  if (isString(quoting))
    return escapeString(text, quoting)
      .replace(/\\./g, (escape) => ({ '\\b': '\\u0008', '\\f': '\\u000c' })[escape] ?? escape)
      .replace(/(?<=\*)\/|(?<=<)\/(?=script)/gi, '\\/');
  const markup = text.replace(/&(?=#?\w+;)/g, reference);
  return quoting === 'markup' ? markup.replace(/[<>{}]/g, reference) : escapeQuote(markup, quoting.slice(-1));
}

/** A text for a place that lies in these syntaxes, innermost first. */
export function escape(text: string, layers: readonly Quoting[]): string {
  return layers.reduce(escapeLayer, text);
}

/**
 * A string of JavaScript in which every character shows. It takes the other quote if that spares escapes. For the
 * expression of a template, `markupQuote` is that of its attribute, or empty.
 */
export function stringLiteral(text: string, preferred: string, markupQuote?: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = !markupQuote && text.includes(preferred) && !text.includes(other) ? other : preferred;
  const literal = quote + escapeString(text, quote).replace(INVISIBLE, unicodeEscape) + quote;
  return markupQuote === undefined ? literal : literal.replace(TEMPLATE_SYNTAX, unicodeEscape);
}

/** The members of a selector: `.name` or `[0]` for a name that `isBare`, and else `['name']`. */
export function printMembers(
  names: string[],
  isBare: (name: string) => boolean,
  literalOf: (name: string) => string,
): string {
  return names
    .map((name) => (!isBare(name) ? `[${literalOf(name)}]` : /^\d/.test(name) ? `[${name}]` : `.${name}`))
    .join('');
}
