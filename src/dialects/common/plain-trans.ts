import type * as t from '@babel/types';
import { dottedPath, fixedName, isCall, withoutCasts } from '../../../lexers/javascript/syntax/nodes';

/** How one of the replaced tools departs from react-i18next in the string that it makes of `<Trans>` children. */
export interface TransHabits {
  textOf(node: t.JSXText): string;
  /** Tags that may keep their name. */
  basicTags: string[];
  /** The string for a basic tag with no props; nothing if it gets an index after all. */
  basicTag(tag: string, content: string, element: t.JSXElement): string | undefined;
  placeholder(names: string[], format: string | undefined): string;
  /** The string for any other expression. */
  expression(node: t.JSXExpressionContainer): string;
  /** Whether a comment, or an object that gives no placeholder, takes up an index. */
  countsEmpty: boolean;
  identityFunctions?: string[];
}

/** As JSX does it, but a tab inside a line stays. */
function unwrapped(text: string): string {
  return text.replace(/[ \t\r\n]+/g, (space, index: number) =>
    !/[\r\n]/.test(space) ? space : index && index + space.length < text.length ? ' ' : '',
  );
}

function expressionText(container: t.JSXExpressionContainer, habits: TransHabits): string {
  let node = withoutCasts(container);
  if (isCall(node) && node.arguments[0] && habits.identityFunctions?.includes(dottedPath(node.callee)))
    node = withoutCasts(node.arguments[0]);
  if (container.expression.extra?.parenthesized && node === container.expression) return habits.expression(container);
  if (node.type === 'StringLiteral') return node.value;
  if (node.type !== 'ObjectExpression') return habits.expression(container);
  const properties = node.properties.filter((property) => property.type === 'ObjectProperty');
  const format = properties.find(({ key }) => fixedName(key) === 'format')?.value;
  const names = properties.map(({ key }) => fixedName(key) ?? '').filter((name) => name !== 'format');
  return habits.placeholder(names, format?.type === 'StringLiteral' ? format.value : undefined);
}

export function plainTransText(parent: t.JSXElement | t.JSXFragment, habits: TransHabits): string {
  const isCounted = (child: t.JSXElement['children'][number]): boolean => {
    if (child.type === 'JSXText') return unwrapped(habits.textOf(child)) !== '';
    if (habits.countsEmpty || child.type !== 'JSXExpressionContainer') return true;
    return (
      child.expression.type !== 'JSXEmptyExpression' &&
      (child.expression.type !== 'ObjectExpression' || expressionText(child, habits) !== '')
    );
  };
  const texts = parent.children.filter(isCounted).map((child, index) => {
    if (child.type === 'JSXText') return unwrapped(habits.textOf(child));
    if (child.type === 'JSXExpressionContainer') return expressionText(child, habits);
    if (child.type === 'JSXSpreadChild') return '';
    const attributes = child.type === 'JSXElement' ? child.openingElement.attributes : [];
    const isDynamicList = attributes.some(
      (item) => item.type === 'JSXAttribute' && fixedName(item.name) === 'i18nIsDynamicList',
    );
    const content = isDynamicList ? '' : plainTransText(child, habits);
    const tag = child.type === 'JSXElement' ? (fixedName(child.openingElement.name) ?? '') : '';
    const basic =
      child.type === 'JSXElement' && !attributes.length && habits.basicTags.includes(tag)
        ? habits.basicTag(tag, content, child)
        : undefined;
    return basic ?? `<${index}>${content}</${index}>`;
  });
  return texts.join('');
}
