import { escapeRegExp } from '../../../lexers/patterns';
import { isLanguageCode } from '../../keys/languages';

/** Files that may be one set of catalogs, by their paths alone. */
export interface Layout {
  /** With `$LOCALE`, and with `$NAMESPACE` for whatever else differs among them. */
  template: string;
  files: { path: string; locale: string; name?: string }[];
}

/** `pt_BR` and `zh-Hant` are one name. */
const WITH_REGION = /^[a-z]{2,3}(?:[-_](?:[A-Z\d]\w*|[a-z]{2}))+$/;
export const CATALOG_FOLDER =
  /(?:^|[/_.-])(?:locales?|locali[sz]ations?|i18n|i18next|l10n|langs?|languages|translations?|messages|strings|texts)(?:[/_.-]|$)/i;

function isCatalogLike(path: string): boolean {
  return /\.(?:json[5c]?|ya?ml|[cm]?[jt]s)$/.test(path) && !/(?:_old|\.d|\.test|\.spec)\.\w+$/.test(path);
}

/** The ways to read a path as a catalog's: `de/common.json`, `de.json`, `common/de.json`, `common.de.json` and so on. */
function templatesOf(path: string): string[] {
  const folders = path.split('/');
  const [stem = '', extension] = /^(.*)(\.\w+)$/.exec(folders.pop() ?? '')?.slice(1) ?? [];
  const at = (depth: number, rest: string): string =>
    [...folders.slice(0, folders.length - depth), rest].join('/') + extension;
  // As in `de/de.json` and `de/messages_de.json`.
  const folder = folders.at(-1) ?? '';
  const repeated = stem.replace(new RegExp(`(?<=^|[._-])${escapeRegExp(folder)}(?=$|\\.)`), () => '$LOCALE');
  if (repeated !== stem && isLanguageCode(folder)) return [at(1, `$LOCALE/${repeated}`)];
  const readings: [locale: string | undefined, template: string][] = [
    [folders.at(-1), at(1, stem === 'index' ? '$LOCALE/index' : '$LOCALE/$NAMESPACE')],
    [folders.at(-2), at(2, stem === 'index' ? '$LOCALE/$NAMESPACE/index' : '$LOCALE/$NAMESPACE')],
    [stem, at(0, '$LOCALE')],
    [folders.length > 1 ? stem : '', at(1, '$NAMESPACE/$LOCALE')],
    // A feature's own catalogs, as in `cart/locales/de.json`.
    [
      folders.length > 2 && CATALOG_FOLDER.test(folders.at(-1) ?? '') ? stem : '',
      at(2, `$NAMESPACE/${folders.at(-1)}/$LOCALE`),
    ],
  ];
  const isOneName = WITH_REGION.test(stem) && isLanguageCode(stem);
  for (const { index, 0: sign } of isOneName ? [] : stem.matchAll(/[._-]/g)) {
    readings.push([stem.slice(index + 1), at(0, `$NAMESPACE${sign}$LOCALE`)]);
    readings.push([stem.slice(0, index), at(0, `$LOCALE${sign}$NAMESPACE`)]);
  }
  return readings.filter(([locale = '']) => isLanguageCode(locale)).map(([, template]) => template);
}

/** Its files, also those whose locale is no language's code, such as `pseudo`. */
function layoutOf(template: string, paths: string[]): Layout {
  const name = template.includes('$LOCALE/$NAMESPACE.') ? '[^.]+(?:\\.[^/]+)?' : '[^/]+?';
  const source = escapeRegExp(template)
    .replace('\\$LOCALE', '(?<locale>[^/.]+)')
    .replace('\\$LOCALE', '\\k<locale>')
    .replace('\\$NAMESPACE', `(?<name>${name})`);
  const pattern = new RegExp(`^${source}$`);
  const files = paths.flatMap((path) => {
    const { locale, name: found } = pattern.exec(path)?.groups ?? {};
    return locale && found !== 'index' ? [{ path, locale, name: found }] : [];
  });
  return { template, files };
}

/** The folder that all its files are below, with its last slash. */
export function folderOf({ template }: Layout): string {
  return template.replace(/[^/]*\$.*/, '');
}

export function languageFilesOf({ files }: Layout): Layout['files'] {
  return files.filter(({ locale }) => isLanguageCode(locale));
}

/** Every layout that some files may be in. Those with more files come first. */
export function findLayouts(paths: string[]): Layout[] {
  const likely = paths.filter(isCatalogLike);
  const layouts = [...new Set(likely.flatMap(templatesOf))].map((template) => layoutOf(template, likely));
  const isPlausible = (layout: Layout): boolean => {
    const locales = new Set(languageFilesOf(layout).map(({ locale }) => locale));
    const isInCatalogFolder = CATALOG_FOLDER.test(layout.template.replace(/[^/]*\$[^/]*/g, '*'));
    return (
      locales.size > 0 &&
      (isInCatalogFolder || (locales.size > 1 && [...locales].some((code) => /^en\b|^en_/.test(code))))
    );
  };
  return layouts.filter(isPlausible).sort((a, b) => languageFilesOf(b).length - languageFilesOf(a).length);
}
