import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import type { LexerContext } from '../../contract';

type Read = LexerContext['read'];

interface TsConfig {
  extends?: string | string[];
  references?: { path: string }[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

interface PathMapping {
  baseUrl?: string;
  paths?: Record<string, string[]>;
  /** The folder of the config that sets `paths`. */
  pathsFolder?: string;
}

interface Look {
  path: string;
  gist: string | boolean;
}

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.mts', '.cts', '.d.ts'];
const SCRIPT_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const parsedConfigs = new Map<string, TsConfig>();
/** Each holds for as long as the files that were looked at give the same. */
const resolutions = new Map<string, { script: string | undefined; looks: Look[] }>();

/** What a search takes from a file: of a script that it exists, and of a config its text. */
function gistOf(path: string, text: string | undefined): Look['gist'] {
  return text !== undefined && (SCRIPT_EXTENSION.test(path) || text);
}

function findScript(path: string, read: Read): string | undefined {
  const stem = path.replace(SCRIPT_EXTENSION, '');
  const candidates = [
    ...(stem === path ? [] : [path]),
    // TypeScript sources name each other by the `.js` that they compile to.
    ...EXTENSIONS.map((extension) => stem + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ];
  return candidates.find((candidate) => read(candidate) !== undefined);
}

function readConfig(file: string, read: Read): TsConfig | undefined {
  const text = read(file);
  if (text === undefined) return undefined;
  const config = parsedConfigs.get(text) ?? parse(text) ?? {};
  parsedConfigs.set(text, config);
  return config;
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function findConfig(name: string, folder: string, read: Read): string | undefined {
  const roots = name.startsWith('.') ? [folder] : foldersUpFrom(folder).map((root) => join(root, 'node_modules'));
  const paths = roots.map((root) => resolve(root, name));
  return paths
    .flatMap((path) => [path, `${path}.json`, join(path, 'tsconfig.json')])
    .find((path) => read(path) !== undefined);
}

function mappingOf(file: string | undefined, read: Read, seen: string[] = []): PathMapping {
  const config = file && !seen.includes(file) && readConfig(file, read);
  if (!config) return {};
  const folder = dirname(file);
  const { baseUrl, paths } = config.compilerOptions ?? {};
  const bases = [config.extends ?? []]
    .flat()
    .map((base) => mappingOf(findConfig(String(base), folder, read), read, [...seen, file]));
  const own = {
    ...(typeof baseUrl === 'string' && { baseUrl: resolve(folder, baseUrl) }),
    ...(paths && { paths, pathsFolder: folder }),
  };
  return Object.assign({}, ...bases, own);
}

function mappedPaths(specifier: string, { baseUrl, paths = {}, pathsFolder = '' }: PathMapping): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    const fits =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return fits
      ? [{ prefix, targets: [targets].flat().map((target) => String(target).replace('*', () => middle)) }]
      : [];
  });
  const [best] = matches.sort((a, b) => b.prefix.length - a.prefix.length);
  const targets = best?.targets.map((target) => resolve(baseUrl ?? pathsFolder, target)) ?? [];
  return baseUrl ? [...targets, resolve(baseUrl, specifier)] : targets;
}

/** Where the nearest tsconfig.json or jsconfig.json may put an import that is not relative, the likeliest first. */
export function* mappedPathsOf(specifier: string, importer: string, read: Read): Generator<string> {
  const configFile = foldersUpFrom(dirname(importer))
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find((file) => read(file) !== undefined);
  if (!configFile) return;
  // Project templates keep `paths` in a referenced config, such as tsconfig.app.json.
  const references = [readConfig(configFile, read)?.references ?? []].flat();
  const referenced = references.map((reference) => findConfig(`./${reference?.path}`, dirname(configFile), read));
  for (const file of [configFile, ...referenced]) yield* mappedPaths(specifier, mappingOf(file, read));
}

function search(specifier: string, importer: string, read: Read): string | undefined {
  if (specifier.startsWith('.')) return findScript(resolve(dirname(importer), specifier), read);
  for (const path of mappedPathsOf(specifier, importer, read)) {
    const script = findScript(path, read);
    if (script) return script;
  }
  return undefined;
}

/**
 * The script that an import names: relative, or through the nearest tsconfig.json or jsconfig.json.
 * No resolver library is used, because every file that is looked at has to go through `read`.
 */
export function resolveImport(specifier: string, importer: string, read: Read): string | undefined {
  const request = `${dirname(importer)}\0${specifier}`;
  const known = resolutions.get(request);
  if (known?.looks.every(({ path, gist }) => gistOf(path, read(path)) === gist)) return known.script;
  const looks: Look[] = [];
  const script = search(specifier, importer, (path) => {
    const text = read(path);
    looks.push({ path, gist: gistOf(path, text) });
    return text;
  });
  resolutions.set(request, { script, looks });
  return script;
}
