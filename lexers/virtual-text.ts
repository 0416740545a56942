import { type Lexer, type LexerContext, type Quoting, SourceError, type Spelling, type Usage } from './contract';
import { type Binding, type Tracer, tracerOf, type TracingContext } from './tracing';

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
  private readonly pieces: { origin: number; copied: boolean; within?: Quoting }[] = [{ origin: 0, copied: false }];

  /** Adds text that stands in the file at `origin`, perhaps `within` an attribute or a string. */
  copy(text: string, origin: number, within?: Quoting): this {
    return this.add(text, origin, true, within);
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

  quotingAt(offset: number): Quoting | undefined {
    return this.pieces[floorIndex(this.starts, offset)]?.within;
  }

  /** Lexes this text. Usages, warnings and errors point into the real file. */
  lex(lexer: Lexer, file: string, context: LexerContext): Usage[] {
    const warn: LexerContext['warn'] = (code, message, offset = 0) =>
      context.warn(code, message, this.originOf(offset));
    const inner: TracingContext = { ...context, warn, tracer: this.tracerFor(file, tracerOf(context)) };
    try {
      const usages = lexer.extract(this.text, file, inner);
      return usages.map((usage) => ({ ...this.respelt(usage, file), offset: this.originOf(usage.offset ?? 0) }));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      throw new SourceError(error.message, this.originOf(error.offset ?? 0), error.code);
    }
  }

  private tracerFor(file: string, tracer: Tracer): Tracer {
    const setUp: Tracer['setUp'] = (found) => tracer.setUp({ ...found, offset: this.originOf(found.offset) });
    const { speller } = tracer;
    if (!speller) return { ...tracer, setUp };
    return {
      ...tracer,
      setUp,
      handOver: (handoff) =>
        tracer.handOver('binding' in handoff ? { ...handoff, binding: this.respelt(handoff.binding, file) } : handoff),
      speller: {
        ...speller,
        note: (use) =>
          speller.note({
            ...use,
            offset: use.file === file ? this.originOf(use.offset) : use.offset,
            spelling: this.inFile(use.spelling, file),
          }),
      },
    };
  }

  private respelt<Item extends Binding>(item: Item, file: string): Item {
    // Nothing can be added to a call that is ours.
    const real = item.spellings?.filter(({ around, offset }) => !around || this.isCopied(offset));
    return real ? { ...item, spellings: real.map((spelling) => this.inFile(spelling, file)) } : item;
  }

  private inFile(spelling: Spelling, file: string): Spelling {
    const { offset, quoting = [] } = spelling;
    if ((spelling.file ?? file) !== file) return spelling;
    // A string whose quotes are ours is no string in the file.
    const isOurs = this.text[offset - 1] === quoting.at(-1) && !this.isCopied(offset - 1);
    const layers = [...(isOurs ? quoting.slice(0, -1) : quoting), this.quotingAt(offset) ?? []].flat();
    return { ...spelling, offset: this.originOf(offset), quoting: layers };
  }

  private isCopied(offset: number): boolean {
    return Boolean(this.pieces[floorIndex(this.starts, offset)]?.copied);
  }

  private add(text: string, origin: number, copied: boolean, within?: Quoting): this {
    this.starts.push(this.text.length);
    this.pieces.push({ origin, copied, within });
    this.text += text;
    return this;
  }
}
