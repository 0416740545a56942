import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { majorNear, manifestIn, pluralFormatOf } from '../../config/project';
import { DEFAULT_OUTPUT, resolveConfig } from '../../config/resolve';
import type { UserConfig } from '../../config/user-config';
import { type Diagnostic, error, Failure } from '../../report/diagnostics';
import { counted, shownPath } from '../../report/terminal';
import { ScanCache } from '../../scan/cache';
import { scanFiles } from '../../scan/scan';
import { type Catalogs, findCatalogs, fitOf } from './catalogs';
import { type Fit, Fitter } from './fit';
import { inputFor } from './input';
import { findLayouts, languageFilesOf } from './layouts';
import { findLocales } from './locales';
import { ProjectFiles } from './project-files';
import { findSetUps, nearestSetUp, type SetUp, statedOptions } from './runtime-options';
import { chooseSources, findCandidates } from './sources';
import { findCarriers, type Trial, tryConfig } from './trial';

/** A config, and in words what it rests on. */
export interface Proposal {
  options: UserConfig;
  /** What is written above an option. */
  comments?: Partial<Record<keyof UserConfig, string[]>>;
  found: string[];
  diagnostics?: Diagnostic[];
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
  'ember-source': 'Ember',
};

const COMMENTS: Proposal['comments'] = {
  untranslated: ['i18next before 27 shows an empty text as it is, and it hides fallbackLng. So none is written.'],
  keepRemoved: [
    'Some keys are built at run time, so an entry that no source names may still be in use.',
    'Review them with "npx i18next status --verbose". Then drop this line, or list the ones',
    "to keep, as in ['errors.*'].",
  ],
};

