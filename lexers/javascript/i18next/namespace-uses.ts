import { Module } from '../syntax/module';
import { isCall, lastName, type Node, startOf, withoutCasts } from '../syntax/nodes';
import { parentOf, walk } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { ask } from '../values/question';
import type { Frame, Value } from '../values/values';
import { itemsOf } from './key-texts';
import { spellingOf } from './spellings';

/** The options, props and functions of i18next and its bindings that take namespaces. */
export const NAMESPACE_OPTION = /^(?:ns|defaultNS|fallbackNS|defaultNamespace|namespaces(?:Required)?|i18nNamespaces)$/;
const NAMESPACE_FUNCTION =
  /^(?:loadNamespaces|reloadResources|serverSideTranslations|hasLoadedNamespace|setDefaultNamespace|(?:add|get|has|remove)Resource(?:s|Bundle)?)$/;

function ownerText(node: Node): string {
  return Module.of(node).textOf(parentOf(node) ?? node);
}

/** The parts of a property, a type or a call that are namespaces, or lists of them. */
export function namespacesAt({ settings }: Evaluator, node: Node): Node[] {
  if (node.type === 'ObjectProperty' || node.type === 'JSXAttribute') {
    const name = lastName('key' in node ? node.key : node.name) ?? '';
    const isProvided = name === 'useValue' && /\bI18NEXT_NAMESPACE\b/.test(ownerText(node));
    return node.value && (NAMESPACE_OPTION.test(name) || isProvided) && parentOf(node)?.type !== 'ObjectPattern'
      ? [node.value]
      : [];
  }
  if (
    node.type === 'TSTypeParameterInstantiation' &&
    /^(?:TFunction|WithT|UseTranslation|ParseKeys)/.test(ownerText(node))
  )
    return node.params
      .slice(0, 1)
      .flatMap((type) => (type.type === 'TSTupleType' ? type.elementTypes : [type]))
      .flatMap((type) => (type.type === 'TSLiteralType' ? [type.literal] : []));
  if (!isCall(node)) return [];
  const hook = settings.hookNamed(withoutCasts(node.callee));
  if (hook) return node.arguments.filter((_, index) => index === (hook.nsArg ?? 0));
  return NAMESPACE_FUNCTION.test(lastName(node.callee) ?? '') ? node.arguments : [];
}

/** Tells the speller of each written text that some code takes for a namespace. `call` is that of a wrapper. */
export function noteNamespaces(evaluator: Evaluator, root: Node, call?: Frame): void {
  const { file } = Module.of(root);
  const nodes: Node[] = [];
  walk(root, (node) => nodes.push(...namespacesAt(evaluator, node)));
  for (const node of nodes) {
    const pieces = ask(() =>
      evaluator
        .evaluate(node, call)
        .flatMap((atom): Value => (atom.kind === 'array' ? itemsOf(atom) : [atom]))
        .flatMap((atom) => (atom.kind === 'text' ? (atom.pieces ?? []) : [])),
    );
    for (const piece of pieces) {
      const spelling = spellingOf('namespace', piece);
      evaluator.tracer.speller?.note({ file, offset: startOf(node), isNamespace: true, spelling });
    }
  }
}
