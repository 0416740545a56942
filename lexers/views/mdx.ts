import { SourceError } from '../contract';
import type { JavascriptLexerOptions } from '../javascript';
import { parseProgram, tryParseExpression } from '../javascript/syntax/parse';
import { endOf } from '../names';
import { closingOf } from '../templates/brackets';
import { Page } from '../templates/page';
import { rangeOf, slice, type Snippet } from '../templates/snippet';
import { ElementStack } from './mdx-elements';
import { ViewLexer } from './view-lexer';

/** How many possible ends of a piece of code are tried. Each costs a parse. */
const MAX_ENDS = 50;

const FRONT_MATTER = /(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)?\1[ \t]*$/my;
const LANDMARK = new RegExp(
  [
    /^(?:[ \t>]|[*+-] |\d+[.)] )*(?<fence>`{3,}(?!.*`)|~{3,})/,
    /^(?<module>(?:import|export)[ {*])/,
    /\\[^]|(?<ticks>`+)|<!--[^]*?-->|\{/,
    /<(?<slash>\/?)(?<name>[\p{ID_Start}_$][\p{ID_Continue}$.:-]*|(?=>))/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gmu',
);
const PLAIN_ATTRIBUTES = /(?:\s*[\p{ID_Start}_$][\p{ID_Continue}$:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|(?=\{)))?)*\s*/uy;
const EMPTY_LINE = /\n[ \t\r]*\n|$/g;
const AT_BLOCK_START = /(?<=^|\n[ \t\r]*\n)/y;
const ONLY_COMMENTS = /^\s*(?:\/\*(?:(?!\*\/)[^])*\*\/\s*|\/\/.*\n\s*)*$/;
/** Code, the addresses of links, and what parts two paragraphs. */
const NO_PROSE =
  /^[ \t]*(`{3,}|~{3,})[^]*?(?:\n[ \t]*\1|$(?![^]))|(`+)[^`]*\2|(?<=\])\([^()\n]*\)|\n\s*\n|^[ \t]*(?:[#>*+-]+|\d+\.) |\|/gm;

function stateOf(program: string, file: string): 'whole' | 'unfinished' | 'broken' {
  try {
    parseProgram(program, file);
    return 'whole';
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const isAtEnd = (error.offset ?? 0) >= program.trimEnd().length || error.message.startsWith('Unterminated');
    return isAtEnd ? 'unfinished' : 'broken';
  }
}

class MdxReader {
  private readonly elements: ElementStack;
  private readonly text: string;
  /** Up to here, all has been handed on. */
  private copied: number;
  /** Where the last piece of code that doesn't parse ends. */
  private unreadEnd = 0;

  constructor(
    private readonly source: Snippet,
    private readonly page: Page,
    private readonly file: string,
  ) {
    this.text = source.text;
    this.copied = endOf(FRONT_MATTER, this.text, 0) ?? 0;
    this.elements = new ElementStack((jsx) => page.program.expression('<>', ...jsx, '</>'));
  }

  read(): void {
    const landmarks = new RegExp(LANDMARK);
    landmarks.lastIndex = this.copied;
    for (let match = landmarks.exec(this.text); match; match = landmarks.exec(this.text))
      landmarks.lastIndex = this.readAt(match) ?? landmarks.lastIndex;
    this.proseUpTo(this.text.length, this.text.length);
    this.elements.endUnclosed();
    this.page.examples.push({ start: this.unreadEnd, end: this.text.length });
  }

  /** Returns where to go on, if that is not right behind the match. */
  private readAt({ index, 0: all, groups = {} }: RegExpExecArray): number | undefined {
    const { fence, module, ticks, slash, name } = groups;
    const end = index + all.length;
    if (fence) return this.firstEnd(new RegExp(`\\n[ \\t>]*${fence}+[ \\t]*$`, 'gm'), end) ?? this.text.length;
    if (ticks) return endOf(new RegExp(`(?:(?!\\n\\s*\\n)[^])*?(?<!\`)${ticks}(?!\`)`, 'y'), this.text, end);
    if (module) return this.module(index);
    if (name !== undefined) return slash ? this.endTag(name, index, end) : this.startTag(name, index, end);
    return all === '{' ? this.expression(index) : undefined;
  }

  /** The end of the first match from `start` on that passes a test. */
  private firstEnd(pattern: RegExp, start: number, test = (_end: number): boolean => true): number | undefined {
    pattern.lastIndex = start;
    for (let count = 0; count < MAX_ENDS && pattern.test(this.text); count += 1) {
      if (test(pattern.lastIndex)) return pattern.lastIndex;
      if (pattern.lastIndex === this.text.length) break;
    }
    return undefined;
  }

  private proseUpTo(start: number, end: number): void {
    const prose = slice(this.source, this.copied, start);
    this.elements.prose(prose);
    // A `<` that is left, as in a fence, starts no element.
    const text = { ...prose, text: prose.text.replaceAll('<', ' ') };
    let done = 0;
    for (const { index, 0: gap } of text.text.matchAll(NO_PROSE)) {
      this.page.addText(slice(text, done, index));
      done = index + gap.length;
      this.page.addControl(undefined, slice(text, index, done));
    }
    this.page.addText(slice(text, done));
    this.copied = end;
  }

  /** For the braces from `start` to `end`. */
  private addValue(start: number, end: number): void {
    this.page.addValue(rangeOf(slice(this.source, start, end)), [slice(this.source, start + 1, end - 1)]);
  }

  /** Leaves code that doesn't parse to the search for calls. All else in a document is an example to it. */
  private leaveUnread(start: number, end: number | undefined): undefined {
    if (end === undefined || start < this.unreadEnd) return;
    this.page.examples.push({ start: this.unreadEnd, end: start });
    this.unreadEnd = end;
  }

  /** Imports and exports go on to the first empty line at which they are whole. */
  private module(start: number): number | undefined {
    const stateAt = (end: number): string => stateOf(this.text.slice(start, end), this.file);
    const end = this.firstEnd(EMPTY_LINE, start, (candidate) => stateAt(candidate) !== 'unfinished');
    if (end === undefined || stateAt(end) === 'broken') return this.brokenModule(start);
    this.proseUpTo(start, end);
    this.page.program.script(slice(this.source, start, end));
    return end;
  }

  /** Within a paragraph, `import` is a word like any other. */
  private brokenModule(start: number): number | undefined {
    if (endOf(AT_BLOCK_START, this.text, start) === undefined) return undefined;
    const end = this.firstEnd(EMPTY_LINE, start) ?? this.text.length;
    this.proseUpTo(start, end);
    this.leaveUnread(start, end);
    return end;
  }

  /** JSX text in the braces may hold a lone quote, so counting brackets gives only the first guess. */
  private endOfBraces(start: number): number | undefined {
    const isWhole = (end: number): boolean => {
      const code = this.text.slice(start + 1, end - 1);
      return ONLY_COMMENTS.test(code) || Boolean(tryParseExpression(`async () => [${code}]`));
    };
    const guess = closingOf(this.text, start);
    if (guess !== undefined && isWhole(guess + 1)) return guess + 1;
    return this.firstEnd(/\}/g, start, isWhole) ?? this.leaveUnread(start, guess);
  }

  private expression(start: number): number | undefined {
    const end = this.endOfBraces(start);
    if (end === undefined) return undefined;
    this.proseUpTo(start, end);
    this.elements.code([slice(this.source, start, end)]);
    this.addValue(start, end);
    return end;
  }

  private startTag(name: string, start: number, nameEnd: number): number | undefined {
    const plain: Snippet[] = [];
    let index: number | undefined = nameEnd;
    for (; index !== undefined; index = this.endOfBraces(index)) {
      const from = plain.length ? index : start;
      index = endOf(PLAIN_ATTRIBUTES, this.text, index) ?? index;
      plain.push(slice(this.source, from, index));
      if (this.text[index] !== '{') break;
    }
    const end = index === undefined ? undefined : endOf(/(?:\/\s*)?>/y, this.text, index);
    if (end === undefined) return undefined;
    this.proseUpTo(start, end);
    plain.forEach((piece, position) => {
      const before = plain[position - 1];
      if (before) this.addValue(rangeOf(before).end - this.source.start, piece.start - this.source.start);
      this.page.addText(piece);
    });
    this.page.html.write('>');
    this.elements.start(name, [slice(this.source, start, index)]);
    if (this.text[index ?? 0] === '/') this.close(name, end);
    return end;
  }

  private endTag(name: string, start: number, nameEnd: number): number | undefined {
    const end = endOf(/\s*>/y, this.text, nameEnd);
    if (end === undefined) return undefined;
    this.proseUpTo(start, end);
    this.close(name, end);
    return end;
  }

  private close(name: string, end: number): void {
    this.elements.end(name, this.source.start + end);
    this.page.html.write(`</${name}>`);
  }
}

/** Markdown with imports, exports, expressions and JSX. */
export function parseMdx(source: Snippet, file: string): Page {
  const page = new Page({});
  // A lone CR ends a line too, and LF in its place moves no offset.
  new MdxReader({ ...source, text: source.text.replace(/\r(?!\n)/g, '\n') }, page, file).read();
  return page;
}

export class MdxLexer extends ViewLexer {
  protected readonly parse = parseMdx;

  constructor(options: JavascriptLexerOptions = {}) {
    // Here `attr` is the prop of `<Trans>`.
    super({ ...options, attr: undefined }, options);
  }
}
