import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { group } from '../../lexers/group';
import { slashed } from '../../lexers/paths';
import type { Input } from '../model/config';
import { type Diagnostic, error, Failure, messageOf, quote, warning } from '../model/diagnostics';
import type { Files, FolderEntry } from './files';
import { fastGlob, glob, picomatch } from './glob';

/** A pattern, split into the path that exists as it is written and the globs below that. */
export interface Selection {
  pattern: string;
  base: string;
  isFile: boolean;
  globs: string[];
}

function normalize(pattern: string): string {
  // In a pattern with forward slashes, a backslash before a bracket is an escape.
  const slashed = pattern.replace(pattern.includes('/') && sep === '/' ? /\\(?![()[\]{}])/g : /\\/g, '/');
  return slashed
    .replace(/<([^<>]*)>/g, '{$1}')
    .replace(/\{([^{}]*)\}/g, (all, list: string) =>
      list.includes(',') ? all.replace(/,\s+/g, ',') : /^\w+\.\.\w+$/.test(list) ? all : list,
    );
}

/**
 * Next's `(group)` and `[id]` are the names of folders. Parentheses are a pattern only with a `|` in them or an extglob's
 * sign before them. Brackets may be either.
 */
function withNamedFolders(pattern: string): string[] {
  const named = pattern.replace(/(?<![\\?*+@!])\(([^()|\\/]*)\)/g, '\\($1\\)');
  return [named, named.replace(/(?<!\\)\[{1,2}(?:\.{3})?[\w-]+\]{1,2}/g, (name) => name.replace(/[[\]]/g, '\\$&'))];
}

function select(files: Files, pattern: string, cwd: string): Selection {
  const literal = files.exists(resolve(cwd, pattern)) ? pattern : normalize(pattern);
  const root = isAbsolute(literal) ? parse(literal).root : '';
  const segments = literal.slice(root.length).split(sep === '/' ? '/' : /[/\\]/);
  let base = root || cwd;
  while (segments[0] !== undefined && !segments[0].includes('*') && files.exists(join(base, segments[0]))) {
    base = resolve(base, segments.shift() ?? '');
  }
  const written = segments.join('/') || '**/*';
  // The expansion of braces would drop a quote.
  const rest = written.includes('{')
    ? written.replace(/\[[^\]]*\]|['"`]/g, (part) => (part.length > 1 ? part : `[${part}]`))
    : written;
  const upperCase = rest.replace(/\.(?:\w+|\{[\w,]+\})$/, (extension) => extension.toUpperCase());
  return {
    pattern,
    base,
    isFile: !segments.length && files.stat(base)?.kind !== 'folder',
    globs: [...new Set([rest, upperCase].flatMap(withNamedFolders))],
  };
}

function matcherOf({ base, isFile, globs }: Selection, dot: boolean): (path: string) => boolean {
  if (isFile) return (path) => path === base;
  // picomatch by itself takes `{1..10}` for a class of characters.
  const expanded = globs.flatMap((item) =>
    /\{\w+\.\./.test(item)
      ? fastGlob()
          .generateTasks(item)
          .flatMap((task) => task.positive)
      : item,
  );
  const matches = picomatch()(expanded, { dot });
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

/** A disk that ignores case finds a name with no wildcard under each of its spellings. */
function withoutTwins(paths: string[], files: Files, base: string): string[] {
  const isSpeltSo = (path: string): boolean =>
    files.entriesOf(dirname(join(base, path))).some(({ name }) => name === basename(path));
  return [...group(paths, (path) => path.toLowerCase()).values()].flatMap((twins) => {
    const real = twins.length > 1 ? twins.filter(isSpeltSo) : [];
    return real.length ? real : twins.slice(0, 1);
  });
}

/** A listing that stays gives the very same strings, which every map finds at once. */
const absolute = new WeakMap<string[], string[]>();

/** The files that a list of globs, folders and files names. */
export class FileSet {
  readonly selections: Selection[];
  private readonly excluded: Selection[];
  private readonly exclusions: ((path: string) => boolean)[];
  private inclusions?: ((path: string) => boolean)[];

  constructor(
    private readonly files: Files,
    private readonly input: Input,
  ) {
    const isNegated = (pattern: string): boolean =>
      /^!(?!\()/.test(pattern) && !files.exists(resolve(input.cwd, pattern));
    this.selections = input.patterns
      .filter((pattern) => !isNegated(pattern))
      .map((pattern) => select(files, pattern, input.cwd));
    this.excluded = input.patterns.filter(isNegated).map((pattern) => select(files, pattern.slice(1), input.cwd));
    const positionOf = (pattern: string): number => input.patterns.lastIndexOf(pattern);
    const named = new Map(this.selections.flatMap(({ isFile, base, pattern }) => (isFile ? [[base, pattern]] : [])));
    this.exclusions = this.excluded.map((selection) => {
      // As in gulp, a file that is named after an exclusion is taken back in.
      const isNamedLater = (path: string): boolean =>
        named.has(path) && positionOf(named.get(path) ?? '') > positionOf(`!${selection.pattern}`);
      const matches = matcherOf(
        {
          ...selection,
          globs: selection.globs.flatMap((item) => [item, `${item}/**`].slice(0, item.endsWith('*') ? 1 : 2)),
        },
        true,
      );
      const staysBelowBase = selection.base !== input.cwd;
      return (path) => (!staysBelowBase || path.startsWith(selection.base)) && matches(path) && !isNamedLater(path);
    });
  }

  /** Whether a file would be listed if it were there. */
  has(path: string): boolean {
    this.inclusions ??= this.selections.map((selection) => matcherOf(selection, false));
    return this.inclusions.some((includes) => includes(path)) && !this.isExcluded(path);
  }

  /** A probe that no file is named like tells whether the whole folder is excluded. */
  private excludesFolder(folder: string): boolean {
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
    const excluded = this.excluded.map((item) => [relative(base, item.base), item.isFile, item.globs]);
    const name = JSON.stringify({ globs, excluded, cwd: relative(base, this.input.cwd) });
    const paths = this.files.list(base, name, (files) => this.walk(files, base, globs));
    const prefix = base.endsWith(sep) ? base : base + sep;
    const whole =
      absolute.get(paths) ??
      paths.map((path) => (sep === '/' && !path.includes('./') ? prefix + path : join(base, path)));
    absolute.set(paths, whole);
    return whole;
  }

  private walk(files: Files, base: string, globs: string[]): string[] {
    const namesNodeModules = globs[0]?.includes('node_modules');
    const visited = new Set<string>();
    const realBase = files.realPath(base);
    let hasLinks = false;
    const entriesOf = (folder: string): FolderEntry[] => {
      const unlinked = realBase === base ? folder : join(realBase, relative(base, folder));
      const real = hasLinks ? files.realPath(folder) : unlinked;
      // A folder that is reached again through a link is a loop, or at best a repeat.
      if (real !== unlinked && (visited.has(real) || (realBase + sep).startsWith(real + sep))) return [];
      visited.add(real);
      if (this.excludesFolder(folder)) return [];
      const entries = files.entriesOf(folder).filter(({ name }) => namesNodeModules || name !== 'node_modules');
      hasLinks ||= entries.some(({ kind }) => kind === 'link');
      return entries;
    };
    try {
      const paths = glob(files, globs, { cwd: base, unique: false }, entriesOf);
      return withoutTwins([...new Set(paths)], files, base).sort();
    } catch (thrown) {
      throw new Failure(
        error('unreadable', `A folder can't be read: ${messageOf(thrown)}`, {
          file: (thrown as NodeJS.ErrnoException).path,
        }),
      );
    }
  }
}
