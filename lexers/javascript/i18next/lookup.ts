import type { Text, Usage } from '../../contract';
import { CALL_OPTIONS } from '../../option-table';
import type { OptionFields } from '../../options';
import { ANY_TEXT } from '../../patterns';
import type { TracedUsage } from '../../tracing';
import { keyRangeOf, type Node } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { afford, apart, Extent, isStrict, within } from '../values/question';
import { slotId, slotOf } from '../values/slots';
import {
  ABSENT,
  type Atom,
  type Slot,
  isNullish,
  isVague,
  type Lazy,
  type ObjectAtom,
  text,
  textsOf,
  type Translator,
  truthOf,
  UNDEFINED,
  type Value,
} from '../values/values';
import { boundNamespaces, instanceOfT, type Namespaces, readNamespaces } from './bindings';
import { itemsOf, keyTexts } from './key-texts';
import { withSpellings } from './spellings';
import { statedUnder } from './stated-options';

/** A `t` that only other files can tell, by what they put into these slots. */
export interface HandedTranslator extends Translator {
  slots?: Slot[];
  /** The file passes its own `t` there, so there is nothing to guess if no other file does. */
  isOnlyIfHanded?: boolean;
}

export function unknownTranslator(value: Value): HandedTranslator & { slots: Slot[] } {
  return {
    kind: 'translator',
    origin: 'unknown',
    slots: value.flatMap((atom) => (isVague(atom) && slotOf(atom)) || []),
  };
}

/** What the code is seen to pass beats a type, whose namespace then only keeps keys. */
export function seenFirst(known: Translator[]): HandedTranslator[] {
  const isSeen = known.some(({ isDeclared }) => !isDeclared);
  return known.map((translator) =>
    isSeen && translator.isDeclared ? { ...translator, isOnlyIfHanded: true } : translator,
  );
}

/** One call of `t`, as the runtime sees it. A `<Trans>` comes down to the same. */
export interface CallLookup {
  translator: HandedTranslator;
  key: Value;
  /** Where the call or element writes its key. */
  keyNode?: Node | null;
  options: ObjectAtom;
  /** Whether the first default belongs to the first key, and so on. */
  pairsDefaults?: boolean;
}

/** A usage, and what only the whole file can settle about it. */
export interface UsageDraft extends TracedUsage {
  /** How `t` got its namespace; left out when the call names its own. */
  origin?: Translator['origin'];
  /** Whether the `t` is a parameter or a prop. */
  isPassed?: boolean;
}

/** Past this many usages from one call, its contexts and namespaces count as known only at run time. */
export const MAX_USAGES = 10_000;
/** What making a usage costs. */
const ITEMS_PER_USAGE = 7;

function cross<A extends object, B extends object>(heads: A[], tails: B[]): (A & B)[] {
  const pairs: (A & B)[] = [];
  for (const head of heads) for (const tail of tails) pairs.push(Object.assign({}, head, tail));
  return pairs;
}

