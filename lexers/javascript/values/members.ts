import type { Text } from '../../contract';
import { ANY_TEXT } from '../../patterns';
import { INSTANCE, INSTANCE_NAME, instanceMember, translatorMember } from './i18next-api';
import { isStrict } from './question';
import { inSlot, memberSlot, slotOf } from './slots';
import {
  ABSENT,
  arrayOf,
  type Atom,
  FOREIGN,
  isForeign,
  isNullish,
  isVague,
  literal,
  mapAtoms,
  type ObjectAtom,
  type Slot,
  text,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

/** An unknown value is taken for what its name says. */
function unknownNamed(name: Text, slot?: Slot): Value {
  if (name === 't') return [{ kind: 'translator', origin: 'unknown', slot }];
  if (typeof name === 'string' && INSTANCE_NAME.test(name)) return INSTANCE;
  return slot ? [{ kind: 'unknown', slot }] : UNKNOWN;
}

/** What is spread into an object from a slot is still read from there. */
function propertyOf(object: ObjectAtom, name: string): Value | undefined {
  return (
    object.get(name) ??
    object
      .rest()
      ?.map((atom) => (atom.kind === 'unknown' && atom.slot ? { ...atom, slot: memberSlot(atom.slot, name) } : atom))
  );
}

function lengthOf(atom: Atom): Value | undefined {
  if (atom.kind === 'array' && atom.ordered) return literal(atom.items.length);
  return atom.kind === 'text' && typeof atom.text === 'string' ? literal(atom.text.length) : undefined;
}

function memberOfAtom(atom: Atom, name: Text, written?: Value): Value {
  const length = name === 'length' && isStrict() ? lengthOf(atom) : undefined;
  if (length) return length;
  switch (atom.kind) {
    case 'object': {
      if (typeof name !== 'string') return union([valuesOf([atom]), ABSENT]);
      const found = propertyOf(atom, name) ?? ABSENT;
      return mapAtoms(found, (item) =>
        item.kind === 'unknown' && !isForeign(item) ? unknownNamed(name, item.slot) : [item],
      );
    }
    case 'array':
      if (typeof name === 'string' && !/^\d+$/.test(name)) return UNKNOWN;
      if (typeof name === 'string' && atom.ordered) return atom.items[Number(name)]?.() ?? ABSENT;
      return union([elementsOf([atom]), ABSENT]);
    case 'path': {
      const segment = written?.filter((item) => item.kind === 'text').find((item) => item.text === name);
      return [{ kind: 'path', segments: [...atom.segments, segment ?? { text: name }] }];
    }
    case 'instance':
      return instanceMember(name, atom);
    case 'context':
      return name === 'Provider' || name === 'Consumer' ? [atom] : UNKNOWN;
    case 'translator':
      return translatorMember(atom, name);
    default:
      if (isForeign(atom)) return FOREIGN;
      return isNullish(atom) ? ABSENT : unknownNamed(name, memberSlot(slotOf(atom), name));
  }
}

/** `written` is the value that the name comes from, which a selector needs for its spelling. */
export function memberOf(value: Value, name: Text, written?: Value): Value {
  return mapAtoms(value, (atom) => memberOfAtom(atom, name, written));
}

/** What a loop over the value gives. */
export function elementsOf(value: Value): Value {
  return mapAtoms(value, (atom) => {
    if (atom.kind === 'array') return unionOf(atom.items, (item) => item());
    return isNullish(atom) ? [] : UNKNOWN;
  });
}

/** What `slice` leaves of a list. Only a strict question relies on the places of its items. */
export function sliceOf(list: Value, start?: number, end?: number): Value {
  const sliced = (atom: Atom): Atom =>
    atom.kind === 'array' && atom.ordered ? { ...atom, items: atom.items.slice(start, end) } : atom;
  return arrayOf(() => elementsOf(isStrict() ? list.map(sliced) : list));
}

export function keysOf(value: Value): Value {
  return mapAtoms(value, (atom) => {
    if (atom.kind !== 'object') return isNullish(atom) ? [] : text(ANY_TEXT);
    return union([...atom.names().map(text), atom.rest() ? text(ANY_TEXT) : []]);
  });
}

export function valuesOf(value: Value): Value {
  return mapAtoms(value, (atom) => {
    if (atom.kind !== 'object') return elementsOf([atom]);
    return union([unionOf(atom.names(), (name) => atom.get(name) ?? []), atom.rest() ?? []]);
  });
}

function refineObject(object: ObjectAtom, type: Value, widen: boolean): ObjectAtom {
  return object.with({
    get(name) {
      const own = propertyOf(object, name);
      return own && refine(own, () => memberOf(type, name), widen);
    },
  });
}

/** A text that is spelt in the code is spelt in its type too. */
function withPiecesOfType(value: Value, declared: () => Value): Value {
  if (!value.some((atom) => 'pieces' in atom)) return value;
  const isGiven = (atom: Atom): boolean =>
    atom.kind === 'text' && value.some((other) => other.kind === 'text' && other.text === atom.text);
  return union([value, declared().filter(isGiven)]);
}

/**
 * Fills in from a declared type what the code leaves unknown.
 * With `widen`, the strings that the type lists count even where the code's own are known.
 */
export function refine(value: Value, declared: () => Value, widen = false): Value {
  const needsType = (atom: Atom): boolean => isVague(atom) || atom.kind === 'object';
  if (!widen && !value.some(needsType)) return withPiecesOfType(value, declared);
  const type = declared();
  if (type.every((atom) => atom.kind === 'unknown' || isNullish(atom))) return value;
  const firstVague = value.find(isVague);
  const refined = mapAtoms(value, (atom) => {
    if (atom.kind === 'object') return [refineObject(atom, type, widen)];
    return !isVague(atom) ? [atom] : atom === firstVague || slotOf(atom) ? inSlot(type, slotOf(atom)) : [];
  });
  return widen ? union([refined, type.filter((atom) => atom.kind === 'text' && !isVague(atom))]) : refined;
}
