import type * as t from '@babel/types';
import { isCall, isFunction, isMember, lastName, type Node, startOf, withCasts, withoutCasts } from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { childrenOf, parentOf } from '../syntax/tree';
import { usesOf } from '../syntax/uses';
import { iteratedBy } from '../values/parameters';

/** A function that takes a key, or part of one, and hands it to `t`. */
export interface Forwarding {
  fn: t.Function;
  /** Whether the key is a parameter itself, so that a key which is not known is the fault of the caller. */
  isDirect: boolean;
}

const MAX_NODES = 200;

/** The innermost function whose parameters an expression is made of, through local variables and loops. */
export function forwardingOf(expressions: Node[]): Forwarding | undefined {
  const pending = expressions.map((node) => ({ node, isDirect: true }));
  let found: Forwarding | undefined;
  for (const [count, { node, isDirect }] of pending.entries()) {
    if (count > MAX_NODES) break;
    const inner = withoutCasts(node);
    if (inner.type !== 'Identifier') {
      const parts =
        isMember(inner) && !inner.computed
          ? [inner.object]
          : inner.type === 'ObjectProperty'
            ? [inner.value]
            : childrenOf(inner);
      const staysDirect = isDirect && !isMember(inner) && !isCall(inner);
      if (!isFunction(inner))
        pending.push(...parts.slice(0, MAX_NODES).map((part) => ({ node: part, isDirect: staysDirect })));
      continue;
    }
    const [id] = findDeclarations(inner.name, inner);
    const pattern = id && outermostPattern(id);
    const owner = pattern && parentOf(pattern);
    if (owner?.type === 'VariableDeclarator' && owner.init)
      pending.push({ node: owner.init, isDirect: isDirect && pattern === id });
    const index = isFunction(owner) ? (owner.params as unknown[]).indexOf(pattern) : -1;
    if (!isFunction(owner) || index < 0) continue;
    const call = parentOf(withCasts(owner));
    const array = isCall(call) && iteratedBy(call, index);
    if (array) pending.push({ node: array, isDirect: false });
    else if (!isComponent(owner) && (!found || startOf(owner) > startOf(found.fn))) {
      found = { fn: owner, isDirect: isDirect && pattern?.type !== 'ObjectPattern' && !isCallback(owner) };
    }
  }
  return found;
}

function isComponent(fn: t.Function): boolean {
  const parent = parentOf(fn);
  const id = fn.type === 'FunctionDeclaration' ? fn.id : parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  return /^[A-Z][a-z]/.test((id && lastName(id)) ?? '') || usesOf(fn).elements.length > 0;
}

/** Whether code that we can't see calls it. */
function isCallback(fn: t.Function): boolean {
  const outer = parentOf(withCasts(fn));
  if (outer?.type.startsWith('JSX')) return true;
  return usesOf(fn).receivers.some((call) => !/^(?:useCallback|cache|memoize)$/.test(lastName(call.callee) ?? ''));
}
