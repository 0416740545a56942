import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { SharedNames } from '../../lexers/shared-names';
import { fileOf, NEXT_CONFIG, type SlotId } from '../../lexers/tracing';
import { decode, type Decoded, isBinary, readBytes } from '../files/decode';
import { isListing, readListing } from '../files/listing';
import { isForTests } from '../model/app-options';
import type { Config } from '../model/config';
import { collecting, error, Failure } from '../model/diagnostics';
import type { Scan } from '../model/usage';
import type { ScanCache } from './cache';
import type { Read } from './cache/facts';
import { type FileScan, Lexers, lexFile } from './lex-file';
import { mentionSearch } from './mentions';
import { Slots } from './slots';

export interface ScanOptions {
  /** Files that a stream has handed over, and which may differ from those on disk. */
  contents?: ReadonlyMap<string, Buffer>;
  cache?: ScanCache;
  /** Files that are read for their set-ups, if no source has one. */
  setUpFiles?: string[];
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
      const bytes = this.observe(file, (onOpen) => {
        if (isListing(file)) return readListing(file);
        const isFile = statSync(file, { throwIfNoEntry: false })?.isFile();
        return isFile ? readBytes(file, { borrowed: true, onOpen }) : undefined;
      });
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
  const nameOf = (file: string): string => relative(config.root, file);
  const project = { read: sources.read, sharedNames: new Set<string>(), heldSlots: new Set<SlotId>(), nameOf };
  const scanFile = (file: string, shared?: SharedNames): FileScan | null => {
    const unread: FileScan = { usages: [], diagnostics: [], sharedNames: [], reads: [] };
    const source = collecting(unread.diagnostics, () => sources.input(file));
    if (source && shared && !shared.mayBeUsedIn(source.text)) return null;
    return source ? lexFile(file, source, lexers, project) : unread;
  };
  const cached = (file: string, round: number, scan: () => FileScan | null): FileScan | null => {
    const known = cache?.get(file, round);
    if (known !== undefined) return known;
    const fresh = scan();
    cache?.set(file, round, fresh);
    return fresh;
  };
  cache?.refresh();
  cache?.startRound(0, []);
  for (const [index, file] of files.entries()) {
    const scan = cached(file, 0, () => (options.onProgress?.(index, files.length), scanFile(file)));
    if (scan) scans.set(file, scan);
  }
  const inputs = new Set(files);
  const outside = (options.setUpFiles ?? []).filter((file) => !inputs.has(file));
  const setUpsOutside = outside.flatMap((file) => cached(file, 0, () => scanFile(file))?.setUps ?? []);
  let slots: Slots;
  // Each later round lexes the files that hold a name which the one before shared, or a slot that it put a `t` into.
  for (let round = 1; ; round += 1) {
    const known = [...scans.values()];
    slots = new Slots(known.flatMap(({ handoffs }) => handoffs ?? []));
    const names = known.flatMap(({ sharedNames }) => sharedNames).filter((name) => !project.sharedNames.has(name));
    const held = slots.unread(known.flatMap(({ usages }) => usages)).filter((slot) => !project.heldSlots.has(slot));
    if (!names.length && !held.length) break;
    cache?.startRound(round, new Set([...names, ...held]));
    for (const name of names) project.sharedNames.add(name);
    for (const slot of held) project.heldSlots.add(slot);
    const holders = new Set(held.map((slot) => resolve(config.root, fileOf(slot))));
    const shared = names.length ? new SharedNames(new Set(names)) : undefined;
    for (const file of files) {
      const scan = cached(file, round, () =>
        holders.has(file) ? scanFile(file) : shared ? scanFile(file, shared) : null,
      );
      if (scan) scans.set(file, scan);
    }
  }
  const all = [...scans.values()];
  const setUps = all.flatMap((item) => item.setUps ?? []);
  const hasOwnSetUp = setUps.some(({ kind, file }) => kind === 'init' && !isForTests(file, config.root));
  const textOf = (file: string): string | undefined => collecting([], () => sources.input(file))?.text;
  const texts = {
    input: (file: string) => sources.input(file)?.text,
    imported: (file: string) => sources.read(file)?.text,
  };
  const memory = cache?.searched ?? { clues: new Set<string>(), generation: 0, searches: 0 };
  const scan: Scan = {
    files,
    usages: all.flatMap((item) => item.usages).flatMap((usage) => (usage.handed ? slots.link(usage) : usage)),
    setUps: [...setUps, ...setUpsOutside.filter(({ file }) => !hasOwnSetUp || NEXT_CONFIG.test(file))],
    diagnostics: all.flatMap((item) => item.diagnostics),
    mentions: (isCatalog) => mentionSearch(scans, texts, memory, isCatalog),
  };
  const usages = await scanned?.(scan, textOf);
  return usages ? { ...scan, usages } : scan;
}
