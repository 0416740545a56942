import { type Lexer, type LexerContext, type Range, SourceError, type Usage, withinStack } from '../contract';
import { HTMLLexer, type HTMLLexerOptions } from '../html';
import { isElement, parseElements } from '../html/document';
import { withHolesOpen } from '../html/holes';
import { JavascriptLexer, type JavascriptLexerOptions } from '../javascript';
import { refuseHugeSource } from '../javascript/syntax/parse';
import { Lines } from '../lines';
import type { Page } from '../templates/page';
import type { Snippet } from '../templates/snippet';
import { asUnbound, CallSearch } from '../text';
import { reserving, tracerOf } from '../tracing';

/** Text with one of these may be a tag of another engine, such as one that runs in the browser. */
const TAG_SIGN = /[{<[]|[$%(]{2}/;

/** What starts or ends a tag, or a line, of some engine. EJS finds its own in strings too. */
const ANY_TAG = /\p{Cc}|<%|%>|\{[{%#]|[#!]\{|#\[/u;
const EJS_TAG = /<%|%>/;

class PageLexer extends HTMLLexer {
  protected override mayBeUnfinished(): boolean {
    return true;
  }
}

function isIn(ranges: Range[], { offset = 0 }: Usage): boolean {
  return ranges.some(({ start, end }) => start <= offset && offset < end);
}

/** The texts of a page that a person reads, each up to what may be a tag. */
function proseOf({ html }: Page): Range[] {
  return parseElements(html.text)
    .filter(({ name }) => name !== 'script')
    .flatMap(({ children }) => children.filter((child) => !isElement(child)))
    .map(({ start, end }) => {
      const sign = html.text.slice(start, end).search(TAG_SIGN);
      return { start: html.originOf(start), end: html.originOf(sign < 0 ? end - 1 : start + sign) };
    });
}

/** The calls that a search found and that are not known yet. It sees only the `t('a')` of `instance().t('a')`. */
function besides(known: Usage[], found: Usage[]): Usage[] {
  const starts = new Set(known.map(({ offset }) => offset));
  const keyStarts = new Set(known.flatMap(({ keyRange }) => keyRange?.start ?? []));
  return found.filter(({ offset, keyRange }) => !starts.has(offset) && !keyStarts.has(keyRange?.start ?? -1));
}

/** As in a script, no warning is given on a line whose comment names keys, nor at or below `i18next-ignore`. */
function silenced(usages: Usage[], source: string, inComments: Usage[]): Usage[] {
  const marks = [...source.matchAll(/\bi18next-ignore\b/g)];
  if (!marks.length && !inComments.length) return usages;
  const lines = new Lines(source);
  const lineOf = (offset = 0): number => lines.positionOf(offset).line;
  const quiet = new Set([
    ...inComments.map(({ offset }) => lineOf(offset)),
    ...marks.flatMap(({ index }) => [lineOf(index), lineOf(index) + 1]),
  ]);
  return usages.map((usage) =>
    quiet.has(lineOf(usage.offset)) ? { ...usage, quiet: true, variables: undefined } : usage,
  );
}

/** A reading that may fail, and then leaves one warning in place of its own. */
function attempt(context: LexerContext, read: (context: LexerContext) => Usage[]): Usage[] | undefined {
  const warnings: Parameters<LexerContext['warn']>[] = [];
  try {
    const usages = withinStack(() => read({ ...context, warn: (...warning) => void warnings.push(warning) }));
    for (const warning of warnings) context.warn(...warning);
    return usages;
  } catch (error) {
    if (!(error instanceof SourceError) || error.code === 'limit') throw error;
    const message = `The code of this view can't be parsed: ${error.message.replace(/\.$/, '')}. It is read as plain text, which finds only calls with a literal key.`;
    context.warn('read-as-text', message, error.offset, error.end);
    return undefined;
  }
}

/**
 * A lexer for a template engine. Engines have versions, plugins and other delimiters, and a page may hold code for the
 * browser anywhere. So what doesn't parse is no error, and a search for calls goes over all that parsing left.
 */
export abstract class ViewLexer implements Lexer {
  private readonly scriptLexer: Lexer;
  private readonly pageLexer: Lexer;
  private readonly search: Lexer;
  private readonly readsComments: boolean;

  constructor(options: HTMLLexerOptions = {}, scriptOptions: JavascriptLexerOptions = { ...options, attr: undefined }) {
    this.scriptLexer = new JavascriptLexer(scriptOptions);
    this.pageLexer = new PageLexer(options);
    this.search = new CallSearch(options);
    this.readsComments = options.comments !== false;
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    // Other programs use these extensions for binary files.
    if (source.includes('\0\0')) return [];
    refuseHugeSource(source);
    const usages =
      attempt(context, (inner) => this.read(source, file, inner)) ??
      asUnbound(this.search.extract(source, file, context), source, context);
    return usages.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  }

  protected abstract parse(source: Snippet, file: string): Page;

  private read(source: string, file: string, context: LexerContext): Usage[] {
    const page = this.parse({ text: source, start: 0 }, file);
    const expressions = tracerOf(context).speller?.examines(file, source) ? 'all' : 'calls';
    const program = page.program.compile({ expressions, isTolerant: true });
    const inScript = attempt(context, (inner) => program.lex(this.scriptLexer, file, inner)) ?? [];
    const parsed = [
      ...inScript.map((usage) => reserving(usage, EJS_TAG)),
      ...page.html.lex(this.pageLexer, file, context).map((usage) => reserving(usage, ANY_TAG)),
    ];
    const inPage = page.html.lex(this.search, file, context);
    const prose = inPage.length ? proseOf(page) : [];
    const marked = inPage.map((usage) => (isIn(prose, usage) ? { ...usage, keepOnly: true } : usage));
    const found = marked.concat(besides(marked, this.search.extract(source, file, context)));
    const searched = found.flatMap((usage) => {
      if (isIn(page.examples, usage)) return [];
      if (!isIn(page.comments, usage)) return [usage];
      return this.readsComments ? [{ ...usage, keepOnly: true }] : [];
    });
    const namingKeys = found.filter((usage) => isIn(page.comments, usage));
    const unparsed = asUnbound(besides(parsed, searched), source, context).map((usage) => reserving(usage, ANY_TAG));
    return silenced(parsed.concat(unparsed).map(withHolesOpen), source, namingKeys);
  }
}
