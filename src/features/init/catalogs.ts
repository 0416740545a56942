import { join, posix } from 'node:path';
import { SECTION } from '../../catalog/layout';
import { collecting } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import { shownPath } from '../../model/wording';
import type { CatalogSet } from './catalog-set';
import type { Fit, Fitter } from './fit';
import { folderOf, languageFilesOf, type Layout } from './layouts';
import { findLocales } from './locales';
import { findPrimaryOutput, outputOf } from './primary-catalog';
import { isForeignView, type ProjectTree } from './project-tree';
import { nearestSetUp, type SetUpFile, statedOptions } from './runtime-options';
import { separatorsFor, shapesOf, templateOf } from './shapes';

const SERVED = /(?:^|\/)(?:public|static|www|wwwroot)\//;
const IMPORT = /\b(?:from|import|require|glob|context)(?:<[^>]*>)?\s*\(?\s*(?:\/\*.*?\*\/\s*)?['"`]([^'"`$*]+)/g;

/** What a source seems to import, by its bare text. Of a template that is the start. */
export function importsIn(text: string): string[] {
  return [...text.matchAll(IMPORT)].map(([, specifier = '']) => specifier);
}

/** It is tried on two locales: the primary one may have no catalog, where keys are texts. */
export function fitOf(set: Omit<CatalogSet, 'fit'>, usages: LocatedUsage[], fitter: Fitter): Fit {
  const { options, locales } = set;
  const tried = [...new Set([locales.primary, locales.fullest ?? locales.primary])];
  return fitter.fit({ ...options, output: outputOf(set), locales: tried, primaryLocale: locales.primary }, usages);
}

/** The keys that some catalogs have, but for those that only another framework's views or another folder ask for. */
function votesOf({ fit }: CatalogSet, project: ProjectTree): number {
  const counts = ({ file }: LocatedUsage): boolean =>
    !isForeignView(file) && project.isOwn(shownPath(file, project.root));
  return [...fit.matched].filter(({ usages }) => usages.some(counts)).length;
}

function isPlausible({ layout, options, fit }: CatalogSet): boolean {
  const folderOfKey = ({ namespace, stem }: Key): unknown =>
    options.output.includes(SECTION) ? stem.split('.')[0] : namespace;
  // Folders with catalogs of their own may as well be apps, so they are one set only if the code's keys name several.
  if (/\$NAMESPACE\/.+\/\$LOCALE/.test(layout.template)) return new Set([...fit.matched].map(folderOfKey)).size > 1;
  // A branch stands for a namespace of another name only if it has most of that one's keys.
  const branches = Object.entries(typeof options.mergeNamespaces === 'object' ? options.mergeNamespaces : {});
  const keys = fit.keys.filter(({ namespace }) => branches.some(([name, top]) => name === namespace && name !== top));
  return !branches.length || keys.filter((key) => fit.matched.has(key)).length > keys.length / 2;
}

function bestReading(
  layout: Layout,
  setUps: SetUpFile[],
  usages: LocatedUsage[],
  fitter: Fitter,
  project: ProjectTree,
): CatalogSet | undefined {
  if (!languageFilesOf(layout).some(({ path }) => fitter.treeOf(path))) return undefined;
  const setUp = nearestSetUp(setUps, join(project.root, layout.template));
  const { options: stated } = statedOptions(setUp);
  const locales = findLocales(layout, setUp, fitter);
  const read = (options: CatalogSet['options']): CatalogSet[] => {
    const reading = { layout, setUp, locales, options };
    return [collecting([], () => ({ ...reading, fit: fitOf(reading, usages, fitter) })) ?? []]
      .flat()
      .filter(isPlausible);
  };
  const best = (readings: CatalogSet[]): CatalogSet | undefined =>
    readings.sort((a, b) => votesOf(b, project) - votesOf(a, project))[0];
  const shapes = shapesOf(layout, locales.fullest ?? '', usages, setUp, fitter);
  const plain = best(shapes.flatMap((shape) => read({ ...stated, ...shape })));
  if (!plain) return undefined;
  const template = templateOf(layout, locales.fullest ?? '', fitter);
  const wrapped = template && best(shapes.flatMap((shape) => read({ ...stated, ...shape, ...template })));
  const chosen =
    wrapped && (!votesOf(plain, project) || votesOf(wrapped, project) > votesOf(plain, project)) ? wrapped : plain;
  if (chosen.fit.matched.size >= chosen.fit.keys.length / 2) return chosen;
  // The app may set its separators where we don't see it.
  const others = separatorsFor(usages, stated).flatMap((more) => read({ ...chosen.options, ...more }));
  return best(others.filter(({ fit }) => fit.matched.size >= fit.keys.length / 2)) ?? chosen;
}

/** Whether the set-up's `loadPath`, or an import of some source, leads to these catalogs. */
function isLoaded({ layout, setUp }: CatalogSet, sources: string[], project: ProjectTree): boolean {
  const folder = folderOf(layout);
  if (setUp?.loadPath && `/${layout.template}`.endsWith(posix.join('/', setUp.loadPath))) return true;
  return sources.some((source) =>
    importsIn(project.textOf(source)).some((specifier) =>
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
  const readings = layouts.flatMap((layout) => bestReading(layout, setUps, usages, fitter, project) ?? []);
  const votes = (set: CatalogSet): number => votesOf(set, project);
  const explained = new Set<string>();
  const distinct = readings
    .sort((a, b) => votes(b) - votes(a))
    .filter(({ layout }) => {
      const paths = languageFilesOf(layout).map(({ path }) => path);
      const isNew = !paths.some((path) => explained.has(path));
      if (isNew) for (const path of paths) explained.add(path);
      return isNew;
    });
  // A copy or an older set may match nearly as well, or better.
  const close = distinct.filter((rival) => votes(rival) >= votes(distinct[0] ?? rival) / 2);
  // What git ignores is made by a build, also if the app loads it.
  const kept = close.filter(({ layout }) => !layout.files.every(({ path }) => project.isIgnored(path)));
  const rivals = kept.length ? kept : close;
  const loadable = rivals.length > 1 ? rivals.filter((rival) => isLoaded(rival, sources, project)) : [];
  // A URL fits every folder that ends like it, and is served from only some.
  const isServed = ({ setUp, layout }: CatalogSet): boolean =>
    Boolean(setUp?.loadPath?.startsWith('/')) && SERVED.test(layout.template);
  const loaded = loadable.find(isServed) ?? loadable[0] ?? rivals[0];
  if (!loaded) return [];
  const others = distinct.filter((other) => other !== loaded);
  const primaryOutput = findPrimaryOutput(loaded, others, usages, fitter);
  if (primaryOutput === undefined) return [loaded, ...others];
  const whole = { ...loaded, primaryOutput };
  return [
    { ...whole, fit: fitOf(whole, usages, fitter) },
    ...others.filter(({ options }) => options.output !== primaryOutput),
  ];
}
