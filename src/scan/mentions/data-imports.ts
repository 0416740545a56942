import { dirname, join, resolve, sep } from 'node:path';
import { foldersUpFrom, mappedPathsOf } from '../../../lexers/javascript/resolve';
import { matchesOf } from '../../../lexers/names';

const DATA_IMPORT =
  /(?:from|import|require)\s{0,20}\(?\s{0,20}['"`]([^'"`\s?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** Node and bundlers add `.json` to a path that has no extension. What is named like a component is none. */
const BARE_IMPORT =
  /(?:require\(|import (?:\* as )?(?![A-Z][a-z])[\w$]+ from )['"](\.\.?\/(?:[^'"\s]{0,300}\/)?[^'"\s./]+)['"]/g;

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx'].flatMap((extension) => [extension, `${sep}index${extension}`]);

export type Inputs = Pick<ReadonlySet<string>, 'has'>;
type Read = (file: string) => string | undefined;

/** An alias that only a bundler knows most often stands for a folder above the importer. */
function pathsOf(specifier: string, importer: string, read: Read): string[] {
  if (specifier.startsWith('.')) return [resolve(dirname(importer), specifier)];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  const guesses = foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
  return [...mappedPathsOf(specifier, importer, read), ...guesses];
}

/** The data files that a source imports, and that are no sources themselves. */
export function dataImportsOf(source: string, file: string, inputs: Inputs, read: Read): string[] {
  const exists = (path: string): boolean => read(path) !== undefined;
  const named = matchesOf(DATA_IMPORT, source).flatMap(([, path = '']) => pathsOf(path, file, read).find(exists) ?? []);
  for (const [, path = ''] of matchesOf(BARE_IMPORT, source)) {
    const stem = join(dirname(file), path);
    const isScript = SCRIPT_ENDINGS.some((ending) => inputs.has(stem + ending));
    if (!isScript && exists(`${stem}.json`)) named.push(`${stem}.json`);
  }
  return named.filter((path) => !inputs.has(path));
}
