import type { Names } from '../../../lexers/names';
import { type Shape, SHAPES } from './shape';

/** The least that a string must look like to be reported in a place. */
export const NEEDS = {
  /** People read whatever stands here. */
  shown: SHAPES.token,
  /** It is named for text. */
  text: SHAPES.name,
  /** Its surroundings show that it takes text. */
  likely: SHAPES.word,
  /** It holds text as often as data. */
  mixed: SHAPES.phrase,
  unknown: SHAPES.sentence,
  never: 6,
} as const;
export type Need = Shape | typeof NEEDS.never;

/** Where a string goes. */
export interface Destination {
  need: Need;
  /** That of the attribute, property, variable or function. */
  name?: string;
  /** What the project may teach something about, the most exact first: `Panel.heading`, then `.heading`. */
  ids: string[];
  /** The variable that holds the string, or the function that returns it. Where that is used may tell more. */
  variable?: string;
  /** The value that the string labels. A label that only repeats it is data. */
  labels?: string;
  isArgument?: boolean;
  hides?: PlaceRule['hides'];
}

export const NOWHERE: Destination = { need: NEEDS.never, ids: [] };
export const ANYWHERE: Destination = { need: NEEDS.unknown, ids: [] };
export const CHILD: Destination = { need: NEEDS.shown, ids: [] };

export interface Tag {
  name: string;
  /** Whether it is one of HTML's or SVG's, and no component. */
  isNative: boolean;
  /** The value of an attribute, where that is written out. */
  attribute(name: string): string | undefined;
}

/**
 * A `variable` may also be what a function returns. A `receiver` is the object of a method. An `element` has its
 * attributes and its `content`, and an `object` its properties.
 */
export type PlaceKind =
  'attribute' | 'property' | 'variable' | 'argument' | 'receiver' | 'element' | 'content' | 'object' | 'superclass';

export interface PlaceName {
  kind: PlaceKind;
  /** For an argument or a receiver, the function's dotted path. */
  name: string;
  /** The name that says what the value is. Of all arguments, only the first of a setter has one. */
  noun: string;
  /** Of an argument. */
  index?: number;
}

/** Where a value stands in the code. */
export interface ValuePlace extends PlaceName {
  tag?: Tag;
  /** The names of all properties of the object. */
  siblings?: ReadonlySet<string>;
  isInSmallObject?: boolean;
  /** It is set with `=`. */
  isAssigned?: boolean;
  /** Its value is one string. */
  isLiteral?: boolean;
}

/** Each is left out if the project configures none. */
export type ConfiguredNames = Partial<Record<'components' | 'ignoreTags' | 'ignoreNames' | 'textNames', Names>>;

/** A row of the table of places. */
export interface PlaceRule {
  kinds: PlaceKind[];
  /** Default: any name. */
  pattern?(place: PlaceName, names: ConfiguredNames): boolean;
  /** What else must hold, beyond its name. */
  where?(place: ValuePlace, names: ConfiguredNames): boolean;
  /** A `passed` value goes where the result of the call does. */
  need: Need | 'passed';
  /**
   * What is no text at any depth below: `all`; the `strings`, but not the elements and blocks of code; those of the whole
   * `call`, with its callee; or the `children` of an element, but not their attributes.
   */
  hides?: 'all' | 'strings' | 'call' | 'children';
  /** What the project may teach about the place: `nothing`, or only what it gives to this very tag. Default: both. */
  learns?: 'nothing' | 'here';
  example: string;
}

const wordsByName = new Map<string, string[]>();

export function wordsOf(name: string): string[] {
  let words = wordsByName.get(name);
  if (!words) {
    words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
    wordsByName.set(name, words);
  }
  return words;
}

/** `labelText`, `label-text` and `:label-text` are one name. */
export function plainName(name: string): string {
  return name.replaceAll('-', '').toLowerCase();
}

/** The `c` of `a.b.c`. */
export function lastStep(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

export function placeOf(kind: PlaceKind, name: string, more?: Partial<ValuePlace>): ValuePlace {
  return { kind, name, noun: name, ...more };
}

export function argumentPlace(callee: string, index: number): ValuePlace {
  const last = lastStep(callee);
  const [verb = '', object] = wordsOf(last);
  const isSetter = !index && object && /^(?:set|show|display|add|with|render)$/.test(verb);
  return { kind: 'argument', name: callee, noun: isSetter ? last : '', index };
}

/** Variables of other files with the same name say nothing of one, so it has no id. */
function idsOf({ kind, name, index, tag, siblings, isInSmallObject }: ValuePlace, need: Need): string[] {
  if (kind === 'argument') {
    const callee = name.split('.').slice(-2).join('.');
    return need === NEEDS.never || callee.startsWith('?')
      ? []
      : [`${callee.replace(/^(?:this|props)\./, '')}(${index})`];
  }
  const id = `.${plainName(name)}`;
  if (kind === 'attribute') return [`<${plainName(tag?.name ?? '')}>${id}`, id];
  if (kind !== 'property') return [];
  // Its siblings tell a `name` beside a `value` from one beside a `path`.
  return siblings && isInSmallObject ? [`{${[...siblings].sort().join()}}${id}`, id] : [id];
}

export function destinationOf(place: ValuePlace, rule: PlaceRule | undefined): Destination {
  const { kind, name, tag } = place;
  const { hides, learns } = rule ?? {};
  const need = !rule || rule.need === 'passed' ? NEEDS.unknown : rule.need;
  if (kind === 'content') return { need, ids: [], hides, labels: tag?.attribute('value') };
  const ids = hides || learns === 'nothing' ? [] : idsOf(place, need).slice(0, learns ? 1 : 2);
  return { need, name, ids, hides, isArgument: kind === 'argument' || undefined };
}
