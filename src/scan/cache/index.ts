import { relative, resolve, sep } from 'node:path';
import type { Handoff } from '../../../lexers/tracing';
import type { Config } from '../../model/config';
import type { Diagnostic } from '../../model/diagnostics';
import type { FileMentions, Mention } from '../../model/mention';
import { type FileScan, Lexers } from '../lex-file';
import type { SearchMemory } from '../mentions';
import { digest, type Fact, Facts } from './facts';
import { cachePathOf, readCacheFile, writeCacheFile } from './file';
import { buildIdentity, lexerIdentity } from './identity';

/** What a file gave in each round of a scan; null for a round that passed it over. */
type Rounds = (FileScan | null)[];

/** A file is told by its index in `facts`, and a usage has 0 for its own file. */
type StoredScan = [
  usages: object[],
  diagnostics: object[],
  sharedNames: string[],
  reads: number[],
  mentions: StoredMentions | null,
  traces?: [setUps: object[], handoffs: Handoff[]],
];
type StoredMentions = [found: (Omit<Mention, 'file'> & { file: number })[], catalogs: number[]];

interface Stored {
  rounds: string[];
  clues: string[];
  facts: [path: string, ...Fact][];
  scans: [file: number, ...(StoredScan | null)[]][];
}

/** Writing the cache of this many files costs about as much as scanning one again, so a few changes can wait. */
const FILES_PER_RESCAN = 300;
const SEARCHES_PER_RESCAN = 10;

/** An error or a fault may not come again, as when the stack or the disk was the cause. */
function isPassing({ severity, code }: Diagnostic): boolean {
  return severity === 'error' || code === 'internal';
}

function withoutFile(items: object[]): object[] {
  return items.map((item) => ({ ...item, file: 0 }));
}

function inFile<Item>(items: object[], file: string): Item[] {
  for (const item of items) (item as { file: string }).file = file;
  return items as Item[];
}

/** The scans of files, each good for as long as the file and all that its lexers read stay the same. */
export class ScanCache {
  readonly facts = new Facts();
  readonly searched: SearchMemory = { clues: new Set(), generation: 0, searches: 0 };
  private readonly scans = new Map<string, Rounds>();
  /** For each round, a hash of the names that it starts with. */
  private rounds: string[] = [];
  private rescans = 0;
  private readonly root: string;
  private readonly lexers: Lexers;
  private readonly identities: Map<string, string | undefined>;
  private disk?: { path: string; seal: string };

  constructor({ root, lexers }: Config) {
    this.root = root;
    this.lexers = new Lexers(lexers);
    this.identities = new Map([...lexers].map(([extension, setups]) => [extension, lexerIdentity(setups)]));
  }

  /** A cache that outlives the process. If it can't be read or written, every file is scanned: that is all. */
  static onDisk(config: Config, name = ''): ScanCache {
    const cache = new ScanCache(config);
    try {
      const path = cachePathOf(config.root, name + JSON.stringify([...cache.identities]));
      // Configs are looked for up to the top of the file system, so the depth of the checkout counts.
      cache.disk = { path, seal: `${buildIdentity()} ${config.root.split(sep).length}` };
      const stored = readCacheFile(path, cache.disk.seal);
      if (stored) cache.restore(stored as Stored);
    } catch {
      cache.scans.clear();
    }
    return cache;
  }

  /** Comes before each scan. */
  refresh(): void {
    this.facts.verify();
    this.dropUnfounded();
  }

  startRound(round: number, names: Iterable<string>): void {
    const key = digest(JSON.stringify([...names].sort()));
    if (this.rounds[round] === key) return;
    this.rounds = [...this.rounds.slice(0, round), key];
    for (const rounds of this.scans.values()) rounds.splice(round);
  }

  get(file: string, round: number): FileScan | null | undefined {
    return this.scans.get(file)?.[round];
  }

