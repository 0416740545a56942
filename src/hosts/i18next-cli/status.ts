import { onDemand } from '../../../lexers/on-demand';
import { PatternSet } from '../../keys/pattern-set';
import { type Diagnostic, error, Failure, quote, warning } from '../../model/diagnostics';
import { counted, printable } from '../../model/wording';
import type { KeyIndex } from '../../project/key-index';
import type { Snapshot } from '../../project/snapshot';
import type { Outcome } from '../../report/reporters';
import { findingLines, progressLines } from '../../report/status-lines';
import { isPartial } from '../../scan/file-scan';
import { configFromOptions } from '../../workspace/load';
import type { Command, CommonFlags, InputFlags, Run } from '../cli/command';
import { command as ours } from '../cli/commands/status';
import { inspect } from '../cli/each-project';
import { flag, text } from '../cli/flags';
import { localesNamed } from '../cli/locales';
import { openUnscanned, withWorkspace } from '../cli/open-project';
import { Completeness, type CheckedEntry } from './completeness';
import { type CliProject, projectFor, sectionOf } from './project';

const init = onDemand<typeof import('../../features/init/propose')>(() => require('../../features/init/propose'));

const MARKS = { translated: '✓', identical: '≈', empty: '~', absent: '✗', optional: '○' };

export interface CliStatusFlags extends CommonFlags, InputFlags {
  locale?: string;
  namespace?: string;
  hideTranslated?: boolean;
  unused?: boolean;
}

/** Whether a report leaves this entry out. */
type Filter = (namespace: string, id: string) => boolean;

function filterOf({ given }: CliProject, { namespace: only }: CliStatusFlags, globs: string[] = []): Filter {
  const patterns = new PatternSet<true>();
  for (const glob of globs) patterns.add(glob.split(/\*+/), true);
  return (namespace, id) =>
    (only !== undefined && namespace !== only) ||
    Boolean(given?.extract.ignoreNamespaces?.includes(namespace)) ||
    [id, `${namespace}:${id}`].some((name) => patterns.matching(name).length > 0);
}

function unusedOutcome(inventory: KeyIndex, locales: string[], isLeftOut: Filter): Omit<Outcome, 'diagnostics'> {
  const findings = inventory.catalogs.parts.flatMap((editor) => {
    const bundle = editor.bundles.find(({ locale }) => locales.includes(locale));
    if (!bundle) return [];
    const unused = inventory.isUnusedWhole(editor) ? editor.entries.leaves : inventory.unusedIn(editor);
    return unused
      .filter((entry) => !isLeftOut(bundle.namespace, entry.id) && !editor.isPinned(entry))
      .map(({ id }) => error('unused-key', `No code uses ${quote(`${bundle.namespace}:${id}`)}.`, editor.placeOf(id)));
  });
  const summary = findings.length ? `Failed: ${counted(findings.length, 'unused key')}.` : 'No key is unused.';
  return {
    exitCode: findings.length ? 1 : 0,
    lines: [...findingLines(findings, true), summary],
    data: { findings },
    findings,
  };
}

