import type { Text } from '../contract';
import { endOf, matchesOf } from '../names';
import { beginningsOf, clueOf } from './clues';
import { continuationsOf } from './continued';
import { directReadsIn } from './direct-reads';
import { spellingsOf, stringAt } from './read';
import { type Syntax, syntaxOf } from './syntax';

export interface FoundString {
  text: Text;
  offset: number;
  /** Whether it is given as a `keyPrefix`. */
  isPrefix?: boolean;
}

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

/**
 * Finds whole strings in a text of any syntax, without parsing it: quoted strings, templates and concatenations, the
 * values of attributes and of data, and the texts of elements. Every quote is tried as the start of a string, so that
 * no apostrophe or regular expression can hide one.
 */
export class StringFinder {
  private readonly quotes: RegExp;
  /** Where a value without quotes may start, and how it is read. */
  private readonly unquoted: Record<Syntax, [RegExp, (source: string, offset: number) => string[]][]>;

  constructor(private readonly clues: ReadonlySet<string>) {
    const beginning = beginningsOf(clues);
    const after = (sign: string): RegExp => new RegExp(`${sign}(?=${beginning})`, 'gm');
    const attribute = (source: string, offset: number): string[] => [matchAt(UNQUOTED_VALUE, source, offset)];
    const element = (source: string, offset: number): string[] =>
      [matchAt(ELEMENT_TEXT, source, offset).trim()].filter((text) => !ONE_WORD.test(text));
    this.quotes = new RegExp(`['"\`](?=${beginning}|[$#]?\\{|\\[\\w|[.:/_|~-]\\w)`, 'g');
    this.unquoted = {
      script: [[after('[^=]>\\s{0,200}'), element]],
      markup: [
        [after('>\\s{0,200}'), element],
        [after('\\w='), attribute],
      ],
      data: [[after('(?:^|[=,;[\\t|]|[:-] )[ \\t]{0,200}'), cellsAt]],
      other: [
        [after('>\\s{0,200}'), element],
        [after('\\w='), attribute],
      ],
    };
  }

  /** Those that fit a clue, but for the paths of imports and one-word names of properties. Some may be in comments. */
  in(source: string, file: string): FoundString[] {
    const syntax = syntaxOf(file);
    const found: FoundString[] = [];
    for (const { index: offset } of matchesOf(this.quotes, source)) {
      const { texts = [], end = offset } = stringAt(source, offset) ?? {};
      for (const text of this.wanted(texts)) {
        const isAt = (place: RegExp, at = offset): boolean => endOf(place, source, at) !== undefined;
        const isName = ONE_WORD.test(String(text)) && isAt(BEFORE_COLON, end) && isAt(AT_MEMBER_START);
        if (isName || isAt(AFTER_IMPORT) || isAt(AS_NAMESPACE) || (syntax === 'script' && isAt(AFTER_WORD))) continue;
        found.push({ text, offset, ...(isAt(AS_PREFIX) && { isPrefix: true }) });
        if (typeof text !== 'string') continue;
        for (const pattern of continuationsOf(text, source, offset, end)) found.push({ text: pattern, offset });
      }
    }
    for (const [start, read] of this.unquoted[syntax]) {
      for (const { index, 0: sign } of matchesOf(start, source)) {
        const offset = index + sign.length;
        for (const text of this.wanted(read(source, offset).flatMap(spellingsOf))) found.push({ text, offset });
      }
    }
    if (syntax === 'script') found.push(...directReadsIn(source).filter(({ text }) => this.clues.has(text)));
    return found.sort((a, b) => a.offset - b.offset);
  }

  private wanted(texts: Text[]): Text[] {
    const fitting = texts.filter((text) => this.clues.has(clueOf(text)));
    return fitting.length < 2 ? fitting : [...new Map(fitting.map((text) => [JSON.stringify(text), text])).values()];
  }
}