/** Where a backend loads catalogs from: a URL is served from `public`, where there is one. */
function outputOfBackend(loadPath: string | undefined, root: string): string | undefined {
  const folder = loadPath?.startsWith('/')
    ? ['public', 'static'].find((name) => existsSync(join(root, name)))
    : undefined;
  return loadPath && [folder ?? [], loadPath.replace(/^\.?\//, '')].flat().join('/');
}

/** From version 24 there is only v4, whatever the options say; before 21, only v3. */
function pluralFormatFor(major: number | undefined, setUp: SetUp | undefined, catalogs: string[]): 'v3' | 'v4' {
  if (major && (major < 21 || major >= 24)) return major < 21 ? 'v3' : 'v4';
  return statedOptions(setUp).options.compatibilityJSON ?? (major ? undefined : pluralFormatOf(catalogs)) ?? 'v4';
}

function isPoor({ keys, matched, entries }: Fit): boolean {
  return keys.length > 0 && matched.size < keys.length / 5 && matched.size < entries / 2;
}

function refusal(fit: Fit, catalogs: Catalogs[]): Failure {
  const found = catalogs.map(
    ({ options, fit: { entries, matched } }) => `${options.output} (${matched.size} of its ${entries} entries match)`,
  );
  const [example] = fit.keys.filter((key) => !fit.matched.has(key));
  const message = `The code asks for ${counted(fit.keys.length, 'key')}, such as "${example?.namespace}:${example?.stem}" here, and hardly any is in the catalogs that were found: ${found.join(', ')}. So no config was written. Run init in the app's own folder, or write a config with the "input" and "output" that the app uses.`;
  return new Failure(error('no-match', message, example?.usages[0]));
}

function trialLines(trial: Trial | undefined, fit: Fit | undefined, keepsRemoved: boolean): string[] {
  if (!trial?.store.keys.length)
    return fit?.entries
      ? ['Not sure: no key was found in the code, so nothing shows that these are its catalogs.']
      : [];
  const { store, added, removed, errors } = trial;
  const removal = keepsRemoved ? `none: keepRemoved holds ${removed.length} that no source names` : removed.length;
  return [
    `Keys: ${store.keys.length} in the code, ${fit?.matched.size ?? 0} of them in the catalogs`,
    ...(fit?.entries && fit.matched.size < fit.keys.length / 2
      ? ['Not sure: less than half of the keys match. Check "input" and "output".']
      : []),
    errors.length
      ? `First run: it would stop at ${counted(errors.length, 'error')}, shown above`
      : `First run: it would add ${counted(added.length, 'key')}, and remove ${removal}`,
  ];
}

/** Looks at a project, and tries the config that it comes to. It throws if the code and the catalogs don't go together. */
export async function propose(root: string): Promise<Proposal> {
  const project = new ProjectFiles(root);
  const fitter = new Fitter(root);
  const { dependencies, devDependencies } = manifestIn(root) ?? {};
  const packages = { ...dependencies, ...devDependencies };
  const frameworks = [
    ...new Set(Object.entries(FRAMEWORKS).flatMap(([name, label]) => (name in packages ? label : []))),
  ];
  const lexers: UserConfig['lexers'] = frameworks.includes('Aurelia') ? { html: ['AureliaLexer'] } : undefined;

  const layouts = findLayouts(project.paths);
  const catalogPaths = new Set(
    layouts
      .flatMap(languageFilesOf)
      .map(({ path }) => path)
      .filter((path) => fitter.treeOf(path)),
  );
  const candidates = findCandidates(project).filter((path) => !catalogPaths.has(path));
  const reading = resolveConfig({ lexers, locales: ['en'] }, root);
  const cache = new ScanCache(reading);
  const scan = await scanFiles(
    reading,
    candidates.map((path) => join(root, path)),
    { cache },
  );
  const setUps = findSetUps(project, candidates);
  const all = findCatalogs(project, layouts, candidates, setUps, scan.usages, fitter);
  const [catalogs, ...others] = all;
  const { sources, foreignUnits } = chooseSources(project, candidates, scan, all);

  const setUp = catalogs?.setUp ?? nearestSetUp(setUps, root);
  const { options: stated, open } = statedOptions(setUp);
  const { all: locales, primary } = catalogs?.locales ?? findLocales(undefined, setUp, fitter);
  const { output = outputOfBackend(setUp?.loadPath, root) ?? DEFAULT_OUTPUT, ...shape } = catalogs?.options ?? {
    ...stated,
  };
  const ownPaths =
    catalogs?.layout.files.filter(({ locale }) => locales.includes(locale)).map(({ path }) => path) ?? [];
  const major = majorNear('i18next', dirname(setUp?.file ?? join(root, String(output))), root);
  const format = pluralFormatFor(
    major,
    setUp,
    ownPaths.map((path) => join(root, path)),
  );
  let options: UserConfig = {
    input: inputFor(project, sources, (path) => ownPaths.includes(path) || /\.d\.\w+$|_old\.\w+$/.test(path)),
    output,
    locales,
    ...(primary !== (locales.includes('en') ? 'en' : locales[0]) && { primaryLocale: primary }),
    ...shape,
    compatibilityJSON: format === 'v3' ? format : undefined,
    ...(catalogs?.fit.hasTextsAsKeys && { useKeysAsDefaultValue: true }),
    ...((stated.returnEmptyString ?? (major ?? 0) < 27) && { untranslated: 'omit' }),
    lexers,
  };

  let trial = await tryConfig(options, root, cache);
  const fit = catalogs && fitOf(catalogs, trial?.scan.usages ?? [], fitter);
  if (fit && isPoor(fit)) throw refusal(fit, all);
  const isLeftOut = (path: string): boolean => catalogPaths.has(path) || foreignUnits.includes(project.unitOf(path));
  const carriers = trial && (await findCarriers(project, trial, isLeftOut));
  if (carriers?.input.length) {
    const more = { ...lexers, ...carriers.lexers };
    options = {
      ...options,
      input: [...carriers.input, ...[options.input ?? []].flat()],
      lexers: Object.keys(more).length ? more : undefined,
    };
    trial = await tryConfig(options, root, new ScanCache(resolveConfig(options, root)));
  }
  const keepsRemoved = Boolean(trial?.store.runtimeKeys.length && (trial.removed.length || trial.errors.length));

  const found = [
    sources.length
      ? `Sources: ${counted(sources.length, 'file')}${frameworks.length ? ` (${frameworks.join(', ')})` : ''}`
      : 'Sources: none yet',
    ...(carriers?.input.length ? [`Keys are also spelt in: ${carriers.input.join(', ')}`] : []),
    catalogs
      ? `Catalogs: ${counted(ownPaths.length, 'file')} at ${String(output)}, in ${locales.join(', ')}`
      : 'Catalogs: none yet',
    ...others.map(
      ({ options: other }) =>
        `Left out: the catalogs at ${other.output}. If they are i18next's, they need a config of their own.`,
    ),
    ...foreignUnits.map(
      (unit) => `Left out: ${unit || 'the files at the top'}, whose keys are not for these catalogs.`,
    ),
    `i18next: ${major ? `version ${major}` : 'not among the dependencies'}, so plurals in the ${format} format`,
    setUp
      ? `Its options: in ${shownPath(setUp.file)}`
      : 'Its options: no i18next.init found, so the defaults are assumed',
    ...(open.length ? [`Known only at run time, so set them by hand: ${open.join(', ')}`] : []),
    ...trialLines(trial, fit, keepsRemoved),
  ];
  const diagnostics = trial?.errors.map((item): Diagnostic => ({ ...item, severity: 'warning' }));
  return {
    options: keepsRemoved ? { ...options, keepRemoved: true } : options,
    comments: COMMENTS,
    found,
    diagnostics,
  };
}
