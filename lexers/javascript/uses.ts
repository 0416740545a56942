import type * as t from '@babel/types';
import { Module } from './module';
import { type Call, isCall, isMember, lastName, type Node, Note, withCasts } from './nodes';
import { parentOf } from './tree';

/** Functions that give back the function or component that they are handed, in effect. */
const TRANSPARENT = /^(?:useCallback|memo|forwardRef|observer|cache)$/;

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

function followName(id: Node | null | undefined, declaration: Node | undefined, uses: Uses, seen: Set<Node>): void {
  const isExported = declaration && parentOf(declaration)?.type.startsWith('Export');
  if (id?.type !== 'Identifier' || isExported) uses.escapes = true;
  if (id?.type !== 'Identifier') return;
  for (const reference of Module.of(id).referencesTo(id)) follow(reference, uses, seen);
}

function follow(expression: Node, uses: Uses, seen: Set<Node>): void {
  const node = withCasts(expression);
  if (seen.has(node)) return;
  seen.add(node);
  const parent = parentOf(node);
  if (isCall(parent) && parent.callee === node) uses.calls.push(parent);
  else if (isCall(parent)) {
    uses.receivers.push(parent);
    if (!TRANSPARENT.test(lastName(parent.callee) ?? '')) uses.escapes = true;
    follow(parent, uses, seen);
  } else if (parent?.type === 'JSXOpeningElement') uses.elements.push(parentOf(parent) as t.JSXElement);
  else if (parent?.type === 'VariableDeclarator') followName(parent.id, parentOf(parent), uses, seen);
  else if (parent?.type === 'JSXElement') {
    uses.parents.push(parent);
    uses.escapes = true;
  } else if (!isHarmless(parent)) uses.escapes = true;
}

/** `Row.displayName = …`, or the list of what a React hook depends on. */
function isHarmless(parent: Node | undefined): boolean {
  if (isMember(parent)) return !/^(?:call|apply|bind)$/.test(lastName(parent) ?? '');
  const call = parent?.type === 'ArrayExpression' ? parentOf(parent) : undefined;
  return isCall(call) && call.arguments[1] === parent && /^use[A-Z]/.test(lastName(call.callee) ?? '');
}

export function usesOf(node: t.Function | t.Class): Uses {
  let uses = known.get(node);
  if (uses) return uses;
  uses = { calls: [], elements: [], receivers: [], parents: [], escapes: false };
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
    followName(node.id, node, uses, new Set());
  else follow(node, uses, new Set());
  if (!uses.calls.length && !uses.elements.length) uses.escapes = true;
  known.set(node, uses);
  return uses;
}
