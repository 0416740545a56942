import { relative } from 'node:path';
import { digest } from '../../scan/cache/facts';
import { cachePathOf, readCacheFile, writeCacheFile } from '../../scan/cache/file';
import { buildIdentity } from '../../scan/cache/identity';
import type { Reading } from './reading';

/** `hash` is that of all that the reading depends on. */
type Entry = [hash: string, reading: Reading];

/** The readings of files. One depends on no other file, so it holds as long as its text and the options do. */
export class ReadingCache {
  private entries = new Map<string, Entry>();
  private readonly used = new Set<string>();
  private isChanged = false;
  private disk?: { path: string; seal: string };

  constructor(private readonly root: string) {}

  /** A cache that outlives the process. If it can't be read or written, every file is read: that is all. */
  static onDisk(root: string): ReadingCache {
    const cache = new ReadingCache(root);
    try {
      cache.disk = { path: cachePathOf(root, 'lint'), seal: buildIdentity('dist/src/features/lint') };
      cache.entries = new Map(readCacheFile(cache.disk.path, cache.disk.seal) as [string, Entry][] | undefined);
    } catch {
      cache.entries.clear();
    }
    return cache;
  }

  /** `inputs` are all that `read` goes by. */
  readingOf(file: string, inputs: string[], read: () => Reading): Reading {
    const name = relative(this.root, file);
    const hash = digest(inputs.join('\0'));
    const [knownHash, known] = this.entries.get(name) ?? [];
    this.used.add(name);
    if (known && knownHash === hash) return known;
    const reading = read();
    // An error may not come again, as when the stack was its cause, and it holds an absolute path.
    if (reading.diagnostics.length) return reading;
    this.entries.set(name, [hash, reading]);
    this.isChanged = true;
    return reading;
  }

  save(): void {
    if (!this.disk || !this.isChanged) return;
    this.isChanged = false;
    try {
      writeCacheFile(
        this.disk.path,
        this.disk.seal,
        [...this.entries].filter(([name]) => this.used.has(name)),
      );
    } catch {
      // The next run is a cold one.
    }
  }
}
