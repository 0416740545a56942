import { dirname, join, resolve, sep } from 'node:path';
import fastGlob from 'fast-glob';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../../lexers/javascript/modules/resolve';
import { matchesOf } from '../../../lexers/names';
import { listerOf } from '../../files/listing';

const DATA_IMPORT =
  /(?:from|import|require|glob(?:<[^>]*>)?)\s{0,20}\(?\s{0,20}['"`]([^'"`\n?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** Node and bundlers add `.json` to a path that has no extension. */
const BARE_IMPORT = /(?:from |require\(|import\()['"](\.\.?\/(?:[^'"\n]{0,300}\/)?[^'"\n./]+)['"]/g;

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx'].flatMap((extension) => [extension, `${sep}index${extension}`]);

export type Inputs = Pick<ReadonlySet<string>, 'has'>;
type Read = (file: string) => string | undefined;

/** An alias that no config spells out most often stands for a folder above the importer. */
function guessesFor(specifier: string, importer: string): string[] {
  if (specifier.startsWith('.')) return [];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  return foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
}

/** What a bundler takes for `import.meta.glob('./*.json')`, or for a path with a hole. */
function filesLike(specifier: string, importer: string): string[] {
  const cwd = dirname(importer);
  const glob = specifier.replace(/\$\{[^}]*\}/g, '*');
  const found = glob.startsWith('.')
    ? fastGlob.sync(glob, { cwd, suppressErrors: true, ignore: ['**/node_modules'] })
    : [];
  return found.sort().map((path) => resolve(cwd, path));
}

/** The data files that a source imports, and that are no sources themselves. */
export function dataImportsOf(
  source: string,
  file: string,
  inputs: Inputs,
  read: Read,
): { files: string[]; isListing: boolean } {
  const exists = (path: string): boolean => read(path) !== undefined;
  const specifiers = matchesOf(DATA_IMPORT, source).map(([, path = '']) => path);
  const isGlob = (path: string): boolean => /\*|\$\{/.test(path);
  const find = (path: string): string | undefined =>
    resolveImport(path, file, { read, list: listerOf(read) }, 'data') ?? guessesFor(path, file).find(exists);
  const files = specifiers.flatMap((path) =>
    isGlob(path) ? filesLike(path, file).filter(exists) : (find(path) ?? []),
  );
  const folder = dirname(file) + sep;
  for (const [, path = ''] of matchesOf(BARE_IMPORT, source)) {
    const stem = /^\.\/[^/]+$/.test(path) ? folder + path.slice(2) : join(folder, path);
    const isScript = SCRIPT_ENDINGS.some((ending) => inputs.has(stem + ending));
    if (!isScript && exists(`${stem}.json`)) files.push(`${stem}.json`);
  }
  return { files: files.filter((path) => !inputs.has(path)), isListing: specifiers.some(isGlob) };
}
