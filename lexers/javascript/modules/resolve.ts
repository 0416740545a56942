import { dirname, join, resolve, sep } from 'node:path';
import { SCRIPT_EXTENSION, slashed } from '../../paths';
import { aliased } from './bundlers';
import { conditionalTargets, entryPaths, mainPaths, withSources } from './package-entries';
import { findPackage, packageAt, packagesAround, splitSpecifier } from './packages';
import { isInstalled, type ProjectFiles } from './project-files';
import { mappedPaths, tsConfigsFor } from './tsconfig';

/** A script; a script that can declare types; or a file of any kind, by its whole name. */
export type ImportKind = 'code' | 'types' | 'data';

const EXTENSIONS = {
  code: ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.mts', '.cts', '.d.ts'],
  types: ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts'],
};

/** The search for what the imports of one folder mean. */
class ImportSearch {
  constructor(
    private readonly from: string,
    private readonly files: ProjectFiles,
    private readonly wanted: ImportKind,
  ) {}

  find(specifier: string): string | undefined {
    if (/^\.\.?(?:\/|$)/.test(specifier)) return this.fileOrFolder(resolve(this.from, specifier), specifier);
    return (
      first(tsConfigsFor(this.from, this.files), (config) =>
        first(mappedPaths(specifier, config), (path) => this.fileOrFolder(path)),
      ) ??
      first(aliased(specifier, this.from, this.files), (target) =>
        'path' in target ? this.fileOrFolder(target.path) : this.inPackage(target.specifier),
      ) ??
      (specifier.startsWith('#') ? this.inImports(specifier) : this.inPackage(specifier))
    );
  }

  private inImports(specifier: string): string | undefined {
    const own = packagesAround(this.from, this.files).next().value;
    if (!own) return undefined;
    return first(conditionalTargets(own.manifest.imports, specifier, this.customConditions()), (target) =>
      target.startsWith('.') ? this.firstOf(withSources(target, own, this.files)) : this.inPackage(target),
    );
  }

  private inPackage(specifier: string): string | undefined {
    const request = splitSpecifier(specifier);
    const own = request && findPackage(request.name, this.from, this.files);
    if (!own) return undefined;
    const paths = entryPaths(own, request.subpath, this.customConditions(), this.files);
    return first(paths, (path) => this.fileOrFolder(path));
  }

  private customConditions(): string[] {
    return tsConfigsFor(this.from, this.files).next().value?.customConditions ?? [];
  }

  /** A path into node_modules may lead through a link to a package of the project's own. */
  private unlinked(path: string): string {
    const tail = isInstalled(path) ? path.split(`${sep}node_modules${sep}`).at(-1) : undefined;
    const request = tail && splitSpecifier(slashed(tail));
    const own = request && findPackage(request.name, this.from, this.files);
    return own ? join(own.folder, request.subpath) : path;
  }

  private fileOrFolder(given: string, specifier = ''): string | undefined {
    const path = this.unlinked(given);
    const namesFolder = /(?:^|\/)\.{0,2}$/.test(specifier) && specifier !== '';
    const file = namesFolder ? undefined : this.file(path);
    if (file || this.wanted === 'data') return file;
    const own = packageAt(path, this.files);
    return (own && this.firstOf(mainPaths(own, this.files))) ?? this.file(join(path, 'index'));
  }

  private firstOf(paths: Iterable<string>): string | undefined {
    return first(paths, (path) => this.file(path) ?? this.file(join(path, 'index')));
  }

  private file(path: string): string | undefined {
    const exists = (file: string): boolean => this.files.read(file) !== undefined;
    if (this.wanted === 'data') return [path].find(exists);
    const extensions = EXTENSIONS[this.wanted];
    const stem = path.replace(SCRIPT_EXTENSION, '');
    const named = extensions.includes(path.slice(stem.length)) ? [path] : [];
    // TypeScript sources name each other by the `.js` that they compile to.
    return [...named, ...extensions.map((extension) => stem + extension)].find(exists);
  }
}

function first<Item>(items: Iterable<Item>, find: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

/**
 * The file of the project that an import names: by a relative path, a tsconfig's `paths`, a bundler's alias, `imports`,
 * or a package of the workspace. Installed packages are not looked into, unless a path leads there.
 */
export function resolveImport(
  specifier: string,
  importer: string,
  files: ProjectFiles,
  wanted: ImportKind = 'code',
): string | undefined {
  return new ImportSearch(dirname(importer), files, wanted).find(specifier);
}
