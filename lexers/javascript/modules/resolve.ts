import { dirname, extname, join, resolve, sep } from 'node:path';
import { isDeclarationFile, SCRIPT_EXTENSION, slashed } from '../../paths';
import { aliased } from './bundlers';
import { conditionalTargets, entryPaths, mainPaths, withSources } from './package-entries';
import { findPackage, packageAt, packagesAround, splitSpecifier } from './packages';
import { isInstalled, type ProjectFiles } from './project-files';
import { mappedPaths, type TsConfig, tsConfigsOf, underRootDirs, withSlashes } from './tsconfig';

/** A script, a component or JSON; a script that can declare types; or a file of any kind, by its whole name. */
export type ImportKind = 'code' | 'types' | 'data';

/** What is tried for the extension of an import, in TypeScript's order. Sources name each other by what they compile to. */
const EXTENSIONS: [written: RegExp, tried: string[]][] = [
  [/^\.[jt]s$/, ['.ts', '.tsx', '.d.ts', '.js', '.jsx']],
  [/^\.[jt]sx$/, ['.tsx', '.ts', '.d.ts', '.jsx', '.js']],
  [/^\.m[jt]s$/, ['.mts', '.d.mts', '.mjs']],
  [/^\.c[jt]s$/, ['.cts', '.d.cts', '.cjs']],
  // Bundlers try more than TypeScript does.
  [/^$/, ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mts', '.d.mts', '.mjs', '.cts', '.d.cts', '.cjs']],
];
const NAMED_IN_FULL = /\.(?:json|vue|svelte)$/;

function extensionsFor(written: string, wanted: ImportKind): string[] {
  const [, tried = []] = EXTENSIONS.find(([pattern]) => pattern.test(written)) ?? [];
  if (wanted === 'types') return tried.filter((extension) => extension.includes('ts'));
  // A declaration has less to tell than the script beside it.
  return tried.toSorted((a, b) => Number(isDeclarationFile(a)) - Number(isDeclarationFile(b)));
}

/** The search for what the imports of one folder mean. */
class ImportSearch {
  constructor(
    private readonly from: string,
    private readonly config: TsConfig,
    private readonly files: ProjectFiles,
    private readonly wanted: ImportKind,
  ) {}

  find(specifier: string): string | undefined {
    if (/^\.\.?(?:\/|$)/.test(specifier))
      return first(underRootDirs(resolve(this.from, specifier), this.config), (path) =>
        this.fileOrFolder(path, specifier),
      );
    return (
      first(mappedPaths(specifier, this.config), (path) => this.fileOrFolder(path)) ??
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
    return this.config.customConditions ?? [];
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
    return (own && this.firstOf(mainPaths(own, this.files))) ?? this.file(join(path, 'index')) ?? this.json(path);
  }

  /** Node and bundlers try this too. */
  private json(path: string): string | undefined {
    return this.wanted === 'code' && !extname(path) ? this.file(`${path}.json`) : undefined;
  }

  private firstOf(paths: Iterable<string>): string | undefined {
    return first(paths, (path) => this.file(path) ?? this.file(join(path, 'index')));
  }

  private file(path: string): string | undefined {
    const exists = (file: string): boolean => this.files.read(file) !== undefined;
    if (this.wanted === 'data') return [path].find(exists);
    if (this.wanted === 'code' && NAMED_IN_FULL.test(path) && exists(path)) return path;
    const stem = path.replace(SCRIPT_EXTENSION, '');
    const suffixes = this.config.moduleSuffixes?.length ? this.config.moduleSuffixes : [''];
    const extensions = extensionsFor(path.slice(stem.length), this.wanted);
    return extensions.flatMap((extension) => suffixes.map((suffix) => stem + suffix + extension)).find(exists);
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
  const folder = dirname(importer);
  const configs = tsConfigsOf(importer, files);
  const found = (configs.length ? configs : [{ folder }]).flatMap(
    (config) => new ImportSearch(folder, config, files, wanted).find(withSlashes(specifier)) ?? [],
  );
  // A guess between two files would add a wrong key.
  return new Set(found).size === 1 ? found[0] : undefined;
}
