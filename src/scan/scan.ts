import { statSync } from 'node:fs';
import { wordFinder } from '../../lexers/names';
import { decode, type Decoded, isBinary, readBytes } from '../files/decode';
import type { Config } from '../model/config';
import { collecting, error, Failure } from '../model/diagnostics';
import type { Scan } from '../model/usage';
import type { ScanCache } from './cache';
import type { Read } from './cache/facts';
import { type FileScan, Lexers, lexFile } from './lex-file';
import { mentionSearch } from './mentions';

export interface ScanOptions {
  /** Files that a stream has handed over, and which may differ from those on disk. */
  contents?: ReadonlyMap<string, Buffer>;
  cache?: ScanCache;
  /** Called before each file that the cache doesn't hold. */
  onProgress?(done: number, total: number): void;
}

/** The texts of one scan. */
class Sources {
  /** What a plugin gave in place of a file. */
  readonly loaded = new Map<string, Decoded>();
  private readonly imported = new Map<string, Decoded | undefined>();

  constructor(
    private readonly lexers: Lexers,
    private readonly options: ScanOptions,
  ) {}

  /** Nothing for a binary file. */
  input(file: string): Decoded | undefined {
    if (this.loaded.has(file)) return this.loaded.get(file);
    const mayBeBinary = this.lexers.extensionOf(file) === 'default';
    const bytes =
      this.options.contents?.get(file) ??
      this.observe(file, (onOpen) => readBytes(file, { mayBeBinary, borrowed: true, onOpen }));
    if (!bytes) throw new Failure(error('unreadable', 'The file is gone.', { file }));
    if (mayBeBinary && isBinary(bytes)) return undefined;
    return decode(bytes, file);
  }

  /** A file that a lexer asks for. */
  readonly read = (file: string): Decoded | undefined => {
    if (this.imported.has(file)) return this.imported.get(file);
    this.imported.set(file, undefined);
    try {
      const bytes = this.observe(file, (onOpen) =>
        statSync(file, { throwIfNoEntry: false })?.isFile() ? readBytes(file, { borrowed: true, onOpen }) : undefined,
      );
      this.imported.set(file, bytes && decode(bytes, file));
    } catch {
      // To a lexer, it is not there.
    }
    return this.imported.get(file);
  };

  private observe(file: string, read: Read): Buffer | undefined {
    return this.options.cache ? this.options.cache.facts.observe(file, read) : read();
  }
}

export async function scanFiles(config: Config, files: string[], options: ScanOptions = {}): Promise<Scan> {
  const { load, scanned } = config.hooks;
  const cache = load || options.contents ? undefined : options.cache;
  const lexers = new Lexers(config.lexers);
  const sources = new Sources(lexers, { ...options, cache });
  for (const file of load ? files : []) {
    const source = collecting([], () => sources.input(file));
    if (source && load) sources.loaded.set(file, { ...source, text: await load(source.text, file) });
  }
  const scans = new Map<string, FileScan>();
  const sharedNames = new Set<string>();
  const scanFile = (file: string, shared?: RegExp): FileScan | null => {
    const unread: FileScan = { usages: [], diagnostics: [], sharedNames: [], reads: [] };
    const source = collecting(unread.diagnostics, () => sources.input(file));
    if (source && shared && !shared.test(source.text)) return null;
    return source ? lexFile(file, source, lexers, { read: sources.read, sharedNames }) : unread;
  };
  cache?.refresh();
  // The first round lexes every file; each later one, those that hold a name which the one before shared.
  for (let round = 0, fresh = new Set<string>(); round === 0 || fresh.size; round += 1) {
    const shared = round ? wordFinder(fresh) : undefined;
    cache?.startRound(round, fresh);
    for (const name of fresh) sharedNames.add(name);
    fresh = new Set();
    for (const [index, file] of files.entries()) {
      let scan = cache?.get(file, round);
      if (scan === undefined) {
        if (!round) options.onProgress?.(index, files.length);
        scan = scanFile(file, shared);
        cache?.set(file, round, scan);
      }
      if (!scan) continue;
      scans.set(file, scan);
      for (const name of scan.sharedNames) if (!sharedNames.has(name)) fresh.add(name);
    }
  }
  const all = [...scans.values()];
  const textOf = (file: string): string | undefined => collecting([], () => sources.input(file))?.text;
  const texts = {
    input: (file: string) => sources.input(file)?.text,
    imported: (file: string) => sources.read(file)?.text,
  };
  const memory = cache?.searched ?? { clues: new Set<string>(), generation: 0, searches: 0 };
  const scan: Scan = {
    files,
    usages: all.flatMap((item) => item.usages),
    diagnostics: all.flatMap((item) => item.diagnostics),
    mentions: (isCatalog) => mentionSearch(scans, texts, memory, isCatalog),
  };
  const usages = await scanned?.(scan, textOf);
  return usages ? { ...scan, usages } : scan;
}
