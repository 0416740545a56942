import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** Where a path really leads, through links, even if the file is not there yet. */
export function realPathOf(path: string, links = 0): string {
  try {
    // An exception takes many times longer than this question.
    if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  } catch {
    try {
      if (links < 40) return realPathOf(resolve(realPathOf(dirname(path)), readlinkSync(path)), links + 1);
    } catch {
      // Not a link.
    }
  }
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
