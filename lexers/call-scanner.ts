import type { Range } from './contract';
import { endOf, type Names } from './names';

/** How much of a call is read. The bounds keep a scan linear, whatever the text. */
const MAX_CHARACTERS = 10_000;
const MAX_TOKENS = 300;
const MAX_DEPTH = 6;

export interface TextCall {
  /** Where the callee starts. */
  start: number;
  /** Where the first argument starts. */
  argumentsStart: number;
}

function calleeStart(text: string, wordStart: number): number {
  let start = wordStart;
  while (wordStart - start < 200 && /[\w$.?!>:-]/.test(text[start - 1] ?? '')) start -= 1;
  const path = /(?:[\w$]+(?:[?!]?\.|->|::))*$/.exec(text.slice(start, wordStart));
  return wordStart - (path?.[0].length ?? 0);
}

/** Finds calls of the named functions in any text. `opening` is sticky, and matches up to the first argument. */
export function* findCalls(text: string, names: Names, opening: RegExp): Generator<TextCall> {
  for (const word of names.wordsIn(text)) {
    const wordEnd = word.index + word[0].length;
    const argumentsStart = endOf(opening, text, wordEnd);
    if (argumentsStart === undefined) continue;
    const start = calleeStart(text, word.index);
    const path = text.slice(start, wordEnd).replace(/[?!]\.|->|::/g, '.');
    if (names.matches(path)) yield { start, argumentsStart };
  }
}

export interface Token extends Range {
  kind: 'string' | 'word' | 'sign';
  /** For a string, with its quotes. */
  text: string;
  /** How many brackets are open around it, inside the call. */
  depth: number;
}

const TOKEN = /(\s*)(?:('(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`(?:[^`\\]|\\[^])*`)|([\w$]+)|=>|[^'"`\s])/y;

/** The tokens of a call's arguments, up to and with the bracket that closes them (depth -1). */
export function* readTokens(text: string, start: number, endsWithLine = false): Generator<Token> {
  const window = text.slice(start, start + MAX_CHARACTERS);
  let depth = 0;
  let position = 0;
  let previous = ',';
  for (let count = 0; depth >= 0 && depth <= MAX_DEPTH && count < MAX_TOKENS; count += 1) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(window);
    if (!match) return;
    const [all, space = '', string, word] = match;
    if (endsWithLine && depth === 0 && previous !== ',' && /[\r\n]/.test(space)) return;
    position += all.length;
    previous = all.slice(space.length);
    if (')]}'.includes(previous)) depth -= 1;
    const end = start + position;
    yield {
      kind: string ? 'string' : word ? 'word' : 'sign',
      text: previous,
      depth,
      start: end - previous.length,
      end,
    };
    if ('([{'.includes(previous)) depth += 1;
  }
}

/** The first argument among the tokens of a call, and a lone string without its quotes. */
export function keyRangeIn(tokens: Token[]): Range | undefined {
  const stop = tokens.findIndex(({ depth, text }) => depth < 0 || (depth === 0 && text === ','));
  const [first, last] = [tokens[0], tokens[(stop < 0 ? tokens.length : stop) - 1]];
  const quote = first === last && first?.kind === 'string' ? 1 : 0;
  return first && last && { start: first.start + quote, end: last.end - quote };
}
