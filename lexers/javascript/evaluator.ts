import type * as t from '@babel/types';
import { declaredValue } from './bindings';
import { thisValue } from './classes';
import { callHook, type HookOptions, INSTANCE, INSTANCE_NAME, isKnownTranslator } from './i18next-api';
import type { Imports } from './imports';
import { arrayFrom, listOf, objectLiteral } from './literals';
import { memberOf, refine } from './members';
import { Module, resultsOf } from './module';
import { callMethod, GLOBAL_FUNCTIONS } from './natives';
import {
  type Call,
  dottedPath,
  fixedName,
  isCall,
  isCast,
  isFunction,
  isMember,
  lastName,
  type Name,
  type Node,
  operandsOf,
  typeArgumentsOf,
  withoutCasts,
} from './nodes';
import { currentRange, Range, within } from './range';
import { findDeclarations } from './scopes';
import type { Settings } from './settings';
import { typeValue } from './types';
import {
  ABSENT,
  type Arguments,
  type Atom,
  concatenation,
  type Frame,
  type FunctionAtom,
  isNullish,
  isVague,
  type Lazy,
  literal,
  mapAtoms,
  type Memo,
  text,
  textsOf,
  truthOf,
  UNDEFINED,
  union,
  UNKNOWN,
  type Value,
} from './values';

/** Past these, a value is unknown. They bound the stack, and the work that one usage can cause. */
const MAX_DEPTH = 150;
const MAX_STEPS = 100_000;
/** A minified bundle has thousands of calls that take all they may. Past this, each gets enough for an everyday call. */
const MAX_STEPS_IN_FILE = 2_000_000;
const FEW_STEPS = 1000;

/** Works out what an expression may be at run time, without running anything. */
export class Evaluator {
  /** Whether a parameter takes what the file passes for it, or only what its type says. */
  readsCallSites = true;
  private readonly memo: Memo = {};
  private readonly running = new Set<Node>();
  private depth = 0;
  private stepsLeft = MAX_STEPS;
  private stepsInFile = 0;

  constructor(
    readonly settings: Settings,
    readonly imports: Imports,
  ) {}

  resetSteps(): void {
    this.stepsLeft = this.stepsInFile < MAX_STEPS_IN_FILE ? MAX_STEPS : FEW_STEPS;
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    this.stepsInFile += steps;
  }

  /** Asking whether something is a `t` must not cost the parsing of every import. */
  shallowly<Result>(work: () => Result): Result {
    return within(Range.File, work);
  }

  bounded(work: Lazy): Value {
    if (this.depth >= MAX_DEPTH || this.stepsLeft <= 0) return UNKNOWN;
    this.spend(1);
    this.depth += 1;
    const value = work();
    this.depth -= 1;
    return value;
  }

  /** Works a value out once. While that goes on it is unknown, which ends cycles. */
  remember(node: Node, frame: Frame | undefined, work: Lazy): Value {
    const memo = frame ? (frame.memo ??= {}) : this.memo;
    const values = (memo[currentRange()] ??= new Map());
    let value = values.get(node);
    if (value) return value;
    values.set(node, UNKNOWN);
    value = this.bounded(work);
    values.set(node, value);
    return value;
  }

  lazy(node: Node, frame?: Frame): Lazy {
    return () => this.evaluate(node, frame);
  }

  evaluate(node: Node, frame?: Frame): Value {
    return node.type === 'StringLiteral' ? text(node.value) : this.bounded(() => this.evaluateNode(node, frame));
  }

  readonly apply = (callee: Value, args: Arguments): Value =>
    mapAtoms(callee, (atom) => {
      if (atom.kind === 'native') return atom.call(args);
      if (atom.kind === 'function') return this.resultOf(atom, args);
      return isNullish(atom) ? ABSENT : UNKNOWN;
    });

  template(node: t.TemplateLiteral, valueOf: (node: Node) => Value, form: 'cooked' | 'raw' = 'cooked'): Value {
    const operands = node.quasis.flatMap((quasi, index) => {
      const expression = node.expressions[index];
      return [text(quasi.value[form] ?? quasi.value.raw), ...(expression ? [valueOf(expression)] : [])];
    });
    return concatenation(operands);
  }

