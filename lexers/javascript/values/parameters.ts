import type * as t from '@babel/types';
import { annotationOf, isCall, lastName, type Node, typeArgumentsOf, withCasts } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import { iteratedBy, usesOf } from '../syntax/uses';
import type { Evaluator } from './evaluator';
import { callHook, INSTANCE } from './i18next-api';
import { arrayFrom, listOf, propsOf } from './literals';
import { elementsOf, refine } from './members';
import { afford } from './question';
import { contextValue, parameterSlot } from './slots';
import { typeValue } from './types';
import {
  argumentAt,
  fixed,
  type Frame,
  type Lazy,
  lazy,
  objectOf,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

/** The props that `withTranslation(…)` adds, applied directly or as one argument of `compose(…)`. */
export function injectedProps(evaluator: Evaluator, wrappers: Node[]): Value {
  const candidates = wrappers.flatMap((wrapper): Node[] =>
    isCall(wrapper) ? [wrapper, ...wrapper.arguments] : [wrapper],
  );
  const atoms = unionOf(candidates, (node) => evaluator.shallow(node));
  return atoms.flatMap((atom) => {
    if (atom.kind !== 'injector') return [];
    const props = new Map<string, Lazy>([
      ['t', fixed([atom.translator])],
      ['i18n', fixed(INSTANCE)],
    ]);
    return objectOf(props, fixed(UNKNOWN));
  });
}

function renderPropArgument(evaluator: Evaluator, element: t.JSXElement, frame?: Frame): Value {
  const { name } = element.openingElement;
  if (lastName(name) === 'Consumer') return contextValue(evaluator.evaluate(name));
  const isTranslation =
    lastName(name) === 'Translation' ||
    evaluator.shallow(name).some((atom) => atom.kind === 'component' && atom.name === 'Translation');
  if (!isTranslation) return [];
  const props = propsOf(evaluator, element, frame);
  return callHook({ name: 'useTranslation' }, { items: [lazy(() => props.get('ns') ?? UNDEFINED), fixed([props])] });
}

/** What the file itself passes for a parameter. `fromCalls` chooses what counts of direct calls' arguments. */
function passedValue(
  evaluator: Evaluator,
  fn: t.Function,
  index: number,
  fromCalls: (value: Value) => Value,
  frame?: Frame,
): Value {
  const parent = parentOf(withCasts(fn));
  const array = isCall(parent) && iteratedBy(parent, index);
  if (array) return elementsOf(evaluator.evaluate(array, frame));
  const uses = usesOf(fn);
  const { calls, elements, receivers, parents, escapes } = evaluator.readsCallSites
    ? uses
    : { ...uses, calls: [], elements: [], receivers: [], escapes: true };
  if (!afford(calls.length + elements.length + receivers.length + parents.length)) return UNKNOWN;
  const values = calls.map((call) => fromCalls(argumentAt(listOf(evaluator, call.arguments), index)));
  for (const receiver of receivers) {
    const iterated = iteratedBy(receiver, index);
    if (iterated) values.push(elementsOf(evaluator.evaluate(iterated)));
  }
  if (index === 0) {
    values.push(
      injectedProps(
        evaluator,
        receivers.map((receiver) => receiver.callee),
      ),
    );
    values.push(elements.map((element) => propsOf(evaluator, element)));
    values.push(...parents.map((element) => renderPropArgument(evaluator, element, frame)));
  }
  return union([...values, escapes ? [{ kind: 'unknown', slot: parameterSlot(fn, index) }] : []]);
}

/** The type of a component's props in `const A: FC<Props> = …`, `memo<Props>(…)` or `forwardRef<Ref, Props>(…)`. */
function propsType(fn: t.Function): Node | undefined {
  const parent = parentOf(withCasts(fn));
  if (isCall(parent) && /^(?:memo|forwardRef)$/.test(lastName(parent.callee) ?? '') && typeArgumentsOf(parent).length) {
    return typeArgumentsOf(parent)[lastName(parent.callee) === 'memo' ? 0 : 1];
  }
  const declarator = isCall(parent) ? parentOf(parent) : parent;
  const type = declarator?.type === 'VariableDeclarator' ? annotationOf(declarator.id) : undefined;
  const isComponent =
    type?.type === 'TSTypeReference' && /FC$|Component|^NextPage$/.test(lastName(type.typeName) ?? '');
  return isComponent ? typeArgumentsOf(type)[0] : undefined;
}

export function parameterValue(evaluator: Evaluator, fn: t.Function, parameter: Node, frame?: Frame): Value {
  const parameters = (fn.params as Node[]).filter((node) => node.type !== 'Identifier' || node.name !== 'this');
  const index = parameters.indexOf(parameter);
  const inner = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  const type =
    annotationOf(inner.type === 'AssignmentPattern' ? inner.left : inner) ?? (index === 0 ? propsType(fn) : undefined);
  const declared = (): Value => (type ? typeValue(evaluator, type) : UNKNOWN);
  let own = frame;
  while (own && (own.assumption || own.fn !== fn)) own = own.parent;
  if (parameter.type === 'RestElement') {
    return own?.args ? arrayFrom({ ...own.args, items: own.args.items.slice(index) }) : declared();
  }
  if (own?.args) return refine(argumentAt(own.args, index), declared);
  // Each call of a wrapper is read by itself, so that its key is not crossed with the options of another.
  const fromCalls = (value: Value): Value => (own ? value.filter((atom) => atom.kind === 'translator') : value);
  return refine(passedValue(evaluator, fn, index, fromCalls, frame), declared, true);
}
