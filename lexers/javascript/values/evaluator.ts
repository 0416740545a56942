import type * as t from '@babel/types';
import { ANY_TEXT } from '../../patterns';
import { NO_TRACER, type Tracer } from '../../tracing';
import type { Imports } from '../modules/imports';
import { conditionsOf } from '../syntax/conditions';
import { Module, resultsOf } from '../syntax/module';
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
  Note,
  operandsOf,
  typeArgumentsOf,
  withCasts,
  withoutCasts,
} from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import { declaredValue } from './bindings';
import { classValue, instanceOf, thisValue } from './classes';
import { casesFor, isReached, outcomeOf, passingElements, passingValues } from './guards';
import { BUILTIN_HOOKS, callHook, type HookOptions, INSTANCE, INSTANCE_NAME, isKnownTranslator } from './i18next-api';
import { globalDeclarations, importedValue } from './imported';
import { withWrapped } from './injection';
import { withInstance } from './instances';
import { arrayFrom, listOf, MARKUP, objectLiteral } from './literals';
import { memberOf, refine } from './members';
import { type Apply, callMethod, GLOBAL_FUNCTIONS, LIBRARY_FUNCTIONS } from './natives';
import { binary, commonTruth, testingFunction, unary } from './operators';
import {
  afford,
  currentQuestion,
  currentExtent,
  Extent,
  isNarrowing,
  isStrict,
  step,
  widely,
  within,
} from './question';
import type { Settings } from './settings';
import { typeValue } from './types';
import {
  ABSENT,
  type Arguments,
  assumedValue,
  type Atom,
  concatenation,
  fixed,
  type Frame,
  type FunctionAtom,
  FOREIGN,
  isForeign,
  isNullish,
  isRunning,
  isVague,
  type Lazy,
  lazy,
  literal,
  mapAtoms,
  text,
  textsOf,
  truthOf,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

const memos = new Note<Partial<Record<number, Map<Node, Value>>>>();

function onlyText([atom, other]: Value): string | undefined {
  return !other && atom?.kind === 'text' && typeof atom.text === 'string' ? atom.text : undefined;
}

/** What a text is joined from, or the whole of a variable and its members. Other expressions are made of these. */
function partsOf(node: Node): Node[] {
  if (node.type === 'TemplateLiteral') return node.expressions;
  if (node.type === 'BinaryExpression') return node.operator === '+' ? operandsOf(node) : [];
  if (node.type !== 'Identifier' && !isMember(node)) return [];
  const outer = withCasts(node);
  const parent = parentOf(outer);
  const isCalled = isMember(parent) && isCall(parentOf(parent)) && (parentOf(parent) as Call).callee === parent;
  return isMember(parent) && parent.object === outer && !isCalled ? [] : [node];
}

/** The expression that a test would repeat, where the value is not that of a variable or of a fixed member. */
function unheldPartOf(node: Node): Node | undefined {
  if (node.type === 'TSAsExpression') return withoutCasts(node);
  let inner: Node = node;
  while (isMember(inner) && !inner.computed) inner = withoutCasts(inner.object);
  return isCall(inner) || isMember(inner) ? node : undefined;
}

/** Works out what an expression may be at run time, without running anything. It has to be used inside of `ask`. */
export class Evaluator {
  /** Whether a parameter takes what the file passes for it, or only what its type says. */
  readsCallSites = true;

  constructor(
    readonly settings: Settings,
    readonly imports: Imports,
    readonly tracer: Tracer = NO_TRACER,
  ) {}

  /** Asking whether something is a `t` must not cost the parsing of every import. */
  shallow(node: Node): Value {
    return within(Extent.File, () => this.evaluate(node));
  }

  /** Works a value out once for a call, or else for the question. While that goes on it is unknown, which ends cycles. */
  remember(node: Node, frame: Frame | undefined, work: () => Value): Value {
    const memo = memos.of(frame ?? currentQuestion(), () => ({}));
    const values = (memo[2 * currentExtent() + Number(isNarrowing())] ??= new Map());
    return step(() => {
      let value = values.get(node);
      if (value) return value;
      values.set(node, UNKNOWN);
      values.set(node, (value = work()));
      return value;
    }, UNKNOWN);
  }

  lazy(node: Node, frame?: Frame): Lazy {
    return node.type === 'StringLiteral'
      ? fixed(this.textAt(node, node.value))
      : lazy(() => this.evaluate(node, frame));
  }

  /** The value of a text that is written out. */
  textAt(node: Node, value: string): Value {
    return this.tracer.speller ? [{ kind: 'text', text: value, pieces: [{ node, text: value, at: 0 }] }] : text(value);
  }

  evaluate(node: Node, frame?: Frame): Value {
    return node.type === 'StringLiteral'
      ? this.textAt(node, node.value)
      : step(() => (isStrict() ? this.evaluateStrictly(node, frame) : this.evaluateNode(node, frame)), UNKNOWN);
  }

  apply(callee: Value, args: Arguments, caller?: Frame): Value {
    return mapAtoms(callee, (atom) => {
      if (atom.kind === 'native') return atom.call(args);
      if (atom.kind === 'function') return this.resultOf(atom, args, caller);
      return isNullish(atom) ? ABSENT : isForeign(atom) ? FOREIGN : UNKNOWN;
    });
  }

  template(node: t.TemplateLiteral, valueOf: (node: Node) => Value, form: 'cooked' | 'raw' = 'cooked'): Value {
    if (!afford(node.quasis.length)) return text(ANY_TEXT);
    const operands = node.quasis.flatMap((quasi, index) => {
      const expression = node.expressions[index];
      return [this.textAt(quasi, quasi.value[form] ?? quasi.value.raw), ...(expression ? [valueOf(expression)] : [])];
    });
    return concatenation(operands);
  }

  private evaluateStrictly(node: Node, frame?: Frame): Value {
    // What is assumed of an expression, and not of a variable, stands in for it.
    if (!isNarrowing()) return assumedValue(node, frame) ?? this.evaluateNode(node, frame);
    const [parts, unheld] = [partsOf(node), unheldPartOf(node)];
    const conditions = parts.length || unheld ? conditionsOf(node) : [];
    return unionOf(casesFor(this, parts, conditions, frame), (within) => {
      const value = this.evaluateNode(node, within);
      return unheld ? passingValues(this, unheld, value, conditions, within) : value;
    });
  }

  private evaluateNode(node: Node, frame?: Frame): Value {
    if (isCall(node)) return withWrapped(this, node, withInstance(this, node, this.call(node, frame), frame));
    if (isFunction(node))
      return 'kind' in node && node.kind === 'get'
        ? this.resultOf({ kind: 'function', node, frame }, { items: [] }, frame)
        : [{ kind: 'function', node, frame }];
    if (isCast(node)) {
      const value = this.evaluate(node.expression, frame);
      const isAssertion = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
      return isAssertion ? refine(value, () => typeValue(this, node.typeAnnotation)) : value;
    }
    if (isMember(node) || node.type === 'JSXMemberExpression') {
      const object = this.evaluate(node.object, frame);
      const written = fixedName(node.property, isMember(node) && node.computed);
      if (written !== undefined)
        return memberOf(object, written, this.tracer.speller && this.textAt(node.property, written));
      const names = this.evaluate(node.property, frame);
      return unionOf(textsOf(names), (name) => memberOf(object, name, names));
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
        if (node.operator === '+') return this.sum(node, frame);
        return isStrict()
          ? binary(node.operator, this.evaluate(node.left, frame), this.evaluate(node.right, frame))
          : UNKNOWN;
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
        if (node.operator === 'void') return UNDEFINED;
        return isStrict() ? unary(node.operator, this.evaluate(node.argument, frame)) : UNKNOWN;
      case 'ThisExpression':
        return thisValue(this, node, frame);
      case 'NewExpression':
        // A test asks a set what it would ask the list.
        if (isStrict() && lastName(node.callee) === 'Set' && node.arguments[0])
          return this.evaluate(node.arguments[0], frame);
        return currentExtent() === Extent.Constants ? UNKNOWN : instanceOf(this, this.shallow(node.callee));
      case 'ClassExpression':
      case 'ClassDeclaration':
        return classValue(this, node, frame);
      case 'JSXElement':
      case 'JSXFragment':
        return MARKUP;
      default:
        return UNKNOWN;
    }
  }

  private variable(node: Name, frame?: Frame): Value {
    if (node.name === 'undefined') return UNDEFINED;
    const own = findDeclarations(node.name, node);
    const declarations = own.length ? own : globalDeclarations(this, node, 'value');
    const value = declarations.length ? unionOf(declarations, (id) => declaredValue(this, id, frame)) : UNKNOWN;
    return INSTANCE_NAME.test(node.name) && value.every(isVague) && !value.some(isForeign) ? INSTANCE : value;
  }

  private sum(node: Node, frame?: Frame): Value {
    const nodes = operandsOf(node);
    if (!afford(nodes.length)) return UNKNOWN;
    const operands = nodes.map((operand) => this.evaluate(operand, frame));
    const isText = (operand: Value): boolean => operand.length === 0 || operand.some((atom) => atom.kind === 'text');
    const firstText = operands.findIndex(isText);
    if (firstText < 0) return UNKNOWN;
    // What stands before the first string is added up as numbers.
    return concatenation(firstText > 1 ? [UNKNOWN, ...operands.slice(firstText)] : operands);
  }

  /** Inside one call of a function, its arguments decide its branches. Elsewhere a flag may be flipped, so both count. */
  truthInCall(test: Node, frame?: Frame): boolean | undefined {
    if (!frame?.args) return undefined;
    if (isStrict()) return commonTruth(widely(() => this.evaluate(test, frame)));
    if (test.type === 'UnaryExpression' && test.operator === '!') {
      const truth = this.truthInCall(test.argument, frame);
      return truth === undefined ? undefined : !truth;
    }
    if (test.type === 'BinaryExpression' && /^[=!]==?$/.test(test.operator)) {
      const [left, right] = [test.left, test.right].map((side) => onlyText(this.evaluate(side, frame)));
      return left === undefined || right === undefined ? undefined : (left === right) === test.operator.startsWith('=');
    }
    return commonTruth(this.evaluate(test, frame));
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
    if (currentExtent() === Extent.Constants && name !== 'freeze') return UNKNOWN;
    const args = { ...listOf(this, node.arguments, frame), site: node };
    const hook = this.settings.hookNamed(callee);
    if (hook) return this.hook(hook, callee, args, frame);
    const [source] = node.arguments;
    if ((name === 'require' || callee.type === 'Import') && source?.type === 'StringLiteral') {
      return importedValue(this, Module.of(node), source.value, '*');
    }
    const tested = isStrict() && testingFunction(name, args);
    if (tested) return tested;
    if (name === 'useState') return this.state(node, args);
    const global = LIBRARY_FUNCTIONS.get(name) ?? GLOBAL_FUNCTIONS.get(dottedPath(callee));
    const apply: Apply = (value, given) => this.apply(value, given, frame);
    if (global) return global(args, apply);
    if (!isMember(callee) || !name) return apply(this.evaluate(callee, frame), args);
    const passing = (elements: Value): Value =>
      isNarrowing() ? passingElements(this, elements, source, frame) : elements;
    return mapAtoms(
      this.evaluate(callee.object, frame),
      (receiver) => callMethod(receiver, name, args, apply, passing) ?? apply(memberOf([receiver], name), args),
    );
  }

  /** A project's own `useTranslation(lng, ns)` is read for what it does; only failing that, for its name. */
  private hook(hook: HookOptions, callee: Node, args: Arguments, frame?: Frame): Value {
    if (this.settings.hasPlacedArguments(hook)) return callHook(hook, args);
    const result = this.apply(this.evaluate(callee, frame), args, frame);
    const isBound = (atom: Atom): boolean =>
      atom.kind === 'function' || atom.kind === 'injector' || isKnownTranslator(atom);
    const objects = result.filter((atom) => atom.kind === 'object' || atom.kind === 'array');
    const givesT = result.some(isBound) || memberOf(objects, 't').some(isBound) || memberOf(objects, '0').some(isBound);
    return givesT || (result.some(isForeign) && BUILTIN_HOOKS.includes(hook)) ? result : callHook(hook, args);
  }

  private state(node: Call, { items }: Arguments): Value {
    const [type] = typeArgumentsOf(node);
    const current = lazy(() => union([items[0]?.() ?? [], type ? typeValue(this, type) : UNKNOWN]));
    return arrayFrom({ items: [current, fixed(UNKNOWN)] });
  }

  private resultOf({ node, frame }: FunctionAtom, args: Arguments, caller?: Frame): Value {
    if (node.generator || isRunning(node, caller)) return UNKNOWN;
    const call: Frame = { fn: node, args, parent: frame, caller };
    const results = resultsOf(node);
    const isRuledOut = (result: Node): boolean =>
      isStrict() && !isReached(result, call, (test) => outcomeOf(this, test, call));
    const value = results.length
      ? unionOf(results, (result) => (isRuledOut(result) ? [] : this.evaluate(result, call)))
      : UNKNOWN;
    const declared = node.returnType?.type === 'TSTypeAnnotation' ? node.returnType.typeAnnotation : undefined;
    return declared ? refine(value, () => typeValue(this, declared)) : value;
  }
}
