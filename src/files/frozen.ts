import { dirname, join, relative, resolve, sep } from 'node:path';
import { Files, type FolderEntry, type Stat } from './files';
import { type Contents, Overlay } from './overlay';
import { digest, type Source } from './source';

/** Something that an answer was worked out from. */
export interface Fact {
  path: string;
  /** The hash of a file's bytes or a folder's entries. Where those were not asked for, its kind; empty if it had none. */
  version: string;
}

/** The answer of a search, and what that looked at. */
export interface Listing {
  folder: string;
  name: string;
  paths: string[];
  facts: Fact[];
}

/** What is known of one path. */
interface Seen {
  stat: Stat | undefined;
  hash?: string;
  source?: Source;
  entries?: FolderEntry[];
}

type Search = (files: Files) => string[];

/** A scan goes through all inputs several times, so this much of them stays in memory. */
const MAX_KEPT_BYTES = 16_000_000;
const UNREADABLE = 'unreadable';

/** A file is no longer what earlier answers took it for, and its earlier content was not kept. */
export class Outdated extends Error {
  constructor(readonly path: string) {
    super(`${path} changed while it was being read.`);
  }
}

/** Whether a version tells one content from all others. */
export function isHash(version: string): boolean {
  return version.length > UNREADABLE.length;
}

/** What only one of two lists has. */
function difference(a: string[], b: string[]): string[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...a, ...b].filter((item) => inA.has(item) !== inB.has(item));
}

/** Notes what a search asks. */
class Recorder extends Files {
  readonly facts = new Map<string, Fact>();

  constructor(private readonly files: FrozenFiles) {
    super();
  }

  stat(path: string): Stat | undefined {
    const stat = this.files.stat(path);
    if (!this.facts.has(path)) this.facts.set(path, { path, version: stat?.kind ?? '' });
    return stat;
  }

  read(path: string): Source | undefined {
    this.facts.set(path, { path, version: this.files.hashOf(path) });
    return this.files.read(path);
  }

  entriesOf(path: string): FolderEntry[] {
    this.facts.set(path, { path, version: this.files.hashOf(path) });
    return this.files.entriesOf(path);
  }

  realPath(path: string): string {
    return this.files.realPath(path);
  }
}

/** Files as they were when each was first asked for. So it knows all that was read, and can tell what has changed since. */
export class FrozenFiles extends Files {
  /** How many files and folders had to be read, for want of a stamp that tells their hash. */
  reads = 0;
  private seen = new Map<string, Seen>();
  private listings = new Map<string, Listing & { search: Search }>();
  private readonly realPaths = new Map<string, string>();
  private keptBytes = 0;
  /** What held at an earlier time, and spares work where it still does. */
  private hints = { hashes: new Map<string, [stamp: string, hash: string]>(), listings: new Map<string, Listing>() };

  /** `outer` are the files that these overlay, which have to know of all that is read here. */
  constructor(
    private readonly base: Files,
    private readonly outer?: FrozenFiles,
  ) {
    super();
  }

  stat(path: string): Stat | undefined {
    return this.look(path).stat;
  }

  /** Throws `Outdated` if the file was not kept, and is another by now. */
  read(path: string, isBulk = false): Source | undefined {
    const seen = this.look(path);
    if (seen.source || !seen.stat) return seen.source;
    let source: Source | undefined;
    try {
      source = this.base.read(path, isBulk);
    } catch (thrown) {
      if (seen.stat.kind === 'file') seen.hash ??= UNREADABLE;
      throw thrown;
    }
    if (!source || (seen.hash ??= source.hash) !== source.hash) throw new Outdated(path);
    if (isBulk && this.keptBytes + source.size > MAX_KEPT_BYTES) return source;
    this.keptBytes += source.size;
    return (seen.source = source);
  }

  entriesOf(folder: string): FolderEntry[] {
    const seen = this.look(folder);
    if (seen.entries || !seen.stat) return seen.entries ?? [];
    const entries = this.base.entriesOf(folder);
    const describe = ({ name, kind }: FolderEntry): string =>
      `${name}\0${kind === 'link' ? relative(folder, this.realPath(join(folder, name))) : kind}`;
    seen.hash ??= digest(entries.map(describe).sort().join('\0'));
    return (seen.entries = entries);
  }

  realPath(path: string): string {
    const real = this.realPaths.get(path) ?? this.base.realPath(path);
    this.realPaths.set(path, real);
    return real;
  }

  override list(folder: string, name: string, search: Search): string[] {
    const key = `${folder}\0${name}`;
    const known = this.listings.get(key);
    if (known) return known.paths;
    this.outer?.list(folder, name, search);
    const hint = this.outer?.listings.get(key) ?? this.hints.listings.get(key);
    const recorder = new Recorder(this);
    const listing = hint?.facts.every((fact) => this.holds(fact))
      ? hint
      : { folder, name, paths: search(recorder), facts: [...recorder.facts.values()] };
    if (listing !== hint) this.reads += listing.facts.length;
    this.listings.set(key, { ...listing, search });
    return listing.paths;
  }

