import type * as t from '@babel/types';
import { readTokens } from '../../../lexers/call-scanner';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import { Module } from '../../../lexers/javascript/syntax/module';
import { fixedName, type Node, startOf } from '../../../lexers/javascript/syntax/nodes';
import { parseProgram, tryParseExpression } from '../../../lexers/javascript/syntax/parse';
import { childrenOf } from '../../../lexers/javascript/syntax/tree';
import { onDemand } from '../../../lexers/on-demand';
import { escapeRegExp } from '../../../lexers/patterns';
import { plainTransText } from '../common/plain-trans';
import type { CallOptions, TransOptions } from './defaults';

const html = onDemand<typeof import('../../../lexers/html/document')>(() => require('../../../lexers/html/document'));
const keyAttribute = onDemand<typeof import('../../../lexers/html/key-attribute')>(() =>
  require('../../../lexers/html/key-attribute'),
);

/** A key as i18next-scanner finds it. */
export interface Find {
  key: string;
  options?: CallOptions;
  offset: number;
}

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

/** What is not a literal is an empty string, and a template is its fixed parts. */
function looseValue(node: Node | null): unknown {
  if (node?.type === 'StringLiteral' || node?.type === 'NumericLiteral' || node?.type === 'BooleanLiteral')
    return node.value;
  if (node?.type === 'TemplateLiteral') return node.quasis.map((quasi) => quasi.value.cooked).join('');
  if (node?.type === 'ArrayExpression') return node.elements.map(looseValue);
  if (node?.type !== 'ObjectExpression') return '';
  const properties = node.properties.filter((property) => property.type === 'ObjectProperty');
  return Object.fromEntries(
    properties.flatMap(({ key, value }) => (key.type === 'Identifier' ? [[key.name, looseValue(value)]] : [])),
  );
}

function hasTypeScript(node: Node): boolean {
  return node.type.startsWith('TS') || childrenOf(node).some(hasTypeScript);
}

/** It gives up on options with a spread or a cast in them. */
function optionsOf(node: Node | undefined): CallOptions {
  if (
    node?.type !== 'ObjectExpression' ||
    node.properties.some(({ type }) => type === 'SpreadElement') ||
    hasTypeScript(node)
  )
    return {};
  return Object.fromEntries(Object.entries(looseValue(node) as object).filter(([name]) => CALL_OPTIONS.has(name)));
}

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

/** The source of each argument, as far as it can be told. */
function argumentSources(content: string, start: number): string[] {
  const ends = [...readTokens(content, start)]
    .filter(({ depth, text }) => depth < 0 || (depth === 0 && text === ','))
    .map(({ end }) => end);
  return ends.map((end, index) => content.slice(ends[index - 1] ?? start, end - 1));
}

/** Most arguments are strings without escapes, for which a parser takes longer to set up than to run. */
function parseArgument(source: string): Node | undefined {
  const plain = /^\s*(?:'([^'\\\r\n]*)'|"([^"\\\r\n]*)")\s*$/.exec(source);
  return plain ? { type: 'StringLiteral', value: plain[1] ?? plain[2] ?? '' } : tryParseExpression(source);
}

/** With `allowDynamicKeys`, a template that ends in an expression counts for its start. */
function keyOf(node: Node | null | undefined, allowsDynamic: boolean): string | undefined {
  if (node?.type !== 'TemplateLiteral') return node?.type === 'StringLiteral' ? node.value : undefined;
  const isTaken = !node.expressions.length || (allowsDynamic && !node.quasis.at(-1)?.value.raw);
  return isTaken ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** Calls are found in the text, so also in strings, comments and templates of any language. */
export function findFunctionCalls(content: string, list: string[], allowsDynamic: boolean): Find[] {
  return [...(list.length ? content.matchAll(callFinder(list)) : [])].flatMap((match) => {
    const [first, second, third] = argumentSources(content, match.index + match[0].length)
      .slice(0, 3)
      .map(parseArgument);
    const keys = (first?.type === 'ArrayExpression' ? first.elements : [first]).flatMap(
      (node) => keyOf(node, allowsDynamic) ?? [],
    );
    const defaultValue = keyOf(second, false);
    const options = {
      ...(defaultValue !== undefined && { defaultValue }),
      ...optionsOf(second?.type === 'ObjectExpression' ? second : third),
    };
    const owner = /(?<![\w$.])[\w$.]*$/.exec(content.slice(Math.max(0, match.index - 100), match.index))?.[0] ?? '';
    return keys.map((key) => ({ key, options: { ...options }, offset: match.index - owner.length }));
  });
}

function attributeValue(element: t.JSXElement, name: string): unknown {
  const value = attributeNamed(element, name)?.value;
  const inner = value?.type === 'JSXExpressionContainer' ? value.expression : value;
  const node = inner?.type === 'ConditionalExpression' ? inner.consequent : inner;
  return node?.type === 'Identifier' ? node.name : node ? looseValue(node) : undefined;
}

function transText(element: t.JSXElement, { supportBasicHtmlNodes, keepBasicHtmlNodesFor }: TransOptions): string {
  return plainTransText(element, {
    textOf: (node) => node.value,
    basicTags: supportBasicHtmlNodes ? keepBasicHtmlNodesFor : [],
    basicTag(tag, content, { children, openingElement }) {
      if (openingElement.selfClosing) return `<${tag}/>`;
      return children.length === 1 && children[0]?.type === 'JSXText' ? `<${tag}>${content}</${tag}>` : undefined;
    },
    placeholder: ([name]) => (name ? `{{${name}}}` : ''),
    expression: () => '',
    countsEmpty: true,
  });
}

/** Throws for a text that doesn't parse. */
export function findTransElements(content: string, trans: TransOptions, file: string): Find[] {
  const { component, i18nKey, defaultsKey, fallbackKey } = trans;
  const names = component instanceof RegExp ? undefined : [component].flat();
  if (names && !names.some((name) => content.includes(`<${name}`))) return [];
  const { sites } = new Module(file, content, parseProgram(content, file));
  return sites.flatMap((element) => {
    const name = element.type === 'JSXElement' ? fixedName(element.openingElement.name) : undefined;
    if (
      element.type !== 'JSXElement' ||
      !name ||
      !(names ? names.includes(name) : name.search(component as RegExp) >= 0)
    )
      return [];
    const [key, defaults, count, ns, tOptions] = [i18nKey || '', defaultsKey, 'count', 'ns', 'tOptions'].map(
      (attribute) => attributeValue(element, attribute),
    );
    const options: CallOptions = {
      ...(typeof tOptions === 'object' && tOptions),
      defaultValue: defaults || transText(element, trans),
      fallbackKey,
    };
    if (attributeNamed(element, 'count')) options.count = Number(count) || 0;
    if (ns !== undefined) options.ns = ns;
    return [{ key: typeof key === 'string' ? key.trim() : '', options, offset: startOf(element) }];
  });
}

export function findAttributes(content: string, list: string[]): Find[] {
  if (!list.length) return [];
  const { attributeOf, parseElements } = html();
  const { parseKeyAttribute } = keyAttribute();
  const attributes = parseElements(content).flatMap((element) =>
    list.flatMap((name) => attributeOf(element, name) ?? []),
  );
  return attributes.flatMap(({ value, start }) => parseKeyAttribute(value).map(({ key }) => ({ key, offset: start })));
}
