import { type Dirent, lstatSync, readdirSync, type Stats } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import fastGlob from 'fast-glob';
import picomatch from 'picomatch';

/*
 * What some globs match in a folder is read like a file, under a path that no file can have. So the cache treats it like
 * one: a scan that asked for it holds until the answer changes, whatever else comes and goes in those folders.
 */
const MARK = '\0';

/** Called before a folder is looked into. */
type OnFolder = (folder: string) => void;

const matchers = new Map<string, (name: string) => boolean>();
const encodings = new WeakMap<readonly string[], string>();

/** A broken config may hold half of a surrogate pair, which can't be encoded. */
function wellFormed(text: string): string {
  return Buffer.from(text).toString();
}

export function isListing(path: string): boolean {
  return path.includes(sep + MARK);
}

function globsOf(path: string): string[] {
  return basename(path).split(MARK).slice(1).map(decodeURIComponent);
}

function matchesOf(path: string, onFolder: OnFolder): string[] {
  const [cwd, globs] = [dirname(path), globsOf(path)];
  if (!globs.some((glob) => /\/|\*\*|^!/.test(glob))) {
    // Hundreds of folders are asked for the same names, and fast-glob would compile those for each.
    const matches = matchers.get(basename(path)) ?? picomatch(globs);
    matchers.set(basename(path), matches);
    onFolder(cwd);
    return readdirSync(cwd).filter((name) => matches(name));
  }
  const fs = {
    readdirSync(folder: string, options: { withFileTypes: true }): Dirent[] {
      onFolder(folder);
      return readdirSync(folder, options);
    },
    lstatSync(file: string): Stats {
      onFolder(dirname(file));
      return lstatSync(file);
    },
  } as unknown as fastGlob.Options['fs'];
  const ignore = ['**/node_modules'];
  return fastGlob.sync(globs, { cwd, fs, ignore, followSymbolicLinks: false, onlyFiles: false, suppressErrors: true });
}

/** Nothing if nothing matches, or the folder can't be read. */
export function readListing(path: string, onFolder: OnFolder = () => undefined): Buffer | undefined {
  try {
    const matches = matchesOf(path, onFolder);
    return matches.length ? Buffer.from(matches.sort().join('\n')) : undefined;
  } catch {
    return undefined;
  }
}

/** Gives `LexerContext.list` for a `read` that knows listings. Without one, the disk is asked. */
export function listerOf(
  read = (path: string): string | undefined => readListing(path)?.toString(),
): (folder: string, globs: readonly string[]) => string[] {
  return (folder, globs) => {
    const name = encodings.get(globs) ?? globs.map((glob) => MARK + encodeURIComponent(wellFormed(glob))).join('');
    encodings.set(globs, name);
    return (name && read(folder.endsWith(sep) ? folder + name : folder + sep + name)?.split('\n')) || [];
  };
}
