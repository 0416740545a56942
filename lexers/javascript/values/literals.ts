import type * as t from '@babel/types';
import { ANY_TEXT } from '../../patterns';
import { cleanJsxText, writtenChildren } from '../syntax/elements';
import { fixedName, type Node, Note } from '../syntax/nodes';
import type { Evaluator } from './evaluator';
import { elementsOf } from './members';
import { afford, once } from './question';
import {
  ABSENT,
  type Arguments,
  type Atom,
  fixed,
  type Frame,
  lazy,
  type Lazy,
  literal,
  mapAtoms,
  ObjectAtom,
  objectOf,
  openObject,
  text,
  textsOf,
  UNDEFINED,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

/** A property, whose name is left out when it is known only at run time; or a spread. */
export type ObjectPart = { name?: string; value: Lazy } | { spread: () => Value };

/** Making a property is about as much work as going through this many items. */
const ITEMS_PER_PART = 4;
const ANY_OBJECT = openObject(() => UNKNOWN);
/** An element, or several. */
export const MARKUP: Value = [openObject(() => undefined)];

const indexes = new Note<Map<string, Node> | false>();
const enums = new Note<Map<string, Node | Lazy>>();

function merge(parts: ObjectPart[]): ObjectAtom {
  const properties = new Map<string, Lazy>();
  const rests: (() => Value)[] = [];
  if (!afford(parts.length * ITEMS_PER_PART)) return ANY_OBJECT;
  for (const part of parts) {
    if ('value' in part) {
      if (part.name === undefined) rests.push(part.value);
      else properties.set(part.name, part.value);
      continue;
    }
    const sources = part.spread();
    const objects = sources.filter((atom) => atom.kind === 'object');
    const others = sources.filter((atom) => atom.kind !== 'object' && atom.kind !== 'literal');
    if (others.length) rests.push(() => mapAtoms(others, (atom) => (atom.kind === 'unknown' ? [atom] : UNKNOWN)));
    const names = new Set(objects.flatMap((object) => object.names()));
    if (!afford(sources.length + names.size * ITEMS_PER_PART)) return ANY_OBJECT;
    for (const object of objects) if (object.rest()) rests.push(() => object.rest() ?? []);
    for (const name of names) {
      const earlier = properties.get(name) ?? fixed(UNDEFINED);
      const valueIn = (atom: Atom): Value => (atom.kind === 'object' && atom.get(name)) || earlier();
      properties.set(
        name,
        lazy(() => mapAtoms(sources, valueIn)),
      );
    }
  }
  return objectOf(properties, rests.length ? lazy(() => unionOf(rests, (rest) => rest())) : undefined);
}

/** The object that these parts make, the later over the earlier. */
export function mergeObjects(parts: () => ObjectPart[]): ObjectAtom {
  const merged = once(() => merge(parts()), ANY_OBJECT);
  return new ObjectAtom({
    names: () => merged().names(),
    get: (name) => merged().get(name),
    rest: () => merged().rest(),
  });
}

/** An object that makes a property only when it is read, so that a large table costs a question next to nothing. */
function table<Item>(items: ReadonlyMap<string, Item>, valueOf: (item: Item) => Lazy): ObjectAtom {
  const made = new Map<string, Lazy>();
  const get = (name: string): Value | undefined => {
    const item = items.get(name);
    if (item !== undefined && !made.has(name)) made.set(name, valueOf(item));
    return made.get(name)?.();
  };
  return new ObjectAtom({ names: () => [...items.keys()], get, rest: () => undefined });
}

function valueNodeOf(property: t.ObjectMethod | t.ObjectProperty): Node {
  return property.type === 'ObjectMethod' ? property : property.value;
}

/** False unless the name of every property is written out. */
function propertiesByName({ properties }: t.ObjectExpression): Map<string, Node> | false {
  const index = new Map<string, Node>();
  for (const property of properties) {
    const name = property.type === 'SpreadElement' ? undefined : fixedName(property.key, property.computed);
    if (property.type === 'SpreadElement' || name === undefined) return false;
    index.set(name, valueNodeOf(property));
  }
  return index;
}

export function objectLiteral(evaluator: Evaluator, node: t.ObjectExpression, frame?: Frame): ObjectAtom {
  const index = indexes.of(node, propertiesByName);
  if (index) return table(index, (value) => evaluator.lazy(value, frame));
  return mergeObjects(() =>
    node.properties.flatMap((property): ObjectPart[] => {
      if (property.type === 'SpreadElement') return [{ spread: evaluator.lazy(property.argument, frame) }];
      const written = fixedName(property.key, property.computed);
      const names = written === undefined ? textsOf(evaluator.evaluate(property.key, frame)) : [written];
      const value = evaluator.lazy(valueNodeOf(property), frame);
      return names.map((name) => ({ name: typeof name === 'string' ? name : undefined, value }));
    }),
  );
}

/** JSX attributes are not JavaScript strings: a line break and the indentation after it are one space. */
function attributeValue(evaluator: Evaluator, { value }: t.JSXAttribute, frame?: Frame): Value {
  if (value?.type === 'StringLiteral') return evaluator.textAt(value, value.value.replace(/\r?\n\s+/g, ' '));
  return value ? evaluator.evaluate(value, frame) : literal(true);
}

function childrenValue(evaluator: Evaluator, element: t.JSXElement, frame?: Frame): Value {
  const [only, second] = writtenChildren(element);
  if (!only || second) return only ? MARKUP : UNDEFINED;
  return only.type === 'JSXText' ? evaluator.textAt(only, cleanJsxText(only.value)) : evaluator.evaluate(only, frame);
}

export function propsOf(evaluator: Evaluator, element: t.JSXElement, frame?: Frame): ObjectAtom {
  return mergeObjects(() => [
    ...element.openingElement.attributes.map((attribute): ObjectPart => {
      if (attribute.type === 'JSXSpreadAttribute') return { spread: evaluator.lazy(attribute.argument, frame) };
      return { name: fixedName(attribute.name) ?? '', value: lazy(() => attributeValue(evaluator, attribute, frame)) };
    }),
    ...(element.children.length
      ? [{ name: 'children', value: lazy(() => childrenValue(evaluator, element, frame)) }]
      : []),
  ]);
}

/** The items of an array literal or of a call. From a spread of unknown length on, they are the `rest`. */
export function listOf(evaluator: Evaluator, nodes: (Node | null)[], frame?: Frame): Arguments {
  if (!afford(nodes.length)) return { items: [], rest: fixed(UNKNOWN) };
  const items: Lazy[] = [];
  const unplaced: Lazy[] = [];
  for (const node of nodes) {
    const into = unplaced.length ? unplaced : items;
    if (node?.type !== 'SpreadElement') {
      into.push(node ? evaluator.lazy(node, frame) : fixed(ABSENT));
      continue;
    }
    const spread = evaluator.evaluate(node.argument, frame);
    const [only] = spread;
    if (spread.length === 1 && only?.kind === 'array' && only.ordered && afford(only.items.length))
      only.items.forEach((item) => into.push(item));
    else unplaced.push(lazy(() => elementsOf(spread)));
  }
  return { items, rest: unplaced.length ? lazy(() => unionOf(unplaced, (item) => item())) : undefined };
}

export function arrayFrom({ items, rest }: Arguments): Value {
  return [{ kind: 'array', items: rest ? [...items, rest] : items, ordered: !rest }];
}

/** A member is its initializer, or else the number that it is counted to. */
function membersByName({ members }: t.TSEnumDeclaration): Map<string, Node | Lazy> {
  const index = new Map<string, Node | Lazy>();
  let next: number | undefined = 0;
  for (const { id, initializer } of members) {
    if (initializer) next = initializer.type === 'NumericLiteral' ? initializer.value : undefined;
    const counted = next === undefined ? UNKNOWN : literal(next++);
    index.set(fixedName(id) ?? '', initializer ?? fixed(counted));
  }
  return index;
}

export function enumObject(evaluator: Evaluator, node: t.TSEnumDeclaration): ObjectAtom {
  const object = table(enums.of(node, membersByName), (item) =>
    typeof item === 'function' ? item : evaluator.lazy(item),
  );
  // A numeric enum maps its numbers back to their names.
  const memberNameOf = (number: string): string | undefined =>
    object.names().find((name) => textsOf(object.get(name) ?? [])[0] === number);
  return object.with({
    get: (name) => object.get(name) ?? (/^\d+$/.test(name) ? text(memberNameOf(name) ?? ANY_TEXT) : undefined),
  });
}
