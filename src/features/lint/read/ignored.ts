import type { Range } from '../../../../lexers/contract';
import { endOf } from '../../../../lexers/names';

/** i18next-cli's spellings count too. */
const MARK = /\bi18next-(?:instrument-)?ignore\b(-next-line)?/g;
const OPENER = String.raw`(?:\/\/-?|\/\*+|\*|<!--|\{\{~?!-*|\{#-?|<%#)`;
const IN_COMMENT = new RegExp(`${OPENER}|^\\s*$`);
const ALONE = new RegExp(`^\\s*(?:\\{\\s*)?(?:${OPENER}|$)`);
const REST_OF_LINE = /[^\r\n]*/y;
/** Up to the first line that is not only the end of the comment. */
const GAP = /\s*(?:(?:\*\/\s*\}?|-->|-*\}\}|#\}|%>)\s*)?/y;
const MAX_LOOK_BACK = 500;

/** What the `i18next-ignore` comments of a file cover: their line, and if they have it to themselves, what follows. */
export class Ignored {
  /** One flag for each offset. Left out if there is no comment. */
  private covered?: Uint8Array;
  /** The same for the lines on which whatever starts is covered whole. */
  private leading?: Uint8Array;

  constructor(source: string) {
    for (const { index, 1: onlyLine } of source.includes('i18next-') ? source.matchAll(MARK) : []) {
      const before =
        source
          .slice(Math.max(0, index - MAX_LOOK_BACK), index)
          .split(/[\r\n]/)
          .at(-1) ?? '';
      if (!IN_COMMENT.test(before)) continue;
      const lineEnd = endOf(REST_OF_LINE, source, index) ?? index;
      this.covered ??= new Uint8Array(source.length);
      this.leading ??= new Uint8Array(source.length);
      this.covered.fill(1, index - before.length, lineEnd);
      const hasCodeBehind = /(?:\*\/\s*\}?|-->|\}\}|#\}|%>)\s*[^\s}]/.test(source.slice(index, lineEnd));
      if (!ALONE.test(before) || hasCodeBehind) continue;
      const next = endOf(GAP, source, lineEnd) ?? lineEnd;
      const nextEnd = endOf(REST_OF_LINE, source, next);
      this.covered.fill(1, next, nextEnd);
      if (!onlyLine) this.leading.fill(1, next, nextEnd);
    }
  }

  get hasComments(): boolean {
    return this.covered !== undefined;
  }

  /** Covers all of a range that starts on the line after a comment. */
  extend({ start, end }: Range): void {
    if (this.leading?.[start]) this.covered?.fill(1, start, end);
  }

  has(offset: number): boolean {
    return Boolean(this.covered?.[offset]);
  }
}
