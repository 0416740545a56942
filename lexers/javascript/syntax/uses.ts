import type * as t from '@babel/types';
import { Module } from './module';
import { type Call, isCall, isMember, lastName, type Node, Note, withCasts, withoutCasts } from './nodes';
import { parentOf } from './tree';

/** Functions that give back the function or component that they are handed, in effect. */
export const TRANSPARENT = new Set(['useCallback', 'memo', 'forwardRef', 'observer', 'cache', 'memoize', 'memoizeOne']);

/** Methods that hand each element to a callback, and the parameter that gets it. */
const ITERATING_METHODS = new Map<string | undefined, number>([
  ...['map', 'flatMap', 'forEach', 'filter', 'find', 'findLast', 'findIndex', 'some', 'every', 'sort', 'toSorted'].map(
    (name): [string, number] => [name, 0],
  ),
  ['reduce', 1],
]);

/** The array whose elements a parameter takes, when its function is the callback of `map` or the like. */
export function iteratedBy(call: Call, index: number): Node | undefined {
  const callee = withoutCasts(call.callee);
  if (!isMember(callee)) return undefined;
  const name = lastName(callee);
  return ITERATING_METHODS.get(name) === index || (index === 1 && /sort/i.test(name ?? '')) ? callee.object : undefined;
}

/** Where a function or class is used in its file. */
export interface Uses {
  calls: Call[];
  elements: t.JSXElement[];
  /** Calls that it is handed to, also by way of other calls' results: `a(b(it))` gives both. */
  receivers: Call[];
  /** Elements that it is the child of. */
  parents: t.JSXElement[];
  /** Whether it also goes where we can't follow: exported, returned, stored, or handed on. */
  escapes: boolean;
}

const known = new Note<Uses>();

/** Notes where an expression goes, and tells the expressions that stand for it from there on. */
function follow(node: Node, uses: Uses): Node[] {
  const parent = parentOf(node);
  if (isCall(parent) && parent.callee === node) uses.calls.push(parent);
  else if (isCall(parent)) {
    uses.receivers.push(parent);
    if (!TRANSPARENT.has(lastName(parent.callee) ?? '')) uses.escapes = true;
    return [parent];
  } else if (parent?.type === 'JSXOpeningElement') uses.elements.push(parentOf(parent) as t.JSXElement);
  else if (parent?.type === 'VariableDeclarator') return followName(parent.id, parentOf(parent), uses);
  else if (parent?.type === 'JSXElement') {
    uses.parents.push(parent);
    uses.escapes = true;
  } else if (!isHarmless(parent)) uses.escapes = true;
  return [];
}

function followName(id: Node | null | undefined, declaration: Node | undefined, uses: Uses): Node[] {
  const isExported = declaration && parentOf(declaration)?.type.startsWith('Export');
  if (id?.type !== 'Identifier' || isExported) uses.escapes = true;
  return id?.type === 'Identifier' ? Module.of(id).referencesTo(id) : [];
}

/** `Row.displayName = …`, or the list of what a React hook depends on. */
function isHarmless(parent: Node | undefined): boolean {
  if (isMember(parent)) return !/^(?:call|apply|bind)$/.test(lastName(parent) ?? '');
  const call = parent?.type === 'ArrayExpression' ? parentOf(parent) : undefined;
  return isCall(call) && call.arguments[1] === parent && /^use[A-Z]/.test(lastName(call.callee) ?? '');
}

function findUses(node: t.Function | t.Class): Uses {
  const uses: Uses = { calls: [], elements: [], receivers: [], parents: [], escapes: false };
  const isDeclaration = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  // A stack of our own, since a chain of aliases may be as long as its file.
  const pending = isDeclaration ? followName(node.id, node, uses).toReversed() : [node];
  const seen = new Set<Node>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const outer = withCasts(next);
    if (!seen.has(outer)) for (const further of follow(outer, uses).toReversed()) pending.push(further);
    seen.add(outer);
  }
  if (!uses.calls.length && !uses.elements.length) uses.escapes = true;
  return uses;
}

export function usesOf(node: t.Function | t.Class): Uses {
  return known.of(node, findUses);
}
