import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs';
import { error, Failure, messageOf } from '../model/diagnostics';
import { isBinary } from './decode';
import { type FileKind, Files, type FolderEntry, type Stat } from './files';
import { realPathOf } from './real-path';
import { Source } from './source';

const MAX_FILE_BYTES = 32 * 1024 * 1024;
/** Some file systems count time in steps of two seconds, so a younger file could change again and keep its stamp. */
const SETTLED_MS = 2000;

export class TooLarge extends Failure {
  constructor(
    file: string,
    readonly isBinary: boolean,
  ) {
    super(error('limit', `The file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`, { file }));
  }
}

/** Most sources fit, and then need no buffer of their own, nor a call to ask for their size. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

function fillScratch(descriptor: number): Buffer {
  let length = 0;
  for (let read = 1; read && length < scratch.length; length += read)
    read = readSync(descriptor, scratch, length, scratch.length - length, null);
  return scratch.subarray(0, length);
}

function isMissing(thrown: unknown): boolean {
  return /^(?:ENOENT|ENOTDIR)$/.test((thrown as NodeJS.ErrnoException).code ?? '');
}

/** The bytes hold only until the next file is read. */
function borrowBytes(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  let head: Buffer;
  try {
    descriptor = openSync(file, 'r');
    head = fillScratch(descriptor);
    if (head.length < scratch.length) return head;
    if (fstatSync(descriptor).size <= MAX_FILE_BYTES) return Buffer.concat([head, readFileSync(descriptor)]);
  } catch (thrown) {
    if (isMissing(thrown)) return undefined;
    throw new Failure(error('unreadable', `The file can't be read: ${messageOf(thrown)}`, { file }));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new TooLarge(file, isBinary(head));
}

/** For the writer, which looks at the disk as it is this very moment. */
export function readBytes(file: string): Buffer | undefined {
  const bytes = borrowBytes(file);
  return bytes && Buffer.from(bytes);
}

function kindOf(item: Stats | Dirent): FileKind {
  return item.isFile() ? 'file' : item.isDirectory() ? 'folder' : 'other';
}

class Disk extends Files {
  stat(path: string): Stat | undefined {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      const { size, mtimeMs, ctimeMs, ino } = stats;
      const isSettled = Date.now() - ctimeMs >= SETTLED_MS;
      return {
        kind: kindOf(stats),
        stamp: isSettled ? `${size} ${Math.floor(mtimeMs)} ${Math.floor(ctimeMs)} ${ino}` : '',
      };
    } catch (thrown) {
      // Reading it tells why.
      return (thrown as NodeJS.ErrnoException).code === 'EACCES' ? { kind: 'other', stamp: '' } : undefined;
    }
  }

  read(path: string): Source | undefined {
    const bytes = borrowBytes(path);
    return bytes && new Source(path, bytes);
  }

  entriesOf(folder: string): FolderEntry[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        kind: entry.isSymbolicLink() ? 'link' : kindOf(entry),
      }));
    } catch (thrown) {
      if (isMissing(thrown)) return [];
      throw thrown;
    }
  }

  realPath(path: string): string {
    return realPathOf(path);
  }
}

export const disk: Files = new Disk();
