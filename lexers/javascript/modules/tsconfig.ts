import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { slashed } from '../../paths';
import { escapeRegExp } from '../../patterns';
import { Memo } from './memo';
import { findPackage, splitSpecifier } from './packages';
import { subpathsOf, targetsIn } from './path-maps';
import {
  configsIn,
  fieldsOf,
  foldersUpFrom,
  manifestIn,
  type ProjectFiles,
  readJson,
  stringsOf,
} from './project-files';

/** The options that name files, folders or globs. */
const COMPILER_PATHS = ['baseUrl', 'outDir', 'rootDir', 'rootDirs', 'typeRoots'] as const;
const TOP_PATHS = ['files', 'include', 'exclude'] as const;
const LISTS = ['types', 'customConditions', 'moduleSuffixes'] as const;
const BASE_CONDITIONS = ['require', 'types', 'node', 'default'];

/** A tsconfig with all that it extends. Its paths are absolute, but for the targets in `paths`. */
export interface TsConfig extends Partial<
  Record<(typeof COMPILER_PATHS | typeof TOP_PATHS | typeof LISTS)[number], string[]>
> {
  folder: string;
  paths?: unknown;
  /** The folder of the config that sets `paths`. */
  pathsFolder?: string;
}

const projects = new Memo<TsConfig[]>();
const matchers = new WeakMap<TsConfig, (file: string) => boolean>();

/** TypeScript takes a backslash for a slash on any system. */
export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function* placesOfBase(name: string, folder: string, files: ProjectFiles): Generator<string> {
  const request = isAbsolute(name) ? undefined : splitSpecifier(name);
  if (!request) return yield resolve(folder, name);
  const own = findPackage(request.name, folder, files);
  const installed = foldersUpFrom(folder).map((above) => join(above, 'node_modules', request.name));
  for (const home of own ? [own.folder, ...installed] : installed) {
    const { exports, tsconfig } = manifestIn(home, files) ?? {};
    const exported = targetsIn(subpathsOf(exports), request.subpath, (name) => BASE_CONDITIONS.includes(name));
    const main = request.subpath === '.' ? stringsOf(tsconfig) : [];
    // The exports of some packages name only their scripts.
    for (const path of [...exported.filter((path) => path.endsWith('.json')), ...main, request.subpath])
      yield join(home, path);
  }
}

function findConfig(places: Iterable<string>, files: ProjectFiles): string | undefined {
  for (const path of places) {
    const found = [path, `${path}.json`, join(path, 'tsconfig.json')].find((file) => files.read(file) !== undefined);
    if (found) return found;
  }
  return undefined;
}

function pathFrom(folder: string, path: string, configDir: string): string {
  return resolve(
    folder,
    withSlashes(path).replace(/^\$\{configDir\}/, () => configDir),
  );
}

function readTsConfig(file: string, files: ProjectFiles, extenders: string[] = []): TsConfig {
  const folder = dirname(file);
  const config: TsConfig = { folder };
  const json = extenders.includes(file) ? {} : (readJson(file, files) ?? {});
  for (const name of stringsOf(json.extends)) {
    const base = findConfig(placesOfBase(withSlashes(name), folder, files), files);
    if (base) Object.assign(config, readTsConfig(base, files, [...extenders, file]), { folder });
  }
  const options = fieldsOf(json.compilerOptions);
  const absolute = (value: unknown): string[] =>
    stringsOf(value).map((path) => pathFrom(folder, path, dirname(extenders[0] ?? file)));
  for (const name of TOP_PATHS) if (name in json) config[name] = absolute(json[name]);
  for (const name of COMPILER_PATHS) if (name in options) config[name] = absolute(options[name]);
  for (const name of LISTS) if (name in options) config[name] = stringsOf(options[name]);
  return 'paths' in options ? { ...config, paths: options.paths, pathsFolder: folder } : config;
}

