import { readTokens } from '../../../lexers/call-scanner';
import type { Node } from '../../../lexers/javascript/syntax/nodes';
import { tryParseExpression } from '../../../lexers/javascript/syntax/parse';
import { childrenOf } from '../../../lexers/javascript/syntax/tree';
import { escapeRegExp } from '../../../lexers/patterns';
import type { CallOptions } from './defaults';
import { type Find, looseValue } from './find';

/** How much of a call is read. The bound keeps a scan linear, whatever the text. */
const MAX_CHARACTERS = 25_000;

const CALL_OPTIONS = new Set([
  'defaultValue',
  'defaultValue_plural',
  'count',
  'context',
  'ns',
  'keySeparator',
  'nsSeparator',
  'metadata',
]);

const LITERAL = ["'", '"', '`'].map((quote) => String.raw`${quote}(?:[^${quote}\\]|\\[^])*${quote}`).join('|');
const LITERALS = new RegExp(LITERAL, 'g');
const LIST = String.raw`\[\s*(?:${LITERAL})(?:\s*,\s*(?:${LITERAL}))*\s*\]`;
/** The key or the list of keys, a default if that is one whole literal, and the sign that follows them. */
const LEADING_ARGUMENTS = new RegExp(String.raw`^(${LITERAL}|${LIST})(?:\s*,\s*(${LITERAL}))?\s*([,)])`);

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|\r?\n|[^])/g;
const ESCAPED = new Map([...'bfnrtv0\'"\\'].map((sign, index) => [sign, '\b\f\n\r\t\v\0\'"\\'[index]]));

/** The names in `list` are regular expressions, but for their dots and dollar signs. */
function callFinder(list: string[]): RegExp {
  const build = (escape: (name: string) => string): RegExp =>
    new RegExp(`(?<!\\w)(?:${list.map(escape).join('|')})\\(\\s*(?=['"\`[])`, 'g');
  try {
    return build((name) => name.replace(/(?<!\\)[.$]/g, '\\$&'));
  } catch {
    return build(escapeRegExp);
  }
}

/** An escape that JavaScript doesn't need, such as `\/`, keeps its backslash. */
function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    if (escape.endsWith('\n')) return '';
    if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
    return ESCAPED.get(escape.slice(1)) ?? escape;
  });
}

/** With `allowDynamicKeys`, a template that ends in an expression counts for its fixed parts. Any other is empty. */
function keyOfLiteral(literal: string, allowsDynamic: boolean): string {
  const text = literal.slice(1, -1);
  const fixed = literal.startsWith('`') ? text.split(/\$\{[^}]*\}/) : [text];
  return fixed.length === 1 || (allowsDynamic && !fixed.at(-1)) ? unescaped(fixed.join('')) : '';
}

/** The first bracket and what it holds. Brackets count in strings too, and one that doesn't match ends it. */
function firstGroup(text: string): string {
  const closers: string[] = [];
  let start: number | undefined;
  for (const { 0: sign, index } of text.matchAll(/[()[\]{}]/g)) {
    start ??= index;
    if ('([{'.includes(sign)) closers.push(')]}'.charAt('([{'.indexOf(sign)));
    else if (closers.pop() !== sign) return text.slice(start, index);
    else if (!closers.length) return text.slice(start, index + 1);
  }
  return '';
}

/** Without types, `f<T>(x)` is two comparisons. */
function isPlainScript(node: Node): boolean {
  if (node.type === 'TSTypeParameterInstantiation') return true;
  return !/^(?:TS|JSX)/.test(node.type) && childrenOf(node).every(isPlainScript);
}

/** It gives up on options with types or JSX in them, and reads none behind a spread. */
function optionsIn(laterArguments: string): CallOptions {
  const group = firstGroup(laterArguments);
  const node = group.includes('{') ? tryParseExpression(group) : undefined;
  if (node?.type !== 'ObjectExpression' || !isPlainScript(node)) return {};
  const spread = node.properties.findIndex(({ type }) => type === 'SpreadElement');
  const read = looseValue({ ...node, properties: node.properties.slice(0, spread < 0 ? undefined : spread) });
  return Object.fromEntries(Object.entries(read as object).filter(([name]) => CALL_OPTIONS.has(name)));
}

/** Calls are found in the text, so also in strings, comments and templates of any language. */
export function findFunctionCalls(content: string, list: string[], allowsDynamic: boolean): Find[] {
  return [...(list.length ? content.matchAll(callFinder(list)) : [])].flatMap((match) => {
    const start = match.index + match[0].length;
    const call = content.slice(start, start + MAX_CHARACTERS);
    const [leading = '', first = '', second, sign] = LEADING_ARGUMENTS.exec(call) ?? [];
    const defaultValue = second && keyOfLiteral(second, allowsDynamic);
    // A default that it can make nothing of costs the whole call.
    if (defaultValue === '') return [];
    const options = {
      ...(defaultValue && { defaultValue }),
      ...(sign === ',' && optionsIn(call.slice(leading.length))),
    };
    const owner = /(?<![\w$.])[\w$.]*$/.exec(content.slice(Math.max(0, match.index - 100), match.index))?.[0] ?? '';
    const last = sign === ',' ? [...readTokens(content, start)].at(-1) : undefined;
    const end = last?.depth === -1 ? last.end : start + leading.length;
    return [...first.matchAll(LITERALS)].flatMap(({ 0: literal, index }) => {
      const key = keyOfLiteral(literal, allowsDynamic);
      const keyRange = { start: start + index + 1, end: start + index + literal.length - 1 };
      return key ? [{ key, options: { ...options }, offset: match.index - owner.length, end, keyRange }] : [];
    });
  });
}
