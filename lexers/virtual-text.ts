import { type Lexer, type LexerContext, SourceError, type Usage } from './contract';
import { type Tracer, tracerOf, type TracingContext } from './tracing';

/** The last index whose value is at most `target`, in an ascending list that starts at or below it. */
export function floorIndex(sorted: readonly number[], target: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] ?? 0) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A text put together from pieces of a file, which knows where in the file each piece came from. */
export class VirtualText {
  text = '';
  private readonly starts: number[] = [0];
  private readonly pieces: { origin: number; copied: boolean }[] = [{ origin: 0, copied: false }];

  /** Adds text that stands in the file at `origin`. */
  copy(text: string, origin: number): this {
    return this.add(text, origin, true);
  }

  /** Adds text of our own. Positions in it point at `origin`, or at where the last piece ended. */
  write(text: string, origin: number = this.originOf(this.text.length)): this {
    return this.add(text, origin, false);
  }

  originOf(offset: number): number {
    const index = floorIndex(this.starts, offset);
    const { origin = 0, copied = false } = this.pieces[index] ?? {};
    return copied ? origin + offset - (this.starts[index] ?? 0) : origin;
  }

  /** Lexes this text. Usages, warnings and errors point into the real file. */
  lex(lexer: Lexer, file: string, context: LexerContext): Usage[] {
    const warn: LexerContext['warn'] = (code, message, offset = 0) =>
      context.warn(code, message, this.originOf(offset));
    const tracer = tracerOf(context);
    const setUp: Tracer['setUp'] = (found) => tracer.setUp({ ...found, offset: this.originOf(found.offset) });
    const inner: TracingContext = { ...context, warn, tracer: { ...tracer, setUp } };
    try {
      const usages = lexer.extract(this.text, file, inner);
      return usages.map((usage) => ({ ...usage, offset: this.originOf(usage.offset ?? 0) }));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      throw new SourceError(error.message, this.originOf(error.offset ?? 0), error.code);
    }
  }

  private add(text: string, origin: number, copied: boolean): this {
    this.starts.push(this.text.length);
    this.pieces.push({ origin, copied });
    this.text += text;
    return this;
  }
}