export function distinct<Item>(items: Item[]): Item[] {
  return items.length < 2 ? items : [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function orUndefined(value: Value | undefined): Value {
  return value?.length ? value : UNDEFINED;
}

function readKeys(evaluator: Evaluator, key: Value): Pick<Usage, 'key' | 'fallbackKey'>[] {
  const present = key.filter((atom) => !isNullish(atom));
  if (key.length && !present.length) return [{ key: ANY_TEXT }];
  return present.flatMap((atom) => {
    if (atom.kind !== 'array') return keyTexts(evaluator, atom).map((item) => ({ key: item }));
    const [last] = atom.ordered ? textsOf(atom.items.at(-1)?.() ?? []) : [];
    return readKeys(evaluator, itemsOf(atom)).map((item) =>
      typeof last === 'string' && item.key !== last ? { ...item, fallbackKey: last } : item,
    );
  });
}

function readScopes(
  evaluator: Evaluator,
  { translator, options }: CallLookup,
): (Namespaces & Pick<UsageDraft, 'origin' | 'keyPrefix'>)[] {
  const bound = (): Namespaces[] =>
    boundNamespaces(evaluator, translator).map((choice) => ({ ...choice, origin: translator.origin }));
  const namespaces = readNamespaces(options.get('ns') ?? UNDEFINED, false).flatMap((choice) => choice ?? bound());
  // Only a bound `t` knows the option, and an empty prefix in the call switches the bound one off.
  const own = translator.origin === 'instance' ? UNDEFINED : orUndefined(options.get('keyPrefix'));
  const prefixes = own.flatMap((atom) => (isNullish(atom) ? orUndefined(translator.keyPrefix?.()) : [atom]));
  const keyPrefixes = prefixes.flatMap((atom): Pick<Usage, 'keyPrefix'>[] => {
    if (truthOf(atom) === false) return [{}];
    const choices = keyTexts(evaluator, atom).map((keyPrefix) => ({ keyPrefix }));
    return isVague(atom) ? [...choices, { keepOnly: true } as Pick<Usage, 'keyPrefix'>] : choices;
  });
  const [heads, tails] = [distinct(namespaces), distinct(keyPrefixes)];
  return afford(heads.length * tails.length) ? cross(heads, tails) : [{ namespace: ANY_TEXT, keyPrefix: ANY_TEXT }];
}

function readContexts(options: ObjectAtom): Pick<Usage, 'context'>[] {
  const contexts = orUndefined(options.get('context')).map((atom): Text | undefined => {
    if (atom.kind === 'literal') return typeof atom.value === 'number' ? String(atom.value) : undefined;
    return atom.kind === 'text' ? atom.text || undefined : ANY_TEXT;
  });
  return distinct(contexts.map((context) => (context === undefined ? {} : { context })));
}

function readCounts(options: ObjectAtom): Pick<Usage, 'count' | 'ordinal'>[] {
  const given = options.get('count');
  if (!given) return [{}];
  // A count that is merely optional still means a plural: the bare key is kept, but not asked for.
  const stated = given.filter((atom) => atom !== ABSENT[0]);
  const isNumber = (atom: Atom): boolean => atom.kind !== 'text' && !isNullish(atom);
  const numbers = stated.length ? stated.map(isNumber) : [true];
  const ordinals = orUndefined(options.get('ordinal')).flatMap((atom) => truthOf(atom) ?? [false, true]);
  const plurals = ordinals.map((ordinal) => (ordinal ? { count: true, ordinal } : { count: true }));
  // `count: n > 99 ? '99+' : n` reads both; `string | number` is too loose to ask for the bare key.
  const readsBare = stated.some((atom) => !isNumber(atom) && (!isVague(atom) || !numbers.includes(true)));
  return distinct([...(numbers.includes(true) ? plurals : []), ...(readsBare ? [{}] : [])]);
}

const READ_ELSEWHERE = new Set(CALL_OPTIONS.fields);
const STEERING = new Set(CALL_OPTIONS.steering);

function fixedScalar(value: Value | undefined): string | number | boolean | null | undefined {
  const [atom] = value?.length === 1 ? value : [];
  if (atom?.kind === 'literal') return atom.value;
  if (atom?.kind !== 'text') return undefined;
  if (typeof atom.text === 'string') return atom.text;
  // The pattern of a nested key is spelt as in a text.
  return atom.text[0]?.includes('$t(') ? atom.text.join('{{_}}') : undefined;
}

function asOneText(list: Value | undefined): Value | undefined {
  return list?.[0]?.kind === 'array' ? text(textsOf(itemsOf(list[0])).join()) : list;
}

/** Which values a call passes is not known if its syntax of placeholders isn't. */
function readInterpolation(value: Value): Pick<UsageDraft, 'interpolation' | 'variables'> {
  const { options, open } = statedUnder('interpolation', value);
  const { escapeValue, ...interpolation } = (options.interpolation ?? {}) as Record<string, unknown>;
  const isOpen = open.some((path) => path !== 'interpolation.escapeValue');
  return { ...(Object.keys(interpolation).length > 0 && { interpolation }), ...(isOpen && { variables: undefined }) };
}

function readOtherOptions(options: ObjectAtom): Omit<UsageDraft, 'key'> {
  const names = options.names();
  const fields: OptionFields = options.rest() ? { openOptions: true } : { variables: names };
  for (const name of names) {
    if (READ_ELSEWHERE.has(name)) continue;
    const read = (): Value | undefined => options.get(name);
    const value = name.startsWith('defaultValue')
      ? read()
      : within(STEERING.has(name) ? Extent.File : Extent.Constants, read);
    const scalar =
      fixedScalar(name === 'postProcess' ? asOneText(value) : value) ??
      (name === 'returnObjects' || name === 'joinArrays' || undefined);
    if (scalar !== undefined) (fields.options ??= {})[name] = scalar;
    if (name === 'interpolation' && value)
      Object.assign(
        fields,
        within(Extent.File, () => readInterpolation(value)),
      );
    if (name !== 'replace' || !fields.variables) continue;
    const [replace] = value ?? [];
    fields.variables = replace?.kind === 'object' && !replace.rest() ? [...names, ...replace.names()] : undefined;
  }
  return fields;
}

/** Every usage that a lookup may come to. */
export function draftsOf(evaluator: Evaluator, lookup: CallLookup): UsageDraft[] {
  const { options, translator } = lookup;
  const keys = afford(lookup.key.length * ITEMS_PER_USAGE)
    ? apart(() => readKeys(evaluator, lookup.key))
    : [{ key: ANY_TEXT }];
  if (!keys.length) return [];
  const given = (apart(() => options.get('defaultValue')) ?? []).filter((atom) => !isNullish(atom));
  // A default of `false` tells the code that there is no text.
  const defaults = given.some((atom) => atom.kind === 'literal' && atom.value === false) ? [ANY_TEXT] : textsOf(given);
  const isPaired = lookup.pairsDefaults && defaults.length === keys.length;
  const withDefaults = keys.map((item, index): Usage => {
    const defaultValue = isPaired ? defaults[index] : defaults.length === 1 ? defaults[0] : undefined;
    if (typeof defaultValue !== 'string') return defaults.length ? { ...item, hasRuntimeDefault: true } : item;
    // The default is the text of the last key; an empty entry in front of it would hide it.
    return item.fallbackKey ? { ...item, keepOnly: true } : { ...item, defaultValue };
  });
  let scopes = readScopes(evaluator, lookup);
  let contexts = readContexts(options);
  if (keys.length * scopes.length * contexts.length > MAX_USAGES && contexts.length > 1)
    contexts = [{ context: ANY_TEXT }];
  if (keys.length * scopes.length > MAX_USAGES && scopes.length > 1)
    scopes = [{ namespace: ANY_TEXT, keyPrefix: scopes[0]?.keyPrefix && ANY_TEXT }];
  const common: Omit<UsageDraft, 'key'> = isStrict()
    ? { openOptions: Boolean(options.rest()) }
    : readOtherOptions(options);
  common.keyRange = keyRangeOf(lookup.keyNode);
  common.instance = instanceOfT(evaluator, translator);
  if (translator.isOnlyIfHanded) common.keepOnly = common.quiet = true;
  if (translator.isDeclared) common.isUnbound = true;
  if (translator.keepOnly) common.keepOnly = common.isProbe = true;
  if (scopes.length > 1 || contexts.length > 1) common.inferred = true;
  const counts = within(Extent.File, () => readCounts(options));
  if (!afford(keys.length * (scopes.length * contexts.length - 1) * ITEMS_PER_USAGE))
    return [{ key: ANY_TEXT, keyRange: common.keyRange }];
  const drafts: UsageDraft[] = cross(cross(withDefaults, scopes), cross(contexts, counts));
  const slots = (translator.slots ?? [translator.slot ?? []].flat()).map((slot) => slotId(slot, evaluator.tracer));
  const hasOwnPrefix = options.get('keyPrefix')?.some((atom) => !isNullish(atom)) || undefined;
  if (slots.length)
    for (const draft of drafts)
      draft.handed = { slots, adds: !draft.keepOnly, hasOwnNamespace: !draft.origin || undefined, hasOwnPrefix };
  const ownOr = (name: string, bound: Lazy | undefined): Value => {
    const own = options.get(name) ?? UNDEFINED;
    return own.some(isNullish) ? [...own, ...(bound?.() ?? [])] : own;
  };
  return withSpellings(evaluator, cross(drafts, [common]), () => ({
    key: lookup.key,
    keyPrefix: ownOr('keyPrefix', translator.keyPrefix),
    namespace: ownOr('ns', translator.namespaces),
    defaultValue: options.get('defaultValue'),
  }));
}
