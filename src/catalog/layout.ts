import { extname, resolve, sep } from 'node:path';
import { slashed } from '../../lexers/paths';
import { escapeRegExp } from '../../lexers/patterns';
import type { Files } from '../files/files';
import { fastGlob, glob } from '../files/glob';
import { isLanguageCode } from '../keys/languages';
import type { Config } from '../model/config';

/** In `output`, the name of one of the files that a namespace is split among. */
export const SECTION = '$SECTION';

/** Stand-ins that are handed to `output` to learn its shape, whether it is a template or a function. */
const LOCALE = 'zzlocalezz';
const NAMESPACE = 'zznamespacezz';
const PIECE = 'zzsectionzz';
const STAND_IN = new RegExp(`(${LOCALE}|${NAMESPACE}|${PIECE})`);
const LOCALE_CODE = String.raw`(?:[a-zA-Z]{2,3}(?:[-_@][a-zA-Z\d]{1,8})*?)`;

export function oldPathOf(path: string): string {
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}_old${extension}`;
}

export function isOld(path: string): boolean {
  return /_old(?:\.[^./\\]+)?$/.test(path);
}

function templateOf(output: Config['output'], locale: string): string | undefined {
  try {
    return output(locale, NAMESPACE).replaceAll(SECTION, PIECE);
  } catch {
    // A function that looks its arguments up in a table has no shape to learn.
    return undefined;
  }
}

function regExpOf(template: string, localeName = LOCALE_CODE): RegExp {
  const seen = new Set<string>();
  const parts = template.split(STAND_IN).map((part, index) => {
    if (index % 2 === 0) return escapeRegExp(part);
    if (seen.has(part)) return `\\k<${part}>`;
    seen.add(part);
    return `(?<${part}>${part === LOCALE ? localeName : part === PIECE ? '[^/\\\\]+' : '.+'})`;
  });
  return new RegExp(`^${parts.join('')}$`);
}

/** What stands for `standIn` in the paths of the catalogs that exist. */
function findValues(files: Files, template: string | undefined, standIn: string, localeName?: string): string[] {
  if (!template?.includes(standIn)) return [];
  const cwd = template.slice(0, template.lastIndexOf(sep, template.search(STAND_IN)) + 1);
  const rest = slashed(template.slice(cwd.length));
  const search = (searched: Files): string[] => {
    const shape = rest
      .split(STAND_IN)
      .map((part, index) => (index % 2 ? '*' : part && fastGlob().posix.escapePath(part)))
      .join('');
    // A namespace may name a subfolder, but only below a locale's own folder is it safe to look for those.
    const subfolders =
      standIn === NAMESPACE && /^\*\.\w+$/.test(shape) ? ['*/', '*/*/'].map((folder) => folder + shape) : [];
    const paths = glob(searched, [shape, ...subfolders], { cwd, suppressErrors: true, ignore: ['**/node_modules'] });
    return paths.filter((path) => !isOld(path)).sort();
  };
  const pattern = regExpOf(rest, localeName);
  const paths = files.list(resolve(cwd), `catalogs ${standIn} ${rest}`, search);
  return [...new Set(paths.flatMap((path) => pattern.exec(path)?.groups?.[standIn] ?? []))].sort();
}

/** The names that stand where `output` has the locale: those that are shaped like a code, and all others. */
export function findLocaleNames(files: Files, output: Config['output']): { codes: string[]; others: string[] } {
  const names = findValues(files, templateOf(output, LOCALE), LOCALE, String.raw`[\w@-]+?`);
  const isCode = (name: string): boolean => new RegExp(`^${LOCALE_CODE}$`).test(name);
  const others = names.filter((name) => !isCode(name));
  // Where a namespace shares the file's name, only a code shows where the locale ends.
  return { codes: others.length ? findValues(files, templateOf(output, LOCALE), LOCALE) : names, others };
}

/** The namespaces that have a file in some locale. */
export function findNamespaces(files: Files, { output, locales }: Pick<Config, 'output' | 'locales'>): string[] {
  const [own = [], ...others] = locales.map((locale) =>
    findValues(files, templateOf(output, locale), NAMESPACE).map((name) => ({ name, path: output(locale, name) })),
  );
  // The primary locale's paths may have no locale in them, and `main-de.json` is then no namespace beside `main.json`.
  const taken = new Set(others.flat().map(({ path }) => path));
  return [...new Set([...own.filter(({ path }) => !taken.has(path)), ...others.flat()].map(({ name }) => name))].sort();
}

/** The names of the files that namespaces are split among. An index is the module that joins them. */
export function findSections(files: Files, { output, locales, split }: Config): string[] {
  if (split !== 'sections') return split ?? [];
  const names = locales.flatMap((locale) => findValues(files, templateOf(output, locale), PIECE));
  return [...new Set(names)].filter((name) => name !== 'index').sort();
}

/** The paths that the namespaces on disk have in every locale. */
export function catalogFiles(files: Files, config: Config): string[] {
  const namespaces = [config.defaultNamespace, ...findNamespaces(files, config)];
  return [
    ...new Set(config.locales.flatMap((locale) => namespaces.map((namespace) => config.output(locale, namespace)))),
  ];
}

function matcherOf(shapes: string[], split: Config['split']): (path: string) => RegExpExecArray | undefined {
  const templates = Array.isArray(split)
    ? shapes.flatMap((shape) => split.map((name) => shape.replaceAll(PIECE, name)))
    : shapes;
  const patterns = templates
    .flatMap((template) => [template, oldPathOf(template)])
    .map((template) => regExpOf(template));
  const extensions = [...new Set(templates.map((template) => extname(template)))];
  return (path) =>
    extensions.some((extension) => path.endsWith(extension))
      ? (patterns.find((pattern) => pattern.test(path))?.exec(path) ?? undefined)
      : undefined;
}

/** Tells our own catalogs and `_old` files from sources. */
export function catalogMatcher({ output, locales, split }: Config): (path: string) => boolean {
  const match = matcherOf(
    locales.flatMap((locale) => templateOf(output, locale) ?? []),
    split,
  );
  return (path) => match(path) !== undefined;
}

/** The same, with the catalogs of locales that the config doesn't list. */
export function anyCatalogMatcher(config: Config): (path: string) => boolean {
  let matchers: [ReturnType<typeof catalogMatcher>, ReturnType<typeof matcherOf>] | undefined;
  return (path) => {
    matchers ??= [catalogMatcher(config), matcherOf([templateOf(config.output, LOCALE) ?? []].flat(), config.split)];
    const [isListed, match] = matchers;
    return isListed(path) || isLanguageCode(match(path)?.groups?.[LOCALE] ?? '');
  };
}
