import { slice, type Snippet } from '../templates/brackets';
import { addStatements } from './statements';
import { rangeOf, type View } from './view';
import { ViewLexer } from './view-lexer';

/** `<%%` prints a tag, most often for a template that runs in the browser. */
const TAG = /<%(?!%)([=#_-]?)([^]*?)(?:[-_]?%>|$)/dg;
/** Before version 3, EJS had this in place of a call. */
const INCLUDE_DIRECTIVE = /^\s*include\s+[^\s(]/;

export class EjsLexer extends ViewLexer {
  read(source: Snippet, view: View): void {
    let copied = 0;
    for (const match of source.text.matchAll(TAG)) {
      const [tag, kind] = match;
      const code = slice(source, ...(match.indices?.[2] ?? [0, 0]));
      view.text(slice(source, copied, match.index));
      copied = match.index + tag.length;
      if (kind === '#') view.comments.push(rangeOf(code));
      else if (kind === '=' || kind === '-' || INCLUDE_DIRECTIVE.test(code.text)) {
        view.script.add(';');
        view.script.expression(code);
        view.valueHole();
      } else {
        addStatements(code, view.script);
        view.controlHole();
      }
    }
    view.text(slice(source, copied));
  }
}
