import type * as t from '@babel/types';
import { type Call, fixedName, isCall, lastName, type Node, Note, withoutCasts } from './nodes';

const FACTORY = /^(?:createElement|_?jsxs?|_?jsxDEV)$/;

const elements = new Note<t.JSXElement>();

/** JSX drops the white space around line breaks, and joins the lines that are left with one space. */
export function cleanJsxText(raw: string): string {
  const lines = raw.replaceAll('\t', ' ').split(/\r\n|\n|\r/);
  const trimmed = lines.map((line, index) => {
    let start = 0;
    let end = line.length;
    while (index > 0 && line[start] === ' ') start += 1;
    while (index < lines.length - 1 && end > start && line[end - 1] === ' ') end -= 1;
    return line.slice(start, end);
  });
  return trimmed.filter(Boolean).join(' ');
}

function attributesOf(props: Node | undefined): object[] {
  const object = props && withoutCasts(props);
  if (!object || object.type === 'NullLiteral') return [];
  if (object.type !== 'ObjectExpression') return [{ type: 'JSXSpreadAttribute', argument: object }];
  return object.properties.flatMap((item): object[] => {
    if (item.type === 'SpreadElement') return [{ type: 'JSXSpreadAttribute', argument: item.argument }];
    if (item.type !== 'ObjectProperty' || fixedName(item.key, item.computed) === undefined) return [];
    return [
      { type: 'JSXAttribute', name: item.key, value: { type: 'JSXExpressionContainer', expression: item.value } },
    ];
  });
}

/** It is in no tree, but its name, values and children are. */
function standInFor({ callee, arguments: [name, props, ...children], start, end, loc }: Call): t.JSXElement {
  return {
    ...{ type: 'JSXElement', start, end, loc },
    openingElement: { type: 'JSXOpeningElement', name, attributes: attributesOf(props) },
    children: lastName(callee) === 'createElement' ? children : [],
  } as unknown as t.JSXElement;
}

/** The element that a node makes, as JSX or as a call of `createElement`. */
export function asElement(node: Node): t.JSXElement | undefined {
  if (node.type === 'JSXElement') return node;
  if (!isCall(node) || node.arguments.length < 2 || !FACTORY.test(lastName(node.callee) ?? '')) return undefined;
  return elements.of(node, standInFor);
}

/** Whether it is one of HTML's, and no component. */
export function isIntrinsic({ openingElement: { name } }: t.JSXElement): boolean {
  return name.type === 'JSXIdentifier' ? /^[a-z]/.test(name.name) : (name as Node).type === 'StringLiteral';
}

export function attributeNamed(element: t.JSXElement | t.JSXFragment, name: string): t.JSXAttribute | undefined {
  const attributes = element.type === 'JSXElement' ? element.openingElement.attributes : [];
  return attributes.findLast(
    (item): item is t.JSXAttribute => item.type === 'JSXAttribute' && fixedName(item.name) === name,
  );
}

/** The children that are written between its tags, but for white space and comments. */
export function writtenChildren(element: t.JSXElement | t.JSXFragment): Node[] {
  return (element.children as Node[])
    .map(withoutCasts)
    .filter((child) => (child.type === 'JSXText' ? cleanJsxText(child.value) : child.type !== 'JSXEmptyExpression'));
}
