import { statSync } from 'node:fs';
import { wordFinder } from '../../lexers/names';
import type { Config } from '../config/config';
import { collecting, type Diagnostic, error, Failure } from '../report/diagnostics';
import { decode, type Decoded, isBinary, readBytes } from './decode';
import { type FileScan, Lexers, lexFile, type LocatedUsage } from './lex-file';

export interface Scan {
  files: string[];
  usages: LocatedUsage[];
  diagnostics: Diagnostic[];
}

export interface ScanOptions {
  /** Files that a stream has handed over, and which may differ from those on disk. */
  contents?: ReadonlyMap<string, Buffer>;
}

/** Nothing for a binary file. */
function readSource(file: string, lexers: Lexers, given?: Buffer): Decoded | undefined {
  const mayBeBinary = lexers.extensionOf(file) === 'default';
  const bytes = given ?? readBytes(file, { mayBeBinary });
  if (!bytes) throw new Failure(error('unreadable', 'The file is gone.', { file }));
  return mayBeBinary && isBinary(bytes) ? undefined : decode(bytes, file);
}

/** A file that a lexer asks for. */
function readImported(file: string): Decoded | undefined {
  try {
    const bytes = statSync(file, { throwIfNoEntry: false })?.isFile() ? readBytes(file) : undefined;
    return bytes && decode(bytes, file);
  } catch {
    return undefined;
  }
}

export async function scanFiles(config: Config, files: string[], { contents }: ScanOptions = {}): Promise<Scan> {
  const lexers = new Lexers(config.lexers);
  const imported = new Map<string, Decoded | undefined>();
  const read = (file: string): Decoded | undefined => {
    if (!imported.has(file)) imported.set(file, readImported(file));
    return imported.get(file);
  };
  const loaded = new Map<string, Decoded>();
  const sourceOf = (file: string): Decoded | undefined =>
    loaded.get(file) ?? readSource(file, lexers, contents?.get(file));
  for (const file of config.hooks.load ? files : []) {
    const source = collecting([], () => sourceOf(file));
    if (source && config.hooks.load) loaded.set(file, { ...source, text: await config.hooks.load(source.text, file) });
  }
  const scans = new Map<string, FileScan>();
  const sharedNames = new Set<string>();
  // The first round lexes every file; each later one, those that mention a name which the one before shared.
  for (let mentions: RegExp | undefined; ;) {
    const fresh = new Set<string>();
    for (const file of files) {
      const unread: FileScan = { usages: [], diagnostics: [], sharedNames: [] };
      const source = collecting(unread.diagnostics, () => sourceOf(file));
      if (source && mentions && !mentions.test(source.text)) continue;
      const scan = source ? lexFile(file, source, lexers, { read, sharedNames }) : unread;
      scans.set(file, scan);
      for (const name of scan.sharedNames) if (!sharedNames.has(name)) fresh.add(name);
    }
    if (!fresh.size) break;
    for (const name of fresh) sharedNames.add(name);
    mentions = wordFinder(fresh);
  }
  const all = [...scans.values()];
  const scan = {
    files,
    usages: all.flatMap((item) => item.usages),
    diagnostics: all.flatMap((item) => item.diagnostics),
  };
  const usages = await config.hooks.scanned?.(scan, (file) => collecting([], () => sourceOf(file))?.text);
  return usages ? { ...scan, usages } : scan;
}
