import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPathOf } from './real-path';

/** What a symbolic link says, or nothing if the path is no link. */
export function readLink(path: string): string | undefined {
  try {
    return fs.readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** Where a path lies, through linked folders. If it is a link itself, that is not followed. */
export function locationOf(path: string): string {
  return join(realPathOf(dirname(path)), basename(path));
}
