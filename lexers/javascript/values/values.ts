import type * as t from '@babel/types';
import type { Text } from '../../contract';
import { ANY_TEXT, coveringPattern, joinTexts, partsOf } from '../../patterns';
import { joinSpelt, type SpeltText } from '../../spelt-text';
import type { Guard } from '../syntax/conditions';
import type { Node } from '../syntax/nodes';
import { afford, once, step } from './question';

/** Past this many combinations, a built string is known only by its pattern. */
const MAX_COMBINATIONS = 1000;
/** So is one that is longer than this, or has more holes. */
const MAX_LENGTH = 20_000;
const MAX_HOLES = 50;
const MAX_PIECES = 200;
/** How much of such a string its pattern starts with. */
const KEPT_START = 200;
/** What building a string costs. */
const ITEMS_PER_JOIN = 7;
const CHARACTERS_PER_ITEM = 200;

/** All that an expression may be at run time. */
export type Value = readonly Atom[];

declare const BUDGETED: unique symbol;

/** A value that is worked out at first use. Only `lazy` and `fixed` make one. */
export type Lazy = (() => Value) & { readonly [BUDGETED]: true };

interface Properties {
  names(): string[];
  get(name: string): Value | undefined;
  /** What the properties that `names` doesn't list may be; nothing if there are none. */
  rest(): Value | undefined;
}

/** Past the budget, it is an object of which nothing is known. */
export class ObjectAtom implements Properties {
  readonly kind = 'object';

  constructor(
    private readonly properties: Properties,
    /** Set if it is a class, or an instance of one. */
    readonly madeBy?: { node: t.Class; frame?: Frame; isStatic: boolean },
  ) {}

  names(): string[] {
    return step(() => this.properties.names(), []);
  }

  get(name: string): Value | undefined {
    return step(() => this.properties.get(name), UNKNOWN);
  }

  rest(): Value | undefined {
    return step(() => this.properties.rest(), UNKNOWN);
  }

