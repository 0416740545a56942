import { join, relative, sep } from 'node:path';
import { isDeclarationFile } from '../../paths';
import type { Package } from './packages';
import { type Holds, subpathsOf, targetsIn } from './path-maps';
import { type ProjectFiles, stringsOf } from './project-files';
import { tsConfigsFor } from './tsconfig';

const CONDITIONS = ['source', 'development', 'import', 'module', 'browser', 'node', 'default'];
const ENTRY_FIELDS = ['source', 'module', 'main', 'types', 'typings'];
const BUILD_FOLDER = /^(?:dist|lib|build|out|esm?|cjs)(?:[-.]\w+)?$/;
const FORMAT_FOLDER = /^(?:src|lib|esm?\d*|[cm]js|commonjs|module|types|node|browser)$/;
const BUILT_ENDING = /(?:\.(?:d|esm?|cjs|umd|module|modern|min))*\.[cm]?[jt]s$/;

/** What a bundler would take from `exports` or `imports`; after that, what any other condition gives. */
export function conditionalTargets(map: unknown, request: string, customConditions: string[]): string[] {
  const holds: Holds = (condition) => CONDITIONS.includes(condition) || customConditions.includes(condition);
  const others = targetsIn(map, request, () => true);
  const declarationsLast = (a: string, b: string): number =>
    Number(isDeclarationFile(a)) - Number(isDeclarationFile(b));
  return [...new Set([...targetsIn(map, request, holds), ...others.sort(declarationsLast)])];
}

/** Where the source of a file that is built may lie, without its extension. Nothing for any other file. */
function* sourcesOf(path: string, folder: string, files: ProjectFiles): Generator<string> {
  const stem = path.replace(BUILT_ENDING, '');
  const [first = '', ...rest] = relative(folder, stem).split(sep);
  if (first === 'src' || first === '') return;
  const { outDir: [outDir] = [], rootDir = [join(folder, 'src')] } = tsConfigsFor(folder, files)[0] ?? {};
  if (outDir && outDir !== folder && stem.startsWith(outDir + sep))
    yield* rootDir.map((root) => join(root, relative(outDir, stem)));
  if (!BUILD_FOLDER.test(first)) return;
  do yield join(folder, 'src', ...rest);
  while (FORMAT_FOLDER.test(rest.shift() ?? ''));
}

/**
 * A file of a package, with its likely sources before it. A build may be missing, stale or minified, and the keys that
 * are found should not depend on that.
 */
export function* withSources(target: string, { folder }: Package, files: ProjectFiles): Generator<string> {
  const path = join(folder, target);
  yield* sourcesOf(path, folder, files);
  yield path;
}

/** Where the fields that are older than `exports` put a package's main file. */
export function* mainPaths(own: Package, files: ProjectFiles): Generator<string> {
  for (const target of stringsOf(ENTRY_FIELDS.map((field) => own.manifest[field])))
    yield* withSources(target, own, files);
}

/** Where a subpath of a package may be, the likeliest first. */
export function* entryPaths(
  own: Package,
  subpath: string,
  customConditions: string[],
  files: ProjectFiles,
): Generator<string> {
  const { exports } = own.manifest;
  if (exports) {
    const targets = conditionalTargets(subpathsOf(exports), subpath, customConditions);
    if (!targets.length) return;
    for (const target of targets) yield* withSources(target, own, files);
  } else if (subpath === '.') {
    yield* mainPaths(own, files);
    yield join(own.folder, 'index');
  } else yield join(own.folder, subpath);
  // A bundle may be named anything, and a package may be published from its build folder.
  if (!exports) yield* sourcesOf(join(own.folder, subpath), own.folder, files);
  yield join(own.folder, 'src', subpath);
  if (subpath === '.') yield join(own.folder, 'index');
}
