import { hash } from 'node:crypto';
import { fstatSync, type Stats, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { readBytes, type ReadOptions } from '../../files/decode';
import { isListing, readListing } from '../../files/listing';

export type Read = (onOpen?: ReadOptions['onOpen']) => Buffer | undefined;

/** What a path held: the hash of its bytes, or nothing if it was no file. The stamp spares reading it again. */
export type Fact = [hash: string, stamp: string];

/** Some file systems count time in steps of two seconds, so a younger file could change again and keep its stamp. */
const SETTLED_MS = 2000;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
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

function hashOf(bytes: Buffer | undefined): string {
  return bytes ? digest(bytes) : '';
}

function stampOfFolder(folder: string): string {
  const stats = statOf(folder);
  return stats ? stampOf(stats) : 'none';
}

function observeFile(read: Read): [Buffer | undefined, stamp: string] {
  let stamp = '';
  const bytes = read((descriptor) => (stamp = stampOf(fstatSync(descriptor))));
  return [bytes, stamp];
}

/** A listing's stamp is a hash of the stamps of the folders that it looked into, and then their paths. */
function observeListing(path: string): [Buffer | undefined, stamp: string] {
  const stamps = new Map<string, string>();
  const bytes = readListing(path, (folder) => stamps.has(folder) || stamps.set(folder, stampOfFolder(folder)));
  if ([...stamps.values()].includes('')) return [bytes, ''];
  const folders = [...stamps.keys()].map((folder) => relative(dirname(path), folder));
  return [bytes, [digest([...stamps.values()].join()), ...folders].join('\0')];
}

/** The files and listings that cached scans were worked out from. A path with no fact is one that can't be relied on. */
export class Facts {
  readonly byPath = new Map<string, Fact>();
  /** How many files had to be read to verify them. */
  rereads = 0;
  /** Paths that gave two different contents in one run. */
  private readonly unsteady = new Set<string>();

  /** Forgets every path that holds something else by now. */
  verify(): void {
    this.unsteady.clear();
    for (const [path, fact] of [...this.byPath]) {
      if (isListing(path)) this.verifyListing(path, fact);
      else this.verifyFile(path, fact);
    }
  }

  /** Notes what `read` gives. The stamp is taken first, so that it is never newer than the bytes. */
  observe(path: string, read: Read): Buffer | undefined {
    const [bytes, stamp] = isListing(path) ? observeListing(path) : observeFile(read);
    const fact: Fact = [hashOf(bytes), stamp];
    if (this.byPath.has(path) && this.byPath.get(path)?.[0] !== fact[0]) this.unsteady.add(path);
    if (this.unsteady.has(path)) this.byPath.delete(path);
    else this.byPath.set(path, fact);
    return bytes;
  }

  private verifyFile(path: string, [known, stamp]: Fact): void {
    const stats = statOf(path);
    if (stats?.isFile() ? stamp !== '' && stamp === stampOf(stats) : known === '') return;
    this.rereads += 1;
    this.byPath.delete(path);
    try {
      if (stats?.isFile() && digest(readBytes(path, { borrowed: true }) ?? '') === known)
        this.byPath.set(path, [known, stampOf(stats)]);
    } catch {
      // The scan will report it.
    }
  }

  /** This counts as no reread: folders change all the time, and that is not worth writing the cache for. */
  private verifyListing(path: string, [known, stamp]: Fact): void {
    const [stamps, ...folders] = stamp.split('\0');
    if (stamps === digest(folders.map((folder) => stampOfFolder(resolve(path, '..', folder))).join())) return;
    const [bytes, current] = observeListing(path);
    if (hashOf(bytes) === known) this.byPath.set(path, [known, current]);
    else this.byPath.delete(path);
  }
}
