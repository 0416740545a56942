import { hash } from 'node:crypto';
import { fstatSync, type Stats, statSync } from 'node:fs';
import { readBytes, type ReadOptions } from '../../files/decode';

export type Read = (onOpen?: ReadOptions['onOpen']) => Buffer | undefined;

/** What a path held: the hash of its bytes, or nothing if it was no file. The stamp spares reading it again. */
export type Fact = [hash: string, stamp: string];

/** Some file systems count time in steps of two seconds, so a younger file could change again and keep its stamp. */
const SETTLED_MS = 2000;

function statOf(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return Date.now() - ctimeMs < SETTLED_MS ? '' : `${size} ${Math.floor(mtimeMs)} ${Math.floor(ctimeMs)} ${ino}`;
}

export function digest(content: Buffer | string): string {
  return hash('sha256', content, 'base64url').slice(0, 22);
}

/** The files that cached scans were worked out from. A path with no fact is one that can't be relied on. */
export class Facts {
  readonly byPath = new Map<string, Fact>();
  /** How many files had to be read to verify them. */
  rereads = 0;
  /** Paths that gave two different contents in one run. */
  private readonly unsteady = new Set<string>();

  /** Forgets every path that holds something else by now. */
  verify(): void {
    this.unsteady.clear();
    for (const [path, [known, stamp]] of [...this.byPath]) {
      const stats = statOf(path);
      if (stats ? stamp !== '' && stamp === stampOf(stats) : known === '') continue;
      this.rereads += 1;
      this.byPath.delete(path);
      try {
        if (stats && digest(readBytes(path, { borrowed: true }) ?? '') === known)
          this.byPath.set(path, [known, stampOf(stats)]);
      } catch {
        // The scan will report it.
      }
    }
  }

  /** Notes what `read` gives. The stamp is taken first, so that it is never newer than the bytes. */
  observe(path: string, read: Read): Buffer | undefined {
    let stamp = '';
    const bytes = read((descriptor) => (stamp = stampOf(fstatSync(descriptor))));
    const fact: Fact = [bytes ? digest(bytes) : '', stamp];
    if (this.byPath.has(path) && this.byPath.get(path)?.[0] !== fact[0]) this.unsteady.add(path);
    if (this.unsteady.has(path)) this.byPath.delete(path);
    else this.byPath.set(path, fact);
    return bytes;
  }
}
