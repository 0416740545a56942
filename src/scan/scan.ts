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

/** Nothing for a binary file. */
function readSource(file: string, lexers: Lexers): Decoded | undefined {
  const mayBeBinary = lexers.extensionOf(file) === 'default';
  const bytes = readBytes(file, { mayBeBinary });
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

export function scanFiles(config: Config, files: string[]): Scan {
  const lexers = new Lexers(config.lexers);
  const imported = new Map<string, Decoded | undefined>();
  const read = (file: string): Decoded | undefined => {
    if (!imported.has(file)) imported.set(file, readImported(file));
    return imported.get(file);
  };
  const scans = new Map<string, FileScan>();
  const sharedNames = new Set<string>();
  // The first round lexes every file; each later one, those that mention a name which the one before shared.
  for (let mentions: RegExp | undefined; ;) {
    const fresh = new Set<string>();
    for (const file of files) {
      const unread: FileScan = { usages: [], diagnostics: [], sharedNames: [] };
      const source = collecting(unread.diagnostics, () => readSource(file, lexers));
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
  return { files, usages: all.flatMap((scan) => scan.usages), diagnostics: all.flatMap((scan) => scan.diagnostics) };
}
