import { CONTROL_HOLE, VALUE_HOLE } from '../../../../lexers/html/holes';
import { escapeRegExp } from '../../../../lexers/patterns';
import type { Snippet } from '../../../../lexers/templates/brackets';
import { type Part, TolerantScript } from '../../../../lexers/templates/script';
import { EjsLexer } from '../../../../lexers/views/ejs';
import { MdxLexer } from '../../../../lexers/views/mdx';
import { NunjucksLexer } from '../../../../lexers/views/nunjucks';
import { PugLexer } from '../../../../lexers/views/pug';
import { rangeOf, View } from '../../../../lexers/views/view';
import type { ViewLexer } from '../../../../lexers/views/view-lexer';
import type { VirtualText } from '../../../../lexers/virtual-text';
import type { Page, Syntax } from './page';

const HOLES = [VALUE_HOLE, CONTROL_HOLE].map(escapeRegExp).join('|');
/** Each piece of a page: a hole, or a word. Words are copied one by one, since each may come from another place. */
const PAGE_PIECE = new RegExp(`${HOLES}|\\{\\{[^{}]*\\}\\}|(?:(?!${HOLES})[\\p{L}\\d])+|[^]`, 'gu');
/** Code, the addresses of links, and what parts two paragraphs. */
const NO_PROSE =
  /^[ \t]*(`{3,}|~{3,})[^]*?(?:\n[ \t]*\1|$(?![^]))|(`+)[^`]*\2|(?<=\])\([^()\n]*\)|\n\s*\n|^[ \t]*(?:[#>*+-]+|\d+\.) |\|/gm;

class RecordingScript extends TolerantScript {
  /** By how long the page was at the time, which is where a value's hole then goes. */
  readonly expressions = new Map<number, Part[][]>();

  constructor(private readonly page: () => VirtualText) {
    super();
  }

  override expression(...parts: Part[]): void {
    const offset = this.page().text.length;
    this.expressions.set(offset, [...(this.expressions.get(offset) ?? []), parts]);
  }
}

/** A view that keeps each expression apart, with its place in the page. */
class RecordingView extends View {
  override readonly script: RecordingScript = new RecordingScript(() => this.page);
}

class MarkdownView extends RecordingView {
  override text({ text, start }: Snippet): void {
    let copied = 0;
    for (const { index, 0: gap } of text.matchAll(NO_PROSE)) {
      super.text({ text: text.slice(copied, index), start: start + copied });
      this.controlHole();
      copied = index + gap.length;
    }
    super.text({ text: text.slice(copied), start: start + copied });
  }
}

/** A view doesn't tell where a tag ends, so a value ends with its code. */
function addValue(code: Part[], start: number, page: Page): void {
  const last = code.findLast((part) => typeof part !== 'string');
  page.value(code, { start, end: last ? rangeOf(last).end : start + 1 });
}

function copy({ page: html, script }: RecordingView, page: Page): void {
  for (const { index, 0: piece } of html.text.matchAll(PAGE_PIECE)) {
    const start = html.originOf(index);
    // Pug opens an attribute's quotes between its expression and its hole.
    const expressions =
      piece === VALUE_HOLE ? (script.expressions.get(index) ?? script.expressions.get(index - 1)) : undefined;
    if (piece === CONTROL_HOLE) page.control();
    else if (piece === VALUE_HOLE) addValue(expressions?.pop() ?? [], start, page);
    // This is for a template that runs in the browser, such as Vue's.
    else if (piece.startsWith('{{'))
      page.value([{ text: piece.slice(2, -2), start: start + 2 }], rangeOf({ text: piece, start }));
    else page.text({ text: piece, start });
  }
  page.scripts.push(script.code);
}

function syntaxOf(lexer: () => ViewLexer, ViewClass = RecordingView): Syntax {
  return {
    parse(source, page, file) {
      const view = new ViewClass();
      lexer().read(source, view, file);
      copy(view, page);
      // MDX hands on its elements as JSX too, and those are in the page already.
      if (ViewClass === RecordingView)
        for (const code of [...view.script.expressions.values()].flat()) page.expressions.push(code);
    },
  };
}

export const EJS = syntaxOf(() => new EjsLexer());
export const PUG = syntaxOf(() => new PugLexer());
export const NUNJUCKS = syntaxOf(() => new NunjucksLexer());
export const MDX = syntaxOf(() => new MdxLexer(), MarkdownView);
