import type * as t from '@babel/types';
import { isReference, Module } from './module';
import {
  closest,
  fixedName,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Node,
  Note,
  startOf,
  withCasts,
  withoutCasts,
} from './nodes';
import { findDeclarations, outermostPattern } from './scopes';
import { childrenOf, contains, parentOf } from './tree';
import { iteratedBy } from './uses';

/** A variable, or a member of one. `item.kind` and the `kind` of `({ kind }) =>` are read in the same way. */
export interface VariableRead {
  /** The whole pattern that declares it, or the class of a `this`. */
  root: Node;
  /** A name that is computed is undefined. */
  names: (string | undefined)[];
  /** The constants that are only other names on the way. */
  via?: Node[];
}

const MAX_NODES = 300;
const MAX_READS = 40;
const MAX_ALIASES = 5;

const ofValues = new Note<VariableRead[]>();
const ofTests = new Note<VariableRead[]>();

/** The names that lead from a pattern to one of its variables. */
function namesTo(id: Node, pattern: Node): VariableRead['names'] {
  const names: VariableRead['names'] = [];
  for (let node = id; node !== pattern; node = parentOf(node) as Node) {
    const parent = parentOf(node);
    if (parent?.type === 'ObjectProperty') names.unshift(fixedName(parent.key, parent.computed));
    if (parent?.type === 'ArrayPattern')
      names.unshift(node.type === 'RestElement' ? undefined : String((parent.elements as Node[]).indexOf(node)));
  }
  return names;
}

function readAt(expression: Node, aliases = 0): VariableRead | undefined {
  const names: VariableRead['names'] = [];
  let node = withoutCasts(expression);
  for (; isMember(node); node = withoutCasts(node.object)) names.unshift(fixedName(node.property, node.computed));
  const owner = node.type === 'ThisExpression' && closest(node, isClass);
  if (owner) return { root: owner, names };
  const [id] = node.type === 'Identifier' && isReference(node) ? findDeclarations(node.name, node) : [];
  if (!id) return undefined;
  const root = outermostPattern(id);
  const own = [...namesTo(id, root), ...names];
  // After `const { kind } = item`, a test of `item.size` is no test of `kind`.
  const declarator = parentOf(root);
  const isAlias =
    declarator?.type === 'VariableDeclarator' &&
    (parentOf(declarator) as t.VariableDeclaration).kind === 'const' &&
    parentOf(id)?.type !== 'AssignmentPattern' &&
    !('typeAnnotation' in root && root.typeAnnotation) &&
    declarator.init === withoutCasts(declarator.init ?? declarator);
  const source = isAlias && aliases < MAX_ALIASES ? readAt(declarator.init as Node, aliases + 1) : undefined;
  if (!source || source.names.includes(undefined)) return { root, names: own };
  return { root: source.root, names: [...source.names, ...own], via: [root, ...(source.via ?? [])] };
}

/** The expression that a pattern takes its value from, or the list whose elements it takes. */
function sourceOf(root: Node): Node | undefined {
  const owner = parentOf(root);
  if (owner?.type === 'VariableDeclarator') {
    const loop = parentOf(parentOf(owner) as Node);
    return owner.init ?? (loop && 'right' in loop ? loop.right : undefined);
  }
  if (!isFunction(owner)) return undefined;
  const call = parentOf(withCasts(owner));
  return isCall(call) ? iteratedBy(call, (owner.params as Node[]).indexOf(root)) : undefined;
}

/** A test of the index in `list.map((item, index) => …)` is one of the item. */
function elementFor(root: Node): VariableRead[] {
  const owner = parentOf(root);
  const element = isFunction(owner) && owner.params[1] === root ? owner.params[0] : undefined;
  return element && sourceOf(element) ? [{ root: element, names: [] }] : [];
}

/** What a hook or a request gives is the state of the app, whatever it was asked with. */
function isState(node: Node): boolean {
  return (
    node.type === 'AwaitExpression' || (isCall(node) && /^use(?!Memo|Callback)[A-Z]/.test(lastName(node.callee) ?? ''))
  );
}

function partsOf(node: Node, withChoosers: boolean): Node[] {
  if (isMember(node)) return node.computed ? [node.object, node.property] : [node.object];
  if (node.type === 'ConditionalExpression' && !withChoosers) return [node.consequent, node.alternate];
  return node.type === 'JSXElement' || isState(node) ? [] : childrenOf(node);
}

function collect(expression: Node, withChoosers: boolean): VariableRead[] {
  const reads: VariableRead[] = [];
  const followed = new Set<Node>();
  const pending: [node: Node, whole: Node][] = [[expression, expression]];
  for (const [count, [given, whole]] of pending.entries()) {
    if (count > MAX_NODES || reads.length > MAX_READS) break;
    const node = withoutCasts(given);
    const outer = parentOf(withCasts(node));
    const isStep = given !== whole && isMember(outer) && withoutCasts(outer.object) === node;
    const read = isStep ? undefined : readAt(node);
    for (const part of partsOf(node, withChoosers).slice(0, MAX_NODES)) pending.push([part, whole]);
    if (!read || contains(whole, startOf(read.root))) continue;
    reads.push(read, ...(withChoosers ? elementFor(read.root) : []));
    const source = !followed.has(read.root) && sourceOf(read.root);
    followed.add(read.root);
    if (source) pending.push([source, source]);
  }
  return reads;
}

/** The variables that a value is made of, and those that these are made of. What only chooses a branch is left out. */
export function readsOfValue(expression: Node): VariableRead[] {
  return ofValues.of(expression, () => collect(expression, false));
}

/** All variables that the outcome of a test depends on. */
export function readsOfTest(expression: Node): VariableRead[] {
  return ofTests.of(expression, () => collect(expression, true));
}

/** The parts of a test that are written just as an expression is. */
export function twinsIn(test: Node, expression: Node): Node[] {
  const module = Module.of(test);
  const written = module.textOf(expression);
  const twins: Node[] = [];
  const pending = module.textOf(test).includes(written) ? [test] : [];
  for (const node of pending) {
    const isTwin = node.type === expression.type && module.textOf(node) === written;
    if (isTwin && (node.type !== 'Identifier' || isReference(node))) twins.push(node);
    else if (pending.length < MAX_NODES) pending.push(...childrenOf(node).slice(0, MAX_NODES));
  }
  return twins;
}
