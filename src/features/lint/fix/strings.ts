import type * as t from '@babel/types';
import { Module } from '../../../../lexers/javascript/syntax/module';
import {
  isCall,
  isMember,
  lastName,
  type Node,
  operandsOf,
  withCasts,
  withoutCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { type SentencePart, Unfixable } from './draft';
import { hasOwnWording, valueOf } from './values';

function isSum(node: Node | undefined): node is t.BinaryExpression & { operator: '+' } {
  return node?.type === 'BinaryExpression' && node.operator === '+';
}

function isString({ type }: Node): boolean {
  return type === 'StringLiteral' || type === 'TemplateLiteral';
}

/** The string, template or concatenation that a piece of text belongs to. */
export function wholeString(piece: Node): Node {
  let whole = piece.type === 'TemplateElement' ? (parentOf(piece) as Node) : piece;
  if (!isString(whole)) throw new Unfixable('place');
  const joins = (node: Node | undefined): node is Node => isSum(node) || node?.type === 'TemplateLiteral';
  for (let parent = parentOf(whole); joins(parent); parent = parentOf(whole)) whole = parent;
  return whole;
}

/** The outermost expression that may have this one's value. */
export function withChoices(node: Node): Node {
  const outer = withCasts(node);
  const parent = parentOf(outer);
  const isChosen =
    parent?.type === 'LogicalExpression' || (parent?.type === 'ConditionalExpression' && parent.test !== outer);
  return isChosen ? withChoices(parent) : outer;
}

function isGluedOn(node: Node): boolean {
  const parent = parentOf(withChoices(node));
  if (isSum(parent) || parent?.type === 'TemplateLiteral') return true;
  if (parent?.type === 'AssignmentExpression') return parent.operator === '+=';
  const user = parent?.type === 'ArrayExpression' ? parentOf(parent) : undefined;
  return isMember(user) && lastName(user) === 'join';
}

/** Where the syntax or the types need a literal. */
function needsLiteral(node: Node): boolean {
  const parent = parentOf(node) as Node;
  if (parent.type === 'TSAsExpression') return Module.of(node).textOf(parent.typeAnnotation) === 'const';
  const isKey = 'key' in parent && parent.key === node;
  return isKey || /^(?:Import|Export(?!Default)|TaggedTemplate|TS(?:Literal|Enum|Module|Import))/.test(parent.type);
}

function isComparison(literal: Node): boolean {
  const parent = parentOf(withCasts(literal));
  if (parent?.type === 'BinaryExpression') return /^[=!]==?$/.test(parent.operator);
  if (isCall(parent)) return /^(?:includes|indexOf|has|startsWith|endsWith)$/.test(lastName(parent.callee) ?? '');
  return /^(?:SwitchCase|TSLiteralType|StringLiteralTypeAnnotation)$/.test(parent?.type ?? '') || isMember(parent);
}

/** Whether a file compares with this string, looks it up or names it in a type. A translation would no longer match. */
export function comparedIn(module: Module, text: string): boolean {
  const { source } = module;
  for (let at = source.indexOf(text); at >= 0; at = source.indexOf(text, at + text.length)) {
    const node = /['"]/.test(source.charAt(at - 1)) ? module.innermostAt(at) : undefined;
    if (node?.type === 'StringLiteral' && node.value === text && isComparison(node)) return true;
  }
  return false;
}

function partsOfOperand(operand: Node, module: Module): SentencePart[] {
  if (operand.type === 'StringLiteral') return [operand.value];
  if (operand.type === 'TemplateLiteral')
    return operand.quasis.flatMap((quasi, index) => {
      const expression = operand.expressions[index];
      return [quasi.value.cooked ?? '', ...(expression ? partsOfOperand(expression, module) : [])];
    });
  if (hasOwnWording(operand)) throw new Unfixable('fragment');
  const code = module.textOf(operand);
  return [valueOf(operand, withoutCasts(operand).type === 'SequenceExpression' ? `(${code})` : code)];
}

/** The words and values of a whole string. */
export function partsOfString(whole: Node): SentencePart[] {
  const module = Module.of(whole);
  if (needsLiteral(whole)) throw new Unfixable('place');
  const operands = operandsOf(whole);
  // In `a + b + ' items'` the first two may be added as numbers.
  if (isGluedOn(whole) || !operands.slice(0, 2).some(isString)) throw new Unfixable('fragment');
  return operands.flatMap((operand) => partsOfOperand(operand, module)).filter((part) => part !== '');
}
