import type { Range } from '../../../../lexers/html/document';
import type { Part } from '../../../../lexers/templates/script';
import type { Snippet } from '../../../../lexers/templates/brackets';
import { VirtualText } from '../../../../lexers/virtual-text';

/** Characters for private use, which stand in a page's HTML where its template has a tag. */
const [VALUE_START, VALUE_END] = ['\uE000', '\uE001'];
export const VALUE_MARK = VALUE_START + VALUE_END;
export const CONTROL_MARK = '\uE002';

/** A template of any syntax, as plain HTML and the JavaScript that fills it in. */
export class Page {
  readonly html = new VirtualText();
  /** The code of each value, by the offset of its mark in the HTML. */
  readonly values = new Map<number, Part[]>();
  /** Expressions that are not printed. */
  readonly expressions: Part[][] = [];
  readonly scripts: VirtualText[] = [];
  /** Whether single braces in its texts are those of Angular's blocks and plurals. */
  hasBlocks = false;

  text({ text, start }: Snippet): void {
    this.html.copy(text, start);
  }

  value(code: Part[], { start, end }: Range): void {
    this.values.set(this.html.text.length, code);
    this.html.write(VALUE_START, start).write(VALUE_END, end - 1);
  }

  /** A tag that prints nothing, such as an `if`. The spaces part two attributes. */
  control(code?: Part[]): void {
    this.html.write(` ${CONTROL_MARK} `);
    if (code) this.expressions.push(code);
  }

  script({ text, start }: Snippet): void {
    this.scripts.push(new VirtualText().copy(text, start));
  }
}

/** How a syntax differs from HTML. */
export interface Syntax {
  /** Takes the tags of a template out of its text. */
  parse(source: Snippet, page: Page, file: string): void;
  /** Rewrites an expression that is not quite JavaScript. */
  asScript?(expression: Snippet): Part[];
  /** Whether a script that doesn't parse is broken. In a page, it may only have a server's tags in it. */
  hasWholeScripts?: boolean;
  /** The attributes that hold keys, besides the configured ones. */
  keyAttributes?: string[];
}
