import { resolve, sep } from 'node:path';
import { buildIdentity } from '../../files/build-identity';
import { cachePathOf, readCacheFile, writeCacheFile } from '../../files/cache-file';
import { type FrozenFiles, isHash } from '../../files/frozen';
import { digest } from '../../files/source';
import type { Config } from '../../model/config';
import type { Inputs } from '../inputs';
import { Lexers } from '../lexers';
import { SharedNameUses } from './shared-names';
import { type CachedFile, restored, type Stored, stored } from './stored';

export type { CachedFile };

/** Writing the cache of this many files costs about as much as scanning one again, so a few changes can wait. */
const FILES_PER_RESCAN = 300;
const NAME_SEARCHES_PER_RESCAN = 20;

/** The results of one kind, by the names of their files. `key` is the hash of all that one was worked out from. */
interface Results {
  byFile: Map<string, [key: string, result: unknown]>;
  isChanged: boolean;
}

/**
 * All that has been worked out from files. Each part is kept with what it rests on, and is checked when it is used. So
 * nothing is ever invalidated, and every snapshot of a project can share it.
 */
export class ScanCache {
  /** In scans of a file. */
  unsavedWork = 0;
  sharedNames = this.usesOf([]);
  private files = new Map<string, CachedFile>();
  private readonly results = new Map<string, Results>();
  private disk?: { path: string; seal: string };
  private savedReads = 0;

  constructor(
    /** The folder that the names in its scans start from. */
    readonly root: string,
    /** Whether it will serve later runs, so that work for those pays. */
    readonly isLasting: boolean,
  ) {}

  /** A cache that outlives the process. If it can't be read or written, every file is scanned: that is all. */
  static onDisk(root: string, lexers: Config['lexers'], files: FrozenFiles): ScanCache {
    const cache = new ScanCache(root, true);
    // What was read before it is loaded, it could not have spared.
    cache.savedReads = files.reads;
    const configured = new Lexers(lexers);
    try {
      const path = cachePathOf(root, JSON.stringify([...configured.identities]));
      // Configs are looked for up to the top of the file system, so the depth of the checkout counts.
      cache.disk = { path, seal: `${buildIdentity()} ${root.split(sep).length}` };
      const content = readCacheFile(path, cache.disk.seal) as Stored | undefined;
      if (!content) return cache;
      cache.files = restored(content, root, configured, files);
      cache.sharedNames = cache.usesOf(content.sharedNames);
    } catch {
      cache.files.clear();
    }
    return cache;
  }

  /** What is known of the content that a file has now. */
  of(file: string, inputs: Inputs): CachedFile {
    const [hash, lexers] = [inputs.hashOf(file), inputs.lexers.identityFor(file)];
    if (!isHash(hash)) return { hash, lexers };
    let known = this.files.get(file);
    if (known?.hash !== hash || known.lexers !== lexers) this.files.set(file, (known = { hash, lexers }));
    return known;
  }

  /** A result that depends on nothing but its `inputs`. It must be plain data, and with `isWorthKeeping` false is dropped. */
  derived<Result>(
    kind: string,
    name: string,
    inputs: string,
    work: () => Result,
    isWorthKeeping: (result: Result) => boolean,
  ): Result {
    const results = this.resultsOf(kind);
    const key = digest(inputs);
    const known = results.byFile.get(name);
    if (known?.[0] === key) return known[1] as Result;
    const result = work();
    if (!isWorthKeeping(result)) return result;
    results.byFile.set(name, [key, result]);
    results.isChanged = true;
    return result;
  }

  /** Keeps what holds for these files. */
  save(files: FrozenFiles): void {
    if (!this.disk) return;
    const { root } = this;
    const { path, seal } = this.disk;
    try {
      if ((this.unsavedWork + files.reads - this.savedReads) * FILES_PER_RESCAN > this.files.size) {
        writeCacheFile(path, seal, stored(this.files, this.sharedNames.entries, root, files));
        [this.unsavedWork, this.savedReads] = [0, files.reads];
      }
      for (const [kind, results] of this.results) {
        if (!results.isChanged) continue;
        results.isChanged = false;
        writeCacheFile(
          `${path}-${kind}`,
          seal,
          [...results.byFile].filter(([name]) => files.exists(resolve(root, name))),
        );
      }
    } catch {
      // The next run is a cold one.
    }
  }

  private usesOf(entries: string[]): SharedNameUses {
    return new SharedNameUses(entries, () => (this.unsavedWork += 1 / NAME_SEARCHES_PER_RESCAN));
  }

  /** Each kind has a file of its own, so that only the commands which need it load it. */
  private resultsOf(kind: string): Results {
    let results = this.results.get(kind);
    if (results) return results;
    this.results.set(kind, (results = { byFile: new Map(), isChanged: false }));
    try {
      const { path, seal } = this.disk ?? {};
      if (path && seal) results.byFile = new Map(readCacheFile(`${path}-${kind}`, seal) as [] | undefined);
    } catch {
      // They are worked out again.
    }
    return results;
  }
}
