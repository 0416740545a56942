import { Module } from '../../../../lexers/javascript/syntax/module';
import {
  isCall,
  isFunction,
  isMember,
  isName,
  lastName,
  type Node,
  withoutCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { parentOf, walk } from '../../../../lexers/javascript/syntax/tree';
import type { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { ask } from '../../../../lexers/javascript/values/question';
import { isNullish } from '../../../../lexers/javascript/values/values';
import type { SentenceValue } from './draft';

const MARKUP_NAME = /^render[A-Z]?|^(?:children|map|flatMap|icon)$|[a-z](?:Icon|Node|Element|Component|Slot|Button)s?$/;
const MARKUP_TYPE = /\b(?:React(?:Node|Element|Child)|JSX\.Element|PropTypes\.(?:node|element)|ComponentChild)/;
const CHOOSING_OPERATORS = /^(?:&&|!|[=!]==?|[<>]=?|\||in|instanceof)$/;

function isSomewhere(root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => (isFound ||= test(node)));
  return isFound;
}

function variableNameOf(node: Node): string | undefined {
  const inner = withoutCasts(node);
  if (inner.type === 'LogicalExpression' || inner.type === 'BinaryExpression') return variableNameOf(inner.left);
  if (isCall(inner)) {
    // `Math.round(price)` and `price.toFixed(2)` are both about the price.
    const subjects = [isMember(inner.callee) ? inner.callee.object : [], inner.arguments[0] ?? [], inner.callee].flat();
    return subjects.map(variableNameOf).find((name) => name && !/^[A-Z]|^this$/.test(name));
  }
  if (!isMember(inner)) return inner.type === 'Identifier' ? inner.name : undefined;
  const name = inner.computed ? undefined : lastName(inner);
  const owner = variableNameOf(inner.object);
  return name === 'length' ? `${owner ?? 'item'}Count` : (name ?? owner);
}

export function valueOf(node: Node, code: string): SentenceValue {
  return { name: variableNameOf(node)?.replace(/^[^a-z]+|\W/gi, '') || 'value', code };
}

function isWording(node: Node): boolean {
  const text = node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : '';
  const parent = text ? parentOf(node) : undefined;
  // An argument is a format or a name, unless it reads as words.
  return isCall(parent) || isMember(parent) ? /\p{L}{2} \p{Ll}{2}/u.test(text) : /\p{L}/u.test(text);
}

/** Whether an expression brings words of its own or chooses between some, which a placeholder would hide from translators. */
export function hasOwnWording(node: Node): boolean {
  return isSomewhere(
    node,
    (inner) => isWording(inner) || (isCall(inner) && /^\$?t$/.test(lastName(inner.callee) ?? '')),
  );
}

/** Whether it may give `false`, which JSX drops and a placeholder would show. */
export function mayBeCondition(node: Node): boolean {
  const inner = withoutCasts(node);
  if (inner.type === 'ConditionalExpression') return [inner.consequent, inner.alternate].some(mayBeCondition);
  if (inner.type === 'BooleanLiteral' || ('operator' in inner && CHOOSING_OPERATORS.test(inner.operator))) return true;
  return inner.type === 'LogicalExpression' && mayBeCondition(inner.right);
}

/** Whether a variable, a member or a call is seen to be optional. */
export function mayBeUndefined(node: Node, evaluator: Evaluator): boolean {
  const inner = withoutCasts(node);
  if (inner.type.startsWith('Optional')) return true;
  return (isName(inner) || isMember(inner) || isCall(inner)) && ask(() => evaluator.evaluate(inner).some(isNullish));
}

function isDeclaredAsMarkup(name: string, module: Module): boolean {
  return module.named(name).some((id) => {
    const parent = parentOf(id);
    const declaration = parent && 'key' in parent && parent.key === id ? parent : id;
    return MARKUP_TYPE.test(module.textOf(declaration));
  });
}

/** Whether anything shows that a child of JSX is an element or a list, and no text. */
export function mayBeMarkup(node: Node, evaluator: Evaluator): boolean {
  const inner = withoutCasts(node);
  if (inner.type === 'LogicalExpression') return [inner.left, inner.right].some((side) => mayBeMarkup(side, evaluator));
  if (inner.type === 'ConditionalExpression')
    return [inner.consequent, inner.alternate].some((branch) => mayBeMarkup(branch, evaluator));
  if (isFunction(inner) || isSomewhere(inner, ({ type }) => type.startsWith('JSX'))) return true;
  const name = lastName(isCall(inner) ? inner.callee : inner) ?? '';
  if (MARKUP_NAME.test(name) || isDeclaredAsMarkup(name, Module.of(inner))) return true;
  return ask(() => evaluator.evaluate(inner).some(({ kind }) => /^(?:object|array|function)$/.test(kind)));
}
