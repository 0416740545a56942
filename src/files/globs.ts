import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import fastGlob from 'fast-glob';
import picomatch from 'picomatch';
import type { Input } from '../model/config';
import { type Diagnostic, error, Failure, messageOf, quote, warning } from '../model/diagnostics';

/** A pattern, split into the path that exists as it is written and the globs below that. */
export interface Selection {
  pattern: string;
  base: string;
  isFile: boolean;
  globs: string[];
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

function normalize(pattern: string): string {
  // In a pattern with forward slashes, a backslash before a bracket is an escape.
  const slashed = pattern.replace(pattern.includes('/') && sep === '/' ? /\\(?![()[\]{}])/g : /\\/g, '/');
  return slashed
    .replace(/<([^<>]*)>/g, '{$1}')
    .replace(/\{([^{}]*)\}/g, (all, list: string) => (list.includes(',') ? all.replace(/,\s+/g, ',') : list));
}

/**
 * Next's `(group)` and `[id]` are the names of folders. Parentheses are a pattern only with a `|` in them or an extglob's
 * sign before them. Brackets may be either.
 */
function withNamedFolders(glob: string): string[] {
  const named = glob.replace(/(?<![\\?*+@!])\(([^()|\\/]*)\)/g, '\\($1\\)');
  return [named, named.replace(/(?<!\\)\[{1,2}(?:\.{3})?[\w-]+\]{1,2}/g, (name) => name.replace(/[[\]]/g, '\\$&'))];
}

function select(pattern: string, cwd: string): Selection {
  const literal = kindOf(resolve(cwd, pattern)) ? pattern : normalize(pattern);
  const root = isAbsolute(literal) ? parse(literal).root : '';
  const segments = literal.slice(root.length).split(sep === '/' ? '/' : /[/\\]/);
  let base = root || cwd;
  while (segments[0] !== undefined && !segments[0].includes('*') && kindOf(join(base, segments[0]))) {
    base = resolve(base, segments.shift() ?? '');
  }
  const glob = segments.join('/') || '**/*';
  const upperCase = glob.replace(/\.(?:\w+|\{[\w,]+\})$/, (extension) => extension.toUpperCase());
  return {
    pattern,
    base,
    isFile: !segments.length && kindOf(base) === 'file',
    globs: [...new Set([glob, upperCase].flatMap(withNamedFolders))],
  };
}

function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

function matcherOf({ base, isFile, globs }: Selection, dot: boolean): (path: string) => boolean {
  if (isFile) return (path) => path === base;
  const matches = picomatch(globs, { dot });
  const prefix = base.endsWith(sep) ? base : base + sep;
  const reachesAnywhere = dot && globs[0]?.startsWith('**/');
  return (path) => {
    if (path.startsWith(prefix)) return matches(slashed(path.slice(prefix.length)));
    return (
      Boolean(reachesAnywhere) &&
      !isAbsolute(relative(base, path)) &&
      matches(slashed(relative(base, path)).replace(/^(?:\.\.\/)+/, ''))
    );
  };
}

/** The files that a list of globs, folders and files names. */
export class FileSet {
  readonly selections: Selection[];
  private readonly exclusions: ((path: string) => boolean)[];
  private inclusions?: ((path: string) => boolean)[];

  constructor(private readonly input: Input) {
    const isNegated = (pattern: string): boolean => /^!(?!\()/.test(pattern) && !kindOf(resolve(input.cwd, pattern));
    this.selections = input.patterns
      .filter((pattern) => !isNegated(pattern))
      .map((pattern) => select(pattern, input.cwd));
    this.exclusions = input.patterns.filter(isNegated).map((pattern) => {
      const selection = select(pattern.slice(1), input.cwd);
      const matches = matcherOf(
        {
          ...selection,
          globs: selection.globs.flatMap((glob) => [glob, `${glob}/**`].slice(0, glob.endsWith('*') ? 1 : 2)),
        },
        true,
      );
      const staysBelowBase = selection.base !== input.cwd;
      return (path) => (!staysBelowBase || path.startsWith(selection.base)) && matches(path);
    });
  }

  /** Whether a file would be listed if it were there. */
  has(path: string): boolean {
    this.inclusions ??= this.selections.map((selection) => matcherOf(selection, false));
    return this.inclusions.some((includes) => includes(path)) && !this.isExcluded(path);
  }

  /** A probe that no file is named like tells whether the whole folder is excluded. */
  excludesFolder(folder: string): boolean {
    return this.isExcluded(`${folder}${sep}\0${sep}\0`);
  }

  isExcluded(path: string): boolean {
    return this.exclusions.some((excludes) => excludes(path));
  }

  /** Absolute paths, sorted. */
  list(isPassedOver: (file: string) => boolean, diagnostics: Diagnostic[]): string[] {
    const found = this.selections.map((selection) => (selection.isFile ? [selection.base] : this.expand(selection)));
    const files = [...new Set(found.flat())].filter((file) => !this.isExcluded(file) && !isPassedOver(file)).sort();
    if (!files.length) {
      const patterns = this.input.patterns.map(quote).join(', ');
      throw new Failure(
        error(
          'no-input',
          `No file matches ${patterns} in ${this.input.cwd}. Check the spelling, and put globs in quotes.`,
        ),
      );
    }
    for (const [index, { pattern, globs }] of this.selections.entries()) {
      if (found[index]?.length) continue;
      const isPath = /^[^*?[{(!@+/\\]+(?:\/|$)/.test(globs[0] ?? '');
      diagnostics.push(
        warning(
          'missing-input',
          isPath ? `The path in ${quote(pattern)} does not exist.` : `No file matches ${quote(pattern)}.`,
        ),
      );
    }
    return files;
  }

  private expand({ base, globs }: Selection): string[] {
    const namesNodeModules = globs[0]?.includes('node_modules');
    const visited = new Set<string>();
    const realBase = realpathSync.native(base);
    let hasLinks = false;
    const readFolder = (folder: string, options: { withFileTypes: true }): Dirent[] => {
      const unlinked = realBase === base ? folder : join(realBase, relative(base, folder));
      const real = hasLinks ? realpathSync.native(folder) : unlinked;
      // A folder that is reached again through a link is a loop, or at best a repeat.
      if (real !== unlinked && (visited.has(real) || (realBase + sep).startsWith(real + sep))) return [];
      visited.add(real);
      if (this.excludesFolder(folder)) return [];
      const entries = readdirSync(folder, options).filter((entry) => namesNodeModules || entry.name !== 'node_modules');
      hasLinks ||= entries.some((entry) => entry.isSymbolicLink());
      return entries;
    };
    try {
      const fs = { readdirSync: readFolder as unknown as typeof readdirSync };
      return fastGlob.sync(globs, { cwd: base, fs, unique: false }).map((file) => join(base, file));
    } catch (thrown) {
      throw new Failure(
        error('unreadable', `A folder can't be read: ${messageOf(thrown)}`, {
          file: (thrown as NodeJS.ErrnoException).path,
        }),
      );
    }
  }
}
