import type * as t from '@babel/types';
import { attributeNamed } from './elements';
import { dottedPath, isCall, lastName, type Node, Note, startOf, withoutCasts } from './nodes';
import { findDeclarations } from './scopes';
import { parentOf } from './tree';

/** An expression, and what it has to come to. */
export interface Test {
  node: Node;
  needed: boolean;
  /** What it is compared with: the label of a `case`, or null and undefined. Otherwise its truth is asked for. */
  equals?: Node | 'nullish';
}

export type Guard = Test | { all: Guard[] } | { any: Guard[] };

const ALWAYS: Guard = { all: [] };
const NEVER: Guard = { any: [] };
const MAX_CONDITIONS = 50;
const MAX_DEPTH = 12;
const ASSERTION = /^(?:assert(?:\.ok)?|invariant)$/;

const byNode = new Note<Guard[]>();
const byWrite = new Note<Guard[]>();
const byStatement = new Note<Guard>();

function all(parts: Guard[]): Guard {
  const open = parts.filter((part) => part !== ALWAYS);
  return open.includes(NEVER) ? NEVER : open.length ? { all: open } : ALWAYS;
}

/** What a constant such as `const isShown = a && b` stands for. */
function namedTest(id: t.Identifier): Node | undefined {
  const [declared] = findDeclarations(id.name, id);
  const declarator = declared && parentOf(declared);
  const init = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
  const isConstant = init && (parentOf(declarator as Node) as t.VariableDeclaration).kind === 'const';
  return isConstant && init.type === 'LogicalExpression' && init.operator === '&&' ? init : undefined;
}

/** That an expression is truthy, or falsy, taken apart at `!`, `&&` and `||`. */
export function comesTo(expression: Node, needed: boolean, depth = 0): Guard {
  const node = withoutCasts(expression);
  if (depth > MAX_DEPTH) return { node, needed };
  if (node.type === 'UnaryExpression' && node.operator === '!') return comesTo(node.argument, !needed, depth + 1);
  const named = node.type === 'Identifier' && namedTest(node);
  if (named) return comesTo(named, needed, depth + MAX_DEPTH / 3);
  if (node.type !== 'LogicalExpression' || node.operator === '??') return { node, needed };
  const sides = [node.left, node.right].map((side) => comesTo(side, needed, depth + 1));
  return (node.operator === '&&') === needed ? { all: sides } : { any: sides };
}

/** That a `switch` jumps to this clause; with none, that no label fits. */
function jumpsTo({ discriminant: node, cases }: t.SwitchStatement, clause?: t.SwitchCase): Guard {
  if (clause?.test) return { node, needed: true, equals: clause.test };
  return all(cases.flatMap(({ test }) => (test ? { node, needed: false, equals: test } : [])));
}

/** The `break`, `return` or the like that some statements end with. */
function jumpAtEnd(statements: Node[]): Node | undefined {
  const last = statements.at(-1);
  if (last?.type === 'BlockStatement') return jumpAtEnd(last.body);
  return last && /^(?:Return|Throw|Continue|Break)Statement$/.test(last.type) ? last : undefined;
}

function leavesSwitch(statement: t.SwitchStatement): Guard {
  const ways = statement.cases.some(({ test }) => !test) ? [] : [jumpsTo(statement)];
  let [goesOn, alwaysGoesOn] = [true, true];
  for (const clause of statement.cases.toReversed()) {
    const jump = jumpAtEnd(clause.consequent);
    if (jump) goesOn = jump.type === 'BreakStatement';
    if (goesOn) ways.push(jumpsTo(statement, clause));
    alwaysGoesOn &&= goesOn;
  }
  return alwaysGoesOn ? ALWAYS : { any: ways };
}

function assertedBy(node: Node): Guard {
  const test = isCall(node) && ASSERTION.test(dottedPath(node.callee)) && node.arguments[0];
  return test ? comesTo(test, true) : ALWAYS;
}

