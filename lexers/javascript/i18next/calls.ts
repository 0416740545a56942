import type * as t from '@babel/types';
import { asElement } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { isCall, isMember, lastName, type Node, withoutCasts, writtenText } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { listOf, mergeObjects, type ObjectPart, propsOf } from '../values/literals';
import { elementsOf } from '../values/members';
import { apart } from '../values/question';
import {
  argumentAt,
  type Arguments,
  fixed,
  type Frame,
  isNullish,
  isVague,
  lazy,
  truthOf,
  UNDEFINED,
  type Value,
} from '../values/values';
import { type UsageDraft, draftsOf, type HandedTranslator, type CallLookup } from './lookup';
import { isComparedWithKey } from './probes';

/** A second argument of unknown value may be options or a default. With such a name it is taken for both. */
const TEXT_NAME = /(?:^t|default\w*|fallback\w*|label|text|title|name|message|description|string)$/i;

/** In `list.map(t)`, the list. */
export function mappedBy(site: Site): Node | undefined {
  if (!isCall(site) || site.arguments.length !== 1 || lastName(site.callee) !== 'map') return undefined;
  return isMember(site.callee) && lastName(site.arguments[0] as Node) ? site.callee.object : undefined;
}

export function calleeOf(site: Site): Node {
  const element = asElement(site);
  if (element || site.type === 'JSXElement') return (element as t.JSXElement).openingElement.name;
  return site.type === 'TaggedTemplateExpression'
    ? site.tag
    : mappedBy(site)
      ? (site.arguments[0] as Node)
      : site.callee;
}

export function argumentNodes(site: Site): Node[] {
  if (site.type === 'JSXElement') return [];
  const list = mappedBy(site);
  return site.type === 'TaggedTemplateExpression' ? [site.quasi] : list ? [list] : site.arguments;
}

/** What a site passes. An element passes its props. */
export function argumentsAt(evaluator: Evaluator, site: Site, frame?: Frame): Arguments {
  const element = asElement(site);
  if (element) return { items: [fixed([propsOf(evaluator, element, frame)])], site: element };
  const list = mappedBy(site);
  if (list) return { items: [lazy(() => elementsOf(evaluator.evaluate(list, frame)))] };
  return listOf(evaluator, argumentNodes(site), frame);
}

/** Of what a wrapper is given, what can be a key. It can't mean `t` to get a missing argument, or markup. */
export function possibleKeys(key: Value, frame: Frame | undefined): Value {
  return frame?.args ? key.filter((atom) => truthOf(atom) !== false && atom.kind !== 'object') : key;
}

/** Whether the key stands there for anyone to read. */
export function isWritten(key: Node): boolean {
  const node = withoutCasts(key);
  if (node.type === 'ArrayExpression') return node.elements.some((element) => element && isWritten(element));
  if (node.type !== 'ArrowFunctionExpression') return writtenText(node) !== undefined;
  let step = node.body as Node;
  while (isMember(step) && (!step.computed || step.property.type.endsWith('Literal'))) step = step.object;
  return step.type === 'Identifier';
}

/** `t(on ? 'a' : 'b', on ? 'A' : 'B')` and `t(item.key, item.label)` choose key and default together. */
function pairsDefaults(site: Site): boolean {
  const [first, second] = argumentNodes(site);
  const key = first && withoutCasts(first);
  const chooser = key?.type === 'ConditionalExpression' ? key.test : isMember(key) ? key.object : undefined;
  if (!chooser || !second) return false;
  const module = Module.of(site);
  return module.textOf(second).includes(module.textOf(chooser));
}

/** The options of `t(key, options)` and `t(key, default, description?, options?)`: one set for each choice. */
function optionSets(args: Arguments, secondNode: Node | undefined): CallLookup['options'][] {
  const second = apart(() => argumentAt(args, 1));
  const fourth = args.items.length > 3 ? apart(() => argumentAt(args, 3)) : UNDEFINED;
  const last = fourth.flatMap((atom) => (isNullish(atom) ? apart(() => argumentAt(args, 2)) : [atom]));
  const third = last.filter((atom) => atom.kind !== 'text');
  const hasThird = third.some((atom) => !isNullish(atom));
  const isDefault = (atom: Value[number]): boolean => atom.kind === 'text' || (hasThird && isVague(atom));
  const sets: ObjectPart[][] = second
    .filter((atom) => atom.kind === 'object')
    .map((atom) => [{ spread: () => [atom] }]);
  const others = second.filter((atom) => atom.kind !== 'object');
  if (others.length || !sets.length) {
    const mayBeText =
      secondNode !== undefined && TEXT_NAME.test(lastName(isCall(secondNode) ? secondNode.callee : secondNode) ?? '');
    const defaults = others.filter((atom) => isDefault(atom) || (mayBeText && isVague(atom)));
    const spread = hasThird ? third : others.filter((atom) => !isDefault(atom));
    sets.push([
      ...(defaults.length ? [{ name: 'defaultValue', value: fixed(defaults) }] : []),
      { spread: () => spread },
    ]);
  }
  return sets.map((parts) => mergeObjects(() => parts));
}

export function draftsOfCall(
  evaluator: Evaluator,
  site: Site,
  translator: HandedTranslator,
  frame?: Frame,
): UsageDraft[] {
  const nodes = argumentNodes(site);
  const args = argumentsAt(evaluator, site, frame);
  const key = possibleKeys(
    apart(() => argumentAt(args, 0)),
    frame,
  );
  const paired = pairsDefaults(site);
  const drafts = optionSets(args, nodes[1]).flatMap((options) =>
    draftsOf(evaluator, { translator, key, keyNode: nodes[0], options, pairsDefaults: paired }),
  );
  if (nodes[1] && apart(() => argumentAt(args, 1)).some(({ kind }) => kind === 'text'))
    for (const draft of drafts) draft.isPositional = true;
  if (isComparedWithKey(site)) for (const draft of drafts) draft.isProbe = true;
  return nodes[0] && isWritten(nodes[0]) && !mappedBy(site)
    ? drafts
    : drafts.map((draft) => ({ ...draft, inferred: true }));
}