  with({ names = () => this.names(), get = (name) => this.get(name) }: Partial<Omit<Properties, 'rest'>>): ObjectAtom {
    return new ObjectAtom({ names, get, rest: () => this.rest() }, this.madeBy);
  }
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

/** Where a value is read from that other code fills in: a parameter, a prop or a React context. */
export interface Slot {
  owner: Node;
  path: string;
}

export interface Instance {
  kind: 'instance';
  /** The call that made it. Left out if it is known only by its name. */
  source?: Node | 'global';
  /** Where that differs from one call of the function that makes it to the next. */
  defaultNS?: Lazy;
}

/** A `t` function. It also stands for the result of a hook, whose `t` and `[0]` are itself. */
export interface Translator {
  kind: 'translator';
  origin: 'bound' | 'instance' | 'unknown';
  namespaces?: Lazy;
  keyPrefix?: Lazy;
  /** A hook looks keys up in the first of its namespaces only. */
  firstNamespaceOnly?: boolean;
  /** What the hook was given after its namespaces. */
  hookOptions?: Lazy;
  instance?: Instance;
  slot?: Slot;
  /** Known by its type alone, which nothing holds to the truth. */
  isDeclared?: boolean;
  /** `exists` reads keys, but needs none. */
  keepOnly?: boolean;
}

/** What a stretch of a text is written as. A type tells what a value may be, but is not where it comes from. */
export interface Origin {
  node: Node;
  isType?: boolean;
}

/** It has its pieces only in a scan that asks for spellings. */
export type TextAtom = { kind: 'text' } & SpeltText<Origin>;

export type Atom =
  | { kind: 'unknown'; slot?: Slot }
  | TextAtom
  | { kind: 'literal'; value: number | boolean | null | undefined }
  | ObjectAtom
  | ArrayAtom
  | FunctionAtom
  /** A function of the language or of a library, whose result we know how to work out. */
  | { kind: 'native'; call: (args: Arguments) => Value; isHook?: boolean }
  | Translator
  | Instance
  /** The result of `createContext`, and its `Provider` and `Consumer`. */
  | { kind: 'context'; node: Node }
  | { kind: 'component'; name: 'Trans' | 'Translation' | 'IcuTrans' }
  /** The result of `withTranslation(…)`, which hands its `t` to a component. */
  | { kind: 'injector'; translator: Translator }
  /** What a selector has named so far. */
  | { kind: 'path'; segments: SpeltText<Origin>[] };

export type Arguments = Pick<ArrayAtom, 'items'> & {
  /** What the arguments past `items` may be. */
  rest?: Lazy;
  /** The call that passes them. */
  site?: Node;
};

/** What takes arguments or props. */
export type Callable = t.Function | t.Class;

/** That a variable has just one of its values. */
export interface Assumption {
  /** The pattern that declares it, or the class of a `this`. */
  root: Node;
  value: Value;
  among: Value;
  /** The patterns whose values may follow from it. */
  dependents: ReadonlySet<Node>;
  /** Those that it is made for. They are not asked again under it. */
  conditions: Guard[];
}

/** One call of a function, inside the calls that its closure was made in; or one case of the frame around it. */
export interface Frame {
  fn?: Callable;
  assumption?: Assumption;
  /** Left out for a wrapper that is read apart from its calls. */
  args?: Arguments;
  parent?: Frame;
  /** The call that this one was made in. */
  caller?: Frame;
}

export const UNKNOWN: Value = [{ kind: 'unknown' }];
/** What comes from another library for translations, whatever its name. */
export const FOREIGN: Value = [{ kind: 'unknown' }];
export const UNDEFINED: Value = [{ kind: 'literal', value: undefined }];
/** Undefined, where the code doesn't say so: an optional property, a missing entry. */
export const ABSENT: Value = [{ kind: 'literal', value: undefined }];

export function lazy(compute: () => Value): Lazy {
  return once(compute, UNKNOWN) as Lazy;
}

/** For a value that is at hand. */
export function fixed(value: Value): Lazy {
  return value.length > 1 ? lazy(() => value) : ((() => value) as Lazy);
}

export function text(value: Text): Value {
  return [{ kind: 'text', text: value }];
}

export function literal(value: number | boolean | null): Value {
  return [{ kind: 'literal', value }];
}

export function native(call: (args: Arguments) => Value): Value {
  return [{ kind: 'native', call }];
}

export function arrayOf(items: () => Value): Value {
  return [{ kind: 'array', items: [lazy(items)], ordered: false }];
}

export function objectOf(properties: ReadonlyMap<string, Lazy>, rest?: Lazy): ObjectAtom {
  return new ObjectAtom({
    names: () => [...properties.keys()],
    get: (name) => properties.get(name)?.(),
    rest: () => rest?.(),
  });
}

/** An object whose properties can't be listed. */
export function openObject(get: Properties['get'], madeBy?: ObjectAtom['madeBy']): ObjectAtom {
  return new ObjectAtom({ names: () => [], get, rest: () => UNKNOWN }, madeBy);
}

/** The function or class that an atom is, with the call that it was made in. */
export function callableOf(atom: Atom): { node: Callable; frame?: Frame } | undefined {
  if (atom.kind === 'function') return atom;
  return atom.kind === 'object' && atom.madeBy?.isStatic ? atom.madeBy : undefined;
}

/** The innermost first. */
export function assumptionsOf(from: Frame | undefined): Assumption[] {
  const assumptions: Assumption[] = [];
  for (let frame = from; frame; frame = frame.parent) if (frame.assumption) assumptions.push(frame.assumption);
  return assumptions;
}

export function assumedValue(root: Node, from: Frame | undefined): Value | undefined {
  return from && assumptionsOf(from).find((assumption) => assumption.root === root)?.value;
}

/** Whether a function is running already, in this call or in one that led to it. */
export function isRunning(fn: Callable, from: Frame | undefined): boolean {
  for (let frame = from; frame; frame = frame.caller) if (frame.fn === fn && frame.args) return true;
  return false;
}

export function argumentAt({ items, rest }: Arguments, index: number): Value {
  return (items[index] ?? rest)?.() ?? UNDEFINED;
}

function identityOf(value: Text): string {
  return typeof value === 'string' ? value : `\0${JSON.stringify(value)}`;
}

/** One text may be written in several places. */
function withPiecesOf(atom: TextAtom, same: Atom | undefined): TextAtom {
  const known = same?.kind === 'text' && same.pieces;
  return known ? { ...atom, pieces: [...new Set([...known, ...(atom.pieces ?? [])])].slice(0, MAX_PIECES) } : atom;
}

export function union(values: readonly Value[]): Value {
  if (values.length === 1) return values[0] ?? [];
  const atoms = new Map<unknown, Atom>();
  for (const value of values) {
    for (const atom of value) {
      const identity = atom.kind === 'text' ? identityOf(atom.text) : atom;
      atoms.set(identity, atom.kind === 'text' ? withPiecesOf(atom, atoms.get(identity)) : atom);
    }
  }
  return [...atoms.values()];
}

/** All that some items give. */
export function unionOf<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Value {
  if (items.length === 1) return valueOf(items[0] as Item);
  return afford(items.length) ? union(items.map((item) => valueOf(item))) : UNKNOWN;
}

export function mapAtoms(value: Value, map: (atom: Atom) => Value): Value {
  return unionOf(value, map);
}

export function isNullish(atom: Atom): boolean {
  return atom.kind === 'literal' && (atom.value === undefined || atom.value === null);
}

export function isForeign(atom: Atom): boolean {
  return atom === FOREIGN[0];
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

function joined(head: Text, tail: Text): Text {
  const whole = joinTexts([head, tail]);
  const parts = partsOf(whole);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const fits = length <= MAX_LENGTH && parts.length <= MAX_HOLES && afford(length / CHARACTERS_PER_ITEM);
  return fits ? whole : [parts[0]?.slice(0, KEPT_START) ?? '', ''];
}

export function concatenate(operands: Text[][]): Text[] {
  return operands.reduce<Text[]>(
    (heads, tails) => {
      const combinations = heads.length * tails.length;
      const overCap = Math.min(heads.length, tails.length) > 1 && combinations > MAX_COMBINATIONS;
      if (overCap || !afford(combinations * ITEMS_PER_JOIN))
        return [joined(coveringPattern(heads), coveringPattern(tails))];
      return heads.flatMap((head) => tails.map((tail) => joined(head, tail)));
    },
    [''],
  );
}

export function concatenation(operands: Value[]): Value {
  const texts = concatenate(operands.map(textsOf));
  if (!operands.some((operand) => operand.some((atom) => 'pieces' in atom))) return union(texts.map(text));
  const speltOperands = operands.map((operand) =>
    textsOf(operand).map(
      (item) => operand.find((atom) => atom.kind === 'text' && atom.text === item) ?? { text: item },
    ),
  ) as SpeltText<Origin>[][];
  // A text that is known only by its pattern has no pieces.
  const isWhole = speltOperands.reduce((count, { length }) => count * length, 1) === texts.length;
  const joins = speltOperands.reduce(
    (heads, tails) => (isWhole ? heads.flatMap((head) => tails.map((tail) => joinSpelt([head, tail]))) : []),
    [{ text: '' }],
  );
  return union(texts.map((item, index): Value => [{ ...joins[index], kind: 'text', text: item }]));
}
