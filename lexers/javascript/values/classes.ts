import type * as t from '@babel/types';
import { Module } from '../syntax/module';
import {
  annotationOf,
  closest,
  fixedName,
  isClass,
  isFunction,
  isMember,
  type Node,
  Note,
  startOf,
} from '../syntax/nodes';
import { contains, parentOf } from '../syntax/tree';
import { usesOf } from '../syntax/uses';
import type { Evaluator } from './evaluator';
import { propsOf } from './literals';
import { refine } from './members';
import { injectedProps } from './parameters';
import { afford, once } from './question';
import { contextValue, parameterSlot } from './slots';
import { typeValue } from './types';
import {
  argumentAt,
  assumedValue,
  type Frame,
  mapAtoms,
  openObject,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

const assignments = new Note<Map<string, t.AssignmentExpression[]>>();

function givenProps(evaluator: Evaluator, node: t.Class, from?: Frame): Value {
  let frame = from;
  while (frame && frame.fn !== node) frame = frame.parent;
  if (frame?.args) return argumentAt(frame.args, 0);
  const { receivers, elements } = usesOf(node);
  const wrappers = [...receivers.map((call) => call.callee), ...(node.decorators ?? []).map((item) => item.expression)];
  return union([
    injectedProps(evaluator, wrappers),
    unionOf(elements, (element) => [propsOf(evaluator, element)]),
    [{ kind: 'unknown', slot: parameterSlot(node, 0) }],
  ]);
}

function classProps(evaluator: Evaluator, node: t.Class, frame?: Frame): Value {
  const given = givenProps(evaluator, node, frame);
  const type = node.superTypeParameters?.params[0];
  return type ? refine(given, () => typeValue(evaluator, type)) : given;
}

/** What the class assigns to `this.name`. Binding a method to `this` changes nothing. */
function assignmentsTo(node: t.Class, name: string): t.AssignmentExpression[] {
  const module = Module.of(node);
  return module.named(name.replace('#', '')).flatMap((id) => {
    const property = name.startsWith('#') ? parentOf(id) : id;
    const member = property && parentOf(property);
    const write = member && parentOf(member);
    if (!isMember(member) || member.object.type !== 'ThisExpression' || !contains(node, startOf(id))) return [];
    if (write?.type !== 'AssignmentExpression' || write.left !== member) return [];
    return module.textOf(write.right).startsWith(`this.${name}.bind(`) ? [] : [write];
  });
}

function assignedValues(evaluator: Evaluator, node: t.Class, name: string, frame?: Frame): Value[] {
  const byName = assignments.of(node, () => new Map());
  const writes = byName.get(name) ?? assignmentsTo(node, name);
  byName.set(name, writes);
  if (!writes.length) return [];
  return [unionOf(writes, ({ operator, right }) => (operator === '=' ? evaluator.evaluate(right, frame) : UNKNOWN))];
}

function classMember(
  evaluator: Evaluator,
  node: t.Class,
  name: string,
  isStatic: boolean,
  frame?: Frame,
): Value | undefined {
  if (!afford(node.body.body.length)) return UNKNOWN;
  const values = isStatic ? [] : assignedValues(evaluator, node, name, frame);
  let type: Node | undefined;
  for (const member of node.body.body) {
    if (member.type === 'ClassMethod' && member.kind === 'constructor' && !isStatic) {
      const property = member.params.find(
        (item) => item.type === 'TSParameterProperty' && fixedName(item.parameter) === name,
      );
      if (property?.type === 'TSParameterProperty') values.push(evaluator.evaluate(property.parameter, frame));
    }
    if (!('key' in member) || Boolean(member.static) !== isStatic) continue;
    if (fixedName(member.key, 'computed' in member && Boolean(member.computed)) !== name) continue;
    if (isFunction(member) && member.kind !== 'set') values.push(evaluator.evaluate(member, frame));
    if (!('value' in member)) continue;
    type = annotationOf(member);
    if (member.value) values.push(evaluator.evaluate(member.value, frame));
    // A field that is not the class's own secret may be set from outside, as inputs of components are.
    const isSealed =
      isStatic ||
      member.readonly ||
      name.startsWith('#') ||
      ('accessibility' in member && member.accessibility === 'private');
    if (!values.length || (!isSealed && !isFunction(member.value ?? undefined))) values.push(UNKNOWN);
  }
  const declared = type;
  if (!values.length) return undefined;
  return declared ? refine(union(values), () => typeValue(evaluator, declared)) : union(values);
}

/** One for each class and call, so that a field that is made of itself is seen to be a cycle. */
function classObject(evaluator: Evaluator, node: t.Class, isStatic: boolean, frame?: Frame): Value {
  return evaluator.remember(isStatic ? node : node.body, frame, () => {
    const members = new Map<string, () => Value | undefined>();
    const valueOf = (name: string): Value | undefined => {
      if (name === 'props' && !isStatic) return classProps(evaluator, node, frame);
      const context = name === 'context' && !isStatic && classMember(evaluator, node, 'contextType', true, frame);
      return context ? contextValue(context) : classMember(evaluator, node, name, isStatic, frame);
    };
    const get = (name: string): Value | undefined => {
      const member = members.get(name) ?? once(() => valueOf(name), UNKNOWN);
      members.set(name, member);
      return member();
    };
    return [openObject(get, { node, frame, isStatic })];
  });
}

export function classValue(evaluator: Evaluator, node: t.Class, frame?: Frame): Value {
  return classObject(evaluator, node, true, frame);
}

/** What `new` makes of a value. */
export function instanceOf(evaluator: Evaluator, value: Value): Value {
  return mapAtoms(value, (atom) =>
    atom.kind === 'object' && atom.madeBy
      ? classObject(evaluator, atom.madeBy.node, false, atom.madeBy.frame)
      : UNKNOWN,
  );
}

export function thisValue(evaluator: Evaluator, node: Node, frame?: Frame): Value {
  const owner = closest(
    node,
    (item): item is Node =>
      /^Class.*(?:Property|Method)$/.test(item.type) || (isFunction(item) && item.type !== 'ArrowFunctionExpression'),
  );
  const ownerClass = owner?.type.startsWith('Class') ? closest(owner, isClass) : undefined;
  if (!owner || !ownerClass) return UNKNOWN;
  if ('static' in owner && owner.static) return classObject(evaluator, ownerClass, true, frame);
  return assumedValue(ownerClass, frame) ?? classObject(evaluator, ownerClass, false, frame);
}
