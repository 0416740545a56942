import type { Handoff } from '../../tracing';
import { asElement, isIntrinsic } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import {
  type Call,
  closest,
  fixedName,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Node,
  withCasts,
} from '../syntax/nodes';
import { findDeclarations, namesIn } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import { iteratedBy, TRANSPARENT, usesOf } from '../syntax/uses';
import type { Evaluator } from '../values/evaluator';
import { injects, isKnownTranslator } from '../values/i18next-api';
import { apart, ask, Extent, within } from '../values/question';
import { holdsT, nodeId, slotId, slotOf } from '../values/slots';
import { type Atom, type Callable, callableOf, type Value } from '../values/values';
import { bindingsOf } from './bindings';
import { isComponent } from './wrappers';

/** A `t`, or a slot that may hold one, and where it lies in what is passed. */
type Passed = [path: string, atom: Atom];

/** How deep in an argument a `t` is looked for, and among how many properties. */
const MAX_DEPTH = 2;
const MAX_MEMBERS = 50;

/** Where a value goes next, as far as syntax tells: to other expressions, and into a call or an element. */
function stepFrom(node: Node, module: Module, receivers: Set<Node>): Node[] {
  const parent = parentOf(node);
  const declared = (pattern: Node): Node[] => namesIn(pattern).flatMap((id) => module.referencesTo(id));
  if (isMember(parent))
    return parent.property === node ? [parent] : lastName(parent) === 'bind' ? [parentOf(parent) as Node] : [];
  switch (parent?.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      if (parent.callee === node) return [];
      receivers.add(parent);
      return /^use(?:Memo|Callback|Ref)$/.test(lastName(parent.callee) ?? '') ? [parent] : [];
    case 'JSXAttribute':
    case 'JSXSpreadAttribute':
      if (!('name' in parent && parent.name === node)) receivers.add(parentOf(parentOf(parent) as Node) as Node);
      return [];
    case 'VariableDeclarator':
      return parent.init === node ? declared(parent.id) : [];
    case 'AssignmentExpression': {
      const holder = isMember(parent.left) ? parent.left.object : parent.left;
      return parent.right === node && holder.type === 'Identifier'
        ? findDeclarations(holder.name, holder).flatMap(declared)
        : [];
    }
    case 'ObjectProperty':
      return parentOf(parent)?.type === 'ObjectPattern' ? declared(parent.value) : [parentOf(parent) as Node];
    case 'SpreadElement':
      return [parentOf(parent) as Node];
    case 'AwaitExpression':
    case 'ConditionalExpression':
    case 'LogicalExpression':
      return [parent];
    case 'ArrowFunctionExpression':
      return parent.body === node ? [parent] : [];
    case 'ReturnStatement':
      return [closest(parent, isFunction) ?? []].flat();
    default:
      return [];
  }
}

/** The calls and elements that may be given a `t`. Looking at the arguments of all would take too long. */
function receiversIn({ settings }: Evaluator, module: Module, sites: Site[]): Set<Node> {
  const hooks = sites.filter((site) => isCall(site) && settings.hookNamed(site.callee));
  const receivers = new Set<Node>();
  // What `withTranslation` adds goes on with the other props.
  if (hooks.some((site) => isCall(site) && injects(lastName(site.callee) ?? '')))
    for (const site of module.sites)
      if (asElement(site)?.openingElement.attributes.some((item) => 'argument' in item)) receivers.add(site);
  const reached = new Set<Node>([...hooks, ...settings.translatorNames.flatMap((name) => module.named(name))]);
  for (const node of reached) for (const next of stepFrom(withCasts(node), module, receivers)) reached.add(next);
  return receivers;
}

/** What is called or rendered, and each expression that it is given with its path. */
function partsOf(receiver: Node): { callee: Node; given: [string, Node][] } | undefined {
  const element = asElement(receiver);
  if (element) {
    const given = element.openingElement.attributes.flatMap((item): [string, Node][] => {
      if ('argument' in item) return [['(0)', item.argument]];
      return item.value?.type === 'JSXExpressionContainer' ? [[`(0).${fixedName(item.name)}`, item.value]] : [];
    });
    return isIntrinsic(element) ? undefined : { callee: element.openingElement.name, given };
  }
  if (!isCall(receiver) && receiver.type !== 'NewExpression') return undefined;
  const spread = receiver.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const placed = spread < 0 ? receiver.arguments : receiver.arguments.slice(0, spread);
  return { callee: receiver.callee, given: placed.map((node, index) => [`(${index})`, node]) };
}

function passedIn(value: Value, path: string, depth = 0): Passed[] {
  return value.flatMap((atom): Passed[] => {
    if (isKnownTranslator(atom) ? !atom.keepOnly : slotOf(atom)) return [[path, atom]];
    if (atom.kind !== 'object' || depth >= MAX_DEPTH) return [];
    const names = atom.names().slice(0, MAX_MEMBERS);
    return names.flatMap((name) => passedIn(atom.get(name) ?? [], `${path}.${name}`, depth + 1));
  });
}