/** That the statement after this one is run. */
function completes(statement: Node | null | undefined, depth = 0): Guard {
  if (!statement || depth > MAX_CONDITIONS) return ALWAYS;
  if (jumpAtEnd([statement])) return NEVER;
  if (statement.type === 'BlockStatement') return all(statement.body.map((item) => completes(item, depth + 1)));
  if (statement.type === 'SwitchStatement') return leavesSwitch(statement);
  if (statement.type === 'ExpressionStatement') return assertedBy(statement.expression);
  if (statement.type !== 'IfStatement') return ALWAYS;
  const branches = [statement.consequent, statement.alternate].map((branch) => completes(branch, depth + 1));
  if (branches.every((branch) => branch === ALWAYS)) return ALWAYS;
  const ways = branches.map((branch, index) => all([comesTo(statement.test, index === 0), branch]));
  return { any: ways.filter((way) => way !== NEVER) };
}

function afterEarlier(statements: Node[], child: Node): Guard[] {
  // A function is hoisted over the statements before it.
  const index = child.type === 'FunctionDeclaration' ? 0 : Math.max(0, statements.indexOf(child));
  const earlier = statements.slice(Math.max(0, index - 4 * MAX_CONDITIONS), index);
  return earlier.map((item) => byStatement.of(item, completes)).filter((item) => item !== ALWAYS && item !== NEVER);
}

function entersClause(clause: t.SwitchCase): Guard {
  const statement = parentOf(clause) as t.SwitchStatement;
  const before = statement.cases.slice(0, statement.cases.indexOf(clause));
  const fallingThrough = before.slice(before.findLastIndex(({ consequent }) => jumpAtEnd(consequent)) + 1);
  return { any: [...fallingThrough, clause].map((item) => jumpsTo(statement, item)) };
}

function conditionsFor(child: Node, parent: Node): Guard[] {
  switch (parent.type) {
    case 'ConditionalExpression':
    case 'IfStatement':
      return parent.test === child ? [] : [comesTo(parent.test, parent.consequent === child)];
    case 'WhileStatement':
      return parent.test === child ? [] : [comesTo(parent.test, true)];
    case 'LogicalExpression':
      if (parent.left === child) return [];
      return parent.operator === '??'
        ? [{ node: parent.left, needed: true, equals: 'nullish' }]
        : [comesTo(parent.left, parent.operator === '&&')];
    case 'JSXElement': {
      // As Solid's `<Show when={…}>`.
      const isChild =
        child !== parent.openingElement && /^(?:Show|Match)$/.test(lastName(parent.openingElement.name) ?? '');
      const test = isChild && attributeNamed(parent, 'when')?.value;
      return test ? [comesTo(test, true)] : [];
    }
    case 'SwitchCase':
      return parent.test === child ? [] : [entersClause(parent), ...afterEarlier(parent.consequent, child)];
    case 'BlockStatement':
      return afterEarlier(parent.body, child);
    default:
      return [];
  }
}

/** What has to hold for a node to be evaluated, the nearest first: all of it, or what `owner` itself asks. */
export function conditionsOf(site: Node, owner?: Node): Guard[] {
  const conditions: Guard[] = [];
  for (let node = site, parent = parentOf(node); parent && node !== owner; node = parent, parent = parentOf(node)) {
    if (conditions.length >= MAX_CONDITIONS) break;
    const above = parent;
    conditions.push(...byNode.of(node, (child) => conditionsFor(child, above)));
  }
  return conditions;
}

/** That a variable still has the value which `write` gave it: no `if` or `switch` after it has assigned another. */
export function survives(write: Node, targets: Node[]): Guard[] {
  return byWrite.of(write, () => {
    const own = conditionsOf(write);
    return targets.slice(0, MAX_CONDITIONS).flatMap((target) => {
      const [nearest] = startOf(target) > (write.end ?? 0) ? conditionsOf(target) : [];
      return nearest && !own.includes(nearest) ? negated(nearest) : [];
    });
  });
}

function negated(condition: Guard): Guard {
  if ('node' in condition) return { ...condition, needed: !condition.needed };
  return 'all' in condition ? { any: condition.all.map(negated) } : { all: condition.any.map(negated) };
}

export function testsIn(condition: Guard): Test[] {
  return 'node' in condition ? [condition] : ('all' in condition ? condition.all : condition.any).flatMap(testsIn);
}

export function holds(condition: Guard, passes: (test: Test) => boolean): boolean {
  if ('node' in condition) return passes(condition);
  const isMet = (part: Guard): boolean => holds(part, passes);
  return 'all' in condition ? condition.all.every(isMet) : condition.any.some(isMet);
}
