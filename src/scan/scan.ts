import { NEXT_CONFIG, type Speller } from '../../lexers/tracing';
import type { LocatedSetUp } from '../model/app-options';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { Scan } from '../model/usage';
import type { ScanCache } from './cache';
import { Lexers } from './lex-file';
import { mentionSearch } from './mentions';
import { Rounds } from './rounds';
import { importedSetUpFiles } from './set-up-files';
import { Sources } from './sources';

export interface ScanOptions {
  /** Files that a stream has handed over, and which may differ from those on disk. */
  contents?: ReadonlyMap<string, Buffer>;
  cache?: ScanCache;
  /** Asks for spellings, which no cache holds. */
  speller?: Speller;
  /** Files that are read for their set-ups, if no source has one. */
  setUpFiles?: string[];
  /** Called before each file that the cache doesn't hold. */
  onProgress?(done: number, total: number): void;
}

export async function scanFiles(config: Config, files: string[], options: ScanOptions = {}): Promise<Scan> {
  const { load, scanned } = config.hooks;
  const cache = load || options.contents || options.speller ? undefined : options.cache;
  const lexers = new Lexers(config.lexers);
  const sources = new Sources(lexers, { ...options, cache });
  for (const file of load ? files : []) {
    const source = collecting([], () => sources.input(file));
    if (source && load) sources.loaded.set(file, { ...source, text: await load(source.text, file) });
  }
  const rounds = new Rounds(config.root, lexers, sources, cache, options.speller);
  const scans = rounds.first(files, (index) => options.onProgress?.(index, files.length));
  const isOwn = ({ kind, file }: LocatedSetUp): boolean => kind === 'init' && roleOf(file, config.root) !== 'test';
  const hasOwnSetUp = [...scans.values()].some(({ setUps }) => setUps?.some(isOwn));
  const imported = hasOwnSetUp ? [] : importedSetUpFiles(scans, config.root).filter((file) => sources.read(file));
  const wanted = [...(options.setUpFiles ?? []).filter((file) => !hasOwnSetUp || NEXT_CONFIG.test(file)), ...imported];
  const outside = rounds.first([...new Set(wanted)].filter((file) => !scans.has(file)));
  const setUpsOutside = [...outside.values()].flatMap((item) => item.setUps ?? []);
  const slots = rounds.later(scans);
  const all = [...scans.values()];
  const setUps = all.flatMap((item) => item.setUps ?? []);
  const textOf = (file: string): string | undefined => collecting([], () => sources.input(file))?.text;
  const texts = {
    input: (file: string) => sources.input(file)?.text,
    imported: (file: string) => sources.read(file)?.text,
  };
  const memory = cache?.searched ?? { clues: new Set<string>(), generation: 0, searches: 0 };
  const scan: Scan = {
    files,
    usages: all.flatMap((item) => item.usages).flatMap((usage) => (usage.handed ? slots.link(usage) : usage)),
    setUps: [...setUps, ...setUpsOutside],
    diagnostics: all.flatMap((item) => item.diagnostics),
    mentions: (isCatalog) => mentionSearch(scans, texts, memory, isCatalog),
  };
  const usages = await scanned?.(scan, textOf);
  return usages ? { ...scan, usages } : scan;
}
