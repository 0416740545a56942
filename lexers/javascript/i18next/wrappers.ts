import type * as t from '@babel/types';
import { Module } from '../syntax/module';
import {
  closest,
  fixedName,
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
import { iteratedBy, TRANSPARENT, usesOf } from '../syntax/uses';
import type { Callable } from '../values/values';

/** A function or component that takes a key, or part of one, and hands it to `t`. */
export interface Forwarding {
  fn: Callable;
  /** Whether the key is a parameter or a prop itself, so that a key which is not known is the fault of the caller. */
  isDirect: boolean;
  /** For a component: the props that the key is made of, if they can be told. */
  props?: string[];
  /** What the key is made of. */
  parameters: KeyParameter[];
}

/** A parameter, or its property `name`. */
export interface KeyParameter {
  index: number;
  name?: string;
  isAside: boolean;
}

/** An expression that gives a key, or an object whose property `name` does. */
export interface KeySource {
  node: Node;
  name?: string;
}

/** A part of a key's expression. */
interface KeyPart extends KeySource {
  /** How many properties deep in it the key lies; infinite if that can't be told. */
  depth: number;
  /** Whether it only helps to choose or compute the key, as a condition or an argument does. */
  isAside: boolean;
}

const MAX_NODES = 200;
const LIST_METHOD = /^(?:filter|slice|sort|toSorted|concat|find)$/;

function partsOf(part: KeyPart): KeyPart[] {
  const { node, depth, isAside } = part;
  if (isFunction(node) || node.type === 'JSXElement') return [];
  if (node.type === 'ObjectProperty') return [{ node: node.value, depth, isAside }];
  if (isMember(node) && !node.computed) return [{ node: node.object, depth: depth + 1, isAside, name: lastName(node) }];
  const chooser = node.type === 'ConditionalExpression' ? node.test : isMember(node) ? node.property : undefined;
  // What a list's methods give is made of that list.
  const list = isCall(node) && isMember(node.callee) && LIST_METHOD.test(lastName(node.callee) ?? '') && node.callee;
  return childrenOf(node)
    .slice(0, MAX_NODES)
    .map((child) => ({
      ...part,
      node: child,
      depth: isMember(node) || isCall(node) ? Infinity : depth,
      isAside: isAside || child === chooser || (isCall(node) && child !== list),
    }));
}

/** The same part, as seen from the whole pattern that its name is declared in. */
function beforeDestructuring(part: KeyPart, id: Node, pattern: Node): KeyPart {
  const outer = { ...part };
  for (let node = id; node !== pattern; node = parentOf(node) as Node) {
    const property = parentOf(node);
    if (property?.type !== 'ObjectProperty') continue;
    outer.depth += 1;
    outer.name = fixedName(property.key, property.computed);
  }
  return outer;
}

function isThisProps(node: Node): boolean {
  return isMember(node) && node.object.type === 'ThisExpression' && lastName(node) === 'props';
}

/** The innermost function whose parameters an expression is made of, through local variables and loops. */
export function forwardingOf(sources: KeySource[]): Forwarding | undefined {
  const pending: KeyPart[] = sources.map((source) => ({ ...source, depth: source.name ? 1 : 0, isAside: false }));
  let found: Forwarding | undefined;
  const consider = (fn: Callable, { depth, isAside, name }: KeyPart, index = 0): void => {
    const takesProps = isClass(fn) || isComponent(fn);
    // A component is used in many files. It is worth reading in each only for a prop that is a key, or a list of them.
    const isRemote = isAside || (depth > 1 && depth < Infinity);
    if ((takesProps && isRemote) || (found && startOf(fn) < startOf(found.fn))) return;
    if (found?.fn !== fn)
      found = takesProps
        ? { fn, isDirect: depth === 1, props: [], parameters: [] }
        : { fn, isDirect: depth === 0 && !isCallback(fn as t.Function), parameters: [] };
    found.props = name === undefined ? undefined : found.props?.concat(name);
    found.parameters.push({ index, name, isAside });
  };
  for (const [count, part] of pending.entries()) {
    if (count > MAX_NODES) break;
    const node = withoutCasts(part.node);
    const ownerClass = isThisProps(node) ? closest(node, isClass) : undefined;
    if (ownerClass) consider(ownerClass, part);
    if (node.type !== 'Identifier') {
      if (!ownerClass) pending.push(...partsOf({ ...part, node }));
      continue;
    }
    const [id] = findDeclarations(node.name, node);
    if (!id) continue;
    const pattern = outermostPattern(id);
    const owner = parentOf(pattern);
    const source = beforeDestructuring(part, id, pattern);
    if (owner?.type === 'VariableDeclarator' && owner.init) pending.push({ ...source, node: owner.init });
    const index = isFunction(owner) ? (owner.params as unknown[]).indexOf(pattern) : -1;
    if (!isFunction(owner) || index < 0) continue;
    const call = parentOf(withCasts(owner));
    const array = isCall(call) && iteratedBy(call, index);
    if (array) pending.push({ node: array, depth: Infinity, isAside: part.isAside });
    else consider(owner, source, lastName(owner.params[0] as Node) === 'this' ? index - 1 : index);
  }
  return found;
}

export function isComponent(fn: t.Function): boolean {
  let parent = parentOf(withCasts(fn));
  while (isCall(parent) && !iteratedBy(parent, 0)) parent = parentOf(withCasts(parent));
  const id = ('id' in fn && fn.id) || (parent?.type === 'VariableDeclarator' ? parent.id : undefined);
  const name = (id && lastName(id)) ?? '';
  if (/^[A-Z][a-z]/.test(name) || (id && usesOf(fn).elements.length > 0)) return true;
  if (/^[A-Z]/.test(name) && fn.params[0]?.type === 'ObjectPattern') return true;
  return (
    (id ? /^[A-Z]/.test(name) : parent?.type === 'ExportDefaultDeclaration') &&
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
