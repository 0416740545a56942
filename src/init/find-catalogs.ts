import { join } from 'node:path';
import { CatalogDocument } from '../catalog/document';
import { isTree, type Tree } from '../catalog/tree';
import { collecting } from '../report/diagnostics';

export interface Catalogs {
  output: string;
  locales: string[];
  /** Absolute paths. */
  files: string[];
}

const LOCALE = /^[a-z]{2,3}(?:[-_][A-Za-z\d]{2,4}){0,2}$/;
const CATALOG_FOLDER =
  /(?:^|[/_.-])(?:locales?|i18n|i18next|l10n|langs?|languages|translations?|messages)(?:[/_.-]|$)/i;
const languages = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

function isLocale(name: string): boolean {
  // Many three-letter words, such as `app` and `src`, are the codes of languages that nobody translates into.
  const [language = ''] = name.split(/[-_]/);
  return (
    LOCALE.test(name) &&
    Boolean(language.length === 2 ? languages.of(language) : Intl.PluralRules.supportedLocalesOf(language).length)
  );
}

/** The ways to read a path as a catalog's: `de/common.json`, `common.de.json`, `common/de.json` or `de.json`. */
function readingsOf(path: string): { output: string; locale: string }[] {
  const segments = path.split('/');
  const [stem, extension] = /^(.*)(\.\w+)$/.exec(segments.pop() ?? '')?.slice(1) ?? [];
  if (!stem || stem.endsWith('_old')) return [];
  const at = (depth: number, ...rest: string[]): string =>
    [...segments.slice(0, segments.length - depth), ...rest].join('/') + extension;
  const readings = [
    { output: at(1, '$LOCALE', '$NAMESPACE'), locale: segments.at(-1) ?? '' },
    { output: at(0, '$LOCALE'), locale: stem },
    { output: at(1, '$NAMESPACE', '$LOCALE'), locale: segments.length > 1 ? stem : '' },
    { output: at(0, '$NAMESPACE.$LOCALE'), locale: /\.([^.]+)$/.exec(stem)?.[1] ?? '' },
  ];
  return readings.filter(({ locale }) => isLocale(locale));
}

/** The layouts of catalogs among these files, given from `root`. The one that explains most comes first. */
export function findCatalogs(root: string, paths: string[]): Catalogs[] {
  const layouts = new Map<string, Catalogs>();
  for (const path of paths) {
    const isLikely = CATALOG_FOLDER.test(path);
    if (
      !(isLikely ? /\.(?:json5?|ya?ml|[jt]s)$/ : /\.(?:json|ya?ml)$/).test(path) ||
      /(?:^|\/)index\.|\.d\.ts$/.test(path)
    )
      continue;
    for (const { output, locale } of readingsOf(path)) {
      const layout = layouts.get(output) ?? { output, locales: [], files: [] };
      layouts.set(output, layout);
      layout.files.push(join(root, path));
      if (!layout.locales.includes(locale)) layout.locales.push(locale);
    }
  }
  const plausible = [...layouts.values()].filter(
    ({ output, locales }) =>
      CATALOG_FOLDER.test(output.split('$')[0] ?? '') || (locales.length > 1 && locales.includes('en')),
  );
  const explained = new Set<string>();
  return plausible
    .sort((a, b) => b.files.length - a.files.length)
    .filter(({ files }) => {
      const isNew = !files.some((file) => explained.has(file)) && treesOf(files.slice(0, 1)).length > 0;
      if (isNew) for (const file of files) explained.add(file);
      return isNew;
    });
}

export function treesOf(files: string[]): Tree[] {
  return files.flatMap((file) => collecting([], () => CatalogDocument.read(file).tree) ?? []);
}

/** Whether the keys are the texts. */
export function hasTextsAsKeys(trees: Tree[]): boolean {
  const entries = trees.flatMap((tree) => [...tree]);
  return entries.filter(([name, value]) => name === value).length > entries.length / 2;
}

/** Whether a file has only objects on top, one of them named like the default namespace. */
export function hasNamespacesOnTop(tree: Tree, defaultNamespace: string): boolean {
  return tree.has(defaultNamespace) && [...tree.values()].every(isTree);
}
