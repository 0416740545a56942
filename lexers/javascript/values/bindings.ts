import type * as t from '@babel/types';
import { ANY_TEXT } from '../../patterns';
import { survives } from '../syntax/conditions';
import { Module } from '../syntax/module';
import { annotationOf, fixedName, isClass, isFunction, type Node, startOf } from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { contains, parentOf } from '../syntax/tree';
import { writesTo } from '../syntax/writes';
import { classValue, instanceOf } from './classes';
import type { Evaluator } from './evaluator';
import { casesFor, passingValues } from './guards';
import { bindingValue } from './imported';
import { enumObject, mergeObjects, type ObjectPart } from './literals';
import { elementsOf, keysOf, memberOf, refine, sliceOf } from './members';
import { parameterValue } from './parameters';
import { afford, currentExtent, Extent, isNarrowing, step } from './question';
import { typeValue } from './types';
import {
  assumedValue,
  concatenation,
  type Frame,
  isVague,
  lazy,
  mapAtoms,
  openObject,
  text,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

const ITEMS_PER_ASSIGNMENT = 8;

/** The `const`, `let` or `var` that declares a name. */
function variableStatementOf(id: t.Identifier): t.VariableDeclaration | undefined {
  const owner = parentOf(outermostPattern(id));
  return owner?.type === 'VariableDeclarator' ? (parentOf(owner) as t.VariableDeclaration) : undefined;
}

function isConstant(id: t.Identifier): boolean {
  const statement = variableStatementOf(id);
  return statement ? statement.kind === 'const' : !isFunction(parentOf(outermostPattern(id)));
}

/** The frame that a variable has its value in. */
function frameOf(pattern: Node, from: Frame | undefined): Frame | undefined {
  const holds = ({ fn, assumption }: Frame): boolean | undefined =>
    assumption
      ? assumption.dependents.has(outermostPattern(pattern))
      : fn && contains(fn, startOf(pattern)) && Module.of(fn) === Module.of(pattern);
  let frame = from;
  while (frame && !holds(frame)) frame = frame.parent;
  return frame;
}

/** The value of a whole pattern, or the `this` of a class. */
export function rootValue(evaluator: Evaluator, root: Node, frame?: Frame): Value {
  if (root.type === 'Identifier') return declaredValue(evaluator, root, frame);
  if (isClass(root)) return assumedValue(root, frame) ?? instanceOf(evaluator, classValue(evaluator, root, frame));
  return step(() => patternValue(evaluator, root, frameOf(root, frame)), UNKNOWN);
}

/** The value of the variable, function, class, enum or import that `id` declares. */
export function declaredValue(evaluator: Evaluator, id: t.Identifier, from?: Frame): Value {
  if (currentExtent() === Extent.Constants && !from && !isConstant(id)) return UNKNOWN;
  const frame = frameOf(id, from);
  return (
    assumedValue(id, frame) ??
    evaluator.remember(id, frame, () => {
      const parent = parentOf(id);
      if (isFunction(parent) && 'id' in parent && parent.id === id) return [{ kind: 'function', node: parent, frame }];
      if (isClass(parent)) return classValue(evaluator, parent, frame);
      if (parent?.type === 'TSEnumDeclaration') return [enumObject(evaluator, parent)];
      if (parent?.type === 'TSModuleDeclaration') return namespaceValue(evaluator, parent);
      if (parent?.type.startsWith('Import')) return bindingValue(evaluator, id);
      const value = withMutations(
        evaluator,
        id,
        withAssignments(evaluator, id, patternValue(evaluator, id, frame), frame),
        frame,
      );
      const type = annotationOf(id);
      return type && parent?.type === 'VariableDeclarator' ? refine(value, () => typeValue(evaluator, type)) : value;
    })
  );
}

function namespaceValue(evaluator: Evaluator, { body }: t.TSModuleDeclaration): Value {
  if (!body) return UNKNOWN;
  return [
    openObject((name) => {
      const ids = findDeclarations(name, body);
      return ids.length ? unionOf(ids, (id) => declaredValue(evaluator, id)) : undefined;
    }),
  ];
}

function declaratorValue(evaluator: Evaluator, declarator: t.VariableDeclarator, frame?: Frame): Value {
  const statement = parentOf(declarator);
  const loop = statement && parentOf(statement);
  if (loop?.type === 'ForOfStatement') return elementsOf(evaluator.evaluate(loop.right, frame));
  if (loop?.type === 'ForInStatement') return keysOf(evaluator.evaluate(loop.right, frame));
  const isAmbient = statement?.type === 'VariableDeclaration' && (statement.declare || statement.kind === 'const');
  if (!declarator.init) return isAmbient ? UNKNOWN : [];
  const { id, init } = declarator;
  const writes = isNarrowing() && !isAmbient && id.type === 'Identifier' ? writesTo(id).assignments : [];
  const conditions = writes.length
    ? survives(
        declarator,
        writes.map(({ target }) => target),
      )
    : [];
  const cases = conditions.length ? casesFor(evaluator, [init], conditions, frame) : [frame];
  const value = unionOf(cases, (within) => evaluator.evaluate(init, within));
  const type = declarator.id.type === 'Identifier' ? undefined : annotationOf(declarator.id);
  return type ? refine(value, () => typeValue(evaluator, type)) : value;
}

/** The value that reaches one place of a pattern, found by climbing to the pattern's source. */
function patternValue(evaluator: Evaluator, node: Node, frame?: Frame): Value {
  const assumed = assumedValue(node, frame);
  if (assumed) return assumed;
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
      const index = (parent.elements as Node[]).indexOf(node);
      return node.type === 'RestElement' ? sliceOf(array, index) : memberOf(array, String(index));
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
  const { assignments, isStepped } = writesTo(id);
  const conditions =
    isNarrowing() && !statement
      ? survives(
          id,
          assignments.map(({ target }) => target),
        )
      : [];
  const given = conditions.length ? passingValues(evaluator, id, initial, conditions, frame) : initial;
  let value = isStepped ? union([given, UNKNOWN]) : given;
  for (const { target, operator } of assignments) {
    if (!afford(value.length + ITEMS_PER_ASSIGNMENT)) return union([value, UNKNOWN]);
    const assigned = patternValue(evaluator, target, frame);
    // How often `+=` runs is not known, so anything may follow its first result.
    const appended = (): Value => concatenation([value, union([assigned, text(ANY_TEXT)])]);
    if (operator === '+=') value = union([value, value.some((atom) => atom.kind === 'text') ? appended() : UNKNOWN]);
    else value = union([value, /^(?:\|\||&&|\?\?)?=$/.test(operator) ? assigned : UNKNOWN]);
  }
  return value.length || !statement ? value : UNKNOWN;
}

function withMutations(evaluator: Evaluator, id: t.Identifier, value: Value, frame?: Frame): Value {
  if (!value.some((atom) => atom.kind === 'object' || atom.kind === 'array')) return value;
  const { mutations } = writesTo(id);
  if (!mutations.length) return value;
  if (!afford(mutations.length * value.length)) return UNKNOWN;
  const added = mutations.map(({ name, nodes }) => ({
    name,
    value: lazy(() => (nodes ? unionOf(nodes, (node) => evaluator.evaluate(node, frame)) : UNKNOWN)),
  }));
  return mapAtoms(value, (atom): Value => {
    if (atom.kind === 'array')
      return [{ ...atom, items: [...atom.items, ...added.map((item) => item.value)], ordered: false }];
    if (atom.kind !== 'object') return [atom];
    const maybe = (part: ObjectPart): ObjectPart => ({ spread: () => [mergeObjects(() => [part]), ...UNDEFINED] });
    return [mergeObjects(() => [{ spread: (): Value => [atom] }, ...added.map(maybe)])];
  });
}
