import { dirname, join } from 'node:path';
import { dependenciesOf, manifestIn } from '../../../lexers/javascript/modules/project-files';
import { NEXT_CONFIG } from '../../../lexers/tracing';
import { pluralFormatOf, versionNear } from '../../config/project';
import { resolveConfig } from '../../config/resolve';
import type { Files } from '../../files/files';
import { resolverFiles } from '../../files/glob';
import { pluralFormatUnder } from '../../keys/app';
import type { Config } from '../../model/config';
import { roleOf } from '../../model/roles';
import type { UserConfig } from '../../model/user-config';
import type { Snapshot } from '../../project/snapshot';
import type { CatalogSet } from './catalog-set';
import { findCatalogs } from './catalogs';
import { Fitter } from './fit';
import { findLayouts, languageFilesOf } from './layouts';
import { findLocales, type Locales } from './locales';
import { lexersFor, type OwnWay } from './own-ways';
import { isOutside, type ProjectTree } from './project-tree';
import { nearestSetUp, type SetUpFile, setUpsByFile, statedOptions } from './runtime-options';
import { chooseSources, findCandidates } from './sources';

/** What a look at a project shows. Paths are from its root. */
export interface Findings {
  project: ProjectTree;
  frameworks: string[];
  ownWays: OwnWay[];
  lexers: UserConfig['lexers'];
  sources: string[];
  /** Packages and folders whose keys are for other catalogs. */
  foreignUnits: string[];
  /** Whether a file may be a catalog, of any set. */
  isCatalog(path: string): boolean;
  /** Whether a file must stay out of `input`, since it would add keys that are not ours. */
  isForeign(path: string): boolean;
  catalogs?: CatalogSet;
  catalogPaths: string[];
  otherCatalogs: CatalogSet[];
  locales: Locales;
  setUp?: SetUpFile;
  /** The version of i18next. */
  major?: number;
  pluralFormat: Config['compatibilityJSON'];
  /** Of all that may be sources. A trial lexes none of them again. */
  snapshot: Snapshot;
  fitter: Fitter;
}

const FRAMEWORKS = {
  next: 'Next.js',
  react: 'React',
  vue: 'Vue',
  svelte: 'Svelte',
  astro: 'Astro',
  '@angular/core': 'Angular',
  aurelia: 'Aurelia',
  'aurelia-framework': 'Aurelia',
  'aurelia-i18n': 'Aurelia',
  '@aurelia/i18n': 'Aurelia',
  'ember-source': 'Ember',
};

function frameworksOf({ files, root, packages }: ProjectTree): string[] {
  const folders = ['', ...packages].filter((folder) => !isOutside(folder));
  const names = folders.flatMap((folder) =>
    Object.keys(dependenciesOf(manifestIn(join(root, folder), resolverFiles(files)))),
  );
  return [...new Set(Object.entries(FRAMEWORKS).flatMap(([name, label]) => (names.includes(name) ? label : [])))];
}

function pluralFormatFor(
  files: Files,
  major: number | undefined,
  setUp: SetUpFile | undefined,
  catalogs: string[],
): Config['compatibilityJSON'] {
  const stated = pluralFormatUnder(major, statedOptions(setUp).options.compatibilityJSON);
  return stated ?? (major ? undefined : pluralFormatOf(files, catalogs)) ?? 'v4';
}

/** `empty` has no sources, and the default config. */
export async function lookAt(empty: Snapshot, project: ProjectTree, ownWays: OwnWay[]): Promise<Findings> {
  const [{ files }, { root }] = [empty, empty.given];
  const absolute = (path: string): string => join(root, path);
  const fitter = new Fitter(files, root);
  const frameworks = frameworksOf(project);

  const layouts = findLayouts(project.paths.filter((path) => roleOf(path) !== 'test'));
  const anyCatalogs = new Set(
    layouts.flatMap(languageFilesOf).flatMap(({ path }) => (fitter.treeOf(path) ? path : [])),
  );
  const candidates = findCandidates(project).filter((path) => !anyCatalogs.has(path));
  const lexers = lexersFor(ownWays, project, candidates, frameworks.includes('Aurelia'));
  const config = resolveConfig({ lexers, locales: ['en'] }, root, files);
  const setUpFiles = project.paths.filter((path) => NEXT_CONFIG.test(path)).map(absolute);
  const snapshot = await empty.with([], { config, sources: () => ({ files: candidates.map(absolute), setUpFiles }) });
  const scan = project.counted(snapshot.scan);
  fitter.setUps = scan.setUps;
  const setUps = setUpsByFile(project, scan.setUps);
  const all = findCatalogs(project, layouts, candidates, setUps, scan.usages, fitter);
  const [catalogs, ...otherCatalogs] = all;
  const { sources, foreignUnits, isForeign } = chooseSources(project, candidates, scan, all);

  const setUp = catalogs?.setUp ?? nearestSetUp(setUps, root);
  const locales = catalogs?.locales ?? findLocales(undefined, setUp, fitter);
  const catalogPaths =
    catalogs?.layout.files.flatMap(({ locale, path }) => (locales.all.includes(locale) ? path : [])) ?? [];
  const isCatalog = (path: string): boolean => anyCatalogs.has(path) || catalogPaths.includes(path);
  const homes = [setUp?.file, ...catalogPaths.slice(0, 1).map(absolute), absolute('package.json')];
  const major =
    homes.map((file) => file && versionNear(files, 'i18next', dirname(file), root)?.major).find(Boolean) || undefined;
  return {
    ...{ project, frameworks, lexers, sources, foreignUnits, catalogs, catalogPaths, otherCatalogs, locales, setUp },
    ownWays,
    isCatalog,
    isForeign,
    major,
    pluralFormat: pluralFormatFor(files, major, setUp, catalogPaths.map(absolute)),
    snapshot,
    fitter,
  };
}
