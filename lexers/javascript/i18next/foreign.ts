import type * as t from '@babel/types';
import { importOf } from '../modules/imports';
import { Module, resultsOf } from '../syntax/module';
import { isCall, isFunction, lastName, type Node, withCasts, withoutCasts } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import { iteratedBy } from '../syntax/uses';
import type { Evaluator } from '../values/evaluator';
import { type Atom, isForeign, isNullish, type Value } from '../values/values';

const OF_TRANSLATION = /\bt\b|i18n|l10n|translat|locali[sz]/i;

/** `const t = (key) => key` marks the keys that are translated elsewhere. */
function marksKeys(fn: t.Function): boolean {
  const [result, other] = resultsOf(fn).map(withoutCasts);
  return !other && result?.type === 'Identifier' && result.name === (fn.params[0] && lastName(fn.params[0]));
}

function isOtherFunction(atom: Atom): boolean {
  if (atom.kind !== 'function' || marksKeys(atom.node)) return false;
  return !OF_TRANSLATION.test(Module.of(atom.node).textOf(atom.node.body));
}

/** As in `tasks.forEach((t) => t('now'))` and `new Promise((t) => t('done'))`. */
function isOtherParameter(id: t.Identifier): boolean {
  const fn = parentOf(id);
  const call = isFunction(fn) ? parentOf(withCasts(fn)) : undefined;
  if (call?.type === 'NewExpression') return lastName(call.callee) === 'Promise';
  const list = isCall(call) && iteratedBy(call, ((fn as t.Function).params as Node[]).indexOf(id));
  return Boolean(list && !OF_TRANSLATION.test(Module.of(id).textOf(list)));
}

function isOfOtherPackage({ imports }: Evaluator, id: t.Identifier): boolean {
  if (!parentOf(id)?.type.startsWith('Import')) return false;
  const { source } = importOf(id);
  return !OF_TRANSLATION.test(source) && imports.isDependency(Module.of(id), source);
}

/** Whether what goes by the name of a `t`, and is not known to be one, shows signs of being something else. */
export function isNamesake(evaluator: Evaluator, callee: Node, value: Value): boolean {
  const present = value.filter((atom) => !isNullish(atom));
  if (present.length && present.every(isForeign)) return true;
  // A config that lists its functions is taken at its word.
  if (evaluator.settings.options.functions) return false;
  if (present.length && present.every(isOtherFunction)) return true;
  const node = withoutCasts(callee);
  const [id] = node.type === 'Identifier' ? findDeclarations(node.name, node) : [];
  return id !== undefined && (isOtherParameter(id) || isOfOtherPackage(evaluator, id));
}
