import { readBytes } from '../files/decode';
import type { Job } from '../files/job-record';
import { type FileStep, isSameBytes, writeFiles } from '../files/write';
import type { FileWrite } from '../model/change';
import { CatalogDocument } from './document';
import { oldPathOf } from './layout';

/** What each file holds after these writes. */
function outcomeOf(writes: FileWrite[]): Map<string, Buffer | undefined> {
  return new Map(writes.map(({ path, after }) => [path, after]));
}

/** The same states in reverse, each of which has every translation on disk. */
function undoing(writes: FileWrite[]): Omit<FileStep, 'before'>[] {
  const contents = new Map<string, Buffer | undefined>();
  const steps = writes.map(({ path, before, after }) => {
    const step = { path, after: contents.has(path) ? contents.get(path) : before };
    contents.set(path, after);
    return step;
  });
  return steps.reverse();
}

/**
 * What a watcher has written. Each of its runs plans from the catalogs as they were before, and takes the place of
 * the run before it. So a half-typed key leaves nothing behind, and a key that is typed again returns to its line.
 */
export class WatchWrites {
  private writes: FileWrite[] = [];
  /** The files that the last run changed on disk. */
  touched: string[] = [];

  /** Every catalog that a run has read. */
  readonly seen = new Set<string>();
  private readonly documents = new Map<string, CatalogDocument>();
  /** Whether the last run that wrote had no run before it to replace. */
  isFreshStart = true;

  /** Comes before each run. Once someone else has edited one of its files, the disk is the new start. */
  reconcile(): void {
    if (!this.writes.every(({ path }) => this.isOwnWork(path))) this.writes = [];
  }

  isOwnWork(path: string): boolean {
    const last = this.writes.findLast((write) => write.path === path);
    return last !== undefined && isSameBytes(readBytes(path), last.after);
  }

  /** What a file held before the watcher wrote to it. */
  bytesAt(path: string): Buffer | undefined {
    const first = this.writes.find((write) => write.path === path);
    return first ? first.before : readBytes(path);
  }

  readonly documentAt = (path: string, emptyScript?: string): CatalogDocument => {
    const bytes = this.bytesAt(path);
    const known = this.documents.get(path);
    if (known && isSameBytes(known.bytes, bytes)) return known;
    // It is noted before it is parsed, so that a broken catalog is watched too.
    this.seen.add(path);
    const document = new CatalogDocument(path, bytes, emptyScript);
    this.documents.set(path, document);
    return document;
  };

  /** `writes` start from what `bytesAt` gave. */
  async replaceWith(writes: FileWrite[], job: Job): Promise<void> {
    const [present, wanted] = [outcomeOf(this.writes), outcomeOf(writes)];
    const originals = new Map([...this.writes, ...writes].toReversed().map(({ path, before }) => [path, before]));
    const now = (path: string): Buffer | undefined => (present.has(path) ? present : originals).get(path);
    const differs = (path: string): boolean =>
      originals.has(path) && !isSameBytes(now(path), (wanted.has(path) ? wanted : originals).get(path));
    const changed = [...originals.keys()].filter(differs);
    const steps = [...undoing(this.writes), ...writes].filter(({ path }) => changed.includes(path));
    // A catalog whose `_old` file stays as it is goes to its new content in one step.
    const isPaired = (path: string): boolean =>
      changed.some((other) => other === oldPathOf(path) || path === oldPathOf(other));
    const needed = steps.filter(
      ({ path }, index) => isPaired(path) || steps.findLastIndex((step) => step.path === path) === index,
    );
    await writeFiles(
      needed.map(({ path, after }) => ({ path, before: now(path), after })),
      job,
    );
    this.isFreshStart = !this.writes.length;
    this.writes = writes;
    this.touched = changed;
  }
}
