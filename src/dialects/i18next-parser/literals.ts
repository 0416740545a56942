import type * as t from '@babel/types';
import { fixedName, isMember, type Node, operandsOf, writtenText } from '../../../lexers/javascript/syntax/nodes';

/** Tells of code that i18next-parser warns about. */
export type WarnAt = (node: Node, message: string) => void;

export function isBare(node: Node): boolean {
  return !node.extra?.parenthesized;
}

export function isString(node: Node | null | undefined): node is t.StringLiteral {
  return node?.type === 'StringLiteral' && isBare(node);
}

/** A literal, with no cast or bracket around it. */
export function literalText(node: Node | undefined | null): string | undefined {
  const isLiteral = node?.type === 'StringLiteral' || node?.type === 'TemplateLiteral';
  return isLiteral && isBare(node) ? writtenText(node) : undefined;
}

/** A literal, or a sum of quoted strings. */
export function summedText(node: Node | undefined): string | undefined {
  if (node?.type !== 'BinaryExpression' || node.operator !== '+' || !isBare(node)) return literalText(node);
  const operands = operandsOf(node);
  const isFixed = operands.every(isString);
  return isFixed ? operands.map(literalText).join('') : undefined;
}

/** i18next-parser takes the name of a variable for its value. */
export function optionValue(property: t.ObjectProperty | t.ObjectMethod): string | boolean {
  if (property.type === 'ObjectMethod' || property.shorthand) return '';
  const { key, value } = property;
  if (value.type === 'BooleanLiteral') return value.value;
  if (value.type === 'NumericLiteral') return String(value.value);
  // As a default that name would be shown to users, so here we don't follow it.
  if (value.type === 'Identifier') return fixedName(key)?.startsWith('defaultValue') ? '' : value.name;
  return literalText(value) ?? '';
}

export function propertiesOf(node: Node | undefined): t.ObjectExpression['properties'] {
  return node?.type === 'ObjectExpression' && isBare(node) ? node.properties : [];
}

/** The names that a callee ends with: `['i18n', 't']` for `this.i18n.t` and for `app().i18n.t`. */
export function trailingNames(callee: Node): string[] {
  const names: string[] = [];
  let node = callee;
  for (; isMember(node) && isBare(node) && !node.computed && node.property.type === 'Identifier'; node = node.object)
    names.unshift(node.property.name);
  return node.type === 'Identifier' && isBare(node) ? [node.name, ...names] : names;
}
