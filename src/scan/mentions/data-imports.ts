import { dirname, join, resolve, sep } from 'node:path';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../../lexers/javascript/modules/resolve';
import { matchesOf } from '../../../lexers/names';
import type { Files } from '../../files/files';
import { glob, resolverFiles } from '../../files/glob';

const DATA_IMPORT =
  /(?:from|import|require|glob(?:<[^>]*>)?)\s{0,20}\(?\s{0,20}['"`]([^'"`\n?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** Node and bundlers add `.json` to a path that has no extension. */
const BARE_IMPORT = /(?:from |require\(|import\()['"](\.\.?\/(?:[^'"\n]{0,300}\/)?[^'"\n./]+)['"]/g;

const SCRIPT_ENDING = /(?:[/\\]index)?\.[jt]sx?$/;

/** The paths that a text imports, and that may be of data. Each is left out where there are none. */
export interface DataImports {
  data?: string[];
  /** Those with no extension. */
  bare?: string[];
}

/** An alias that no config spells out most often stands for a folder above the importer. */
function guessesFor(specifier: string, importer: string): string[] {
  if (specifier.startsWith('.')) return [];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  return foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
}

/** What a bundler takes for `import.meta.glob('./*.json')`, or for a path with a hole. */
function filesLike(files: Files, specifier: string, importer: string): string[] {
  const cwd = dirname(importer);
  const pattern = specifier.replace(/\$\{[^}]*\}/g, '*');
  const search = (searched: Files): string[] =>
    glob(searched, [pattern], { cwd, suppressErrors: true, ignore: ['**/node_modules'] }).sort();
  return pattern.startsWith('.') ? files.list(cwd, `import ${pattern}`, search).map((path) => resolve(cwd, path)) : [];
}

export function dataImportsIn(source: string): DataImports {
  const [data = [], bare = []] = [DATA_IMPORT, BARE_IMPORT].map((kind) => [
    ...new Set(matchesOf(kind, source).map(([, path = '']) => path)),
  ]);
  return { ...(data.length > 0 && { data }), ...(bare.length > 0 && { bare }) };
}

/** Makes a search for the data files that a source imports, and that are no sources themselves. */
export function dataFileFinder(
  files: Files,
  sources: Iterable<string>,
): (imports: DataImports, file: string) => string[] {
  const inputs = new Set(sources);
  const scripts = new Set(
    [...inputs].flatMap((path) => [path.replace(SCRIPT_ENDING, ''), path.replace(/\.[jt]sx?$/, '')]),
  );
  const exists = (path: string): boolean => files.stat(path)?.kind === 'file';
  return ({ data = [], bare = [] }, file) => {
    const find = (path: string): string | undefined =>
      resolveImport(path, file, resolverFiles(files), 'data') ?? guessesFor(path, file).find(exists);
    const found = data.flatMap((path) => (/\*|\$\{/.test(path) ? filesLike(files, path, file) : (find(path) ?? [])));
    const folder = bare.length ? dirname(file) + sep : '';
    for (const path of bare) {
      const stem = path.lastIndexOf('/') === 1 ? folder + path.slice(2) : join(folder, path);
      if (!scripts.has(stem) && exists(`${stem}.json`)) found.push(`${stem}.json`);
    }
    return found.filter((path) => !inputs.has(path));
  };
}
