import type * as t from '@babel/types';
import { Module } from '../syntax/module';
import {
  closest,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Node,
  startOf,
  withCasts,
  withoutCasts,
} from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { childrenOf, parentOf } from '../syntax/tree';
import { TRANSPARENT, usesOf } from '../syntax/uses';
import { iteratedBy } from '../values/parameters';
import type { Callable } from '../values/values';

/** A function or component that takes a key, or part of one, and hands it to `t`. */
export interface Forwarding {
  fn: Callable;
  /** Whether the key is a parameter or a prop itself, so that a key which is not known is the fault of the caller. */
  isDirect: boolean;
}

/** A part of a key's expression. */
interface Part {
  node: Node;
  /** How many properties deep in it the key lies; infinite if that can't be told. */
  depth: number;
  /** Whether it only helps to choose or compute the key, as a condition or an argument does. */
  isAside: boolean;
}

const MAX_NODES = 200;

function partsOf({ node, depth, isAside }: Part): Part[] {
  if (isFunction(node)) return [];
  if (node.type === 'ObjectProperty') return [{ node: node.value, depth, isAside }];
  if (isMember(node) && !node.computed) return [{ node: node.object, depth: depth + 1, isAside }];
  const chooser = node.type === 'ConditionalExpression' ? node.test : isMember(node) ? node.property : undefined;
  return childrenOf(node)
    .slice(0, MAX_NODES)
    .map((child) => ({
      node: child,
      depth: isMember(node) || isCall(node) ? Infinity : depth,
      isAside: isAside || child === chooser || isCall(node),
    }));
}

function depthIn(pattern: Node, id: Node): number {
  let depth = 0;
  for (let node = id; node !== pattern; node = parentOf(node) as Node)
    if (parentOf(node)?.type === 'ObjectProperty') depth += 1;
  return depth;
}

function isThisProps(node: Node): boolean {
  return isMember(node) && node.object.type === 'ThisExpression' && lastName(node) === 'props';
}

/** The innermost function whose parameters an expression is made of, through local variables and loops. */
export function forwardingOf(expressions: Node[]): Forwarding | undefined {
  const pending: Part[] = expressions.map((node) => ({ node, depth: 0, isAside: false }));
  let found: Forwarding | undefined;
  const consider = (fn: Callable, { depth, isAside }: Omit<Part, 'node'>): void => {
    const takesProps = isClass(fn) || isComponent(fn);
    // A component is used in many files, and is not worth reading in each for a prop that only picks among its keys.
    if ((takesProps && isAside) || (found && startOf(fn) <= startOf(found.fn))) return;
    found = { fn, isDirect: isClass(fn) || takesProps ? depth === 1 : depth === 0 && !isCallback(fn) };
  };
  for (const [count, part] of pending.entries()) {
    if (count > MAX_NODES) break;
    const node = withoutCasts(part.node);
    const ownerClass = isThisProps(node) ? closest(node, isClass) : undefined;
    if (ownerClass) consider(ownerClass, part);
    if (node.type !== 'Identifier') {
      pending.push(...partsOf({ ...part, node }));
      continue;
    }
    const [id] = findDeclarations(node.name, node);
    if (!id) continue;
    const pattern = outermostPattern(id);
    const owner = parentOf(pattern);
    const source = { ...part, depth: part.depth + depthIn(pattern, id) };
    if (owner?.type === 'VariableDeclarator' && owner.init) pending.push({ ...source, node: owner.init });
    const index = isFunction(owner) ? (owner.params as unknown[]).indexOf(pattern) : -1;
    if (!isFunction(owner) || index < 0) continue;
    const call = parentOf(withCasts(owner));
    const array = isCall(call) && iteratedBy(call, index);
    if (array) pending.push({ ...part, node: array, depth: Infinity });
    else consider(owner, source);
  }
  return found;
}

function isComponent(fn: t.Function): boolean {
  let parent = parentOf(withCasts(fn));
  while (isCall(parent) && TRANSPARENT.has(lastName(parent.callee) ?? '')) parent = parentOf(withCasts(parent));
  const id = ('id' in fn && fn.id) || (parent?.type === 'VariableDeclarator' ? parent.id : undefined);
  if (id) return /^[A-Z][a-z]/.test(lastName(id) ?? '') || usesOf(fn).elements.length > 0;
  return (
    parent?.type === 'ExportDefaultDeclaration' &&
    Module.of(fn)
      .sitesIn(fn)
      .some(({ type }) => type === 'JSXElement')
  );
}

/** Whether code that we can't see calls it. */
function isCallback(fn: t.Function): boolean {
  const outer = parentOf(withCasts(fn));
  if (outer?.type.startsWith('JSX')) return true;
  return usesOf(fn).receivers.some((call) => !TRANSPARENT.has(lastName(call.callee) ?? ''));
}
