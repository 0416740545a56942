import type { Range } from '../../../../lexers/contract';
import { Lines } from '../../../../lexers/lines';
import type { VirtualText } from '../../../../lexers/virtual-text';
import { copyOf } from '../../../scan/file-scan';
import type { Span } from '../finding';
import { withoutLanguageMenu } from '../languages';
import { type Destination, type Need, NEEDS } from '../places';
import { type Candidate, emptyReading, type Reading, type Tally } from '../reading';
import { type Shape, shapeOf, SHAPES } from '../shape';
import { Ignored } from './ignored';
import { sitesIn } from './sites';
import { FileUsages, type UsageSite } from './usages';

/** What the readers of one file have found so far. */
interface Found {
  reading: Reading;
  tallies: Map<string, Tally>;
  keyNames: Set<string>;
  /** By variable, the least that any place where it is used needs. Scopes are not told apart. */
  uses: Map<string, Need>;
  ignored: Ignored;
  usages: FileUsages;
}

/** A string in a variable is text if that is shown somewhere, and none if it is only compared, logged or translated. */
function followed(candidate: Candidate, uses: Found['uses']): Candidate[] {
  const { variable, labels, ...destination } = candidate.destination;
  const used = variable === undefined ? undefined : uses.get(variable);
  const letters = (text: string): string => text.replace(/[^\p{L}\d]/gu, '').toLowerCase();
  const isData = labels !== undefined && candidate.shape < SHAPES.word && letters(labels) === letters(candidate.text);
  if (used === NEEDS.never || isData) return [];
  const isShown =
    used !== undefined && used <= NEEDS.likely && destination.need > NEEDS.likely && destination.need < NEEDS.never;
  return [{ ...candidate, destination: isShown ? { ...destination, need: NEEDS.likely } : destination }];
}

/** Collects what readers find, with offsets in the text that they read. */
export class Notes {
  private constructor(
    private readonly found: Found,
    /** Where a range of the text that is read stands in the file. */
    readonly inFile: (range: Range) => Range,
  ) {}

  /** Runs `read` over a file's text. */
  static take(source: string, usages: readonly UsageSite[], read: (notes: Notes) => void): Reading {
    const found: Found = {
      reading: emptyReading(),
      tallies: new Map(),
      keyNames: new Set(),
      uses: new Map(),
      ignored: new Ignored(source),
      usages: new FileUsages(usages),
    };
    read(new Notes(found, (range) => range));
    let lines: Lines | undefined;
    const placed = <Item extends Span>(items: Item[]): Item[] =>
      items
        .filter(({ start }) => !found.ignored.has(start))
        .sort((a, b) => a.start - b.start)
        .map((item) => ({ ...item, ...(lines ??= new Lines(source)).positionOf(item.start) }));
    const candidates = found.reading.candidates.flatMap((candidate) => followed(candidate, found.uses));
    const reading: Reading = {
      ...found.reading,
      candidates: withoutLanguageMenu(placed(candidates)),
      splitSentences: placed(found.reading.splitSentences),
      tallies: [...found.tallies].map(([id, tally]) => [id, ...tally]),
      keyNames: [...found.keyNames],
      sites: sitesIn(source),
    };
    return copyOf(reading);
  }

  /** The notes for a text that is put together from pieces of this one. */
  within(text: VirtualText): Notes {
    return new Notes(this.found, (range) => this.inFile(text.rangeOf(range)));
  }

  get hasIgnoreComments(): boolean {
    return this.found.ignored.hasComments;
  }

  /** The usage of a call that gives the text of `key`, its first argument. */
  usageOf(call: Range, key: Range | undefined): UsageSite | undefined {
    return this.found.usages.ofCall(this.inFile(call), key && this.inFile(key));
  }

  isTrans(element: Range): boolean {
    return this.found.usages.isTrans(this.inFile(element));
  }

  /** An element or a statement, all of which a comment in front of it may ask to ignore. */
  unit(range: Range): void {
    if (this.hasIgnoreComments) this.found.ignored.extend(this.inFile(range));
  }

  text(range: Range, given: string, destination: Destination): void {
    if (destination.need === NEEDS.never && !destination.ids.length) return;
    const shape: Shape = shapeOf(given);
    if (shape <= SHAPES.token && /\w/.test(given)) this.count(destination, 1);
    // A project may teach that a place takes words, but never that it takes tokens.
    if (shape >= Math.min(destination.need, SHAPES.word))
      this.found.reading.candidates.push({ ...this.spanOf(range, given), shape, destination });
  }

  translation(destination: Destination): void {
    this.count(destination, 0);
  }

  use(variable: string, need: Need): void {
    if (need < (this.found.uses.get(variable) ?? Infinity)) this.found.uses.set(variable, need);
  }

  keyName(name: string): void {
    this.found.keyNames.add(name);
  }

  splitSentence(range: Range, text: string, leadingKeys?: string[]): void {
    this.found.reading.splitSentences.push({ ...this.spanOf(range, text), leadingKeys });
  }

  private count({ ids }: Destination, side: 0 | 1): void {
    for (const id of ids) {
      const tally = this.found.tallies.get(id) ?? [0, 0];
      tally[side] += 1;
      this.found.tallies.set(id, tally);
    }
  }

  private spanOf(range: Range, text: string): Span {
    return { line: 0, column: 0, ...this.inFile(range), text: collapsed(text) };
  }
}

export function collapsed(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The range without the white space at its ends. */
export function trimmed(source: string, { start, end }: Range): Range {
  const text = source.slice(start, end);
  return { start: end - text.trimStart().length, end: start + text.trimEnd().length };
}
