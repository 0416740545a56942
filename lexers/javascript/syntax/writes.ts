import type * as t from '@babel/types';
import { Module } from './module';
import { dottedPath, isCall, isMember, lastName, type Node, Note, withCasts } from './nodes';
import { outermostPattern } from './scopes';
import { parentOf } from './tree';

/** What is put into an object or array. The name and the expressions are left out where the code doesn't show them. */
interface Mutation {
  name?: string;
  nodes?: Node[];
}

/** The places that change a variable, or what it holds. */
interface Writes {
  assignments: { target: Node; operator: string }[];
  /** Whether `++` or a loop changes it. */
  isStepped: boolean;
  mutations: Mutation[];
}

const known = new Note<Writes>();

function mutationAt(reference: Node): Mutation | undefined {
  const node = withCasts(reference);
  const parent = parentOf(node);
  if (isCall(parent) && parent.arguments[0] === node && dottedPath(parent.callee) === 'Object.assign') return {};
  if (!isMember(parent) || parent.object !== node) return undefined;
  const use = parentOf(parent);
  const name = lastName(parent);
  if (use?.type === 'AssignmentExpression' && use.left === parent)
    return { name, nodes: use.operator === '+=' ? undefined : [use.right] };
  if (!isCall(use) || use.callee !== parent || !/^(?:push|unshift|splice)$/.test(name ?? '')) return undefined;
  return { nodes: use.arguments.slice(name === 'splice' ? 2 : 0) };
}

function findWrites(id: t.Identifier): Writes {
  const writes: Writes = { assignments: [], isStepped: false, mutations: [] };
  for (const reference of Module.of(id).referencesTo(id)) {
    const pattern = outermostPattern(reference);
    const write = parentOf(pattern);
    const isTarget = write !== undefined && 'left' in write && write.left === pattern;
    if (write?.type === 'UpdateExpression' || (isTarget && write.type.startsWith('For'))) writes.isStepped = true;
    if (isTarget && write.type === 'AssignmentExpression')
      writes.assignments.push({ target: reference, operator: write.operator });
    const mutation = mutationAt(reference);
    if (mutation) writes.mutations.push(mutation);
  }
  return writes;
}

export function writesTo(id: t.Identifier): Writes {
  return known.of(id, findWrites);
}
