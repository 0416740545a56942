import type * as t from '@babel/types';
import type { Text } from '../contract';
import { ANY_TEXT, coveringPattern, joinTexts } from '../patterns';
import type { Range } from './range';

/** Past this many combinations, a built string is known only by its pattern. */
const MAX_COMBINATIONS = 1000;

/** All that an expression may be at run time. */
export type Value = readonly Atom[];
export type Lazy = () => Value;

export interface ObjectAtom {
  kind: 'object';
  names(): string[];
  get(name: string): Value | undefined;
  /** What the properties that `names` doesn't list may be; nothing if there are none. */
  rest(): Value | undefined;
}

export interface ArrayAtom {
  kind: 'array';
  items: Lazy[];
  /** Whether each item is at its index. If not, `items` only tells what the array may hold. */
  ordered: boolean;
}

export interface FunctionAtom {
  kind: 'function';
  node: t.Function;
  frame?: Frame;
}

/** A `t` function. It also stands for the result of a hook, whose `t` and `[0]` are itself. */
export interface Translator {
  kind: 'translator';
  origin: 'bound' | 'instance' | 'unknown';
  namespaces?: Lazy;
  keyPrefix?: Lazy;
  /** A hook looks keys up in the first of its namespaces only. */
  firstNamespaceOnly?: boolean;
  /** `exists` reads keys, but needs none. */
  keepOnly?: boolean;
}

export type Atom =
  | { kind: 'unknown' }
  | { kind: 'text'; text: Text }
  | { kind: 'literal'; value: number | boolean | null | undefined }
  | ObjectAtom
  | ArrayAtom
  | FunctionAtom
  /** A function of the language or of a library, whose result we know how to work out. */
  | { kind: 'native'; call: (args: Arguments) => Value; isHook?: boolean }
  | Translator
  | { kind: 'instance' }
  | { kind: 'component'; name: 'Trans' | 'Translation' }
  /** The result of `withTranslation(…)`, which hands its `t` to a component. */
  | { kind: 'injector'; translator: Translator }
  /** What a selector has named so far. */
  | { kind: 'path'; segments: Text[] };

export type Arguments = Pick<ArrayAtom, 'items'> & {
  /** What the arguments past `items` may be. */
  rest?: Lazy;
};

export type Memo = Partial<Record<Range, Map<t.Node, Value>>>;

/** One call of a function, inside the calls that its closure was made in. */
export interface Frame {
  fn: t.Function;
  /** Left out for a wrapper that is read apart from its calls. */
  args?: Arguments;
  parent?: Frame;
  /** Kept here, so that it goes when the call is done with. */
  memo?: Memo;
}

export const UNKNOWN: Value = [{ kind: 'unknown' }];
export const UNDEFINED: Value = [{ kind: 'literal', value: undefined }];
/** Undefined, where the code doesn't say so: an optional property, a missing entry. */
export const ABSENT: Value = [{ kind: 'literal', value: undefined }];

export function text(value: Text): Value {
  return [{ kind: 'text', text: value }];
}

export function literal(value: number | boolean | null): Value {
  return [{ kind: 'literal', value }];
}

export function native(call: (args: Arguments) => Value): Value {
  return [{ kind: 'native', call }];
}

export function arrayOf(items: Lazy): Value {
  return [{ kind: 'array', items: [acyclic(items, [])], ordered: false }];
}

export function objectOf(properties: ReadonlyMap<string, Lazy>, rest?: Lazy): ObjectAtom {
  return {
    kind: 'object',
    names: () => [...properties.keys()],
    get: (name) => properties.get(name)?.(),
    rest: () => rest?.(),
  };
}

export function argumentAt({ items, rest }: Arguments, index: number): Value {
  return (items[index] ?? rest)?.() ?? UNDEFINED;
}

function identityOf(value: Text): string {
  return typeof value === 'string' ? value : `\0${JSON.stringify(value)}`;
}

export function union(values: readonly Value[]): Value {
  if (values.length === 1) return values[0] ?? [];
  const atoms = new Map<unknown, Atom>();
  for (const value of values) {
    for (const atom of value) atoms.set(atom.kind === 'text' ? identityOf(atom.text) : atom, atom);
  }
  return [...atoms.values()];
}

export function mapAtoms(value: Value, map: (atom: Atom) => Value): Value {
  return value.length === 1 ? map(value[0] as Atom) : union(value.map(map));
}

export function isNullish(atom: Atom): boolean {
  return atom.kind === 'literal' && (atom.value === undefined || atom.value === null);
}

/** Nothing is known of it, beyond its type. */
export function isVague(atom: Atom): boolean {
  if (atom.kind === 'text') return typeof atom.text !== 'string' && !atom.text.join('');
  return atom.kind === 'unknown' || (atom.kind === 'translator' && atom.origin === 'unknown');
}

export function truthOf(atom: Atom): boolean | undefined {
  if (isVague(atom)) return undefined;
  if (atom.kind === 'text') return atom.text !== '';
  return atom.kind === 'literal' ? Boolean(atom.value) : true;
}

/** The strings that a value may be. Null and undefined are left out: no key is meant to hold them. */
export function textsOf(value: Value): Text[] {
  const present = value.filter((atom) => !isNullish(atom));
  if (value.length && !present.length) return [ANY_TEXT];
  return present.map((atom) =>
    atom.kind === 'text' ? atom.text : atom.kind === 'literal' ? String(atom.value) : ANY_TEXT,
  );
}

export function concatenate(operands: Text[][]): Text[] {
  return operands.reduce<Text[]>(
    (heads, tails) => {
      const overCap = Math.min(heads.length, tails.length) > 1 && heads.length * tails.length > MAX_COMBINATIONS;
      const [left, right] = overCap ? [[coveringPattern(heads)], [coveringPattern(tails)]] : [heads, tails];
      return left.flatMap((head) => right.map((tail) => joinTexts([head, tail])));
    },
    [''],
  );
}

export function concatenation(operands: Value[]): Value {
  return union(concatenate(operands.map(textsOf)).map(text));
}

/** An object may be spread into itself, as in `a = { ...a }`. Asked again while it works, this gives `cyclic`. */
export function acyclic<Result>(compute: () => Result, cyclic: Result): () => Result {
  let isRunning = false;
  return () => {
    if (isRunning) return cyclic;
    isRunning = true;
    const result = compute();
    isRunning = false;
    return result;
  };
}
