import { dirname, join, resolve, sep } from 'node:path';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../../lexers/javascript/modules/resolve';
import { matchesOf } from '../../../lexers/names';
import type { Source } from '../../files/source';
import type { Dependency } from '../file-scan';
import type { Inputs } from '../inputs';

const DATA_IMPORT =
  /(?:from|import|require|glob(?:<[^>]*>)?)\s{0,20}\(?\s{0,20}['"`]([^'"`\n?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** Node and bundlers add `.json` to a path that has no extension. */
const BARE_IMPORT = /(?:from |require\(|import\()['"](\.\.?\/(?:[^'"\n]{0,300}\/)?[^'"\n./]+)['"]/g;

/** An alias that no config spells out most often stands for a folder above the importer. */
function guessesFor(specifier: string, importer: string): string[] {
  if (specifier.startsWith('.')) return [];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  return foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
}

/** The data files that a source imports by their whole names, and what was looked at to find them. */
export interface DataFiles {
  found: Dependency[];
  dependencies: Dependency[];
}

function specifiersOf(kind: RegExp, source: string): string[] {
  return [...new Set(matchesOf(kind, source).map(([, path = '']) => path))];
}

/** Nothing if it names none. A glob, or a path with a hole, stands for all that a bundler would take. */
export function dataFilesOf({ path: file, text }: Source, inputs: Inputs): DataFiles | undefined {
  const specifiers = specifiersOf(DATA_IMPORT, text);
  if (!specifiers.length) return undefined;
  const { dependencies, read, list } = inputs.noting();
  const exists = (path: string): boolean => read(path) !== undefined;
  const paths = specifiers.flatMap((path) => {
    if (!/\*|\$\{/.test(path))
      return resolveImport(path, file, { read, list }, 'data') ?? guessesFor(path, file).find(exists) ?? [];
    const matches = path.startsWith('.') ? list(dirname(file), [path.replace(/\$\{[^}]*\}/g, '*')]) : [];
    return matches.map((match) => resolve(file, '..', match)).filter(exists);
  });
  return { found: paths.map((path) => inputs.imported(path).dependency), dependencies: [...dependencies] };
}

/** The relative paths with no extension that a text imports. */
export function bareImportsIn(source: string): string[] {
  return specifiersOf(BARE_IMPORT, source);
}

/** As `resolve`, which is too slow for every import of a project. */
function stemOf(specifier: string, importer: string): string {
  let [end, start] = [importer.lastIndexOf(sep), specifier.startsWith('./') ? 2 : 0];
  for (; specifier.startsWith('../', start); start += 3) end = importer.lastIndexOf(sep, end - 1);
  const isPlain = sep === '/' && end > 0 && !specifier.includes('./', start);
  return isPlain ? importer.slice(0, end + 1) + specifier.slice(start) : resolve(importer, '..', specifier);
}

/** Makes a search for the JSON files that bare imports lead to, where no source is meant. */
export function jsonFinder(sources: Iterable<string>, inputs: Inputs): (bare: string[], importer: string) => string[] {
  const scripts = new Set<string>();
  for (const path of sources) {
    const stem = path.replace(/\.[jt]sx?$/, '');
    if (stem !== path) scripts.add(stem).add(stem.endsWith(`${sep}index`) ? dirname(stem) : stem);
  }
  return (bare, importer) =>
    bare
      .map((specifier) => stemOf(specifier, importer))
      .filter((stem) => !scripts.has(stem) && inputs.files.stat(`${stem}.json`)?.kind === 'file')
      .map((stem) => `${stem}.json`);
}
