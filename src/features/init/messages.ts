import { type Diagnostic, error, quote } from '../../model/diagnostics';
import type { UserConfig } from '../../model/user-config';
import { counted, shownPath } from '../../model/wording';
import type { Attempt } from './attempt';
import type { Findings } from './findings';
import type { Fit } from './fit';
import { CATALOG_FOLDER, folderOf } from './layouts';
import { statedOptions } from './runtime-options';
import type { MentionOnlyFiles } from './trial';

/** What is written above an option. */
export const COMMENTS: Partial<Record<keyof UserConfig, string[]>> = {
  ignoreNamespaces: ['Git ignores their catalogs, or they have none here. So no key is added to them.'],
  untranslated: ['Up to i18next 26 an empty text is shown as it is, and hides fallbackLng. So none is written.'],
  inferKeys: [
    'Types and constants imply keys that no catalog has, and that the app may never ask for.',
    'So such keys are kept, and not added. Drop this line to add them.',
  ],
  keepRemoved: [
    'The code may reach entries that no source names, as with keys that are built at run time.',
    'Review them with "npx i18next status --verbose". Then drop this line, or list the ones',
    "to keep, as in ['errors.*'].",
  ],
};

function noCatalogsLine({ project, setUp }: Findings): string {
  const unread = project.paths.filter((path) => CATALOG_FOLDER.test(path) && /\.(?:json[5c]?|ya?ml)$/.test(path));
  const places = [...unread.slice(0, 3), ...(setUp?.hasResources ? [`"resources" in ${shownPath(setUp.file)}`] : [])];
  return places.length
    ? `Not sure: no catalog has its locale in its path, so the app won't load what is written. It may use ${places.join(', ')}.`
    : 'Catalogs: none yet';
}

export function findingLines(findings: Findings, mentionOnly: MentionOnlyFiles): string[] {
  const { sources, frameworks, catalogs, catalogPaths, locales, major, setUp } = findings;
  const { open } = statedOptions(setUp);
  const ways = findings.ownWays.map(({ kind, name }) => `the ${kind === 'alias' ? 'attribute' : kind} ${name}`);
  // What lies among the catalogs and matches nothing is no second set, but an index or a library's texts.
  const others = findings.otherCatalogs.filter(
    ({ layout, fit }) => fit.matched.size || !catalogs || folderOf(layout) !== folderOf(catalogs.layout),
  );
  return [
    sources.length
      ? `Sources: ${counted(sources.length, 'file')}${frameworks.length ? ` (${frameworks.join(', ')})` : ''}`
      : 'Sources: none yet',
    ...(ways.length ? [`The project's own way to translate: ${ways.join(', ')}`] : []),
    ...(mentionOnly.input.length ? [`Keys are also spelt in: ${mentionOnly.input.join(', ')}`] : []),
    catalogs
      ? `Catalogs: ${counted(catalogPaths.length, 'file')} at ${catalogs.options.output}, in ${locales.all.join(', ')}`
      : noCatalogsLine(findings),
    ...(catalogs?.primaryOutput ? [`Those of ${locales.primary}: at ${catalogs.primaryOutput}`] : []),
    ...others.map(
      ({ options }) =>
        `Left out: the catalogs at ${options.output}. If they are i18next's, they need a config of their own.`,
    ),
    ...findings.foreignUnits.map(
      (unit) => `Left out: ${unit || 'the files at the top'}, whose keys are not for these catalogs.`,
    ),
    `i18next: ${major ? `version ${major}` : 'not among the dependencies'}, so plurals in the ${findings.pluralFormat} format`,
    setUp
      ? `Its options: in ${shownPath(setUp.file)}`
      : 'Its options: no i18next.init found, so the defaults are assumed',
    ...(open.length ? [`Known only at run time, so set them by hand: ${open.join(', ')}`] : []),
  ];
}

export function trialLines({ trial, fit }: Attempt, keepsRemoved: boolean): string[] {
  if (!trial?.store.keys.length) return [];
  const { store, added, removed, errors } = trial;
  const removal = keepsRemoved ? `0; without keepRemoved, ${removed.length}` : removed.length;
  return [
    `Keys: ${fit?.keys.length ?? store.keys.length} in the code, ${fit?.matched.size ?? 0} of them in the catalogs`,
    errors.length
      ? `First run: it would stop at ${counted(errors.length, 'error')}, shown above`
      : `First run: it would add ${counted(added.length, 'key')}, and remove ${removal}`,
  ];
}

export function noMatch({ catalogs, otherCatalogs }: Findings, fit: Fit): Diagnostic {
  const found = [catalogs ?? [], ...otherCatalogs]
    .flat()
    .map(({ options, fit: { entries, matched } }) => `${options.output} (${matched.size} of ${entries} entries match)`);
  const example = fit.keys.find((key) => !fit.matched.has(key));
  const message = [
    `The code asks for ${counted(fit.keys.length, 'key')}, such as ${quote(`${example?.namespace}:${example?.stem}`)} here,`,
    `and hardly any is in the catalogs that were found: ${found.join(', ')}. So no config was written.`,
    `Run init in the app's own folder, or write a config with the "input" and "output" that the app uses.`,
  ];
  return error('no-match', message.join(' '), example?.usages[0]);
}
