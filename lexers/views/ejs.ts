import { ENGINE_OUTPUT } from '../templates/html';
import { Page } from '../templates/page';
import { rangeOf, slice, type Snippet } from '../templates/snippet';
import { addStatements } from './statements';
import { ViewLexer } from './view-lexer';

/** `<%%` prints a tag, most often for a template that runs in the browser. */
const TAG = /<%(?!%)([=#_-]?)([^]*?)(?:[-_]?%>|$)/dg;
/** Before version 3, EJS had this in place of a call. */
const INCLUDE_DIRECTIVE = /^\s*include\s+[^\s(]/;

export function parseEjs(source: Snippet): Page {
  const page = new Page(ENGINE_OUTPUT);
  let copied = 0;
  for (const match of source.text.matchAll(TAG)) {
    const [tag, kind] = match;
    const code = slice(source, ...(match.indices?.[2] ?? [0, 0]));
    page.addText(slice(source, copied, match.index));
    copied = match.index + tag.length;
    if (kind === '#') page.comments.push(rangeOf(code));
    else if (kind === '=' || kind === '-' || INCLUDE_DIRECTIVE.test(code.text))
      page.print(rangeOf(slice(source, match.index, copied)), [code]);
    else {
      addStatements(code, page.program);
      page.addControl();
    }
  }
  page.addText(slice(source, copied));
  return page;
}

export class EjsLexer extends ViewLexer {
  protected readonly parse = parseEjs;
}
