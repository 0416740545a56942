import type { Range } from '../html/document';
import { CONTROL_HOLE, VALUE_HOLE } from '../html/holes';
import type { Snippet } from '../templates/brackets';
import { TolerantScript } from '../templates/script';
import { VirtualText } from '../virtual-text';

/** A template taken apart: the code that its engine runs, and the page that it prints. */
export class View {
  readonly script = new TolerantScript();
  /** HTML, with holes where the engine fills something in. */
  readonly page = new VirtualText();
  /** A call that stands here is never run, but may be there to keep its key. */
  readonly comments: Range[] = [];
  /** A call that stands here is only shown. */
  readonly examples: Range[] = [];

  text({ text, start }: Snippet): void {
    this.page.copy(text, start);
  }

  valueHole(): void {
    this.page.write(VALUE_HOLE);
  }

  controlHole(): void {
    this.page.write(CONTROL_HOLE);
  }
}

export function rangeOf({ text, start }: Snippet): Range {
  return { start, end: start + text.length };
}
