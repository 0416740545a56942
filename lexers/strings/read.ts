import type { Text } from '../contract';
import { endOf } from '../names';
import { ANY_TEXT, fromParts, joinTexts, partsOf } from '../patterns';
import { unescape } from '../text';

/** How far a string is read. The bound keeps a search linear, whatever the text. */
const MAX_LENGTH = 5000;
const MAX_OPERANDS = 20;

const QUOTED: Record<string, RegExp> = {
  "'": /^'((?:[^'\\]|\\[^]|'')*)'/,
  '"': /^"((?:[^"\\]|\\[^])*)"/,
  '`': /^`((?:[^`\\$]|\\[^]|\$(?!\{)|\$\{(?:[^{}]|\{[^{}]*\})*\})*)`/,
};
/** Most strings stand for just what they say, and have nothing joined to them. */
const PLAIN = /(?<![+~\\]\s{0,20}|i18n=)(['"])(?:[\w.,:~/()?!@#=*|-]| (?=\w)){1,200}(?<![.:])\1(?!'|\s{0,200}[+~.])/y;
const TEMPLATE_HOLE = /\$\{(?:[^{}]|\{[^{}]*\})*\}/;
/** Where other languages put a value into a string. */
const FOREIGN_HOLE = /\{\{[^{}]*\}\}|[#$]?\{[^{}]*\}|<[%?][^<>]*>|\$\w+|%[sdv]/;
/** JavaScript's `+`, Twig's `~` and PHP's `.`. */
const JOINER = /\s{0,200}(?:[+~]|\.(?=[\s$'"]))\s{0,200}/y;
const OPERAND = /(?:[\w$?!]|\.(?=\w)|\([^()]{0,200}\)|\[[^[\]]{0,200}\]){1,200}/y;
const TARGETED_KEYS = /^(?:(?:\[[\w, -]+\])?[\w.:/-]+(?:; ?|$))+$/;
const MAY_BE_SPELT = /[&'{<$%\t\r\n]|^ | $| {2}/;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  '#39': "'",
  nbsp: '\u00a0',
};

function quotedAt(source: string, start: number): { body: string; text: Text; end: number } | undefined {
  const quote = source.charAt(start);
  const window = source.slice(start, start + MAX_LENGTH);
  // Inside another string, both of its quotes may be escaped.
  const inner = source[start - 1] === '\\' ? window.slice(1, Math.max(1, window.indexOf(`\\${quote}`))) : undefined;
  const body = inner ?? QUOTED[quote]?.exec(window)?.[1];
  if (body === undefined) return undefined;
  const parts = quote === '`' ? body.split(TEMPLATE_HOLE) : [body];
  return { body, text: fromParts(body.includes('\\') ? parts.map(unescape) : parts), end: start + body.length + 2 };
}

/** What is added to a string that ends at `from`. */
function operandsAfter(source: string, from: number): Text[] {
  const operands: Text[] = [];
  for (let at = endOf(JOINER, source, from); at !== undefined;) {
    const quoted = quotedAt(source, at);
    const end = operands.length < MAX_OPERANDS ? (quoted?.end ?? endOf(OPERAND, source, at)) : undefined;
    operands.push(quoted && end ? quoted.text : ANY_TEXT);
    at = end === undefined ? undefined : endOf(JOINER, source, end);
  }
  return operands;
}

/** What the text of an attribute, an element or a YAML value may stand for. */
export function spellingsOf(raw: string): Text[] {
  if (!MAY_BE_SPELT.test(raw)) return [raw];
  const decoded = raw.replace(/&(#?\w+);/g, (all, name: string) => ENTITIES[name] ?? all).replaceAll("''", "'");
  const parts = raw.split(FOREIGN_HOLE);
  const isPattern = parts.length > 1 && !/\s/.test(parts.join(''));
  return [raw, decoded.replace(/[ \t\r\n]+/g, ' ').trim(), ...(isPattern ? [fromParts(parts)] : [])];
}

/** What the string that opens at `start` may stand for, with all that is joined to it. */
export function stringAt(source: string, start: number): { texts: Text[]; end: number } | undefined {
  const plainEnd = endOf(PLAIN, source, start);
  if (plainEnd) return { texts: [source.slice(start + 1, plainEnd - 1)], end: plainEnd };
  const quoted = quotedAt(source, start);
  if (!quoted) return undefined;
  const { body, text, end } = quoted;
  const operands = operandsAfter(source, end);
  const whole = joinTexts([text, ...operands]);
  const before = source.slice(Math.max(0, start - 20), start);
  const texts = [whole, ...(operands.length || typeof text !== 'string' ? [] : spellingsOf(body))];
  if (/[+~]\s*$/.test(before)) texts.push(joinTexts([ANY_TEXT, whole]));
  // `'errors.'` is of no use but as the start of a key.
  if (/^\S*\w[.:]$/.test(partsOf(whole).at(-1) ?? '')) texts.push(joinTexts([whole, ANY_TEXT]));
  // `data-i18n="[title]a;b"` in a file that no HTML lexer reads, or such a value for Aurelia's `t.bind`.
  if (/i18n=\\?$/.test(before) || (/[[;]/.test(body) && TARGETED_KEYS.test(body)))
    texts.push(...body.split(';').map((key) => key.replace(/^\s*\[[^\]]*\]/, '').trim()));
  return { texts, end };
}
