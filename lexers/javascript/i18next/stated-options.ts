import { isDeepStrictEqual } from 'node:util';
import type { Text } from '../../contract';
import { SET_UP_ROWS } from '../../option-table';
import type { SetUp } from '../../tracing';
import { Module } from '../syntax/module';
import type { Evaluator } from '../values/evaluator';
import { elementsOf, memberOf } from '../values/members';
import { apart } from '../values/question';
import {
  fixed,
  isNullish,
  type ObjectAtom,
  objectOf,
  text,
  textsOf,
  truthOf,
  unionOf,
  type Value,
} from '../values/values';

export type Stated = Pick<SetUp, 'options' | 'open' | 'possible'>;

const MAX_DEPTH = 4;

/** Undefined where only running the code would tell. */
export function plain(value: Value | undefined, depth = 0): unknown {
  const [first, ...others] = (depth < MAX_DEPTH ? (value ?? []) : []).map((atom): unknown => {
    if (atom.kind === 'literal') return atom.value;
    if (atom.kind === 'text') return typeof atom.text === 'string' ? atom.text : undefined;
    if (atom.kind === 'object')
      return Object.fromEntries(atom.names().map((name) => [name, plain(atom.get(name), depth + 1) ?? null]));
    if (atom.kind !== 'array') return undefined;
    // Of a list that is computed, as by `Object.keys`, only what it may hold is known.
    const values = atom.ordered ? atom.items.map((item) => item()) : elementsOf([atom]).map((item) => [item]);
    const items = values.map((item) => plain(item, depth + 1));
    return items.includes(undefined) ? undefined : items;
  });
  return others.every((other) => isDeepStrictEqual(other, first)) ? first : undefined;
}

/** The names in a value that may be a list of them. */
export function namesOf(value: Value): Text[] {
  const items = value.flatMap((atom) => (atom.kind === 'array' ? elementsOf([atom]) : [atom]));
  return items.every(isNullish) ? [] : textsOf(items);
}

const COMPARISON = /[\w$]+\s*[=!]==?\s*['"]([\w-]+)['"]/g;

/** A `fallbackLng` that is a function, as the object that does the same. It may only compare its argument with codes. */
function fallbacksOf(evaluator: Evaluator, value: Value): unknown {
  const [fn, other] = value;
  if (fn?.kind !== 'function' || other) return undefined;
  const module = Module.of(fn.node);
  const [parameter] = fn.node.params;
  const body = module.textOf(fn.node.body);
  const words = body.replace(COMPARISON, '').split(/[^\w$]/);
  if (parameter && (parameter.type !== 'Identifier' || words.includes(parameter.name))) return undefined;
  const codes = [...[...body.matchAll(COMPARISON)].map(([, code = '']) => code), 'default'];
  const results = codes.map((code) => plain(evaluator.apply(value, { items: [fixed(text(code))] })));
  if (results.includes(undefined)) return undefined;
  return codes.length > 1
    ? Object.fromEntries(codes.map((code, index) => [code, [results[index]].flat()]))
    : results[0];
}

/** The objects that a value may be, and whether it may have more than they list. */
function objectsIn(value: Value): { objects: ObjectAtom[]; names: Set<string>; isOpen: boolean } {
  const given = value.filter((atom) => atom.kind !== 'function' && !isNullish(atom));
  const objects = given.filter((atom) => atom.kind === 'object');
  const isOpen = objects.length < given.length || objects.some((object) => object.rest());
  return { objects, names: new Set(objects.flatMap((object) => object.names())), isOpen };
}

/** What the options that an app gives to i18next state, and what they leave open. Only an `evaluator` reads functions. */
export function statedIn(value: Value, evaluator?: Evaluator): Stated {
  const top = objectsIn(value);
  const stated: Required<Stated> = { options: {}, open: top.isOpen ? ['*'] : [], possible: {} };
  const memberIn = ({ objects }: typeof top, name: string): Value =>
    apart(() => unionOf(objects, (object) => memberOf([object], name)));
  const groups = new Map<string, typeof top>();
  for (const [path, { read }] of SET_UP_ROWS) {
    const [name = '', part] = path.split('.');
    if (!top.names.has(name)) continue;
    if (name === 'resources') {
      stated.options.resources = true;
      continue;
    }
    if (part && !groups.has(name)) {
      const members = apart(() => objectsIn(memberIn(top, name)));
      groups.set(name, members);
      if (members.isOpen) stated.open.push(name);
      if (members.objects.length) stated.options[name] = {};
    }
    const owner = groups.get(name) ?? top;
    if (!owner.names.has(part ?? name)) continue;
    const option = memberIn(owner, part ?? name);
    if (option.every(read ? isNullish : (atom) => truthOf(atom) === false)) continue;
    const known =
      read &&
      apart(() => plain(option) ?? (name === 'fallbackLng' ? evaluator && fallbacksOf(evaluator, option) : undefined));
    if (known === undefined) stated.open.push(path);
    else ((part ? stated.options[name] : stated.options) as Stated['options'])[part ?? name] = known;
    if (known !== undefined || (name !== 'defaultNS' && name !== 'fallbackNS')) continue;
    stated.possible[name] = apart(() => namesOf(option));
    // `process.env.NS || 'common'` is most likely that.
    const [only, second] = stated.possible[name].filter((item) => typeof item === 'string');
    if (name === 'defaultNS' && !second) stated.options[name] = only;
  }
  return stated;
}

/** The same for an object that is one member of those options. */
export function statedUnder(name: string, value: Value): Stated {
  return statedIn([objectOf(new Map([[name, fixed(value)]]))]);
}
