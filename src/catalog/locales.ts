import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import { CatalogDocument } from './document';
import { findLocaleNames, findNamespaces } from './layout';

/** Files that stand among catalogs and have their keys, but that no app loads. */
const NO_LOCALE =
  /^_|^(?:templates?|schemas?|base|default|source|index|types?|keys|old|backup|dist|build|shared|common)$/i;

/** A name that is no language's code, such as `pseudo`, is a locale if its files have mostly the others' keys. */
export function passesForLocale(name: string, ownKeys: () => string[], othersKeys: ReadonlySet<string>): boolean {
  const keys = NO_LOCALE.test(name) ? [] : ownKeys();
  return keys.filter((key) => othersKeys.has(key)).length > keys.length / 2;
}

/** The locales that have catalogs. */
export function findLocales(files: Files, output: Config['output']): string[] {
  const { codes, others } = findLocaleNames(files, output);
  if (!others.length) return codes;
  const namespaces = ['translation', ...findNamespaces(files, { output, locales: codes })];
  const keysOf = (locale: string): string[] =>
    [...new Set(namespaces.map((namespace) => output(locale, namespace)))].flatMap((file) => [
      ...(collecting([], () => CatalogDocument.read(files, file).tree)?.keys() ?? []),
    ]);
  const known = new Set(codes.flatMap(keysOf));
  return [...codes, ...others.filter((name) => passesForLocale(name, () => keysOf(name), known))];
}