  set(file: string, round: number, scan: FileScan | null): void {
    const rounds = this.scans.get(file) ?? [];
    if (rounds.length !== round || scan?.diagnostics.some(isPassing)) return;
    this.scans.set(file, [...rounds, scan]);
    this.rescans += 1;
  }

  save(): void {
    if (
      !this.disk ||
      (this.rescans + this.facts.rereads + this.searched.searches / SEARCHES_PER_RESCAN) * FILES_PER_RESCAN <=
        this.scans.size
    )
      return;
    this.dropUnfounded();
    this.rescans = this.facts.rereads = this.searched.searches = 0;
    try {
      writeCacheFile(this.disk.path, this.disk.seal, this.toStored());
    } catch {
      // The next run is a cold one.
    }
  }

  private dropUnfounded(): void {
    const isKnown = (path: string): boolean => this.facts.byPath.has(path);
    for (const [file, rounds] of this.scans)
      if (!isKnown(file) || !rounds.every((scan) => !scan || scan.reads.every(isKnown))) this.scans.delete(file);
  }

  private toStored(): Stored {
    const prefix = this.root + sep;
    const facts: Stored['facts'] = [];
    const indexes = new Map<string, number>();
    const indexOf = (path: string): number => {
      if (!indexes.has(path)) {
        const name = path.startsWith(prefix) ? path.slice(prefix.length) : `.${sep}${relative(this.root, path)}`;
        indexes.set(path, facts.push([name, ...(this.facts.byPath.get(path) as Fact)]) - 1);
      }
      return indexes.get(path) as number;
    };
    const storedMentions = ({ found, catalogs }: FileMentions): StoredMentions => [
      found.map((mention) => ({ ...mention, file: indexOf(mention.file) })),
      catalogs.map(indexOf),
    ];
    const stored = ({
      usages,
      diagnostics,
      sharedNames,
      reads,
      mentions,
      setUps = [],
      handoffs = [],
    }: FileScan): StoredScan => [
      withoutFile(usages),
      withoutFile(diagnostics),
      sharedNames,
      reads.map(indexOf),
      mentions?.generation === this.searched.generation && !mentions.isListing ? storedMentions(mentions) : null,
      setUps.length || handoffs.length ? [withoutFile(setUps), handoffs] : undefined,
    ];
    const scans = [...this.scans]
      .filter(([file]) => this.identities.get(this.lexers.extensionOf(file)) !== undefined)
      .map(([file, rounds]): Stored['scans'][number] => [indexOf(file), ...rounds.map((scan) => scan && stored(scan))]);
    return { rounds: this.rounds, clues: [...this.searched.clues], facts, scans };
  }

  private restore({ rounds, clues, facts, scans }: Stored): void {
    this.rounds = rounds;
    this.searched.clues = new Set(clues);
    const paths = facts.map(([name, hash, stamp]) => {
      const path = name.startsWith('.') ? resolve(this.root, name) : this.root + sep + name;
      this.facts.byPath.set(path, [hash, stamp]);
      return path;
    });
    const pathAt = (index: number): string => paths[index] as string;
    const restoredMentions = ([found, catalogs]: StoredMentions): FileMentions => ({
      generation: this.searched.generation,
      found: found.map((mention) => ({ ...mention, file: pathAt(mention.file) })),
      catalogs: catalogs.map(pathAt),
    });
    for (const [index, ...stored] of scans) {
      const file = pathAt(index);
      const restored = (scan: StoredScan): FileScan => ({
        usages: inFile(scan[0], file),
        diagnostics: inFile(scan[1], file),
        sharedNames: scan[2],
        reads: scan[3].map(pathAt),
        mentions: scan[4] ? restoredMentions(scan[4]) : undefined,
        setUps: scan[5] ? inFile(scan[5][0], file) : undefined,
        handoffs: scan[5]?.[1],
      });
      this.scans.set(
        file,
        stored.map((scan) => scan && restored(scan)),
      );
    }
  }
}