/** The node whose slots a receiver fills. */
function ownerOf(atom: Atom, receiver: Node): Node | undefined {
  if (atom.kind === 'function' || atom.kind === 'context') return atom.node;
  const node = atom.kind === 'object' ? atom.madeBy?.node : undefined;
  if (receiver.type !== 'NewExpression') return node;
  return node?.body.body.find((member) => member.type === 'ClassMethod' && member.kind === 'constructor');
}

/** The evaluator itself reads what a file passes to its own functions. */
function isSeenBy(owner: Node, receiver: Node): boolean {
  if (Module.of(owner) !== Module.of(receiver) || !(isFunction(owner) || isClass(owner))) return false;
  const { calls, elements } = usesOf(owner);
  return [...calls, ...elements].includes(receiver as Call);
}

/** Whether a function goes to code that may call it unseen. Under the name `t`, its calls are seen anywhere. */
export function isHandedAway(fn: Callable): boolean {
  if (isClass(fn) || isComponent(fn)) return false;
  const module = Module.of(fn);
  const id = fn.type === 'FunctionDeclaration' && fn.id;
  const receivers = new Set<Node>();
  const reached = new Set<Node>(
    id ? module.referencesTo(id) : [fn.type === 'ObjectMethod' ? (parentOf(fn) as Node) : fn],
  );
  for (const node of reached) {
    const parent = parentOf(withCasts(node));
    const name = parent?.type === 'JSXAttribute' ? parent.name : parent?.type === 'ObjectProperty' && parent.key;
    // What a function returns is followed from its callers.
    if ((name && fixedName(name) === 't') || (node !== fn && isFunction(node) && !isCall(parent))) continue;
    for (const next of stepFrom(withCasts(node), module, receivers)) reached.add(next);
  }
  return [...receivers].some((receiver) => {
    const callee = partsOf(receiver)?.callee;
    const name = (callee && lastName(callee)) ?? '';
    // A callback of `map` gets its keys from the list.
    const isFollowed =
      TRANSPARENT.has(name) ||
      /^(?:useMemo|useRef|freeze)$/.test(name) ||
      (isCall(receiver) && iteratedBy(receiver, 0));
    return callee !== undefined && !isFollowed;
  });
}

function handoffsAt(evaluator: Evaluator, receiver: Node, isWanted: (atom: Atom) => boolean): Handoff[] {
  const { tracer } = evaluator;
  const { callee, given = [] } = partsOf(receiver) ?? {};
  const passed = given
    .flatMap(([path, node]) => within(Extent.File, () => passedIn(evaluator.evaluate(node), path)))
    .filter(([, atom]) => isWanted(atom));
  if (!callee || !passed.length) return [];
  return apart(() => evaluator.evaluate(callee)).flatMap((target) => {
    const owner = ownerOf(target, receiver);
    if (!owner || isSeenBy(owner, receiver)) return [];
    return passed.flatMap(([path, atom]): Handoff[] => {
      const into = { to: nodeId(owner, tracer) + path, isContext: target.kind === 'context' || undefined };
      const bindings = isKnownTranslator(atom) ? bindingsOf(evaluator, atom) : [];
      const slot = slotOf(atom);
      return [
        ...bindings.map((binding) => ({ ...into, binding })),
        ...(slot ? [{ ...into, from: slotId(slot, tracer) }] : []),
      ];
    });
  });
}

/** `withTranslation('shop')(Row)` fills the prop `t` of a component in another file. */
function injectionsAt(evaluator: Evaluator, hook: Call): Handoff[] {
  const call = parentOf(hook);
  const [component] = isCall(call) && call.callee === hook ? call.arguments : [];
  const owners = (component ? evaluator.evaluate(component) : []).flatMap((atom) => callableOf(atom)?.node ?? []);
  const others = owners.filter((owner) => Module.of(owner) !== Module.of(hook));
  const injectors = others.length ? evaluator.evaluate(hook).filter((atom) => atom.kind === 'injector') : [];
  return injectors
    .flatMap(({ translator }) => bindingsOf(evaluator, translator))
    .flatMap((binding) => others.map((owner) => ({ to: `${nodeId(owner, evaluator.tracer)}(0).t`, binding })));
}

/** Tells the scan of each `t` that a file puts into a parameter, a prop or a context. */
export function reportHandoffs(evaluator: Evaluator, module: Module, sites: Site[], seesSlots: boolean): void {
  const { tracer } = evaluator;
  const near = receiversIn(evaluator, module, sites);
  for (const site of sites)
    if (isCall(site) && injects(evaluator.settings.hookNamed(site.callee)?.name ?? ''))
      for (const handoff of ask(() => injectionsAt(evaluator, site))) tracer.handOver(handoff);
  const holds = (atom: Atom): boolean => holdsT(atom, tracer);
  for (const receiver of new Set([...near, ...(seesSlots ? sites : [])])) {
    const isWanted = near.has(receiver) ? (): boolean => true : holds;
    for (const handoff of ask(() => handoffsAt(evaluator, receiver, isWanted))) tracer.handOver(handoff);
  }
}
