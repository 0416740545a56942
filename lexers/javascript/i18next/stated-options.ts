import { isDeepStrictEqual } from 'node:util';
import type { Text } from '../../contract';
import type { SetUp } from '../../tracing';
import { elementsOf, memberOf } from '../values/members';
import { apart } from '../values/question';
import { isNullish, textsOf, unionOf, type Value } from '../values/values';

export type Stated = Pick<SetUp, 'options' | 'open' | 'possible'>;

const READ = [
  ...['defaultNS', 'ns', 'nsSeparator', 'keySeparator', 'pluralSeparator', 'contextSeparator', 'compatibilityJSON'],
  ...['fallbackLng', 'fallbackNS', 'returnEmptyString', 'returnObjects', 'supportedLngs', 'enableSelector'],
  ...['interpolation', 'react', 'i18n', 'postProcess'],
];
/** Of the options that are objects, the parts that bear on catalogs or on new calls. */
const PARTS: Record<string, RegExp | undefined> = {
  interpolation:
    /^(?:prefix|suffix|formatSeparator|unescapePrefix|nesting(?:Prefix|Suffix|OptionsSeparator)|defaultVariables|escapeValue)$/,
  react: /^nsMode$/,
  i18n: /^(?:defaultLocale|locales)$/,
};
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

/** What the options that an app gives to i18next state, and what they leave open. */
export function statedIn(value: Value): Stated {
  const given = value.filter((atom) => atom.kind !== 'function' && !isNullish(atom));
  const objects = given.filter((atom) => atom.kind === 'object');
  const isOpen = objects.length < given.length || objects.some((object) => object.rest());
  const stated: Required<Stated> = { options: {}, open: isOpen ? ['*'] : [], possible: {} };
  const names = new Set(objects.flatMap((object) => object.names()));
  for (const name of READ.filter((option) => names.has(option))) {
    const option = apart(() => unionOf(objects, (object) => memberOf([object], name)));
    const known = apart(() => plain(option));
    const parts = PARTS[name];
    if (known === undefined && !option.every(isNullish)) stated.open.push(name);
    else if (!parts) stated.options[name] = known;
    else stated.options[name] = Object.fromEntries(Object.entries(known ?? {}).filter(([part]) => parts.test(part)));
    if (known !== undefined || (name !== 'defaultNS' && name !== 'fallbackNS')) continue;
    stated.possible[name] = apart(() => namesOf(option));
    // `process.env.NS || 'common'` is most likely that.
    const [only, second] = stated.possible[name].filter((text) => typeof text === 'string');
    if (name === 'defaultNS' && !second) stated.options[name] = only;
  }
  if (names.has('resources')) stated.options.resources = true;
  return stated;
}