  private evaluateNode(node: Node, frame?: Frame): Value {
    if (isCall(node)) return this.call(node, frame);
    if (isFunction(node))
      return 'kind' in node && node.kind === 'get'
        ? this.resultOf({ kind: 'function', node, frame }, { items: [] })
        : [{ kind: 'function', node, frame }];
    if (isCast(node)) {
      const value = this.evaluate(node.expression, frame);
      const isAssertion = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
      return isAssertion ? refine(value, () => typeValue(this, node.typeAnnotation)) : value;
    }
    if (isMember(node) || node.type === 'JSXMemberExpression') {
      const object = this.evaluate(node.object, frame);
      const fixed = fixedName(node.property, isMember(node) && node.computed);
      if (fixed !== undefined) return memberOf(object, fixed);
      return union(textsOf(this.evaluate(node.property, frame)).map((name) => memberOf(object, name)));
    }
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.variable(node, frame);
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return literal(node.value);
      case 'NullLiteral':
        return literal(null);
      case 'TemplateLiteral':
        return this.template(node, (expression) => this.evaluate(expression, frame));
      case 'TaggedTemplateExpression':
        return dottedPath(node.tag) === 'String.raw'
          ? this.template(node.quasi, (expression) => this.evaluate(expression, frame), 'raw')
          : UNKNOWN;
      case 'BinaryExpression':
        return node.operator === '+' ? this.sum(node, frame) : UNKNOWN;
      case 'ConditionalExpression': {
        const truth = this.truthInCall(node.test, frame);
        const branches =
          truth === undefined ? [node.consequent, node.alternate] : [truth ? node.consequent : node.alternate];
        return union(branches.map((branch) => this.evaluate(branch, frame)));
      }
      case 'LogicalExpression':
        return this.logical(node, frame);
      case 'ObjectExpression':
        return [objectLiteral(this, node, frame)];
      case 'ArrayExpression':
        return arrayFrom(listOf(this, node.elements, frame));
      case 'AwaitExpression':
        return this.evaluate(node.argument, frame);
      case 'AssignmentExpression':
        return node.operator === '=' ? this.evaluate(node.right, frame) : UNKNOWN;
      case 'SequenceExpression':
        return this.evaluate(node.expressions.at(-1) ?? node, frame);
      case 'UnaryExpression':
        return node.operator === 'void' ? UNDEFINED : UNKNOWN;
      case 'ThisExpression':
        return thisValue(this, node, frame);
      default:
        return UNKNOWN;
    }
  }

  private variable(node: Name, frame?: Frame): Value {
    if (node.name === 'undefined') return UNDEFINED;
    const declarations = findDeclarations(node.name, node);
    const value = declarations.length ? union(declarations.map((id) => declaredValue(this, id, frame))) : UNKNOWN;
    return value.every(isVague) && INSTANCE_NAME.test(node.name) ? INSTANCE : value;
  }

  private sum(node: Node, frame?: Frame): Value {
    const operands = operandsOf(node).map((operand) => this.evaluate(operand, frame));
    const isText = (operand: Value): boolean => operand.length === 0 || operand.some((atom) => atom.kind === 'text');
    const firstText = operands.findIndex(isText);
    if (firstText < 0) return UNKNOWN;
    // What stands before the first string is added up as numbers.
    return concatenation(firstText > 1 ? [UNKNOWN, ...operands.slice(firstText)] : operands);
  }

  /** Inside one call of a function, its arguments decide its branches. Elsewhere a flag may be flipped, so both count. */
  private truthInCall(test: Node, frame?: Frame): boolean | undefined {
    if (!frame?.args) return undefined;
    if (test.type === 'UnaryExpression' && test.operator === '!') {
      const truth = this.truthInCall(test.argument, frame);
      return truth === undefined ? undefined : !truth;
    }
    const truths = new Set(this.evaluate(test, frame).map(truthOf));
    return truths.size === 1 ? [...truths][0] : undefined;
  }

  private logical({ left, operator, right }: t.LogicalExpression, frame?: Frame): Value {
    const truth = this.truthInCall(left, frame);
    if (operator === '&&') {
      return union([truth === false ? [] : this.evaluate(right, frame), truth ? [] : UNDEFINED]);
    }
    const isPassedOver = (atom: Atom): boolean => (operator === '??' ? isNullish(atom) : truthOf(atom) === false);
    const kept = this.evaluate(left, frame).filter((atom) => !isPassedOver(atom));
    return truth ? kept : union([kept, this.evaluate(right, frame)]);
  }

  private call(node: Call, frame?: Frame): Value {
    const callee = withoutCasts(node.callee);
    const name = lastName(callee) ?? '';
    if (currentRange() === Range.Constants && name !== 'freeze') return UNKNOWN;
    const args = listOf(this, node.arguments, frame);
    const hook = this.settings.hookNamed(callee);
    if (hook) return this.hook(hook, callee, args, frame);
    const [source] = node.arguments;
    if ((name === 'require' || callee.type === 'Import') && source?.type === 'StringLiteral') {
      return this.imports.valueOf(this, Module.of(node), source.value, '*');
    }
    if (name === 'useState') return this.state(node, args);
    const global = GLOBAL_FUNCTIONS.get(name.startsWith('use') ? name : dottedPath(callee));
    if (global) return global(args, this.apply);
    if (!isMember(callee) || !name) return this.apply(this.evaluate(callee, frame), args);
    return mapAtoms(
      this.evaluate(callee.object, frame),
      (receiver) => callMethod(receiver, name, args, this.apply) ?? this.apply(memberOf([receiver], name), args),
    );
  }

  /** A project's own `useTranslation(lng, ns)` is read for what it does; only failing that, for its name. */
  private hook(hook: HookOptions, callee: Node, args: Arguments, frame?: Frame): Value {
    if (this.settings.hasPlacedArguments(hook)) return callHook(hook, args);
    const result = this.apply(this.evaluate(callee, frame), args);
    const isBound = (atom: Atom): boolean =>
      atom.kind === 'function' || atom.kind === 'injector' || isKnownTranslator(atom);
    const objects = result.filter((atom) => atom.kind === 'object' || atom.kind === 'array');
    const givesT = result.some(isBound) || memberOf(objects, 't').some(isBound) || memberOf(objects, '0').some(isBound);
    return givesT ? result : callHook(hook, args);
  }

  private state(node: Call, { items }: Arguments): Value {
    const [type] = typeArgumentsOf(node);
    const current: Lazy = () => union([items[0]?.() ?? [], type ? typeValue(this, type) : UNKNOWN]);
    return arrayFrom({ items: [current, (): Value => UNKNOWN] });
  }

  private resultOf({ node, frame }: FunctionAtom, args: Arguments): Value {
    if (this.running.has(node) || node.generator) return UNKNOWN;
    this.running.add(node);
    const call: Frame = { fn: node, args, parent: frame };
    const results = resultsOf(node);
    const value = results.length ? union(results.map((result) => this.evaluate(result, call))) : UNKNOWN;
    this.running.delete(node);
    const declared = node.returnType?.type === 'TSTypeAnnotation' ? node.returnType.typeAnnotation : undefined;
    return declared ? refine(value, () => typeValue(this, declared)) : value;
  }
}
