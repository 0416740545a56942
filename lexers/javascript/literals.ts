import type * as t from '@babel/types';
import { ANY_TEXT } from '../patterns';
import type { Evaluator } from './evaluator';
import { elementsOf } from './members';
import { fixedName, type Node } from './nodes';
import { once } from './range';
import {
  ABSENT,
  acyclic,
  type Arguments,
  type Frame,
  type Lazy,
  literal,
  type ObjectAtom,
  objectOf,
  text,
  textsOf,
  UNDEFINED,
  union,
  UNKNOWN,
  type Value,
} from './values';

/** A property, whose name is left out when it is known only at run time; or a spread. */
export type ObjectPart = { name?: string; value: Lazy } | { spread: Lazy };

const EMPTY = objectOf(new Map());

function merge(parts: ObjectPart[]): ObjectAtom {
  const properties = new Map<string, Lazy>();
  const rests: Lazy[] = [];
  for (const part of parts) {
    if ('value' in part) {
      if (part.name === undefined) rests.push(part.value);
      else properties.set(part.name, part.value);
      continue;
    }
    const sources = part.spread();
    const objects = sources.filter((atom) => atom.kind === 'object');
    if (sources.some((atom) => atom.kind !== 'object' && atom.kind !== 'literal')) rests.push(() => UNKNOWN);
    for (const object of objects) if (object.rest()) rests.push(() => object.rest() ?? []);
    for (const name of new Set(objects.flatMap((object) => object.names()))) {
      const earlier = properties.get(name) ?? ((): Value => UNDEFINED);
      const value: Lazy = () => union(sources.map((atom) => (atom.kind === 'object' && atom.get(name)) || earlier()));
      properties.set(name, acyclic(once(value), []));
    }
  }
  return objectOf(
    properties,
    rests.length
      ? acyclic(
          once(() => union(rests.map((rest) => rest()))),
          [],
        )
      : undefined,
  );
}

/** The object that these parts make, the later over the earlier. */
export function mergeObjects(parts: () => ObjectPart[]): ObjectAtom {
  const merged = acyclic(
    once(() => merge(parts())),
    EMPTY,
  );
  return {
    kind: 'object',
    names: () => merged().names(),
    get: (name) => merged().get(name),
    rest: () => merged().rest(),
  };
}

export function objectLiteral(evaluator: Evaluator, node: t.ObjectExpression, frame?: Frame): ObjectAtom {
  return mergeObjects(() =>
    node.properties.flatMap((property): ObjectPart[] => {
      if (property.type === 'SpreadElement') return [{ spread: evaluator.lazy(property.argument, frame) }];
      const fixed = fixedName(property.key, property.computed);
      const names = fixed === undefined ? textsOf(evaluator.evaluate(property.key, frame)) : [fixed];
      const value = evaluator.lazy(property.type === 'ObjectMethod' ? property : property.value, frame);
      return names.map((name) => ({ name: typeof name === 'string' ? name : undefined, value }));
    }),
  );
}

/** JSX attributes are not JavaScript strings: a line break and the indentation after it are one space. */
function attributeValue(evaluator: Evaluator, { value }: t.JSXAttribute, frame?: Frame): Value {
  if (value?.type === 'StringLiteral') return text(value.value.replace(/\r?\n\s+/g, ' '));
  return value ? evaluator.evaluate(value, frame) : literal(true);
}

export function propsOf(evaluator: Evaluator, element: t.JSXElement, frame?: Frame): ObjectAtom {
  return mergeObjects(() => [
    ...element.openingElement.attributes.map((attribute): ObjectPart => {
      if (attribute.type === 'JSXSpreadAttribute') return { spread: evaluator.lazy(attribute.argument, frame) };
      return { name: fixedName(attribute.name) ?? '', value: () => attributeValue(evaluator, attribute, frame) };
    }),
    ...(element.children.length ? [{ name: 'children', value: (): Value => UNKNOWN }] : []),
  ]);
}

/** The items of an array literal or of a call. From a spread of unknown length on, they are the `rest`. */
export function listOf(evaluator: Evaluator, nodes: (Node | null)[], frame?: Frame): Arguments {
  const items: Lazy[] = [];
  const unplaced: Lazy[] = [];
  for (const node of nodes) {
    const into = unplaced.length ? unplaced : items;
    if (node?.type !== 'SpreadElement') {
      into.push(node ? evaluator.lazy(node, frame) : (): Value => ABSENT);
      continue;
    }
    const spread = evaluator.evaluate(node.argument, frame);
    const [only] = spread;
    if (spread.length === 1 && only?.kind === 'array' && only.ordered) only.items.forEach((item) => into.push(item));
    else unplaced.push(() => elementsOf(spread));
  }
  return { items, rest: unplaced.length ? (): Value => union(unplaced.map((item) => item())) : undefined };
}

export function arrayFrom({ items, rest }: Arguments): Value {
  return [{ kind: 'array', items: rest ? [...items, rest] : items, ordered: !rest }];
}

export function enumObject(evaluator: Evaluator, node: t.TSEnumDeclaration): ObjectAtom {
  const members = new Map<string, Lazy>();
  let next: number | undefined = 0;
  for (const { id, initializer } of node.members) {
    if (initializer) next = initializer.type === 'NumericLiteral' ? initializer.value : undefined;
    const value = next === undefined ? UNKNOWN : literal(next++);
    members.set(fixedName(id) ?? '', initializer ? evaluator.lazy(initializer) : (): Value => value);
  }
  const object = objectOf(members);
  // A numeric enum maps its numbers back to their names.
  const nameOf = (number: string): string | undefined =>
    object.names().find((name) => textsOf(object.get(name) ?? [])[0] === number);
  return {
    ...object,
    get: (name) => object.get(name) ?? (/^\d+$/.test(name) ? text(nameOf(name) ?? ANY_TEXT) : undefined),
  };
}
