import { dirname, isAbsolute, join, resolve } from 'node:path';
import { Memo } from './memo';
import { findPackage, splitSpecifier } from './packages';
import { targetsIn } from './path-maps';
import { configsIn, fieldsOf, foldersUpFrom, type ProjectFiles, readJson, stringsOf } from './project-files';

/** The options that name files, folders or globs. */
const COMPILER_PATHS = ['baseUrl', 'outDir', 'rootDir', 'typeRoots'] as const;
const TOP_PATHS = ['files', 'include', 'exclude'] as const;

/** A tsconfig with all that it extends. Its paths are absolute, but for the targets in `paths`. */
export interface TsConfig extends Partial<Record<(typeof COMPILER_PATHS | typeof TOP_PATHS)[number], string[]>> {
  folder: string;
  paths?: unknown;
  /** The folder of the config that sets `paths`. */
  pathsFolder?: string;
  types?: string[];
  customConditions?: string[];
}

const configs = new Memo<TsConfig>();

function* placesOfBase(name: string, folder: string, files: ProjectFiles): Generator<string> {
  const request = isAbsolute(name) ? undefined : splitSpecifier(name);
  if (!request) return yield resolve(folder, name);
  const own = findPackage(request.name, folder, files);
  if (own) {
    const exported = targetsIn(own.manifest.exports, request.subpath, () => true);
    for (const path of [...exported, request.subpath]) yield join(own.folder, path);
  }
  for (const above of foldersUpFrom(folder)) yield join(above, 'node_modules', name);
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
    path.replace(/^\$\{configDir\}/, () => configDir),
  );
}

function readTsConfig(file: string, files: ProjectFiles, extenders: string[] = []): TsConfig {
  const folder = dirname(file);
  const config: TsConfig = { folder };
  const json = extenders.includes(file) ? {} : (readJson(file, files) ?? {});
  for (const name of stringsOf(json.extends)) {
    const base = findConfig(placesOfBase(name, folder, files), files);
    if (base) Object.assign(config, readTsConfig(base, files, [...extenders, file]), { folder });
  }
  const options = fieldsOf(json.compilerOptions);
  const absolute = (value: unknown): string[] =>
    stringsOf(value).map((path) => pathFrom(folder, path, dirname(extenders[0] ?? file)));
  for (const name of TOP_PATHS) if (name in json) config[name] = absolute(json[name]);
  for (const name of COMPILER_PATHS) if (name in options) config[name] = absolute(options[name]);
  for (const name of ['types', 'customConditions'] as const)
    if (name in options) config[name] = stringsOf(options[name]);
  return 'paths' in options ? { ...config, paths: options.paths, pathsFolder: folder } : config;
}

/**
 * The nearest tsconfig.json or jsconfig.json, and then those that it refers to: project templates keep their options in
 * one of these, such as tsconfig.app.json.
 */
export function* tsConfigsFor(folder: string, files: ProjectFiles): Generator<TsConfig, undefined> {
  const configAt = (file: string): TsConfig => configs.of(file, files, (noted) => readTsConfig(file, noted));
  for (const above of foldersUpFrom(folder)) {
    const names = configsIn(above, files);
    const name = ['tsconfig.json', 'jsconfig.json'].find((candidate) => names.includes(candidate));
    if (!name) continue;
    yield configAt(join(above, name));
    const references = [readJson(join(above, name), files)?.references].flat();
    for (const path of stringsOf(references.map((reference) => fieldsOf(reference).path))) {
      const file = findConfig([resolve(above, path)], files);
      if (file) yield configAt(file);
    }
    return;
  }
}

/** Where `paths` and `baseUrl` may put an import, the likeliest first. */
export function mappedPaths(specifier: string, config: TsConfig): string[] {
  const [baseUrl] = config.baseUrl ?? [];
  const base = baseUrl ?? config.pathsFolder ?? config.folder;
  const targets = targetsIn(config.paths, specifier).map((target) => pathFrom(base, target, config.folder));
  return baseUrl ? [...targets, resolve(baseUrl, specifier)] : targets;
}
