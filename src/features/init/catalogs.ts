import { join, posix } from 'node:path';
import { isTree } from '../../catalog/tree';
import { collecting } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import type { Fit, Fitter } from './fit';
import { folderOf, languageFilesOf, type Layout } from './layouts';
import { findLocales, type Locales } from './locales';
import { isForeignView, type ProjectTree } from './project-tree';
import { nearestSetUp, type SetUpFile, statedOptions } from './runtime-options';

/** One set of catalogs, read in the way that fits the code best. */
export interface CatalogSet {
  layout: Layout;
  setUp?: SetUpFile;
  locales: Locales;
  /** What the set-up states, and where the catalogs lie. */
  options: UserConfig & { output: string };
  fit: Fit;
}

type CatalogShape = Pick<UserConfig, 'mergeNamespaces' | 'defaultNamespace'> & { output: string };

/** How many namespaces are tried as the default one, largest first. */
const MAX_DEFAULTS = 12;
const SERVED = /(?:^|\/)(?:public|static|www|wwwroot)\//;
const IMPORT = /\b(?:from|import|require|glob|context)(?:<[^>]*>)?\s*\(?\s*(?:\/\*.*?\*\/\s*)?['"`]([^'"`$*]+)/g;

/** The keys that some catalogs have, but for those that only another framework's views ask for. */
function votesOf({ fit }: CatalogSet): number {
  return [...fit.matched].filter(({ usages }) => usages.some(({ file }) => !isForeignView(file))).length;
}

function defaultsOf({ defaultNamespace = 'translation' }: UserConfig): string[] {
  return [defaultNamespace || []].flat();
}

/** The ways in which an app may put these files together, the plainest first. */
function shapesOf(
  { template, files }: Layout,
  locale: string,
  namespaces: Set<unknown>,
  stated: UserConfig,
  fitter: Fitter,
): CatalogShape[] {
  const own = files
    .filter((file) => file.locale === locale && fitter.sizeOf(file.path))
    .sort((a, b) => fitter.sizeOf(b.path) - fitter.sizeOf(a.path));
  const withDefaults = (shape: CatalogShape, names: string[]): CatalogShape[] => [
    shape,
    ...(stated.defaultNamespace !== undefined ? [] : names.slice(0, MAX_DEFAULTS)).map((defaultNamespace) => ({
      ...shape,
      defaultNamespace,
    })),
  ];
  const onTop = own.flatMap(({ path }) =>
    [...(fitter.treeOf(path) ?? [])].filter(([name, value]) => isTree(value) && name !== locale).map(([name]) => name),
  );
  const wholeOrMerged = (output: string): CatalogShape[] => {
    const merged = withDefaults({ output, mergeNamespaces: true }, onTop);
    return defaultsOf(stated).some((name) => onTop.includes(name)) ? [...merged, { output }] : [{ output }, ...merged];
  };
  if (!template.includes('$NAMESPACE')) return wholeOrMerged(template);
  const names = own.flatMap(({ name }) => name ?? []);
  const asNamespaces = withDefaults({ output: template }, names);
  const list = names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '');
  const isListable = list && posix.basename(template).includes('$NAMESPACE') && !list.includes('/');
  const listed = isListable ? wholeOrMerged(template.replace('$NAMESPACE', () => list)) : [];
  // Files that all namespaces share would match keys that we misplace, too.
  if (names.some((name) => namespaces.has(name) || name.includes('/')))
    return [...asNamespaces, ...listed.filter(({ mergeNamespaces }) => mergeNamespaces)];
  const sections = stated.keySeparator === false ? [] : [{ output: template.replace('$NAMESPACE', () => '$SECTION') }];
  return [...asNamespaces, ...sections, ...listed];
}

/** It is tried on two locales: the primary one may have no catalog, where keys are texts. */
export function fitOf({ options, locales }: Omit<CatalogSet, 'fit'>, usages: LocatedUsage[], fitter: Fitter): Fit {
  const tried = [...new Set([locales.primary, locales.fullest ?? locales.primary])];
  return fitter.fit({ ...options, locales: tried, primaryLocale: locales.primary }, usages);
}

function bestReading(
  layout: Layout,
  setUps: SetUpFile[],
  usages: LocatedUsage[],
  fitter: Fitter,
  root: string,
): CatalogSet | undefined {
  if (!languageFilesOf(layout).some(({ path }) => fitter.treeOf(path))) return undefined;
  const setUp = nearestSetUp(setUps, join(root, layout.template));
  const { options: stated } = statedOptions(setUp);
  const locales = findLocales(layout, setUp, fitter);
  const separator = stated.namespaceSeparator || ':';
  const namespaces = new Set<unknown>([
    ...defaultsOf(stated),
    ...usages.map(({ namespace, key }) =>
      String(key).includes(separator) ? String(key).split(separator)[0] : namespace,
    ),
  ]);
  const readings = shapesOf(layout, locales.fullest ?? '', namespaces, stated, fitter).flatMap((shape) => {
    const reading = { layout, setUp, locales, options: { ...stated, ...shape } };
    return collecting([], () => ({ ...reading, fit: fitOf(reading, usages, fitter) })) ?? [];
  });
  return readings.sort((a, b) => votesOf(b) - votesOf(a))[0];
}

/** Whether the set-up's `loadPath`, or an import of some source, leads to these catalogs. */
function isLoaded({ layout, setUp }: CatalogSet, sources: string[], project: ProjectTree): boolean {
  const folder = folderOf(layout);
  if (setUp?.loadPath && `/${layout.template}`.endsWith(posix.join('/', setUp.loadPath))) return true;
  return sources.some((source) =>
    [...project.textOf(source).matchAll(IMPORT)].some(([, specifier = '']) =>
      specifier.startsWith('.')
        ? `${posix.join(posix.dirname(source), specifier)}/`.startsWith(folder)
        : /^[@~#]\w*\/./.test(specifier) &&
          `/${folder}`.endsWith(posix.dirname(`${specifier}x`).replace(/^[^/]*/, '') + '/'),
    ),
  );
}

/** Every set of catalogs in the project. The first is the one that the code's keys match and that the app loads. */
export function findCatalogs(
  project: ProjectTree,
  layouts: Layout[],
  sources: string[],
  setUps: SetUpFile[],
  usages: LocatedUsage[],
  fitter: Fitter,
): CatalogSet[] {
  const readings = layouts.flatMap((layout) => bestReading(layout, setUps, usages, fitter, project.root) ?? []);
  const explained = new Set<string>();
  const distinct = readings
    .sort((a, b) => votesOf(b) - votesOf(a))
    .filter(({ layout }) => {
      const paths = languageFilesOf(layout).map(({ path }) => path);
      const isNew = !paths.some((path) => explained.has(path));
      if (isNew) for (const path of paths) explained.add(path);
      return isNew;
    });
  // A copy or an older set may match nearly as well, or better.
  const rivals = distinct.filter((rival) => votesOf(rival) >= votesOf(distinct[0] ?? rival) / 2);
  const loadable = rivals.length > 1 ? rivals.filter((rival) => isLoaded(rival, sources, project)) : [];
  // A URL fits every folder that ends like it, and is served from only some.
  const isServed = ({ setUp, layout }: CatalogSet): boolean =>
    Boolean(setUp?.loadPath?.startsWith('/')) && SERVED.test(layout.template);
  const loaded = loadable.find(isServed) ?? loadable[0];
  return loaded ? [loaded, ...distinct.filter((other) => other !== loaded)] : distinct;
}
