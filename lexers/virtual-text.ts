import {
  type Lexer,
  type LexerContext,
  type Quoting,
  type Range,
  SourceError,
  type Spelling,
  type Usage,
  type UsageRanges,
} from './contract';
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

/** A page and its program of this many each, with their trees, fit a heap of 512 MB. */
const MAX_PIECES = 600_000;

interface Piece {
  /** What it stands for in the file. */
  origin: Range;
  copied: boolean;
  within?: Quoting;
}

/** A text put together from pieces of a file, which knows where in the file each piece came from. */
export class VirtualText {
  text = '';
  private readonly starts: number[] = [0];
  private readonly pieces: Piece[] = [{ origin: { start: 0, end: 0 }, copied: false }];

  /** Adds text that stands in the file at `origin`, perhaps `within` an attribute or a string. */
  copy(text: string, origin: number, within?: Quoting): this {
    return this.decode(text, { start: origin, end: origin + text.length }, within);
  }

  /** Adds what a range of the file means, such as the character of an escape. */
  decode(text: string, origin: Range, within?: Quoting): this {
    return this.add(text, { origin, copied: true, within });
  }

  /** Adds text of our own. Each part of it stands for all of `origin`, or for where the last piece ended. */
  write(text: string, origin: number | Range = this.originOf(this.text.length)): this {
    return this.add(text, {
      origin: typeof origin === 'number' ? { start: origin, end: origin } : origin,
      copied: false,
    });
  }

  originOf(offset: number): number {
    return this.originIn(floorIndex(this.starts, offset), offset, 'start');
  }

  /** Where a range starts in the file, and where its last piece ends. */
  rangeOf({ start, end }: Range): Range {
    const origin = this.originOf(start);
    const last = start < end ? this.originIn(floorIndex(this.starts, end - 1), end, 'end') : origin;
    return { start: origin, end: Math.max(origin, last) };
  }

  quotingAt(offset: number): Quoting | undefined {
    return this.pieces[floorIndex(this.starts, offset)]?.within;
  }

  /** Lexes this text. Usages, warnings and errors point into the real file. */
  lex(lexer: Lexer, file: string, context: LexerContext): Usage[] {
    const warn: LexerContext['warn'] = (code, message, offset = 0, end = offset) => {
      const range = this.rangeOf({ start: offset, end });
      context.warn(code, message, range.start, range.end);
    };
    const inner: TracingContext = { ...context, warn, tracer: this.tracerFor(file, tracerOf(context)) };
    try {
      const usages = lexer.extract(this.text, file, inner);
      return usages.map((usage) => ({ ...this.respelt(usage, file), ...this.rangesOf(usage) }));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      const { offset, end } = this.rangesOf(error);
      throw new SourceError(error.message, offset, error.code, end);
    }
  }

  private originIn(index: number, offset: number, side: keyof Range): number {
    const { origin, copied } = this.pieces[index] as Piece;
    if (offset >= (this.starts[index + 1] ?? this.text.length)) return origin.end;
    return copied ? origin.start + offset - (this.starts[index] ?? 0) : origin[side];
  }

  private rangesOf({ offset = 0, end = offset, keyRange }: UsageRanges): UsageRanges {
    const range = this.rangeOf({ start: offset, end });
    const key = keyRange && this.rangeOf(keyRange);
    // A key that we wrote is not written in the file.
    const isWritten = key && (key.start < key.end || keyRange.start === keyRange.end);
    return { offset: range.start, end: range.end, keyRange: isWritten ? key : undefined };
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
    const { offset, end = offset, quoting = [] } = spelling;
    if ((spelling.file ?? file) !== file) return spelling;
    // A string whose quotes are ours is no string in the file.
    const isOurs = this.text[offset - 1] === quoting.at(-1) && !this.isCopied(offset - 1);
    const layers = [...(isOurs ? quoting.slice(0, -1) : quoting), this.quotingAt(offset) ?? []].flat();
    const range = this.rangeOf({ start: offset, end });
    return { ...spelling, offset: range.start, end: range.end, quoting: layers };
  }

  private isCopied(offset: number): boolean {
    return Boolean(this.pieces[floorIndex(this.starts, offset)]?.copied);
  }

  private add(text: string, piece: Piece): this {
    if (this.pieces.length > MAX_PIECES) {
      const message = `The template has more than ${MAX_PIECES} pieces of text and code. If it is generated, leave it out with a "!" glob.`;
      throw new SourceError(message, 0, 'limit');
    }
    this.starts.push(this.text.length);
    this.pieces.push(piece);
    this.text += text;
    return this;
  }
}
