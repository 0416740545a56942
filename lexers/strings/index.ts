import type { Text } from '../contract';
import { endOf, matchesOf } from '../names';
import { clueOf } from './clues';
import { continuationsOf } from './continued';
import { directReadsIn } from './direct-reads';
import { spellingsOf, stringAt } from './read';
import { type Syntax, syntaxOf } from './syntax';

export interface FoundString {
  /** The one that it was found by. */
  clue: string;
  text: Text;
  offset: number;
  /** Whether it is given as a `keyPrefix`. */
  isPrefix?: boolean;
}

const SPACE = 32;
const ONE_WORD = /^[\p{L}\p{N}_$]+$/u;
const KEYWORDS = 'return|case|throw|yield|await|else|in|of|default|typeof|void|do|extends|as|is';

// These look back from a string's first quote.
const AFTER_IMPORT = /(?<=\b(?:from|import|(?:import|require|\.mock)\()\s{0,50})/y;
const AS_NAMESPACE = /(?<=(?:\b(?:use|with)Translation\(\s{0,50}(?:\[[^\]]{0,200})?))/y;
const AS_PREFIX =
  /(?<=[pP]refix['"]?\s{0,5}[:=][\s{]{0,50}|PREFIX\s{0,5}=\s{0,50}|getFixedT\([^()]{0,200},[^()]{0,200},\s{0,50})/y;
const AT_MEMBER_START = /(?<=(?:^|[{,;])\s{0,200})(?<!\bcase [^:\n]{0,200})/y;
/** No code has a string after a word, but for a template's. So this one is a quotation inside a longer text. */
const AFTER_WORD = new RegExp(`(?<=\\w )(?<!\\b(?:${KEYWORDS}) |\\{[{%][^{}]{0,200})['"]`, 'y');

const BEFORE_COLON = /\??[ \t]{0,5}:/y;
const ELEMENT_TEXT = /[^<>{}=]{1,2000}(?=<\/)/y;
const UNQUOTED_VALUE = /[^\s>'"]{1,500}/y;
const REST_OF_LINE = /.{1,5000}/y;

function matchAt(sticky: RegExp, source: string, offset: number): string {
  return source.slice(offset, endOf(sticky, source, offset) ?? offset);
}

/** A line's value, and the same as one cell of a row or list. */
function cellsAt(source: string, offset: number): string[] {
  const rest = matchAt(REST_OF_LINE, source, offset).replace(/\s#.*/, '');
  return [rest, rest.replace(/[,;\t\]}|].*/, '')];
}

type Read = (source: string, offset: number) => string[];
type Visit = (texts: Text[], offset: number, end?: number) => void;

const attribute: Read = (source, offset) => [matchAt(UNQUOTED_VALUE, source, offset)];
const element: Read = (source, offset) =>
  [matchAt(ELEMENT_TEXT, source, offset).trim()].filter((text) => !ONE_WORD.test(text));
const IN_MARKUP: [string, Read][] = [
  [String.raw`>(?=${ELEMENT_TEXT.source})\s{0,200}`, element],
  [String.raw`\w=`, attribute],
];
/** What stands before a value without quotes, and how that is read. */
const UNQUOTED: Record<Syntax, [string, Read][]> = {
  script: [[String.raw`>(?<!=>)(?=${ELEMENT_TEXT.source})\s{0,200}`, element]],
  markup: IN_MARKUP,
  data: [
    [String.raw`^[ \t]{0,200}`, cellsAt],
    [String.raw`(?:[=,;[\t|]|[:-] )[ \t]{0,200}`, cellsAt],
  ],
  other: IN_MARKUP,
};

/** Every quote, but for one that is followed by what ends an expression and has no partner on its line. */
const OPENING_QUOTE =
  /'(?=[^\s)\]},;>:.]|[^'\n]{0,5000}')|"(?=[^\s)\]},;>:.]|[^"\n]{0,5000}")|`(?=[^)\]},;>]|[^`\n]{0,5000}`)/g;

/**
 * Finds whole strings in a text of any syntax, without parsing it: quoted strings, templates and concatenations, the
 * values of attributes and of data, and the texts of elements. Every quote is tried as the start of a string, so that
 * no apostrophe or regular expression can hide one.
 */
export class StringFinder {
  private readonly unquoted: Record<string, [RegExp, Read][]> = {};

  /** With `beginning`, an expression, a value without quotes is read only if it starts so. Bulk data has millions. */
  constructor(private readonly beginning = '.') {}

  /** Each clue that finds something in a source, once or more. */
  eachClue(source: string, file: string, take: (clue: string) => void): void {
    this.visit(source, syntaxOf(file), (texts) => texts.forEach((text) => take(clueOf(text))));
  }

  /** Those that fit a clue, but for the paths of imports and one-word names of properties. Some may be in comments. */
  in(source: string, file: string, clues: Pick<ReadonlySet<string>, 'has'>): FoundString[] {
    const syntax = syntaxOf(file);
    const found: FoundString[] = [];
    this.visit(source, syntax, (texts, offset, end) => {
      for (const text of texts) {
        const clue = clueOf(text);
        if (!clues.has(clue)) continue;
        if (end === undefined) {
          found.push({ clue, text, offset });
          continue;
        }
        const isAt = (place: RegExp, at = offset): boolean => endOf(place, source, at) !== undefined;
        const isName = ONE_WORD.test(String(text)) && isAt(BEFORE_COLON, end) && isAt(AT_MEMBER_START);
        if (isName || isAt(AFTER_IMPORT) || isAt(AS_NAMESPACE) || (syntax === 'script' && isAt(AFTER_WORD))) continue;
        found.push({ clue, text, offset, ...(isAt(AS_PREFIX) && { isPrefix: true }) });
        if (typeof text !== 'string') continue;
        for (const pattern of continuationsOf(text, source, offset, end)) found.push({ clue, text: pattern, offset });
      }
    });
    return found.sort((a, b) => a.offset - b.offset);
  }

  /** Only what is in quotes has an `end`. */
  private visit(source: string, syntax: Syntax, visit: Visit): void {
    for (OPENING_QUOTE.lastIndex = 0; OPENING_QUOTE.test(source);) {
      const offset = OPENING_QUOTE.lastIndex - 1;
      const { texts, end } = stringAt(source, offset) ?? {};
      // Trimmed, what stands between two strings would pass for one, as the `or` of `"a" or "b"`.
      if (texts) visit(source.charCodeAt(offset + 1) <= SPACE ? texts.slice(0, 1) : texts, offset, end);
    }
    this.unquoted[syntax] ??= UNQUOTED[syntax].map(([sign, read]) => [
      new RegExp(`${sign}(?=${this.beginning})`, 'gm'),
      read,
    ]);
    for (const [start, read] of this.unquoted[syntax]) {
      for (const { index, 0: sign } of matchesOf(start, source)) {
        const offset = index + sign.length;
        visit(read(source, offset).flatMap(spellingsOf), offset);
      }
    }
    if (syntax === 'script') for (const { text, offset } of directReadsIn(source)) visit([text], offset);
  }
}
