/*
 * Follows a written string forwards, to everywhere that it may get. The evaluator goes the other way, and may lose a
 * value on the road. Here whatever no rule knows is an escape, so a string with none has no use that was not seen.
 */
import type * as t from '@babel/types';
import { group } from '../../group';
import { isScript } from '../../paths';
import { asElement, isIntrinsic } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import {
  type Call,
  closest,
  dottedPath,
  fixedName,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Member,
  type Node,
  startOf,
  withCasts,
  withoutCasts,
} from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { contains, parentOf, walk } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { ask } from '../values/question';
import { type Callable, callableOf, textsOf } from '../values/values';
import { afterArgument, afterMethod, callbackOf } from './built-ins';
import { ANY, type EnteringCall, type Carrier, INSTANCE, isIndex, matches, RESULT } from './flow';

/** Recursion can wrap a value without end. */
const MAX_DEPTH = 12;
const MAX_STEPS = 200_000;
const TEST = /^(?:If|While|DoWhile|For)Statement$/;

/** A name in one of these is no use of the variable that is called alike. */
const SIGNATURE = /^TS(?:FunctionType|\w+Signature(?:Declaration)?|NamedTupleMember|TypePredicate|Declare\w+)$/;

function isNothing(node: Node): boolean {
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

function depthOf(entry: EnteringCall | undefined): number {
  return entry ? 1 + depthOf(entry.outer) : 0;
}

function hasOwnThis(node: Node): node is Node {
  return /^Class.*Property$/.test(node.type) || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
}

/** The class or the object that a `this` stands for. */
function ownerOfThis(node: Node): Node | undefined {
  const member = closest(node, hasOwnThis);
  const parent = member && parentOf(member);
  return parent?.type === 'ClassBody' || parent?.type === 'ObjectProperty' ? parentOf(parent) : parent;
}

/** Nothing for a method, which may get at any. */
function propertyReadFrom(object: Node): string | undefined {
  const member = parentOf(object);
  if (!isMember(member) || member.object !== object) return undefined;
  const call = parentOf(member);
  return isCall(call) && call.callee === member ? undefined : lastName(member);
}

/** The index of an item. Behind a spread it may be any. */
function indexIn(items: readonly (Node | null)[], item: Node): string {
  const index = items.indexOf(item);
  return items.slice(0, index).some((other) => other?.type === 'SpreadElement') ? ANY : String(index);
}

/** Whether a property or an attribute behind a spread has this name. */
function isOverridden(members: Node[], spread: Node, name: string | undefined): boolean {
  const nameOf = (member: Node): string | undefined =>
    member.type === 'JSXAttribute'
      ? fixedName(member.name)
      : member.type === 'ObjectProperty'
        ? fixedName(member.key, member.computed)
        : undefined;
  return name !== undefined && members.slice(members.indexOf(spread)).some((member) => nameOf(member) === name);
}

export abstract class Follower {
  private readonly pending: Carrier[] = [];
  private readonly visited = new Map<Node, Set<string>>();
  private readonly selves = new Map<Node, Node[]>();
  private readonly references = new Map<Node, Map<string | undefined, Node[]>>();

  constructor(protected readonly evaluator: Evaluator) {}

  /** `start` tells where one string is at first. */
  follow(start: () => void): void {
    this.visited.clear();
    start();
    for (let steps = 0, flow = this.pending.pop(); flow; flow = this.pending.pop(), steps += 1) {
      if (steps > MAX_STEPS || flow.path.length > MAX_DEPTH || depthOf(flow.entry) > MAX_DEPTH) this.escape(flow);
      else this.step(flow);
    }
  }

  /** The string goes on to this expression. */
  to(node: Node, flow: Carrier, path = flow.path): void {
    const isTakenOut = flow.isTakenOut || (!path.length && (node.type === 'Identifier' || isMember(node)));
    const sites = [];
    for (let entry = flow.entry; entry; entry = entry.outer) sites.push(entry.site.start, entry.fn.start);
    const id = JSON.stringify([path, sites, flow.isSeen, isTakenOut]);
    const known = this.visited.get(node) ?? new Set();
    if (!known.has(id)) this.pending.push({ ...flow, node, path, isTakenOut });
    this.visited.set(node, known.add(id));
  }

  /** The string is put into a variable, a pattern or a property. */
  assign(target: Node, flow: Carrier, path = flow.path): void {
    const node = withoutCasts(target);
    if (isMember(node)) return this.assignMember(node, flow, path);
    const [step, ...rest] = path;
    switch (node.type) {
      case 'Identifier':
        return this.assignVariable(node, flow, path);
      case 'AssignmentPattern':
        return this.assign(node.left, flow, path);
      case 'ObjectPattern':
        if (step === undefined) return this.escape(flow);
        for (const item of node.properties) {
          const isTaken = node.properties.some((other) => 'key' in other && fixedName(other.key) === step);
          if (item.type === 'RestElement') void (isTaken || this.assign(item.argument, flow, path));
          else if (this.namesOf(item.key, item.computed).some((name) => matches(step, name)))
            this.assign(item.value, flow, rest);
        }
        return;
      case 'ArrayPattern':
        return isIndex(step) ? this.assignItems(node.elements, flow, path) : this.escape(flow);
      default:
        return this.escape(flow);
    }
  }

  /** The string gets where its use is not known, or is known to be more than passing it on. */
  protected abstract escape(flow: Carrier): void;

  /** Other files can have it, under this name. */
  protected abstract export(name: string, flow: Carrier): void;

  /** A call gets it: the first step of the path is the argument's index. An element's props are its one argument. */
  protected pass(site: Site, flow: Carrier): void {
    const element = asElement(site);
    const callee = element?.openingElement.name ?? (site as Call).callee;
    const result = !element && afterArgument(site as Call, flow.path);
    if (result) return void (result.path && this.to(site, flow, result.path));
    const [, ...inArgument] = flow.path;
    if (!element && isMember(callee) && /^(?:push|unshift)$/.test(lastName(callee) ?? ''))
      return this.mutate(callee.object, flow, [ANY, ...inArgument]);
    if (element && inArgument[0] === 'key') return;
    if (element && isIntrinsic(element)) return this.escape(flow);
    this.enter(callee, { site, steps: element ? undefined : [] }, flow);
  }

  protected functionsOf(callee: Node): Callable[] {
    return ask(() => this.evaluator.evaluate(callee).flatMap((atom) => callableOf(atom)?.node ?? []));
  }

  /** A list's method hands its items to a function. */
  protected iterate(call: Call, flow: Carrier, steps?: string[]): void {
    const callback = call.arguments[0] as Node;
    if (dottedPath(callback) !== 'Boolean') this.enter(callback, { site: call, steps }, flow);
  }

  protected step(flow: Carrier): void {
    const { node, path } = flow;
    const parent = parentOf(node);
    if (!parent) return this.escape(flow);
    if (withCasts(node) !== node) return this.to(withCasts(node), flow);
    if (isMember(parent)) return parent.object === node ? this.read(parent, flow) : this.escape(flow);
    if (isCall(parent) || parent.type === 'NewExpression') return this.inCall(parent, flow);
    if (TEST.test(parent.type) || SIGNATURE.test(parent.type)) return;
    switch (parent.type) {
      case 'AwaitExpression':
        return this.to(parent, flow);
      case 'ConditionalExpression':
        return void (parent.test === node || this.to(parent, flow));
      case 'LogicalExpression':
        return void ((parent.operator === '&&' && parent.left === node) || this.to(parent, flow));
      case 'SequenceExpression':
        return void (parent.expressions.at(-1) === node && this.to(parent, flow));
      case 'UnaryExpression':
        return /^(?:!|typeof|void|delete)$/.test(parent.operator) ? undefined : this.escape(flow);
      case 'BinaryExpression':
        if (parent.operator === '+' && !path.length) return this.to(parent, flow);
        // An object is compared by its identity, and `in` reads only its names.
        if (path.length ? /^(?:[=!]==|in)$/.test(parent.operator) : [parent.left, parent.right].some(isNothing)) return;
        return this.escape(flow);
      case 'TemplateLiteral':
        return path.length ? this.escape(flow) : this.to(parent, flow);
      case 'TaggedTemplateExpression':
        if (parent.tag === node) return this.escape(flow);
        return dottedPath(parent.tag) === 'String.raw' ? this.to(parent, flow) : this.escape(flow);
      case 'ArrayExpression':
        return this.to(parent, flow, [indexIn(parent.elements, node), ...path]);
      case 'SpreadElement':
        return this.spread(parent, flow);
      case 'ObjectProperty':
      case 'ClassProperty':
      case 'ClassPrivateProperty':
        return parent.value === node ? this.hold(parent, flow, path) : this.escape(flow);
      case 'TSEnumMember': {
        if (parent.id === node) return;
        const { id } = parentOf(parent) as t.TSEnumDeclaration;
        // The members that follow may name it bare.
        for (const name of Module.of(parent).named(fixedName(parent.id) ?? ''))
          if (name !== parent.id && contains(parentOf(parent) as Node, startOf(name))) this.to(name, flow);
        return this.assign(id, flow, [fixedName(parent.id) ?? ANY, ...path]);
      }
      case 'VariableDeclarator':
        return void (parent.init === node && this.assign(parent.id, flow));
      case 'AssignmentPattern':
        return void (parent.right === node && this.assign(parent.left, flow));
      case 'AssignmentExpression':
        if (parent.left !== node) this.assign(parent.left, flow);
        return void ((parent.left !== node || parent.operator !== '=') && this.to(parent, flow));
      case 'ForOfStatement': {
        if (parent.right !== node) return;
        const { left } = parent;
        const target = left.type === 'VariableDeclaration' ? (left.declarations[0]?.id as Node) : left;
        return isIndex(path[0]) ? this.assign(target, flow, path.slice(1)) : this.escape(flow);
      }
      case 'ForInStatement':
        return path.length ? undefined : this.escape(flow);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.leave(closest(node, isFunction), flow);
      // The expressions of a template stand in its script in parentheses. Any other statement drops its value.
      case 'ExpressionStatement':
        return node.extra?.parenthesized && node.type !== 'AssignmentExpression' ? this.escape(flow) : undefined;
      case 'ExportDefaultDeclaration':
        return this.export('default', flow);
      case 'ExportSpecifier':
        return this.export(fixedName(parent.exported) ?? '', flow);
      case 'JSXAttribute':
      case 'JSXSpreadAttribute': {
        if (!('name' in parent) && isOverridden((parentOf(parent) as t.JSXOpeningElement).attributes, parent, path[0]))
          return;
        const inProps = parent.type === 'JSXAttribute' ? [fixedName(parent.name) ?? ANY, ...path] : path;
        return this.pass(parentOf(parentOf(parent) as Node) as Site, { ...flow, path: ['0', ...inProps] });
      }
      case 'JSXElement':
        return this.pass(parent, { ...flow, path: ['0', 'children', ...path] });
      case 'JSXOpeningElement':
        // A class keeps its fields when it is rendered. What a function returns is shown.
        return path[0] === RESULT || path[1] === 'render' ? this.escape(flow) : undefined;
      case 'JSXMemberExpression':
        return void (matches(path[0], parent.property.name) && this.to(parent, flow, path.slice(1)));
      case 'TSQualifiedName':
        return void (
          parent.left === node &&
          matches(path[0], parent.right.name) &&
          this.to(parent, flow, path.slice(1))
        );
      case 'TSTypeQuery': {
        const outer = parentOf(parent);
        return outer?.type === 'TSTypeOperator' && outer.operator === 'keyof' ? undefined : this.escape(flow);
      }
      // The name of an enum or a class, as a type, holds no value.
      case 'TSTypeReference':
      case 'ImportSpecifier':
        return;
      default:
        return this.escape(flow);
    }
  }

  private namesOf(key: Node, computed = false): string[] {
    const written = fixedName(key, computed);
    if (written !== undefined) return [written];
    const names = ask(() => textsOf(this.evaluator.evaluate(key)));
    return names.length && names.every((name) => typeof name === 'string') ? names : [ANY];
  }

  private read(member: Member, flow: Carrier): void {
    const [step, ...rest] = flow.path;
    const call = parentOf(member);
    const method = isCall(call) && call.callee === member ? (lastName(member) ?? ANY) : undefined;
    const isOwn = rest[0] === RESULT;
    if (method !== undefined && isCall(call) && isIndex(step) && !(isOwn && member.computed)) {
      const [result, callback] = [afterMethod(method, flow.path), callbackOf(method)];
      if (!result || (callback && !call.arguments.length)) return this.escape(flow);
      if (result.path) this.to(call, flow, result.path);
      for (const index of callback?.parameters ?? [])
        this.iterate(call, { ...flow, path: [index, ...rest] }, callback?.steps);
      if (callback) this.iterate(call, { ...flow, path: [callback.list, ...flow.path] }, callback.steps);
      return;
    }
    // Such a method may be a promise's, which hands on its value, or a function's.
    if (step === undefined || /^(?:then|catch|finally|call|apply|bind)$/.test(method ?? '')) return this.escape(flow);
    if (step === ANY && lastName(member) === 'length') return;
    if (this.namesOf(member.property, member.computed).some((name) => matches(step, name))) this.to(member, flow, rest);
  }

  private inCall(call: Call | t.NewExpression, flow: Carrier): void {
    const { node, path } = flow;
    if (call.callee === node)
      return void (path[0] === (isCall(call) ? RESULT : INSTANCE) && this.to(call, flow, path.slice(1)));
    if (!isCall(call)) return this.escape(flow);
    const index = indexIn(call.arguments, node);
    if (!asElement(call)) return this.pass(call, { ...flow, path: [index, ...path] });
    if (index !== '0') this.pass(call, { ...flow, path: index === '1' ? ['0', ...path] : ['0', 'children', ...path] });
  }

  private spread(spread: t.SpreadElement, flow: Carrier): void {
    const [owner, [step, ...rest]] = [parentOf(spread), flow.path];
    if (owner?.type === 'ObjectExpression' && step !== undefined)
      return void (isOverridden(owner.properties, spread, step) || this.toObject(owner, flow, flow.path));
    if (owner?.type === 'ArrayExpression' && isIndex(step)) return this.to(owner, flow, [ANY, ...rest]);
    if (!isCall(owner) || !isIndex(step)) return this.escape(flow);
    const index = Number(indexIn(owner.arguments, spread)) + Number(step);
    this.pass(owner, { ...flow, path: [Number.isNaN(index) ? ANY : String(index), ...rest] });
  }

  private enter(callee: Node, entry: Pick<EnteringCall, 'site' | 'steps'>, flow: Carrier): void {
    const functions = this.functionsOf(callee);
    if (!functions.length) this.escape(flow);
    for (const fn of functions) {
      const inside = { ...flow, entry: { ...entry, fn, outer: flow.entry } };
      const constructor = isClass(fn) && fn.body.body.find((item) => 'kind' in item && item.kind === 'constructor');
      if (isClass(fn)) for (const self of this.selvesIn(fn)) this.to(self, inside, ['props', ...flow.path.slice(1)]);
      const { params = [] } = (isClass(fn) ? constructor || {} : fn) as Partial<t.Function>;
      if (
        Module.of(fn)
          .named('arguments')
          .some((name) => contains(fn, startOf(name)))
      )
        this.escape(flow);
      this.assignItems(
        params.filter((item) => lastName(item) !== 'this'),
        inside,
        flow.path,
      );
    }
  }

  private leave(fn: t.Function | undefined, flow: Carrier): void {
    if (!fn) return this.escape(flow);
    const { entry } = flow;
    if (entry?.fn === fn) {
      const isFlattened = isCall(entry.site) && lastName(entry.site.callee) === 'flatMap' && isIndex(flow.path[0]);
      const path = flow.path.slice(Number(isFlattened));
      if (entry.steps) this.to(entry.site, { ...flow, entry: entry.outer }, [...entry.steps, ...path]);
      // What a component returns is shown.
      else if (asElement(entry.site)) this.escape(flow);
      return;
    }
    const path = 'kind' in fn && fn.kind === 'get' ? flow.path : [RESULT, ...flow.path];
    if ('key' in fn) return this.hold(fn, flow, path);
    if (fn.type !== 'ArrowFunctionExpression' && fn.id) this.assign(fn.id, flow, path);
    if (fn.type !== 'FunctionDeclaration' || !fn.id) this.to(fn, flow, path);
  }

  /** A property, field or method has the string. */
  private hold(
    member: Node & { key: Node; computed?: boolean; static?: boolean },
    flow: Carrier,
    path: string[],
  ): void {
    const parent = parentOf(member) as Node;
    // A variable that is written to by destructuring.
    if (parent.type === 'ObjectPattern') return;
    for (const name of this.namesOf(member.key, member.computed)) {
      if (parent.type === 'ObjectExpression') this.toObject(parent, flow, [name, ...path]);
      else this.toClass(parentOf(parent) as t.Class, flow, [name, ...path], member.static);
    }
  }

  private toObject(object: Node, flow: Carrier, path: string[]): void {
    for (const node of [object, ...this.selvesIn(object)]) this.to(node, flow, path);
  }

  private toClass(owner: t.Class, flow: Carrier, path: string[], isStatic = false): void {
    for (const self of this.selvesIn(owner)) this.to(self, flow, path);
    const isHidden = owner.body.body.some(
      (item) =>
        'accessibility' in item && item.accessibility === 'private' && 'key' in item && lastName(item.key) === path[0],
    );
    if (isHidden || path[0]?.startsWith('#')) return;
    // A framework hands the instance to a template.
    if (owner.decorators?.length && !isStatic) return this.escape(flow);
    const inClass = isStatic ? path : [INSTANCE, ...path];
    if (owner.id) this.assign(owner.id, flow, inClass);
    if (owner.type === 'ClassExpression' || !owner.id) this.to(owner, flow, inClass);
  }

  private selvesIn(owner: Node): Node[] {
    const known = this.selves.get(owner);
    if (known) return known;
    const found: Node[] = [];
    walk(owner, (node) => node.type === 'ThisExpression' && ownerOfThis(node) === owner && found.push(node));
    this.selves.set(owner, found);
    return found;
  }

  private assignItems(targets: readonly (Node | null)[], flow: Carrier, [step = ANY, ...rest]: string[]): void {
    targets.forEach((target, index) => {
      if (target?.type !== 'RestElement')
        void (target && matches(step, String(index)) && this.assign(target, flow, rest));
      else if (step === ANY) this.assign(target.argument, flow, [ANY, ...rest]);
      else if (Number(step) >= index) this.assign(target.argument, flow, [String(Number(step) - index), ...rest]);
    });
  }

  /** Leaves out those that only read another property, since a table of keys has one for each of its strings. */
  private referencesFor(id: t.Identifier, step: string | undefined): Node[] {
    const byName = this.references.get(id) ?? group(Module.of(id).referencesTo(id), propertyReadFrom);
    this.references.set(id, byName);
    if (step === undefined || step === ANY) return [...byName.values()].flat();
    return [...(byName.get(undefined) ?? []), ...(byName.get(step) ?? [])];
  }

  private assignVariable(name: t.Identifier, given: Carrier, path: string[]): void {
    const ids = findDeclarations(name.name, name);
    const [id] = ids;
    if (!id) return this.escape(given);
    const module = Module.of(id);
    // A variable outside of a function outlives the call.
    let { entry } = given;
    while (entry && !(Module.of(entry.fn) === module && contains(entry.fn, startOf(id)))) entry = entry.outer;
    const flow = { ...given, entry, path };
    for (const reference of this.referencesFor(id, path[0]))
      if (!ids.includes(reference as t.Identifier)) this.to(reference, flow);
    let statement: Node = id;
    const isInside = (node?: Node): node is Node =>
      node !== undefined &&
      ('id' in node
        ? contains(node.id ?? {}, startOf(id))
        : /Pattern$|^(?:ObjectProperty|RestElement|VariableDeclaration)$/.test(node.type));
    for (let parent = parentOf(id); isInside(parent); parent = parentOf(parent)) statement = parent;
    const holder = statement === id ? undefined : parentOf(statement);
    const namespace = holder && parentOf(holder)?.type === 'TSModuleBlock' && parentOf(parentOf(holder) as Node);
    const isExported = holder?.type === 'ExportNamedDeclaration';
    if (isExported && namespace) this.assign((namespace as t.TSModuleDeclaration).id, flow, [id.name, ...path]);
    else if (holder?.type === 'ExportDefaultDeclaration') this.export('default', flow);
    // What a classic script declares at its top, every other has.
    else if (
      isExported ||
      (holder?.type === 'Program' && isScript(module.file) && !/\b(?:import|exports?|require)\b/.test(module.source))
    )
      this.export(id.name, flow);
  }

  private assignMember(member: Member, flow: Carrier, path: string[]): void {
    const [step, ...rest] = path;
    if (dottedPath(member) === 'module.exports') {
      if (step !== undefined) this.export(step, { ...flow, path: rest });
      return this.export('default', { ...flow, path });
    }
    for (const name of this.namesOf(member.property, member.computed))
      this.mutate(member.object, flow, [name, ...path]);
  }

  /** Only an object that is made where it is declared is known to have no other names. */
  private mutate(target: Node, flow: Carrier, path: string[]): void {
    const node = withoutCasts(target);
    const [step = '', ...rest] = path;
    if (/^(?:module\.)?exports$/.test(dottedPath(node))) {
      this.export(step, { ...flow, path: rest });
      return this.export('default', { ...flow, path });
    }
    if (isMember(node)) return this.assignMember(node, flow, path);
    const owner = node.type === 'ThisExpression' ? ownerOfThis(node) : undefined;
    if (isClass(owner)) return this.toClass(owner, flow, path);
    const [id] = node.type === 'Identifier' ? findDeclarations(node.name, node) : [];
    const declarator = id && parentOf(id);
    const made = declarator?.type === 'VariableDeclarator' && declarator.init && withoutCasts(declarator.init);
    if (made && /^(?:Object|Array)Expression$/.test(made.type)) this.assign(node, flow, path);
    else this.escape(flow);
  }
}
