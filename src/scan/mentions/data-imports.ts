import { dirname, join, resolve, sep } from 'node:path';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../../lexers/javascript/modules/resolve';
import { matchesOf } from '../../../lexers/names';
import { SCRIPT_EXTENSION } from '../../../lexers/paths';
import { isMinified } from '../../../lexers/strings/syntax';
import type { Files } from '../../files/files';
import { glob } from '../../files/glob';
import type { Source } from '../../files/source';
import { copyOf, type Dependency } from '../file-scan';
import type { Inputs } from '../inputs';

const DATA_IMPORT =
  /(?:from|import|require|glob(?:<[^>]*>)?)\s{0,20}\(?\s{0,20}['"`]([^'"`\n?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** A minified script is left out of the input, as its calls can't be trusted. To the search it is data. */
const MINIFIED_IMPORT =
  /(?:from|import|require|importScripts|src=)\s{0,20}\(?\s{0,20}['"`]([^'"`\n?:]{1,300}[.-]min(?:\.[cm]?js)?)[?'"`]/g;
/** Node and bundlers add `.json` or `.js` to a path that has no extension. */
const BARE_IMPORT =
  /(?:from |require\(|import[( ])['"](\.\.?\/(?:[^'"\n]{0,300}\/)?[^'"\n./]+(?:\.bundle)?)(?:\.[cm]?js)?['"]/g;
const BARE_ENDINGS = ['.json', '.js', '.mjs', '.cjs'];

/** An alias that no config spells out most often stands for a folder above the importer. */
function guessesFor(specifier: string, importer: string): string[] {
  if (specifier.startsWith('.')) return [];
  const served = specifier.startsWith('/') ? [`public${specifier}`, `static${specifier}`] : [];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, ''), ...served];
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

/** What a text imports that may be data. Each part is left out where there is none. */
export interface DataImports {
  data?: DataFiles;
  /** From globs, and from paths with a hole. */
  globs?: string[];
  /** The relative paths with no extension, or without that of JavaScript. */
  bare?: string[];
}

function filesNamed(specifiers: string[], importer: string, inputs: Inputs): DataFiles {
  const { dependencies, read, list } = inputs.noting();
  const exists = (path: string): boolean => read(path) !== undefined;
  const paths = specifiers.flatMap(
    (path) => resolveImport(path, importer, { read, list }, 'data') ?? guessesFor(path, importer).find(exists) ?? [],
  );
  return { found: paths.map((path) => inputs.imported(path).dependency), dependencies: [...dependencies] };
}

export function dataImportsOf({ path: file, text }: Source, inputs: Inputs): DataImports {
  const specifiers = specifiersOf(DATA_IMPORT, text).map((path) => path.replace(/\$\{[^}]*\}/g, '*'));
  const minified = /[.-]min\b/.test(text) ? specifiersOf(MINIFIED_IMPORT, text) : [];
  const named = [
    ...specifiers.filter((path) => !path.includes('*')),
    ...minified.map((path) => path.replace(/min$/, 'min.js')),
  ];
  const globs = specifiers.filter((path) => path.includes('*') && path.startsWith('.'));
  const [bare, kept] = [specifiersOf(BARE_IMPORT, text), (list: string[]) => (list.length ? copyOf(list) : undefined)];
  return { data: named.length ? filesNamed(named, file, inputs) : undefined, globs: kept(globs), bare: kept(bare) };
}

/** What a bundler takes for `import.meta.glob('./*.json')`. */
function filesLike(files: Files, pattern: string, cwd: string): string[] {
  const search = (searched: Files): string[] =>
    glob(searched, [pattern], { cwd, suppressErrors: true, ignore: ['**/node_modules'] }).sort();
  return files.list(cwd, `import ${pattern}`, search).map((path) => resolve(cwd, path));
}

/** As `resolve`, which is too slow for every import of a project. */
function stemOf(specifier: string, importer: string): string {
  let [end, start] = [importer.lastIndexOf(sep), specifier.startsWith('./') ? 2 : 0];
  for (; specifier.startsWith('../', start); start += 3) end = importer.lastIndexOf(sep, end - 1);
  const isPlain = sep === '/' && end > 0 && !specifier.includes('./', start);
  return isPlain ? importer.slice(0, end + 1) + specifier.slice(start) : resolve(importer, '..', specifier);
}

/** Tells which bare imports mean none of some sources. */
class BareImports {
  private readonly scripts = new Set<string>();
  private readonly others = new WeakMap<string[], string[]>();

  constructor(readonly sources: string[]) {
    for (const path of sources) {
      const stem = path.replace(SCRIPT_EXTENSION, '');
      if (stem !== path) this.scripts.add(stem.endsWith(`${sep}index`) ? dirname(stem) : stem).add(stem);
    }
  }

  /** The files that they may be. */
  candidates(specifiers: string[], importer: string): string[] {
    let paths = this.others.get(specifiers);
    if (paths) return paths;
    paths = [];
    for (const specifier of specifiers) {
      const stem = stemOf(specifier, importer);
      if (!this.scripts.has(stem)) paths.push(...BARE_ENDINGS.map((ending) => stem + ending));
    }
    this.others.set(specifiers, paths);
    return paths;
  }
}

/** By the cache of a project, for as long as it has the same sources. */
const lastUsed = new WeakMap<object, BareImports>();

/** Makes a search for the data files that a source's imports lead to. */
export function dataFileFinder(
  sources: string[],
  files: Files,
  cache: object,
): (imports: DataImports, importer: string) => string[] {
  const last = lastUsed.get(cache);
  const isSame =
    last?.sources.length === sources.length && sources.every((path, index) => path === last.sources[index]);
  const bareImports = isSame ? last : new BareImports(sources);
  lastUsed.set(cache, bareImports);
  return ({ data, globs, bare }, importer) => {
    const found = data?.found.map(({ path }) => path) ?? [];
    for (const pattern of globs ?? []) found.push(...filesLike(files, pattern, dirname(importer)));
    for (const path of bare ? bareImports.candidates(bare, importer) : []) {
      if (files.stat(path)?.kind !== 'file') continue;
      if (path.endsWith('.json') || isMinified(path, files.textOf(path) ?? '')) found.push(path);
    }
    return found;
  };
}
