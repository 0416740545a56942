import { dirname, join, sep } from 'node:path';
import { parse } from 'jsonc-parser';

/** The one way to the disk, as a lexer's context gives it. Without `list`, what takes a glob to find is not found. */
export interface ProjectFiles {
  read(file: string): string | undefined;
  list?(folder: string, globs: readonly string[]): string[];
}

/** A config's content, of which no shape can be taken for granted. */
export type Fields = Partial<Record<string, unknown>>;

const MANIFESTS = [
  'tsconfig.json',
  'jsconfig.json',
  'tsconfig.base.json',
  'package.json',
  'pnpm-workspace.yaml',
  'lerna.json',
];
/** Where webpack's configs are kept, when they are not at the root. */
export const CONFIG_FOLDERS = ['config', 'configs', 'webpack'];
const CONFIG_GLOBS = [
  ...MANIFESTS,
  ...CONFIG_FOLDERS,
  '{vite,vitest,electron.vite,rspack,rsbuild,svelte,astro,nuxt,next,vue,craco}.config.*',
  'webpack.*',
  'babel.config.*',
  '.babelrc',
  '.babelrc.*',
];

export function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? value : {};
}

/** A string, or the strings of a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function isInstalled(path: string): boolean {
  return path.includes(`${sep}node_modules${sep}`);
}

/** The names in a folder that bear on imports. They come in one listing, which is one fact for the cache to verify. */
export function configsIn(folder: string, files: ProjectFiles): string[] {
  return files.list?.(folder, CONFIG_GLOBS) ?? MANIFESTS.filter((name) => files.read(join(folder, name)) !== undefined);
}

/** Makes a reader of configs, which parses each once for as long as its text stays. A broken one gives nothing. */
export function configReader<Config>(
  parseText: (text: string, file: string) => Config,
): (file: string, files: ProjectFiles) => Config | undefined {
  const known = new Map<string, { text: string; config?: Config }>();
  return (file, files) => {
    const text = files.read(file);
    if (text === undefined) return undefined;
    if (known.get(file)?.text !== text) {
      try {
        known.set(file, { text, config: parseText(text, file) });
      } catch {
        known.set(file, { text });
      }
    }
    return known.get(file)?.config;
  };
}

export const readJson = configReader((text) => fieldsOf(parse(text)));

export function manifestIn(folder: string, files: ProjectFiles): Fields | undefined {
  return readJson(join(folder, 'package.json'), files);
}

/** The ranges that a manifest asks for, by name. Of the lists that name a package, the first counts. */
export function dependenciesOf(manifest: Fields | undefined, lists = ['dependencies', 'devDependencies']): Fields {
  return Object.fromEntries(lists.toReversed().flatMap((list) => Object.entries(fieldsOf(manifest?.[list]))));
}
