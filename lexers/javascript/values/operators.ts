import type * as t from '@babel/types';
import { afford } from './question';
import {
  argumentAt,
  type Arguments,
  type Atom,
  isNullish,
  isVague,
  literal,
  mapAtoms,
  text,
  truthOf,
  UNKNOWN,
  type Value,
} from './values';

type Primitive = string | number | boolean | null | undefined;

const COMPARISONS: Record<string, ((left: Primitive, right: Primitive) => boolean) | undefined> = {
  '===': (left, right) => left === right,
  '==': (left, right) => (left ?? null) === (right ?? null),
  '<': (left, right) => (left as number) < (right as number),
  '>': (left, right) => (left as number) > (right as number),
  '<=': (left, right) => (left as number) <= (right as number),
  '>=': (left, right) => (left as number) >= (right as number),
};

/** In a list, so that undefined is one too. */
export function scalarOf(atom: Atom): [Primitive] | undefined {
  if (atom.kind === 'literal') return [atom.value];
  return atom.kind === 'text' && typeof atom.text === 'string' ? [atom.text] : undefined;
}

function known(truth: boolean | undefined): Value {
  return truth === undefined ? UNKNOWN : literal(truth);
}

function not(value: Value): Value {
  return mapAtoms(value, (atom) => (truthOf(atom) === undefined ? UNKNOWN : literal(!truthOf(atom))));
}

function typeOf(atom: Atom): Value {
  if (atom.kind === 'text') return text('string');
  if (atom.kind === 'literal') return text(typeof atom.value);
  if (atom.kind === 'function') return text('function');
  return atom.kind === 'object' || atom.kind === 'array' ? text('object') : UNKNOWN;
}

function has(owner: Atom, name: Atom): boolean | undefined {
  const [scalar, member] = [scalarOf(name), owner.kind === 'object' && owner];
  if (!scalar || !member) return undefined;
  const value = member.get(String(scalar[0]));
  if (!value) return member.rest() ? undefined : false;
  return value.some(isNullish) ? undefined : true;
}

function compare(operator: string, left: Atom, right: Atom): boolean | undefined {
  if (operator === 'in') return has(right, left);
  const [a, b] = [scalarOf(left), scalarOf(right)];
  if (a && b) return COMPARISONS[operator]?.(a[0], b[0]);
  const [scalar, other] = a ? [left, right] : [right, left];
  // A pattern may be any string, but it is not null.
  const differ = (a ?? b) && (other.kind === 'text' ? isNullish(scalar) && !isVague(other) : truthOf(other));
  return differ && operator.startsWith('=') ? false : undefined;
}

/** What an operator that compares comes to. */
export function binary(operator: string, left: Value, right: Value): Value {
  if (operator.startsWith('!')) return not(binary(operator.replace('!', '='), left, right));
  if (!afford(left.length * right.length)) return UNKNOWN;
  return mapAtoms(left, (a) => mapAtoms(right, (b) => known(compare(operator, a, b))));
}

export function unary(operator: t.UnaryExpression['operator'], operand: Value): Value {
  if (operator === '!') return not(operand);
  if (operator === '-')
    return mapAtoms(operand, (atom) =>
      atom.kind === 'literal' && typeof atom.value === 'number' ? literal(-atom.value) : UNKNOWN,
    );
  return operator === 'typeof' ? mapAtoms(operand, typeOf) : UNKNOWN;
}

/** The truth that all of a value has. */
export function commonTruth(value: Value): boolean | undefined {
  const truths = new Set(value.map(truthOf));
  return truths.size === 1 ? [...truths][0] : undefined;
}

/** The functions that test a value, of the language and of common libraries. */
export function testingFunction(name: string, args: Arguments): Value | undefined {
  if (name === 'Boolean') return not(not(argumentAt(args, 0)));
  if (name === 'hasOwn') return binary('in', argumentAt(args, 1), argumentAt(args, 0));
  if (name === 'isString') return binary('===', unary('typeof', argumentAt(args, 0)), text('string'));
  if (name === 'isValidElement') return mapAtoms(argumentAt(args, 0), (atom) => known(scalarOf(atom) && false));
  return undefined;
}

/** The methods that test a list or a string. */
export function testingMethod(receiver: Atom, name: string, argument: () => Value): Value | undefined {
  if (name === 'hasOwnProperty') return binary('in', argument(), [receiver]);
  if (name === 'has' && receiver.kind === 'array') return testingMethod(receiver, 'includes', argument);
  if (name !== 'includes' && name !== 'startsWith' && name !== 'endsWith') return undefined;
  return mapAtoms(argument(), (sought) => {
    const [[whole] = [], [part] = []] = [scalarOf(receiver), scalarOf(sought)];
    if (typeof whole === 'string' && typeof part === 'string') return literal(whole[name](part));
    if (receiver.kind !== 'array' || !receiver.ordered || !afford(receiver.items.length)) return UNKNOWN;
    const truths = receiver.items.map((item) => commonTruth(binary('===', item(), [sought])));
    return known(truths.includes(true) || (truths.includes(undefined) ? undefined : false));
  });
}
