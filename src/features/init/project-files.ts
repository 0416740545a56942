import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decode, isBinary, readBytes } from '../../files/decode';

/** Folders that a package builds into. Deeper down, such a name may be that of a feature or a route. */
export const BUILT = ['dist', 'build', 'out', 'coverage', 'storybook-static'];
const INSTALLED = /^(?:node_modules|bower_components)$/;
const WORKSPACE_PACKAGE = /^(?:packages|apps|libs)\/[^/]+$/;

/** Nothing for a file that is binary, or can't be read. */
export function textOf(file: string): string | undefined {
  try {
    const bytes = readBytes(file, { mayBeBinary: true });
    return bytes && !isBinary(bytes) ? decode(bytes, file).text : undefined;
  } catch {
    return undefined;
  }
}

export function topOf(path: string): string {
  return path.slice(0, Math.max(0, path.indexOf('/')));
}

export function extensionOf(path: string): string {
  return posix.extname(path).slice(1);
}

export function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.' ? [] : [...foldersOf(folder), folder];
}

/** The files that a project's people wrote, with slashes and from its root. */
export class ProjectFiles {
  readonly paths: string[] = [];
  /** The folders below the root that are packages of their own. */
  readonly packages = new Set<string>();

  constructor(readonly root: string) {
    this.list('', []);
    this.paths.sort();
  }

  textOf(path: string): string {
    return textOf(join(this.root, path)) ?? '';
  }

  /** The package that a path is in, or else its top folder. */
  unitOf(path: string): string {
    return foldersOf(path).findLast((folder) => this.packages.has(folder)) ?? topOf(path);
  }

  private list(folder: string, outerRules: [folder: string, Ignore][]): void {
    const absolute = join(this.root, folder);
    const own = textOf(join(absolute, '.gitignore'));
    const rules: typeof outerRules = own
      ? [...outerRules, [folder, ignore({ allowRelativePaths: true, ignorecase: false }).add(own)]]
      : outerRules;
    const isPackage = !folder || WORKSPACE_PACKAGE.test(folder) || existsSync(join(absolute, 'package.json'));
    if (isPackage && folder) this.packages.add(folder);
    const isIgnored = (path: string): boolean =>
      rules.reduce((before, [base, rule]) => {
        const { ignored, unignored } = rule.test(base ? path.slice(base.length + 1) : path);
        return ignored || (before && !unignored);
      }, false);
    for (const entry of this.entriesOf(absolute)) {
      const path = posix.join(folder, entry.name);
      // At the top of a package these are tools' own; further down, as `.server`, they are sources.
      if (entry.name.startsWith('.') && (isPackage || entry.name === '.git')) continue;
      const isBuild = BUILT.includes(entry.name);
      // Deeper down, a rule such as `logs` may match sources that are checked in all the same.
      if ((isPackage || isBuild) && isIgnored(entry.isDirectory() ? `${path}/` : path)) continue;
      if (entry.isFile()) this.paths.push(path);
      const isOthers = INSTALLED.test(entry.name) || (isPackage && (isBuild || entry.name === 'vendor'));
      if (entry.isDirectory() && !isOthers) this.list(path, rules);
    }
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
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