/** A config, and then all that it refers to, however far. */
function withReferences(file: string, files: ProjectFiles): TsConfig[] {
  const found = new Set([file]);
  // A set's loop also visits what is added during it.
  for (const referrer of found) {
    const references = [readJson(referrer, files)?.references].flat();
    for (const path of stringsOf(references.map((reference) => fieldsOf(reference).path)))
      found.add(findConfig([resolve(dirname(referrer), withSlashes(path))], files) ?? file);
  }
  return [...found].map((path) => readTsConfig(path, files));
}

/**
 * The nearest tsconfig.json or jsconfig.json, and then those that it refers to: project templates keep their options in
 * one of these, such as tsconfig.app.json. With neither, a workspace may have a tsconfig.base.json.
 */
export function tsConfigsFor(folder: string, files: ProjectFiles): TsConfig[] {
  for (const wanted of [['tsconfig.json', 'jsconfig.json'], ['tsconfig.base.json']]) {
    for (const above of foldersUpFrom(folder)) {
      const names = configsIn(above, files);
      const name = wanted.find((candidate) => names.includes(candidate));
      if (name) return projects.of(join(above, name), files, (noted) => withReferences(join(above, name), noted));
    }
  }
  return [];
}

/** What the entries of `files`, `include` or `exclude` match. Each may be a folder. */
function patternOf(paths: string[]): RegExp {
  const wildcards: Partial<Record<string, string>> = { '/**': '(?:/[^/]+)*', '*': '[^/]*', '?': '[^/]' };
  const sourceOf = (path: string): string =>
    slashed(path).replace(/\/\*\*(?=\/|$)|[^]/g, (piece) => wildcards[piece] ?? escapeRegExp(piece));
  return new RegExp(`^(?:${paths.map(sourceOf).join('|') || '(?!)'})(?:/|$)`);
}

function includes(config: TsConfig, file: string): boolean {
  let matches = matchers.get(config);
  if (!matches) {
    const { folder, files, include = files ? [] : [folder], exclude = config.outDir ?? [] } = config;
    const [listed, included, excluded] = [patternOf(files ?? []), patternOf(include), patternOf(exclude)];
    matchers.set(config, (matches = (path) => listed.test(path) || (included.test(path) && !excluded.test(path))));
  }
  return matches(slashed(file));
}

/** The config that a file is compiled with. If none includes it, any of those around it may be. */
export function tsConfigsOf(file: string, files: ProjectFiles): TsConfig[] {
  const around = tsConfigsFor(dirname(file), files);
  if (around.length < 2) return around;
  // A file belongs to a referenced project before it belongs to the one that refers to that.
  const ranked = [...around.slice(1), ...around.slice(0, 1)];
  // A component that TypeScript doesn't compile goes with the scripts beside it.
  const names = [file, file.replace(/\.\w+$/, '.ts')];
  const [own] = names.flatMap((name) => ranked.find((config) => includes(config, name)) ?? []);
  if (!own) return around;
  // The aliases that a bundler is given may stand in the nearest config alone.
  return own.paths || own.baseUrl ? [own] : [{ ...own, ...aliasesOf(around[0] as TsConfig) }];
}

function aliasesOf({ paths, pathsFolder, baseUrl }: TsConfig): Partial<TsConfig> {
  return { paths, pathsFolder, baseUrl };
}

/** A path, and then its twins under the other `rootDirs`. */
export function underRootDirs(path: string, { rootDirs = [] }: TsConfig): string[] {
  const [own] = rootDirs.filter((root) => (path + sep).startsWith(join(root, sep))).sort((a, b) => b.length - a.length);
  return [path, ...(own ? rootDirs.filter((root) => root !== own).map((root) => join(root, relative(own, path))) : [])];
}

/** Where `paths` and `baseUrl` may put an import, the likeliest first. */
export function mappedPaths(specifier: string, config: TsConfig): string[] {
  const [baseUrl] = config.baseUrl ?? [];
  const base = baseUrl ?? config.pathsFolder ?? config.folder;
  const targets = targetsIn(config.paths, specifier).map((target) => pathFrom(base, target, config.folder));
  return baseUrl ? [...targets, resolve(baseUrl, specifier)] : targets;
}
