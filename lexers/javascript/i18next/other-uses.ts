import { asElement } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { dottedPath, isCall, isMember, lastName, type Node, startOf, withoutCasts } from '../syntax/nodes';
import { childrenOf, parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { GLOBAL_FUNCTIONS, LIBRARY_FUNCTIONS } from '../values/natives';
import { ask, glance } from '../values/question';
import { callableOf, type Frame, type Value } from '../values/values';
import { itemsOf } from './key-texts';
import { spellingOf } from './spellings';

/** The options, props and functions of i18next and its bindings that take namespaces. */
const NAMESPACE_OPTION = /^(?:ns|defaultNS|fallbackNS|defaultNamespace|namespaces(?:Required)?|i18nNamespaces)$/;
const NAMESPACE_FUNCTION =
  /^(?:loadNamespaces|reloadResources|serverSideTranslations|hasLoadedNamespace|setDefaultNamespace|(?:add|get|has|remove)Resource(?:s|Bundle)?)$/;
/** What only holds a value, or helps to look it up. The evaluator follows it from there. */
const HOLDER = /^(?:push|unshift|concat|map|flatMap|filter|join|useState|useRef)$/;
const SEARCH = /^(?:includes|indexOf|lastIndexOf)$/;
const LOOKUP_OPTION = /^(?:key|keyPrefix|ns|defaultValue\w*)$/;

/** An expression whose value is looked at, shown or sent away. */
interface Sink {
  node: Node;
  isNamespace?: boolean;
  /** Whether the items of a list count. */
  isList?: boolean;
}

/** What is handed over in an object or a list goes with it. */
function sinksIn(given: Node): Sink[] {
  const node = withoutCasts(given);
  if (node.type === 'ArrayExpression') return node.elements.flatMap((item) => (item ? sinksIn(item) : []));
  if (node.type !== 'ObjectExpression') return [{ node }];
  return node.properties.flatMap((item) =>
    item.type === 'ObjectProperty' && !LOOKUP_OPTION.test(lastName(item.key) ?? '') ? sinksIn(item.value) : [],
  );
}

class SinkFinder {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly translates: (site: Site) => boolean,
  ) {}

  below(root: Node): Sink[] {
    const sinks: Sink[] = [];
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      sinks.push(...this.namespacesAt(node).map((item) => ({ node: item, isNamespace: true, isList: true })));
      if (!this.evaluator.tracer.speller?.onlyNamespaces) sinks.push(...this.at(node));
      const selector = isCall(node) && this.translates(node) ? node.arguments[0] : undefined;
      for (const child of childrenOf(node))
        if (child !== selector || child.type !== 'ArrowFunctionExpression') pending.push(child);
    }
    return sinks;
  }

  private namespacesAt(node: Node): Node[] {
    if (node.type === 'ObjectProperty' || node.type === 'JSXAttribute') {
      const name = lastName('key' in node ? node.key : node.name) ?? '';
      const isProvided = name === 'useValue' && /\bI18NEXT_NAMESPACE\b/.test(this.ownerText(node));
      return node.value && (NAMESPACE_OPTION.test(name) || isProvided) && parentOf(node)?.type !== 'ObjectPattern'
        ? [node.value]
        : [];
    }
    if (
      node.type === 'TSTypeParameterInstantiation' &&
      /^(?:TFunction|WithT|UseTranslation|ParseKeys)/.test(this.ownerText(node))
    )
      return node.params
        .slice(0, 1)
        .flatMap((type) => (type.type === 'TSTupleType' ? type.elementTypes : [type]))
        .flatMap((type) => (type.type === 'TSLiteralType' ? [type.literal] : []));
    if (!isCall(node)) return [];
    const hook = this.evaluator.settings.hookNamed(withoutCasts(node.callee));
    if (hook) return node.arguments.filter((_, index) => index === (hook.nsArg ?? 0));
    return NAMESPACE_FUNCTION.test(lastName(node.callee) ?? '') ? node.arguments : [];
  }

  private ownerText(node: Node): string {
    return Module.of(node).textOf(parentOf(node) ?? node);
  }

  private at(node: Node): Sink[] {
    const element = asElement(node);
    if (element || node.type === 'JSXFragment') return this.ofElement(element ?? node, node as Site);
    if (isCall(node) || node.type === 'NewExpression') return this.ofCall(node);
    if (isMember(node)) return [{ node: node.computed ? node.property : node.object }];
    switch (node.type) {
      case 'BinaryExpression':
        return node.operator === '+' ? [] : [{ node: node.left }, { node: node.right }];
      case 'SwitchStatement':
        return [node.discriminant, ...node.cases.flatMap(({ test }) => test ?? [])].map((item) => ({ node: item }));
      case 'ObjectProperty':
        return node.computed ? [{ node: node.key }] : [];
      case 'AssignmentExpression':
        return isMember(node.left) && !this.isOwn(node.left.object) ? [{ node: node.right }] : [];
      case 'TaggedTemplateExpression':
        return this.translates(node) ? [] : node.quasi.expressions.map((item) => ({ node: item }));
      // That is how the expressions of a template stand in its script.
      case 'ExpressionStatement':
        return node.expression.extra?.parenthesized ? sinksIn(node.expression) : [];
      default:
        return [];
    }
  }

  private ofCall(call: Node & { callee: Node; arguments: Node[] }): Sink[] {
    const callee = withoutCasts(call.callee);
    const name = lastName(callee) ?? '';
    const { settings } = this.evaluator;
    if (isCall(call) && this.translates(call))
      return settings.isFunction(callee)
        ? call.arguments.filter((item, index) => index && item.type === 'ObjectExpression').flatMap(sinksIn)
        : [];
    if (isMember(callee) && SEARCH.test(name))
      return [{ node: callee.object, isList: true }, ...call.arguments.flatMap(sinksIn)];
    const isFollowed =
      HOLDER.test(name) ||
      LIBRARY_FUNCTIONS.has(name) ||
      GLOBAL_FUNCTIONS.has(dottedPath(callee)) ||
      this.isOwn(callee);
    const isOfI18next = settings.hookNamed(callee) || NAMESPACE_FUNCTION.test(name) || name === 'keyFromSelector';
    return isFollowed || isOfI18next ? [] : call.arguments.flatMap(sinksIn);
  }

  private ofElement(element: Node, site: Site): Sink[] {
    const opening = element.type === 'JSXElement' ? element.openingElement : undefined;
    if (opening && (this.translates(site) || this.isOwn(opening.name))) return [];
    const attributes = (opening?.attributes ?? []).flatMap((item) =>
      item.type === 'JSXAttribute' && item.value && !LOOKUP_OPTION.test(lastName(item.name) ?? '') ? item.value : [],
    );
    const children = 'children' in element ? element.children.filter(({ type }) => type !== 'JSXText') : [];
    return [...attributes, ...children].map((item) => ({ node: item }));
  }

  /** Whether it is a function or an object of this file, whose own code tells what becomes of a value. */
  private isOwn(node: Node): boolean {
    const isHere = (value: Value): boolean =>
      value.some((atom) => {
        const owner = callableOf(atom)?.node;
        return owner ? Module.of(owner) === Module.of(node) : atom.kind === 'object';
      });
    return node.type === 'ThisExpression' || glance(() => isHere(this.evaluator.evaluate(node)));
  }
}

/** Tells the speller of each written text that some code uses for more than a lookup. `call` is that of a wrapper. */
export function noteOtherUses(
  evaluator: Evaluator,
  root: Node,
  translates: (site: Site) => boolean,
  call?: Frame,
): void {
  const { file } = Module.of(root);
  for (const { node, isNamespace = false, isList } of new SinkFinder(evaluator, translates).below(root)) {
    const pieces = ask(() =>
      evaluator
        .evaluate(node, call)
        .flatMap((atom): Value => (isList && atom.kind === 'array' ? itemsOf(atom) : [atom]))
        .flatMap((atom) => (atom.kind === 'text' ? (atom.pieces ?? []) : [])),
    );
    for (const piece of pieces)
      evaluator.tracer.speller?.note({ file, offset: startOf(node), isNamespace, spelling: spellingOf('key', piece) });
  }
}