  /** Of a file's bytes or a folder's entries. Else what a `Fact` has for it. */
  hashOf(path: string): string {
    const seen = this.look(path);
    if (seen.hash !== undefined) return seen.hash;
    const { kind = '', stamp } = seen.stat ?? {};
    if (kind !== 'file' && kind !== 'folder') return kind;
    const [knownStamp, known] = this.hints.hashes.get(path) ?? [];
    if (stamp && stamp === knownStamp) return (seen.hash = known as string);
    this.reads += 1;
    try {
      if (kind === 'file') this.read(path, true);
      else this.entriesOf(path);
    } catch {
      // Whoever needs its content is told why.
    }
    return (seen.hash ??= UNREADABLE);
  }

  holds({ path, version }: Fact): boolean {
    return version === (isHash(version) || version === UNREADABLE ? this.hashOf(path) : (this.stat(path)?.kind ?? ''));
  }

  /** The stamp by which a later process can tell that a fact holds, if there is one. */
  stampFor({ path, version }: Fact): string {
    const seen = this.seen.get(path);
    const [stamp = '', hash] = seen?.hash ? [seen.stat?.stamp, seen.hash] : (this.hints.hashes.get(path) ?? []);
    return hash === version && isHash(version) ? stamp : '';
  }

  /** Takes in what an earlier process has seen. */
  learnStamp(path: string, stamp: string, hash: string): void {
    this.hints.hashes.set(path, [stamp, hash]);
  }

  learnListing(listing: Listing): void {
    this.hints.listings.set(`${listing.folder}\0${listing.name}`, listing);
  }

  get searches(): Listing[] {
    return [...this.listings.values()];
  }

  /** Every path that was asked for, whether it is there or not. */
  get paths(): string[] {
    return [...this.seen.keys()];
  }

  /** The same files, under other contents for some. */
  with(contents: Contents): FrozenFiles {
    const buffers = new Map(contents);
    if (!buffers.size) return this;
    return this.copyTo(new FrozenFiles(new Overlay(buffers, this), this), this.around(buffers.keys()));
  }

  /** Gives `next` the same answers, but for these paths. */
  private copyTo(next: FrozenFiles, paths: string[]): FrozenFiles {
    next.seen = new Map(this.seen);
    next.keptBytes = this.keptBytes;
    next.reads = this.reads;
    next.hints = { hashes: this.hints.hashes, listings: new Map([...this.hints.listings, ...this.listings]) };
    for (const path of paths) {
      next.keptBytes -= next.seen.get(path)?.source?.size ?? 0;
      next.seen.delete(path);
    }
    return next;
  }

  /**
   * The files as they are now, and the paths for which that makes a difference; this object itself if there are none.
   * With `suspects`, nothing else is looked at again.
   */
  refreshed(suspects?: Iterable<string>): { files: FrozenFiles; changes: string[] } {
    const stale = (suspects ? this.around(suspects) : this.paths).filter((path) => !this.isCurrent(path));
    if (!stale.length) return { files: this, changes: [] };
    const next = this.copyTo(new FrozenFiles(this.base), stale);
    // What is in a folder counts only by what the searches make of it.
    const changes = stale.filter((path) => {
      const { stat, hash } = this.seen.get(path) as Seen;
      const now = hash === undefined ? undefined : next.hashOf(path);
      return next.stat(path)?.kind !== stat?.kind || stat?.kind === 'file' || [hash, now].includes(UNREADABLE);
    });
    for (const { folder, name, paths, search } of this.listings.values()) {
      try {
        const now = next.list(folder, name, search);
        if (now !== paths) for (const path of difference(paths, now)) changes.push(resolve(folder, path));
      } catch {
        // Whoever needs the answer is told why there is none.
        changes.push(folder);
      }
    }
    if (changes.length) return { files: next, changes: [...new Set(changes)] };
    [this.seen, this.listings] = [next.seen, next.listings];
    return { files: this, changes };
  }

  private look(path: string): Seen {
    let seen = this.seen.get(path);
    // The stamp is taken first, so that it is never newer than the content.
    if (!seen) this.seen.set(path, (seen = { stat: this.base.stat(path) }));
    return seen;
  }

  /** These paths, with the folders above and the paths below them, as far as they were asked for. */
  private around(paths: Iterable<string>): string[] {
    const all = new Set<string>();
    for (const path of paths) {
      if (this.seen.get(path)?.stat?.kind !== 'file')
        for (const other of this.seen.keys()) if (other.startsWith(path + sep)) all.add(other);
      for (let outer = path; !all.has(outer); outer = dirname(outer)) all.add(outer);
    }
    return [...all].filter((path) => this.seen.has(path));
  }

  private isCurrent(path: string): boolean {
    const seen = this.seen.get(path) as Seen;
    const stat = this.base.stat(path);
    if (stat?.kind !== seen.stat?.kind) return false;
    const isSame =
      seen.hash === undefined ||
      // A pipe can't be read twice.
      stat?.kind === 'other' ||
      (Boolean(stat?.stamp) && stat?.stamp === seen.stat?.stamp) ||
      new FrozenFiles(this.base).hashOf(path) === seen.hash;
    if (isSame) seen.stat = stat;
    return isSame;
  }
}
