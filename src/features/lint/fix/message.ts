import type { Config } from '../../../model/config';
import { type SentencePart, Unfixable, type SentenceValue } from './draft';

/** A value under one of these names would be an option of `t`, or a member of every object. */
const RESERVED = new Set([
  ...['count', 'context', 'ordinal', 'ns', 'lng', 'lngs', 'fallbackLng', 'keyPrefix', 'defaultValue', 'replace'],
  ...['format', 'formatParams', 'interpolation', 'skipInterpolation', 'nest', 'postProcess', 'joinArrays'],
  ...['keySeparator', 'nsSeparator', 'returnObjects', 'returnDetails', 'children', 'props'],
  ...Object.getOwnPropertyNames(Object.prototype),
]);

const ICU_SYNTAX = /[{}]|'[<>']/;

/** Builds the text of one entry, in the project's message format. */
export class Message {
  readonly values: SentenceValue[] = [];
  private readonly open: string;
  private readonly close: string;

  constructor(private readonly config: Config) {
    const { prefix, suffix } = config.interpolation;
    [this.open, this.close] = config.messageFormat === 'icu' ? ['{', '}'] : [prefix, suffix];
  }

  /** The name that a value goes by in this message. A variable that stands twice is passed once. */
  nameOf({ name, code }: SentenceValue): string {
    const known = this.values.find((value) => value.code === code && !code.includes('('));
    if (known) return known.name;
    const stem = RESERVED.has(name) ? `${name}Value` : name;
    let free = stem;
    for (let number = 2; this.values.some((value) => value.name === free); number += 1) free = stem + number;
    this.values.push({ name: free, code });
    return free;
  }

  placeholder(name: string): string {
    return this.open + name + this.close;
  }

  /** Refuses a text that the runtime would not show as it is. */
  literal(text: string, isBesideValue: boolean): string {
    const { messageFormat, interpolation } = this.config;
    const marks = isBesideValue ? [this.open.charAt(0), this.close.slice(-1)] : [this.open];
    const isSyntax =
      messageFormat === 'icu'
        ? ICU_SYNTAX.test(text) || (isBesideValue && text.endsWith("'"))
        : marks.some((mark) => text.includes(mark));
    if (isSyntax || text.includes(interpolation.nestingPrefix)) throw new Unfixable('syntax');
    return text;
  }

  static of(parts: SentencePart[], config: Config): { text: string; values: SentenceValue[] } {
    const message = new Message(config);
    const hasValues = parts.some((part) => typeof part !== 'string');
    const text = joinNeighbours(parts)
      .map((part) =>
        typeof part === 'string' ? message.literal(part, hasValues) : message.placeholder(message.nameOf(part)),
      )
      .join('');
    // A space at its edge shows that the sentence goes on elsewhere.
    if (/^ | $/.test(text)) throw new Unfixable('fragment');
    return { text, values: message.values };
  }
}

function joinNeighbours(parts: SentencePart[]): SentencePart[] {
  const joined: SentencePart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  return joined;
}
