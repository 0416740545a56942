import { group } from '../../lexers/group';
import { slashed } from '../../lexers/paths';
import type { Change } from '../model/change';
import type { Diagnostic } from '../model/diagnostics';
import { counted, printable, shownPath } from '../model/wording';
import type { CatalogPlan, ExtractResult } from '../project/extraction';
import type { Outcome } from './reporters';
import { paint } from './terminal';

const MARKS = {
  added: ['+', 'green'],
  restored: ['<', 'cyan'],
  updated: ['~', 'yellow'],
  removed: ['-', 'red'],
} as const;
const TYPES = Object.keys(MARKS) as Change['type'][];
/** With more files than this, a short summary gives only the totals. */
export const MAX_LISTED_FILES = 12;

/** For a run that an error kept from writing. After a fault of the writer, it may be untrue that nothing was written. */
export function notWritten(diagnostics: Diagnostic[], line = 'Nothing was written.'): Outcome {
  const isWriteFault = diagnostics.some(({ code }) => code === 'unwritable' || code === 'changed-meanwhile');
  return { exitCode: 2, diagnostics, lines: isWriteFault ? [] : [line] };
}

export function tally(changes: Change[]): string {
  const counts = TYPES.map((type) => [changes.filter((change) => change.type === type).length, type] as const);
  return (
    counts
      .filter(([count]) => count)
      .map((count) => count.join(' '))
      .join(', ') || 'reordered or rewritten'
  );
}

export function catalogLines(catalogs: CatalogPlan[], listsKeys: boolean): string[] {
  if (!listsKeys && catalogs.length > MAX_LISTED_FILES) return [];
  return catalogs.flatMap(({ file, locales, changes }) => [
    `${printable(shownPath(file))}: ${locales.length ? tally(changes) : 'generated'}`,
    ...(listsKeys ? changes : []).map(({ type, key }) =>
      paint(process.stdout, MARKS[type][1], `  ${MARKS[type][0]} ${printable(key)}`),
    ),
  ]);
}

/** Under the name of each project that changes, if there are several. */
function changeLines({ plan, projects = [] }: ExtractResult, listsKeys: boolean): string[] {
  if (projects.length < 2) return catalogLines(plan.catalogs, listsKeys);
  // A file that several change stands once, under the project that it lies in.
  const homeOf = (file: string): string | undefined => {
    const changing = projects.filter((project) => project.plan.catalogs.some((catalog) => catalog.file === file));
    return (changing.find(({ name }) => slashed(file).includes(`/${name}/`)) ?? changing[0])?.name;
  };
  const byProject = group(plan.catalogs, ({ file }) => homeOf(file));
  return projects.flatMap(({ name }) => {
    const catalogs = byProject.get(name) ?? [];
    if (!catalogs.length) return [];
    const lines = catalogLines(catalogs, listsKeys);
    const total = `${counted(catalogs.length, 'catalog')}: ${tally(catalogs.flatMap(({ changes }) => changes))}`;
    return [paint(process.stdout, 'bold', printable(name)), ...(lines.length ? lines : [total]), ''];
  });
}

export function extractionSummary(result: ExtractResult, listsKeys: boolean): string[] {
  const { plan, written } = result;
  const found = `${counted(plan.keys, 'key')} in ${counted(plan.sources, 'file')}.`;
  if (!plan.catalogs.length) return [`${found} The catalogs are up to date.`];
  const changes = plan.catalogs.flatMap((catalog) => catalog.changes);
  const noun = plan.catalogs.every(({ locales }) => locales.length) ? 'catalog' : 'file';
  const total = `${counted(plan.catalogs.length, noun)}${changes.length ? `: ${tally(changes)}` : ''}.`;
  return [
    ...changeLines(result, listsKeys),
    `${found} ${written ? `Updated ${total}` : `Would update ${total} Nothing was written.`}`,
  ];
}

/** Keys that come from a server are mentioned nowhere, so a removal beside such a call may be wrong. */
function removalCandidateLines({ plan, written }: ExtractResult, hasBackups: boolean): string[] {
  const removals = plan.catalogs.flatMap(({ changes }) => changes.filter(({ type }) => type === 'removed'));
  if (!removals.length || !plan.runtimeKeys) return [];
  const keys = counted(new Set(removals.map(({ namespace, key }) => `${namespace}:${key}`)).size, 'key');
  const wayBack = hasBackups
    ? "name it in a comment, as // t('key'), and run again: it returns from _old"
    : "restore it from version control, and name it in a comment, as // t('key')";
  const calls = `${counted(plan.runtimeKeys, 'call')} ${plan.runtimeKeys === 1 ? 'builds its key' : 'build their keys'}`;
  return [`${written ? 'Removed' : 'Would remove'} ${keys}, while ${calls} at run time. To get one back, ${wayBack}.`];
}

export function extractionOutcome(
  result: ExtractResult,
  checks: { failOnUpdate?: boolean; failOnWarnings?: boolean; createOldCatalogs?: boolean },
  listsKeys: boolean,
): Outcome {
  const { plan, diagnostics, failed, written } = result;
  const count = (severity: string): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  if (count('error')) return notWritten(diagnostics, `${counted(count('error'), 'error')}. Nothing was written.`);
  const lines = [
    ...extractionSummary(result, listsKeys),
    ...removalCandidateLines(result, checks.createOldCatalogs ?? true),
  ];
  const projects = (result.projects ?? []).map(({ name, plan: own }) => ({ name, ...own }));
  if (checks.failOnUpdate && plan.catalogs.length)
    lines.push('Failed: the catalogs are out of date. Run again without --fail-on-update, and commit the result.');
  if (checks.failOnWarnings && count('warning'))
    lines.push(`Failed: ${counted(count('warning'), 'warning')}, with --fail-on-warnings.`);
  return {
    exitCode: failed ? 1 : 0,
    diagnostics,
    lines,
    data: { ...plan, written, ...(projects.length > 1 && { projects }) },
  };
}
