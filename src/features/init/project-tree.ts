import { join, posix, relative } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { slashed } from '../../../lexers/paths';
import type { Files, FolderEntry } from '../../files/files';
import { collecting } from '../../model/diagnostics';
import type { Scan } from '../../model/usage';

/** Folders that a package builds into. Deeper down, such a name may be that of a feature or a route. */
export const BUILT = ['dist', 'build', 'out', 'coverage', 'storybook-static'];
/** How far above the root the top of its repository is looked for. */
const MAX_LEVELS = 3;
const INSTALLED = /^(?:node_modules|bower_components)$/;
const WORKSPACE_PACKAGE = /^(?:packages|apps|libs)\/[^/]+$/;

/** The first folder of a path, with the way up to it. */
export function topOf(path: string): string {
  return /^(?:\.\.\/)*[^/]*(?=\/)/.exec(path)?.[0] ?? '';
}

export function isOutside(path: string): boolean {
  return /^\.\.(?:\/|$)/.test(path);
}

export function extensionOf(path: string): string {
  return posix.extname(path).slice(1);
}

export function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.' ? [] : [...foldersOf(folder), folder];
}

/** The files that a project's people wrote, with slashes and from its root. */
export class ProjectTree {
  readonly paths: string[] = [];
  /** The folders below the root that are packages of their own. */
  readonly packages = new Set<string>();
  /** Whether other projects use its catalogs, so that it needs no sources. */
  isOwner = false;

  /** What each folder's .gitignore says. These folders are from `top`. */
  private readonly rules = new Map<string, Ignore>();

  /** `top` is the root, or a folder above it whose other files count too. */
  constructor(
    readonly files: Files,
    readonly root: string,
    private readonly top = root,
  ) {
    this.list('');
    this.paths.sort();
  }

  /** Whether git ignores a file, which need not exist. */
  isIgnored(path: string): boolean {
    return this.ignores(slashed(relative(this.top, join(this.root, path))));
  }

  /** Empty for a file that is binary, or can't be read. */
  textOf(path: string): string {
    const source = collecting([], () => this.files.read(join(this.root, path), true));
    return (source && !source.isBinary && collecting([], () => source.text)) || '';
  }

  /** The package that a path is in, or else its top folder. */
  unitOf(path: string): string {
    return foldersOf(path).findLast((folder) => this.packages.has(folder)) ?? topOf(path);
  }

  /** Whether a file is the project's, and needs no proof that its keys are for the project's catalogs. */
  isOwn(path: string): boolean {
    return !isOutside(path);
  }

  /** The folder that a glob for a file starts at. */
  baseOf(path: string): string {
    return topOf(path);
  }

  /** The same with the rest of its Git repository, if there is more. */
  widened(): ProjectTree | undefined {
    const top = foldersUpFrom(this.root)
      .slice(0, MAX_LEVELS + 1)
      .find((folder) => this.files.exists(join(folder, '.git')));
    return top && top !== this.root ? new ProjectTree(this.files, this.root, top) : undefined;
  }

  /** A scan with the usages that count for the project's catalogs. */
  counted(scan: Scan): Scan {
    return scan;
  }

  private ignores(path: string): boolean {
    return ['', ...foldersOf(path)].reduce((before, base) => {
      const { ignored, unignored } = this.rules.get(base)?.test(base ? path.slice(base.length + 1) : path) ?? {};
      return Boolean(ignored) || (before && !unignored);
    }, false);
  }

  protected list(folder: string): void {
    const absolute = join(this.top, folder);
    const fromRoot = (name = ''): string => slashed(relative(this.root, join(absolute, name)));
    const own = this.textOf(fromRoot('.gitignore'));
    if (own) this.rules.set(folder, ignore({ allowRelativePaths: true, ignorecase: false }).add(own));
    const isRootOrAbove = /^(?:\.\.(?:\/|$))*$/.test(fromRoot());
    const isPackage =
      isRootOrAbove || WORKSPACE_PACKAGE.test(folder) || this.files.exists(join(absolute, 'package.json'));
    if (isPackage && !isRootOrAbove) this.packages.add(fromRoot());
    for (const entry of this.entriesOf(absolute)) {
      const path = posix.join(folder, entry.name);
      // At the top of a package these are tools' own; further down, as `.server`, they are sources.
      if (entry.name.startsWith('.') && (isPackage || entry.name === '.git')) continue;
      const isBuild = BUILT.includes(entry.name);
      // Deeper down, a rule such as `logs` may match sources that are checked in all the same.
      if ((isPackage || isBuild) && this.ignores(entry.kind === 'folder' ? `${path}/` : path)) continue;
      if (entry.kind === 'file') this.paths.push(fromRoot(entry.name));
      const isOthers = INSTALLED.test(entry.name) || (isPackage && (isBuild || entry.name === 'vendor'));
      if (entry.kind === 'folder' && !isOthers) this.list(path);
    }
  }

  private entriesOf(folder: string): FolderEntry[] {
    try {
      return this.files.entriesOf(folder);
    } catch {
      return [];
    }
  }
}

/** These most often call the `t` of another framework. */
const FOREIGN_VIEW = /^(?:erb|haml|slim|php|twig|liquid|jinja2?|j2|cshtml)$/;

export function isForeignView(path: string): boolean {
  return FOREIGN_VIEW.test(extensionOf(path));
}
