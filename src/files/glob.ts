import type { Dirent, Stats } from 'node:fs';
import { resolve } from 'node:path';
import type { Options } from 'fast-glob';
import type { ProjectFiles } from '../../lexers/javascript/modules/project-files';
import { onDemand } from '../../lexers/on-demand';
import type { Files, FolderEntry } from './files';

/** A warm run has all its listings from the cache. */
export const fastGlob = onDemand<typeof import('fast-glob')>(() => require('fast-glob'));
export const picomatch = onDemand<typeof import('picomatch')>(() => require('picomatch'));

/** What fast-glob takes for Node's `Dirent` and `Stats`. */
class GlobEntry {
  constructor(
    readonly name: string,
    private readonly kind: FolderEntry['kind'],
  ) {}

  isFile(): boolean {
    return this.kind === 'file';
  }

  isDirectory(): boolean {
    return this.kind === 'folder';
  }

  isSymbolicLink(): boolean {
    return this.kind === 'link';
  }

  isBlockDevice(): boolean {
    return false;
  }
}
for (const name of ['isCharacterDevice', 'isFIFO', 'isSocket'])
  Object.defineProperty(GlobEntry.prototype, name, { value: GlobEntry.prototype.isBlockDevice });

/** fast-glob on any `Files`. `entriesOf` may leave out what is not to be looked at. */
export function glob(
  files: Files,
  globs: readonly string[],
  options: Options & { cwd: string },
  entriesOf = (folder: string): FolderEntry[] => files.entriesOf(folder),
): string[] {
  const statSync = (path: string): Stats => {
    const stat = files.stat(resolve(path));
    if (!stat) throw Object.assign(new Error(`There is no ${path}.`), { code: 'ENOENT' });
    return new GlobEntry('', stat.kind) as unknown as Stats;
  };
  const readdirSync = (folder: string): Dirent[] =>
    entriesOf(resolve(folder)).map(({ name, kind }) => new GlobEntry(name, kind) as unknown as Dirent);
  const fs = { readdirSync, statSync, lstatSync: statSync } as unknown as Options['fs'];
  return fastGlob().sync([...globs], { ...options, fs });
}

const matchers = new Map<string, (name: string) => boolean>();
const names = new WeakMap<readonly string[], string>();

function matchesIn(files: Files, cwd: string, globs: readonly string[], name: string): string[] {
  if (globs.some((item) => /\/|\*\*|^!/.test(item))) {
    const ignore = ['**/node_modules'];
    return glob(files, globs, { cwd, ignore, followSymbolicLinks: false, onlyFiles: false, suppressErrors: true });
  }
  // Hundreds of folders are asked for the same names, and fast-glob would compile those for each.
  const matches = matchers.get(name) ?? picomatch()([...globs]);
  matchers.set(name, matches);
  return files.entriesOf(cwd).flatMap((entry) => (matches(entry.name) ? entry.name : []));
}

/** What globs match in a folder, outside of node_modules: relative paths, sorted. Nothing if it can't be read. */
export function pathsIn(files: Files, folder: string, globs: readonly string[]): string[] {
  const name = names.get(globs) ?? JSON.stringify(globs);
  names.set(globs, name);
  return files.list(folder, name, (searched) => {
    try {
      return globs.length ? matchesIn(searched, folder, globs, name).sort() : [];
    } catch {
      return [];
    }
  });
}

/** The files, as the resolver of imports asks for them. */
export function resolverFiles(files: Files): Required<ProjectFiles> {
  return { read: (file) => files.textOf(file), list: (folder, globs) => pathsIn(files, folder, globs) };
}
