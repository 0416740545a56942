import type * as t from '@babel/types';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import { Module } from '../../../lexers/javascript/syntax/module';
import { fixedName, type Node, rangesAt } from '../../../lexers/javascript/syntax/nodes';
import { parseProgram } from '../../../lexers/javascript/syntax/parse';
import type { CallOptions, TransOptions } from './defaults';
import { type Find, looseValue } from './find';

type TransChild = t.JSXElement['children'][number];

/** Its catalogs have the word `undefined` where it expected a name and found none. */
function nameOrUndefined(node: Node): string {
  return node.type === 'Identifier' ? node.name : 'undefined';
}

/** A variable stands for its name, and a choice for its first literal. Nothing for a prop that it doesn't read. */
function propValue(element: t.JSXElement, name: string): unknown {
  const value = attributeNamed(element, name)?.value;
  const node = value?.type === 'JSXExpressionContainer' ? value.expression : value;
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'MemberExpression':
      return `${nameOrUndefined(node.object)}.${nameOrUndefined(node.property)}`;
    case 'ConditionalExpression':
      return node.consequent.type === 'StringLiteral' ? node.consequent.value : '';
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'TemplateLiteral':
    case 'ObjectExpression':
      return looseValue(node);
    default:
      return undefined;
  }
}

/** Unlike JSX, it keeps the spaces at the end of a line. */
function unwrapped(text: string): string {
  return text.replace(/[\r\n]\s*/g, (space, index: number) => (index && index + space.length < text.length ? ' ' : ''));
}

/** The children that take up an index, with strings in place of texts. */
function piecesOf({ children }: t.JSXElement | t.JSXFragment): (string | TransChild)[] {
  return children.flatMap((child): string | TransChild | [] => {
    if (child.type === 'JSXText') return unwrapped(child.value) || [];
    const isString = child.type === 'JSXExpressionContainer' && child.expression.type === 'StringLiteral';
    return isString ? (child.expression as t.StringLiteral).value : child;
  });
}

function placeholderOf(node: Node): string {
  const first = node.type === 'ObjectExpression' ? node.properties[0] : undefined;
  return first?.type === 'ObjectProperty' ? `{{${nameOrUndefined(first.key)}}}` : '';
}

/** A basic tag keeps its name if it has no props, and is either closed at once or holds one text. */
function namedTag(element: t.JSXElement, basicTags: string[]): string | undefined {
  const { name, attributes, selfClosing } = element.openingElement;
  const tag = fixedName(name) ?? '';
  if (attributes.length || !basicTags.includes(tag)) return undefined;
  if (selfClosing) return `<${tag}/>`;
  const [only, ...others] = piecesOf(element);
  return typeof only === 'string' && !others.length ? `<${tag}>${only}</${tag}>` : undefined;
}

function childrenText(parent: t.JSXElement | t.JSXFragment, basicTags: string[]): string {
  const texts = piecesOf(parent).map((piece, index) => {
    if (typeof piece === 'string') return piece;
    if (piece.type === 'JSXExpressionContainer') return placeholderOf(piece.expression);
    if (piece.type !== 'JSXElement' && piece.type !== 'JSXFragment') return '';
    const named = piece.type === 'JSXElement' ? namedTag(piece, basicTags) : undefined;
    return named ?? `<${index}>${childrenText(piece, basicTags)}</${index}>`;
  });
  return texts.join('');
}

function findOf(element: t.JSXElement, trans: TransOptions): Find {
  const [key, defaults, count, ns, tOptions] = [trans.i18nKey, trans.defaultsKey, 'count', 'ns', 'tOptions'].map(
    (name) => (name ? propValue(element, name) : undefined),
  );
  const options: CallOptions = {
    ...(typeof tOptions === 'object' && tOptions),
    defaultValue: defaults || childrenText(element, trans.supportBasicHtmlNodes ? trans.keepBasicHtmlNodesFor : []),
    fallbackKey: trans.fallbackKey,
  };
  if (count !== undefined) options.count = Number(count) || 0;
  if (ns !== undefined) options.ns = ns;
  const keyNode = trans.i18nKey ? attributeNamed(element, trans.i18nKey)?.value : undefined;
  return { key: String(key ?? '').trim(), options, ...rangesAt(element, keyNode) };
}

/** Throws for a text that doesn't parse. */
export function findTransElements(content: string, trans: TransOptions, file: string): Find[] {
  const { component } = trans;
  const names = component instanceof RegExp ? undefined : [component].flat();
  if (names && !names.some((name) => content.includes(`<${name}`))) return [];
  const isTrans = (name = ''): boolean =>
    names ? names.includes(name) : name !== '' && name.search(component as RegExp) >= 0;
  const { sites } = new Module(file, content, parseProgram(content, file));
  return sites.flatMap((site) =>
    site.type === 'JSXElement' && isTrans(fixedName(site.openingElement.name)) ? findOf(site, trans) : [],
  );
}
