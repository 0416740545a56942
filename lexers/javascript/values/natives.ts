import { ANY_TEXT, fromParts, partsOf } from '../../patterns';
import { TRANSPARENT } from '../syntax/uses';
import { mergeObjects } from './literals';
import { elementsOf, keysOf, memberOf, sliceOf, valuesOf } from './members';
import { testingMethod } from './operators';
import { afford, isStrict } from './question';
import { contextValue } from './slots';
import {
  ABSENT,
  argumentAt,
  type Arguments,
  arrayOf,
  type Atom,
  callableOf,
  concatenation,
  fixed,
  lazy,
  type Lazy,
  literal,
  mapAtoms,
  objectOf,
  text,
  textsOf,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

export type Apply = (callee: Value, args: Arguments) => Value;
/** The elements that the callback of a method lets through. */
type Passing = (elements: Value) => Value;

function entriesOf(value: Value): Value {
  const pair = (key: () => Value, item: () => Value): Atom => ({
    kind: 'array',
    items: [lazy(key), lazy(item)],
    ordered: true,
  });
  const pairsOf = (atom: Atom): Value => {
    // Only a strict question minds which value goes with which name.
    const names = isStrict() && atom.kind === 'object' && !atom.rest() && atom.names();
    return names && afford(names.length)
      ? names.map((name) =>
          pair(
            () => text(name),
            () => memberOf([atom], name),
          ),
        )
      : [
          pair(
            () => keysOf([atom]),
            () => valuesOf([atom]),
          ),
        ];
  };
  return arrayOf(() => mapAtoms(value, pairsOf));
}

function isArray(atom: Atom): Value {
  return atom.kind === 'unknown' ? UNKNOWN : literal(atom.kind === 'array');
}

const first = (args: Arguments): Value => argumentAt(args, 0);

function ifCallable(args: Arguments): Value {
  const callables = first(args).filter(({ kind }) => kind === 'function' || kind === 'translator' || kind === 'native');
  return callables.length ? callables : UNKNOWN;
}

/** The component that `() => import('./Row')` gives. */
function loadedBy(args: Arguments, apply: Apply): Value {
  const loaded = mapAtoms(apply(first(args), { items: [] }), (atom) =>
    callableOf(atom) ? [atom] : memberOf([atom], 'default'),
  );
  return union([loaded.filter(callableOf), UNKNOWN]);
}

/** Functions of the language, by the name that they are called by. */
export const GLOBAL_FUNCTIONS = new Map<string, (args: Arguments, apply: Apply) => Value>([
  ['Object.keys', (args) => arrayOf(() => keysOf(first(args)))],
  ['Object.values', (args) => arrayOf(() => valuesOf(first(args)))],
  ['Object.entries', (args) => entriesOf(first(args))],
  ['Object.freeze', first],
  ['Object.assign', (args) => [mergeObjects(() => args.items.map((spread) => ({ spread })))]],
  ['Array.isArray', (args) => mapAtoms(first(args), isArray)],
  ['Array.from', (args) => (args.items.length > 1 ? UNKNOWN : arrayOf(() => elementsOf(first(args))))],
  ['Promise.resolve', first],
  ['Promise.all', first],
  ['String', (args) => union(textsOf(first(args)).map(text))],
]);

/** The same for functions of libraries, which may be members of anything: `React.cache`, `_.memoize`. */
export const LIBRARY_FUNCTIONS = new Map<string, (args: Arguments, apply: Apply) => Value>([
  ...[...TRANSPARENT].map((name) => [name, ifCallable] as const),
  ['useMemo', (args, apply) => apply(first(args), { items: [] })],
  ...['lazy', 'dynamic', 'loadable'].map((name) => [name, loadedBy] as const),
  ['useRef', (args) => [objectOf(new Map([['current', lazy(() => union([first(args), UNKNOWN]))]]))]],
  ['createContext', ({ site }) => (site ? [{ kind: 'context', node: site }] : UNKNOWN)],
  ['useContext', (args) => contextValue(first(args))],
]);

const STRING_METHODS = new Map<string, (part: string) => string>([
  ['toLowerCase', (part) => part.toLowerCase()],
  ['toLocaleLowerCase', (part) => part.toLowerCase()],
  ['toUpperCase', (part) => part.toUpperCase()],
  ['toString', (part) => part],
]);

function flatten(value: Value): Value {
  return mapAtoms(value, (atom) => (atom.kind === 'array' ? elementsOf([atom]) : [atom]));
}

function callArrayMethod(
  elements: Lazy,
  name: string,
  args: Arguments,
  apply: Apply,
  passing: Passing,
): Value | undefined {
  const mapped = (): Value => apply(first(args), { items: [elements], rest: fixed(UNKNOWN) });
  if (name === 'map') return arrayOf(mapped);
  if (name === 'flatMap') return arrayOf(() => flatten(mapped()));
  if (name === 'flat') return arrayOf(() => flatten(elements()));
  if (name === 'concat') return arrayOf(() => union([elements(), unionOf(args.items, (item) => flatten(item()))]));
  if (name === 'filter') return arrayOf(() => passing(elements()));
  if (name === 'find' || name === 'findLast') return union([passing(elements()), ABSENT]);
  if (/^(?:sort|toSorted|reverse|toReversed)$/.test(name)) return arrayOf(elements);
  return /^(?:at|pop|shift)$/.test(name) ? union([elements(), ABSENT]) : undefined;
}

/** The result of a built-in method of arrays or strings; nothing if it is not one that we know. */
export function callMethod(
  receiver: Atom,
  name: string,
  args: Arguments,
  apply: Apply,
  passing: Passing,
): Value | undefined {
  const tested = isStrict() && testingMethod(receiver, name, () => first(args));
  if (tested) return tested;
  if (receiver.kind === 'array' && name === 'join' && receiver.ordered && afford(receiver.items.length)) {
    const separator = args.items[0] ?? ((): Value => text(','));
    return concatenation(receiver.items.flatMap((item, index) => (index ? [separator(), item()] : [item()])));
  }
  if (receiver.kind === 'array' && name === 'slice') {
    const [start, end] = args.items.map((item) => (isStrict() ? Number(textsOf(item()).join()) : NaN));
    return sliceOf([receiver], start || undefined, end || undefined);
  }
  if (receiver.kind === 'array')
    return callArrayMethod(
      lazy(() => elementsOf([receiver])),
      name,
      args,
      apply,
      passing,
    );
  if (receiver.kind === 'object' && name === 'then') return apply(first(args), { items: [fixed([receiver])] });
  const change = STRING_METHODS.get(name);
  if (change) return union(textsOf([receiver]).map((item) => text(fromParts(partsOf(item).map(change)))));
  if (receiver.kind === 'text' && name === 'trim' && typeof receiver.text === 'string')
    return text(receiver.text.trim());
  // That these give strings matters: a count that is a string selects no plural form.
  return name === 'toLocaleString' || name === 'toFixed' ? text(ANY_TEXT) : undefined;
}
