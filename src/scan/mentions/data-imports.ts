import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom, mappedPathsOf } from '../../../lexers/javascript/resolve';
import { matchesOf } from '../../../lexers/names';

const DATA_IMPORT =
  /(?:from|import|require)\s{0,20}\(?\s{0,20}['"`]([^'"`\s?]{1,300}\.(?:json[5c]?|ya?ml|toml|[ct]sv|txt|xml|html?))[?'"`]/g;
/** Node and bundlers add `.json` to a path that has no extension. What is named like a component is none. */
const BARE_IMPORT =
  /(?:require\(|import (?:\* as )?(?![A-Z][a-z])[\w$]+ from )['"](\.\.?\/(?:[^'"\s]{0,300}\/)?[^'"\s./]+)['"]/g;

type Read = (file: string) => string | undefined;

/** An alias that only a bundler knows most often stands for a folder above the importer. */
function pathsOf(specifier: string, importer: string, read: Read): string[] {
  if (specifier.startsWith('.')) return [resolve(dirname(importer), specifier)];
  const tails = [specifier, specifier.replace(/^[@~#$]/, ''), specifier.replace(/^[^/]*\//, '')];
  const guesses = foldersUpFrom(dirname(importer)).flatMap((folder) => tails.map((tail) => join(folder, tail)));
  return [...mappedPathsOf(specifier, importer, read), ...guesses];
}

/** Finds the data files that sources import, and that are no sources themselves. */
export class DataImports {
  /** How scripts are imported. It spares looking for a JSON file where one of them is meant. */
  private readonly stems = new Set<string>();

  constructor(private readonly inputs: ReadonlySet<string>) {
    for (const file of inputs) this.stems.add(file.replace(/(?:[/\\]index)?\.[jt]sx?$/, ''));
  }

  of(source: string, file: string, read: Read): string[] {
    const exists = (path: string): boolean => read(path) !== undefined;
    const folder = dirname(file);
    const named = matchesOf(DATA_IMPORT, source).flatMap(
      ([, path = '']) => pathsOf(path, file, read).find(exists) ?? [],
    );
    for (const [, path = ''] of matchesOf(BARE_IMPORT, source)) {
      const stem = join(folder, path);
      if (!this.stems.has(stem) && exists(`${stem}.json`)) named.push(`${stem}.json`);
    }
    return named.filter((path) => !this.inputs.has(path));
  }
}
