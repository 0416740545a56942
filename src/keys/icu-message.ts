import type { MessageFormatElement } from '@formatjs/icu-messageformat-parser' with { 'resolution-mode': 'import' };
import { onDemand } from '../../lexers/on-demand';
import { messageOf, quote } from '../model/diagnostics';

type IcuParser = typeof import('@formatjs/icu-messageformat-parser', { with: { 'resolution-mode': 'import' } });

const parser = onDemand<IcuParser>(() => require('@formatjs/icu-messageformat-parser'));

export type ArgumentKind = 'plain' | 'number' | 'date' | 'time' | 'select' | 'plural' | 'selectordinal';

/** One place where a message uses a value. */
export interface Argument {
  name: string;
  kind: ArgumentKind;
  /** Whether the reader sees the value. A plural shows it only by `#`, and a select never. */
  isShown: boolean;
  /** What it chooses among, such as `=0`, `one` and `other`. */
  cases: string[];
  offset: number;
}

export type IcuMessage = { args: Argument[]; error?: undefined } | { args?: undefined; error: string };

const MAX_EXCERPT = 30;

function argumentsIn(elements: MessageFormatElement[]): Argument[] {
  const { TYPE } = parser();
  return elements.flatMap((element): Argument[] => {
    if (element.type === TYPE.literal || element.type === TYPE.pound || element.type === TYPE.tag) return [];
    const simple = { name: element.value, isShown: true, cases: [], offset: 0 };
    if (element.type === TYPE.argument) return [{ ...simple, kind: 'plain' }];
    if (element.type === TYPE.number) return [{ ...simple, kind: 'number' }];
    if (element.type === TYPE.date) return [{ ...simple, kind: 'date' }];
    if (element.type === TYPE.time) return [{ ...simple, kind: 'time' }];
    const inner = Object.values(element.options).flatMap(({ value }) => value);
    const isShown = inner.some(({ type }) => type === TYPE.pound);
    const choice = { ...simple, isShown, cases: Object.keys(element.options) };
    const own: Argument =
      element.type === TYPE.select
        ? { ...choice, kind: 'select' }
        : { ...choice, kind: element.pluralType === 'ordinal' ? 'selectordinal' : 'plural', offset: element.offset };
    return [own, ...argumentsIn(inner)];
  });
}

/** The parser's errors are names such as `MISSING_OTHER_CLAUSE`. */
function inWords(thrown: unknown, text: string): string {
  const cause = messageOf(thrown).replace(/^[A-Z_]+$/, (name) => name.toLowerCase().replaceAll('_', ' '));
  const offset = (thrown as { location?: { start: { offset: number } } }).location?.start.offset;
  if (offset === undefined) return cause;
  const rest = text.slice(offset);
  const placeholder = /^\{\{-?\s*(\w+)\s*\}\}/.exec(rest);
  if (placeholder) return `write {${placeholder[1]}} for ${placeholder[0]}`;
  const excerpt = rest.length > MAX_EXCERPT ? `${rest.slice(0, MAX_EXCERPT)}…` : rest;
  return `${cause} at ${rest.length > 1 ? quote(excerpt) : 'the end'}`;
}

/** Reads a text as i18next-icu does, to which tags are text. */
export function parseIcu(text: string, requiresOtherClause = false): IcuMessage {
  const { parse } = parser();
  try {
    // The `j` of a date skeleton parses only with a locale, and with any.
    return { args: argumentsIn(parse(text, { ignoreTag: true, requiresOtherClause, locale: new Intl.Locale('en') })) };
  } catch (thrown) {
    return { error: inWords(thrown, text) };
  }
}
