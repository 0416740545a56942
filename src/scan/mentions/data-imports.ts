import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom, mappedPathsOf } from '../../../lexers/javascript/resolve';
import { matchesOf } from '../../../lexers/names';

const IMPORT = /\b(?:from|import|require)\s{0,20}\(?\s{0,20}['"`]([^'"`\s?]{1,300})[?'"`]/g;
const DATA_FILE = /\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?)$/i;
/** Node and bundlers add `.json` to a relative path. */
const MAY_LACK_EXTENSION = /^\.\.?\/(?:.*\/)?[^./]+$/;
const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.tsx', '/index.js', '/index.jsx'];

type Read = (file: string) => string | undefined;

/** An alias that only a bundler knows most often stands for a folder above the importer. */
function pathsOf(specifier: string, importer: string, read: Read): string[] {
  if (specifier.startsWith('.')) return [resolve(dirname(importer), specifier)];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  const guesses = foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
  return [...mappedPathsOf(specifier, importer, read), ...guesses];
}

/** The data files that a source imports. `inputs` spares looking for a JSON file where a script is meant. */
export function dataImportsOf(source: string, file: string, inputs: ReadonlySet<string>, read: Read): string[] {
  return matchesOf(IMPORT, source).flatMap(([, specifier = '']) => {
    if (DATA_FILE.test(specifier)) return pathsOf(specifier, file, read).find((path) => read(path) !== undefined) ?? [];
    if (!MAY_LACK_EXTENSION.test(specifier)) return [];
    const stem = join(dirname(file), specifier);
    const isScript = SCRIPT_EXTENSIONS.some((extension) => inputs.has(stem + extension));
    return !isScript && read(`${stem}.json`) !== undefined ? [`${stem}.json`] : [];
  });
}
