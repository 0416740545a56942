import type * as t from '@babel/types';
import { ANY_TEXT } from '../patterns';
import { classValue } from './classes';
import type { Evaluator } from './evaluator';
import { enumObject, mergeObjects, type ObjectPart } from './literals';
import { elementsOf, keysOf, memberOf, refine } from './members';
import { Module } from './module';
import {
  annotationOf,
  dottedPath,
  fixedName,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Node,
  startOf,
  withCasts,
} from './nodes';
import { parameterValue } from './parameters';
import { currentRange, Range } from './range';
import { findDeclarations, outermostPattern } from './scopes';
import { contains, parentOf } from './tree';
import { typeValue } from './types';
import {
  arrayOf,
  concatenation,
  type Frame,
  isVague,
  type Lazy,
  mapAtoms,
  objectOf,
  text,
  UNDEFINED,
  union,
  UNKNOWN,
  type Value,
} from './values';

/** The `const`, `let` or `var` that declares a name. */
function variableStatementOf(id: t.Identifier): t.VariableDeclaration | undefined {
  const owner = parentOf(outermostPattern(id));
  return owner?.type === 'VariableDeclarator' ? (parentOf(owner) as t.VariableDeclaration) : undefined;
}

function isConstant(id: t.Identifier): boolean {
  const statement = variableStatementOf(id);
  return statement ? statement.kind === 'const' : !isFunction(parentOf(outermostPattern(id)));
}

/** The value of the variable, function, class, enum or import that `id` declares. */
export function declaredValue(evaluator: Evaluator, id: t.Identifier, from?: Frame): Value {
  if (currentRange() === Range.Constants && !from && !isConstant(id)) return UNKNOWN;
  let frame = from;
  while (frame && !(contains(frame.fn, startOf(id)) && Module.of(frame.fn) === Module.of(id))) frame = frame.parent;
  return evaluator.remember(id, frame, () => {
    const parent = parentOf(id);
    if (isFunction(parent) && 'id' in parent && parent.id === id) return [{ kind: 'function', node: parent, frame }];
    if (isClass(parent)) return classValue(evaluator, parent, frame);
    if (parent?.type === 'TSEnumDeclaration') return [enumObject(evaluator, parent)];
    if (parent?.type === 'TSModuleDeclaration') return namespaceValue(evaluator, parent);
    if (parent?.type.startsWith('Import')) return evaluator.imports.bindingValue(evaluator, id);
    const value = withMutations(
      evaluator,
      id,
      withAssignments(evaluator, id, patternValue(evaluator, id, frame), frame),
      frame,
    );
    const type = annotationOf(id);
    return type && parent?.type === 'VariableDeclarator' ? refine(value, () => typeValue(evaluator, type)) : value;
  });
}

function namespaceValue(evaluator: Evaluator, { body }: t.TSModuleDeclaration): Value {
  if (!body) return UNKNOWN;
  const get = (name: string): Value => union(findDeclarations(name, body).map((id) => declaredValue(evaluator, id)));
  return [
    {
      ...objectOf(new Map(), () => UNKNOWN),
      get: (name) => (findDeclarations(name, body).length ? get(name) : undefined),
    },
  ];
}

function declaratorValue(evaluator: Evaluator, declarator: t.VariableDeclarator, frame?: Frame): Value {
  const statement = parentOf(declarator);
  const loop = statement && parentOf(statement);
  if (loop?.type === 'ForOfStatement') return elementsOf(evaluator.evaluate(loop.right, frame));
  if (loop?.type === 'ForInStatement') return keysOf(evaluator.evaluate(loop.right, frame));
  if (!declarator.init) return statement?.type === 'VariableDeclaration' && statement.declare ? UNKNOWN : [];
  const value = evaluator.evaluate(declarator.init, frame);
  const type = declarator.id.type === 'Identifier' ? undefined : annotationOf(declarator.id);
  return type ? refine(value, () => typeValue(evaluator, type)) : value;
}