function missingOutcome(
  project: CliProject,
  completeness: Completeness,
  locales: string[],
  flags: CliStatusFlags,
): Omit<Outcome, 'diagnostics'> {
  const { primaryLocale } = project.config;
  const { ignoreKeys, checkIdentical = 'warn' } = sectionOf(project, 'status');
  const isLeftOut = filterOf(project, flags, ignoreKeys);
  const isOpen = ({ state }: CheckedEntry): boolean =>
    state === 'absent' || state === 'empty' || (state === 'identical' && checkIdentical === 'error');
  const tally = (all: CheckedEntry[]): { done: number; total: number; coverage: number } => {
    const total = all.filter(({ state }) => state !== 'optional').length;
    const done = total - all.filter(isOpen).length;
    return { done, total, coverage: total ? Math.floor((1000 * done) / total) / 10 : 100 };
  };
  const checksIdentical = checkIdentical && checkIdentical !== 'off';
  const reports = locales.map((locale) => ({
    locale,
    entries: completeness
      .entriesOf(locale)
      .filter(({ key, id }) => !isLeftOut(key.namespace, id))
      .map((entry): CheckedEntry =>
        entry.state === 'identical' && !checksIdentical ? { ...entry, state: 'translated' } : entry,
      ),
  }));
  const progress = reports.map(({ locale, entries }) => ({ locale, ...tally(entries), namespaces: [] }));
  const inWords = ({ state }: CheckedEntry): string =>
    state === 'identical' ? `identical to ${primaryLocale}` : state;
  const findings = reports.flatMap(({ locale, entries }) =>
    entries.filter(isOpen).map((entry) => {
      const message = `${quote(`${entry.key.namespace}:${entry.id}`)} in ${locale} is ${inWords(entry)}.`;
      return error('missing', message, entry.key.usages[0]);
    }),
  );
  const listed = (flags.locale === undefined ? [] : (reports[0]?.entries ?? []))
    .filter(({ state }) => !flags.hideTranslated || (state !== 'translated' && state !== 'optional'))
    .map(
      (entry) =>
        `${MARKS[entry.state]} ${printable(`${entry.key.namespace}:${entry.id}`)}${entry.state === 'translated' ? '' : ` (${inWords(entry)})`}`,
    );
  const open = progress.find(({ done, total }) => done < total);
  const hint =
    flags.locale === undefined
      ? ` "i18next-cli status ${open?.locale} --hide-translated" lists those of a locale.`
      : '';
  const summary = open
    ? `Failed: ${counted(findings.length, 'translation')} missing.${hint}`
    : 'No translation is missing.';
  return {
    exitCode: open ? 1 : 0,
    lines: [...progressLines(progress, primaryLocale), ...listed, summary],
    data: { locales: progress, findings },
    findings,
  };
}

export function statusOf(project: CliProject, flags: CliStatusFlags): Promise<Outcome> {
  return withWorkspace(flags, { config: project.config }, (opened) =>
    inspect(opened, (snapshot) => outcomeOf(project, snapshot, flags)),
  );
}

function outcomeOf(project: CliProject, snapshot: Snapshot, flags: CliStatusFlags): Outcome {
  const locales =
    flags.locale === undefined ? project.config.locales : localesNamed(project, [project], [flags.locale]);
  const diagnostics = snapshot.warnings();
  const { config, store, index: inventory, scan } = snapshot;
  if (flags.unused && isPartial(diagnostics)) {
    const caveat: Diagnostic = warning('partial-input', 'No key counts as unused until every source parses.');
    return { exitCode: 0, diagnostics: [...diagnostics, caveat] };
  }
  if (flags.unused)
    return {
      ...unusedOutcome(inventory, locales, filterOf(project, flags, project.given?.extract.preservePatterns)),
      diagnostics,
    };
  const completeness = new Completeness(inventory, store.keys, scan.usages);
  if (flags.namespace !== undefined && !completeness.namespaces.has(flags.namespace)) {
    const known = [...completeness.namespaces].sort().join(', ') || 'none';
    throw new Failure(error('usage', `No code uses the namespace ${quote(flags.namespace)}. It uses ${known}.`));
  }
  const { secondaryLanguages = locales } = project.given?.extract ?? {};
  const checked = locales.filter(
    (locale) => flags.locale ?? [config.primaryLocale, ...secondaryLanguages].includes(locale),
  );
  return { ...missingOutcome(project, completeness, checked, flags), diagnostics };
}

/** With no config, the one that `init` would write. */
async function projectOrGuess(flags: CliStatusFlags): Promise<CliProject> {
  const project = await projectFor(flags);
  if (project.file || flags.input) return project;
  const empty = await openUnscanned(flags).snapshot();
  const { options } = await init().propose(empty);
  const { root } = empty.given;
  return { config: configFromOptions(options, { root, cwd: root, files: empty.files, overrides: {} }) };
}

const run: Run<CliStatusFlags & { failOn?: string[]; minCoverage?: number }> = async (flags) => {
  // A script that names gates of ours has chosen our measure.
  if (flags.failOn || flags.minCoverage !== undefined) return ours.run?.(flags as never);
  return statusOf(await projectOrGuess(flags), flags);
};

const OUR_GATES = { conflicts: ['fail-on', 'min-coverage'] };

export const command: Command = {
  ...ours,
  description: 'Show what is translated, and exit 1 if a translation is missing',
  options: {
    ...ours.options,
    namespace: { ...text('Only this namespace', 'n'), ...OUR_GATES },
    'hide-translated': { ...flag('With a locale: list only what is left to do'), ...OUR_GATES },
    unused: { ...flag('List the unused keys instead, and exit 1 if there is one'), ...OUR_GATES },
  },
  run,
};
