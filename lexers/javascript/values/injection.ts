import { type Call, closest, isCall, isFunction, lastName, type Node, withoutCasts } from '../syntax/nodes';
import { instanceOf } from './classes';
import type { Evaluator } from './evaluator';
import { GLOBAL } from './i18next-api';
import { currentExtent, Extent } from './question';
import { contextValue } from './slots';
import { callableOf, union, type Value } from './values';

/** It is among the last few arguments. */
const MAX_COMPONENTS = 3;

function isCapitalized(node: Node): boolean {
  return node.type === 'Identifier' && /^[A-Z](?![A-Z\d_]*$)/.test(node.name);
}

/**
 * A call's result, with what frameworks make of a component, class or context that they are handed: `connect(…)(Row)`
 * renders `Row` with its props, `inject(Texts)` is a `Texts`, and `use(Words)` is that context's value.
 */
export function withWrapped(evaluator: Evaluator, call: Call, result: Value): Value {
  const first = call.arguments[0] && withoutCasts(call.arguments[0]);
  if (!first || currentExtent() === Extent.Constants) return result;
  const name = lastName(call.callee);
  if (/^(?:inject|resolve|get)$/.test(name ?? '') && /^I18N(?:EXT_SERVICE)?$/.test(lastName(first) ?? ''))
    return [GLOBAL];
  if (name === 'inject' && isCapitalized(first))
    return union([result, instanceOf(evaluator, evaluator.shallow(first))]);
  if (name === 'use' && isCapitalized(first) && result.every(({ kind }) => kind === 'unknown'))
    return contextValue(evaluator.evaluate(first));
  if (!result.every((atom) => atom.kind === 'unknown' || callableOf(atom))) return result;
  const isWrapping = isCall(call.callee) || /^with[A-Z]/.test(name ?? '');
  const components = call.arguments
    .slice(-MAX_COMPONENTS)
    .map(withoutCasts)
    .filter((node) => isCapitalized(node) || isCall(node) || (isWrapping && isFunction(node)));
  if (!components.length || closest(call, isFunction)) return result;
  return union([result, ...components.map((node) => evaluator.evaluate(node).filter(callableOf))]);
}