/** The value that reaches one place of a pattern, found by climbing to the pattern's source. */
function patternValue(evaluator: Evaluator, node: Node, frame?: Frame): Value {
  const parent = parentOf(node);
  if (isFunction(parent)) return parameterValue(evaluator, parent, node, frame);
  switch (parent?.type) {
    case 'VariableDeclarator':
      return declaratorValue(evaluator, parent, frame);
    case 'AssignmentExpression':
      return evaluator.evaluate(parent.right, frame);
    case 'AssignmentPattern': {
      const given = patternValue(evaluator, parent, frame);
      const defined = given.filter((atom) => atom.kind !== 'literal' || atom.value !== undefined);
      if (defined.length === given.length && !given.some(isVague)) return given;
      return union([defined, evaluator.evaluate(parent.right, frame)]);
    }
    case 'ObjectProperty':
      return memberOf(
        patternValue(evaluator, parentOf(parent) ?? parent, frame),
        fixedName(parent.key, parent.computed) ?? ANY_TEXT,
      );
    case 'ArrayPattern': {
      const array = patternValue(evaluator, parent, frame);
      if (node.type === 'RestElement') return arrayOf(() => elementsOf(array));
      return memberOf(array, String((parent.elements as Node[]).indexOf(node)));
    }
    case 'ObjectPattern':
    case 'RestElement':
    case 'TSParameterProperty':
      return patternValue(evaluator, parent, frame);
    default:
      return UNKNOWN;
  }
}

/** A variable may hold any value that is ever assigned to it. */
function withAssignments(evaluator: Evaluator, id: t.Identifier, initial: Value, frame?: Frame): Value {
  const statement = variableStatementOf(id);
  if (statement?.kind === 'const') return initial;
  let value = initial;
  for (const reference of Module.of(id).referencesTo(id)) {
    const target = outermostPattern(reference);
    const write = parentOf(target);
    const isTarget = write !== undefined && 'left' in write && write.left === target;
    if (write?.type === 'UpdateExpression' || (isTarget && write.type.startsWith('For')))
      value = union([value, UNKNOWN]);
    if (!isTarget || write.type !== 'AssignmentExpression') continue;
    const assigned = patternValue(evaluator, reference, frame);
    // How often `+=` runs is not known, so anything may follow its first result.
    const appended = (): Value => union([concatenation([value, assigned]), concatenation([value, text(ANY_TEXT)])]);
    if (write.operator === '+=')
      value = union([value, value.some((atom) => atom.kind === 'text') ? appended() : UNKNOWN]);
    else value = union([value, /^(?:\|\||&&|\?\?)?=$/.test(write.operator) ? assigned : UNKNOWN]);
  }
  return value.length || !statement ? value : UNKNOWN;
}

/** What one use of a variable puts into its object or array. */
function mutationAt(evaluator: Evaluator, reference: Node, frame?: Frame): { name?: string; value: Lazy } | undefined {
  const node = withCasts(reference);
  const parent = parentOf(node);
  if (isCall(parent) && parent.arguments[0] === node && dottedPath(parent.callee) === 'Object.assign')
    return { value: () => UNKNOWN };
  if (!isMember(parent) || parent.object !== node) return undefined;
  const use = parentOf(parent);
  if (use?.type === 'AssignmentExpression' && use.left === parent) {
    return {
      name: lastName(parent),
      value: use.operator === '+=' ? (): Value => UNKNOWN : evaluator.lazy(use.right, frame),
    };
  }
  if (!isCall(use) || use.callee !== parent || !/^(?:push|unshift|splice)$/.test(lastName(parent) ?? ''))
    return undefined;
  const added = use.arguments.slice(lastName(parent) === 'splice' ? 2 : 0);
  return { value: () => union(added.map((argument) => evaluator.evaluate(argument, frame))) };
}

function withMutations(evaluator: Evaluator, id: t.Identifier, value: Value, frame?: Frame): Value {
  if (!value.some((atom) => atom.kind === 'object' || atom.kind === 'array')) return value;
  const mutations = Module.of(id)
    .referencesTo(id)
    .flatMap((reference) => mutationAt(evaluator, reference, frame) ?? []);
  if (!mutations.length) return value;
  return mapAtoms(value, (atom): Value => {
    if (atom.kind === 'array')
      return [{ ...atom, items: [...atom.items, ...mutations.map((item) => item.value)], ordered: false }];
    if (atom.kind !== 'object') return [atom];
    const maybe = (mutation: ObjectPart): ObjectPart => ({
      spread: () => union([[mergeObjects(() => [mutation])], UNDEFINED]),
    });
    return [mergeObjects(() => [{ spread: (): Value => [atom] }, ...mutations.map(maybe)])];
  });
}
