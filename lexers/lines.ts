import { floorIndex } from './virtual-text';

/** Converts between offsets and positions. Lines and columns count from 1; LF, CRLF and CR end a line. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    if (text.includes('\r')) for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
    else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  positionOf(offset: number): { line: number; column: number } {
    const index = floorIndex(this.starts, offset);
    return { line: index + 1, column: offset - (this.starts[index] ?? 0) + 1 };
  }

  offsetOf(line: number, column = 1): number {
    return (this.starts[line - 1] ?? this.text.length) + column - 1;
  }

  textOf(line: number): string | undefined {
    const start = this.starts[line - 1];
    return start === undefined ? undefined : this.text.slice(start, this.starts[line]).replace(/\r?\n$|\r$/, '');
  }
}

/** For a file that is written anew: it keeps CRLF if its former text had that. */
export function withLineEndsOf(former: string, text: string): string {
  return text.replace(/\r?\n/g, former.includes('\r\n') ? '\r\n' : '\n');
}
