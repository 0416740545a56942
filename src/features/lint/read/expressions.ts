import type * as t from '@babel/types';
import type { Range } from '../../../../lexers/contract';
import { attributeNamed, cleanJsxText, isIntrinsic } from '../../../../lexers/javascript/syntax/elements';
import {
  dottedPath,
  isCall,
  isFunction,
  isMember,
  keyRangeOf,
  lastName,
  type Node,
  operandsOf,
  startOf,
  withoutCasts,
  writtenText,
} from '../../../../lexers/javascript/syntax/nodes';
import type { Tag } from '../places';
import type { Notes } from './notes';
import { BREAK, inlinePiece, kindOfValue, type SentencePiece, UNKNOWN_KEY } from './sentences';
import type { UsageSite } from './usages';

export function rangeOf(node: Node): Range {
  return { start: startOf(node), end: node.end ?? 0 };
}

export function tagOf(element: t.JSXElement): Tag {
  const { name } = element.openingElement;
  return {
    name: writtenText(name) ?? dottedPath(name),
    isNative: isIntrinsic(element),
    attribute: (wanted) => writtenText(attributeNamed(element, wanted)?.value),
  };
}

/** The texts and the expressions of a string that is put together. */
export function partsOf(node: Node): Node[] {
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return operandsOf(node).flatMap((operand) => (operand.type === 'TemplateLiteral' ? partsOf(operand) : operand));
  if (node.type !== 'TemplateLiteral') return [node];
  return node.quasis.flatMap((quasi, index) => [quasi, ...node.expressions.slice(index, index + 1)]);
}

export function textOfPart(part: Node): string | undefined {
  if (part.type === 'TemplateElement') return part.value.cooked ?? part.value.raw;
  return part.type === 'StringLiteral' ? part.value : undefined;
}

/** Set for a call that gives a translation. */
export function usageAt(node: Node, notes: Notes): UsageSite | undefined {
  return isCall(node) ? notes.usageOf(rangeOf(node), keyRangeOf(node.arguments[0])) : undefined;
}

/** What an expression is to a sentence that it is printed in. */
export function pieceOf(given: Node, notes: Notes, range: Range = rangeOf(given)): SentencePiece {
  const node = withoutCasts(given);
  const text = node.type === 'JSXText' ? cleanJsxText(node.value) : (textOfPart(node) ?? writtenText(node));
  if (text?.includes('\n')) return BREAK;
  if (text !== undefined || node.type === 'JSXEmptyExpression') return { ...range, kind: 'text', text: text ?? '' };
  if (isCall(node) && usageAt(node, notes))
    return { ...range, kind: 'translation', text: writtenText(node.arguments[0]) ?? UNKNOWN_KEY };
  if (node.type === 'JSXElement')
    return inlinePiece(tagOf(node).name, () => node.children.map((child) => pieceOf(child, notes)), range);
  if (isCall(node) && isMember(node.callee) && /Case$/.test(lastName(node.callee) ?? ''))
    return pieceOf(node.callee.object, notes, range);
  const name = lastName(isCall(node) ? node.callee : node);
  return name === undefined || /^(?:render|map$)/.test(name) ? BREAK : { ...range, kind: kindOfValue(name), text: '' };
}

/** The names that a key is read from, where it is not written out: `label` for `tab.label`, and `''` if it has none. */
export function keyNamesOf(given: Node): string[] {
  const key = withoutCasts(given);
  if (writtenText(key) !== undefined || isFunction(key)) return [];
  if (key.type === 'ConditionalExpression') return [key.consequent, key.alternate].flatMap(keyNamesOf);
  if (key.type === 'LogicalExpression') return [key.left, key.right].flatMap(keyNamesOf);
  if (key.type === 'TemplateLiteral') return key.expressions.flatMap(keyNamesOf);
  // In `LABELS[state]` and `labelOf(state)`, the name in front tells.
  const holder = isCall(key) ? key.callee : isMember(key) && lastName(key) === undefined ? key.object : key;
  return [lastName(holder) ?? ''];
}
