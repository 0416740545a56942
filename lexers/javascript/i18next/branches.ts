import { Module } from '../syntax/module';
import type { Node } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { apart } from '../values/question';
import type { Frame } from '../values/values';

/** A test, and what it has to come to. */
type BranchCondition = [test: Node, needed: boolean];

const MAX_CONDITIONS = 50;

function leaves(statement: Node): boolean {
  const last = statement.type === 'BlockStatement' ? statement.body.at(-1) : statement;
  return last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement';
}

function conditionsFor(child: Node, parent: Node): BranchCondition[] {
  if (parent.type === 'ConditionalExpression' || parent.type === 'IfStatement')
    return parent.test === child ? [] : [[parent.test, parent.consequent === child]];
  if (parent.type === 'LogicalExpression')
    return parent.left === child || parent.operator === '??' ? [] : [[parent.left, parent.operator === '&&']];
  // A function is hoisted over the statements before it.
  if (parent.type !== 'BlockStatement' || child.type === 'FunctionDeclaration') return [];
  const before = parent.body.slice(0, Math.min(MAX_CONDITIONS, (parent.body as Node[]).indexOf(child)));
  return before.flatMap((item): BranchCondition[] =>
    item.type === 'IfStatement' && leaves(item.consequent) ? [[item.test, false]] : [],
  );
}

/** What has to hold for a site of a function to run. */
function conditionsOf(site: Node, owner: Node): BranchCondition[] {
  const conditions: BranchCondition[] = [];
  for (let node = site, parent = parentOf(node); parent && node !== owner; node = parent, parent = parentOf(node))
    conditions.push(...conditionsFor(node, parent));
  return conditions.slice(0, MAX_CONDITIONS);
}

/** False if the arguments of a call rule out the branch that a site stands in. */
export function isReached(evaluator: Evaluator, site: Node, call: Frame): boolean {
  return conditionsOf(site, call.fn).every(
    ([test, needed]) => apart(() => evaluator.truthInCall(test, call)) !== !needed,
  );
}

/** A wrapper that asks first whether its key exists may be given any text. */
export function isBehindExists(site: Node, owner: Node): boolean {
  return conditionsOf(site, owner).some(([test]) => /\bexists\(/.test(Module.of(site).textOf(test)));
}
