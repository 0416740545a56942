import {
  faultyTexts,
  GATES,
  mentionedEntries,
  missingEntries,
  missingVariables,
  unusedEntries,
} from '../../../features/status/findings';
import { entriesOf, type EntryStatus, progressOf } from '../../../features/status/progress';
import { lookupChain } from '../../../keys/languages';
import { type Diagnostic, error, Failure, quote } from '../../../model/diagnostics';
import { counted } from '../../../model/wording';
import { claim, claimKey } from '../../../project/shares';
import type { Snapshot } from '../../../project/snapshot';
import type { WorkspaceSnapshot } from '../../../project/workspace-snapshot';
import type { Outcome } from '../../../report/reporters';
import { BLANK_HINT, entryLines, findingLines, progressLines, unreadHint } from '../../../report/status-lines';
import { isPartial } from '../../../scan/file-scan';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { inspect } from '../each-project';
import { flag, list, SCANNED } from '../flags';
import { localesNamed } from '../locales';
import { withWorkspace } from '../open-project';

interface StatusFlags extends InputFlags {
  locale?: string;
  failOn?: string[];
  minCoverage?: number;
}

function gatedCodes({ failOn = [], minCoverage = 0 }: StatusFlags): string[] {
  const unknown = failOn.find((gate) => !Object.hasOwn(GATES, gate));
  if (unknown)
    throw new Failure(error('usage', `--fail-on takes ${Object.keys(GATES).join(', ')}, and not ${quote(unknown)}.`));
  if (!(minCoverage >= 0 && minCoverage <= 100))
    throw new Failure(error('usage', '--min-coverage takes a number from 0 to 100.'));
  return failOn.flatMap((gate) => GATES[gate as keyof typeof GATES]);
}

function asData({ key, id, state, servedBy, isDone }: EntryStatus): object {
  const usages = key.usages.map(({ file, line, column }) => ({ file, line, column }));
  const mention = key.mention && { file: key.mention.file, line: key.mention.line, column: key.mention.column };
  return { namespace: key.namespace, key: id, state, servedBy, done: isDone, usages, mention };
}

function statusOf(
  snapshot: Snapshot,
  all: WorkspaceSnapshot,
  flags: StatusFlags & CommonFlags,
  gated: string[],
): Outcome {
  const { config } = snapshot;
  const locales = flags.locale === undefined ? config.locales : localesNamed(snapshot, all.chosen, [flags.locale]);
  if (!locales.length) return { exitCode: 0, diagnostics: [], data: { locales, keys: [], findings: [] } };
  const diagnostics = snapshot.warnings();
  const inventory = snapshot.index;
  const entries = locales.map((locale) =>
    entriesOf(inventory, locale).filter(({ key }) => claimKey(all, snapshot, key, locale)),
  );
  const progress = locales.map((locale, index) => progressOf(locale, entries[index] ?? []));
  const findings = [
    ...missingEntries(inventory, entries.flat()),
    ...(isPartial(diagnostics) ? [] : unusedEntries(inventory, locales)),
    ...mentionedEntries(inventory),
    ...faultyTexts(inventory, locales),
    ...missingVariables(inventory),
  ]
    .filter(
      (finding) => !snapshot.hasPeers || claim(all, snapshot, `${finding.file}:${finding.line} ${finding.message}`),
    )
    .map((finding): Diagnostic => (gated.includes(finding.code) ? { ...finding, severity: 'error' } : finding));
  const failing = findings.filter(({ severity }) => severity === 'error').length;
  const low = progress
    .filter(({ done, total }) => 100 * done < (flags.minCoverage ?? 0) * total)
    .map(({ locale, coverage }) =>
      error('coverage', `${locale} is at ${coverage}%, below --min-coverage ${flags.minCoverage}.`),
    );
  const keys = flags.locale === undefined ? undefined : entries.flat();
  // The bars already tell of missing texts, which are many while a translation is under way.
  const told = findings.filter(({ code, severity }) => code !== 'missing' || severity === 'error');
  const open = progress.toSorted((a, b) => a.coverage - b.coverage).find(({ done, total }) => done < total);
  const hasBlanks = entries.some((list) => list.some(({ state }) => state === 'blank'));
  const sections = [
    progressLines(progress, config.sourceLocale),
    entryLines(keys ?? []),
    flags.reporter === 'github' ? [] : findingLines(told, Boolean(flags.verbose)),
    [
      ...unreadHint(locales.filter((locale) => !lookupChain(locale, config).includes(locale))),
      ...(hasBlanks ? [BLANK_HINT] : []),
      ...(open && !keys ? [`Run "i18next status ${open.locale}" to see each key of a locale.`] : []),
      ...(failing ? [`Failed: ${counted(failing, 'finding')}, with --fail-on ${flags.failOn?.join(',')}.`] : []),
      ...low.map(({ message }) => `Failed: ${message}`),
    ],
  ];
  return {
    exitCode: failing || low.length ? 1 : 0,
    diagnostics,
    lines: sections.filter((lines) => lines.length).flatMap((lines, index) => (index ? ['', ...lines] : lines)),
    data: { locales: progress, keys: keys?.map(asData), findings: [...findings, ...low] },
    findings: [...told.filter(({ severity }) => severity !== 'info'), ...low],
  };
}

const run: Run<StatusFlags> = async (flags) => {
  const gated = gatedCodes(flags);
  return withWorkspace(flags, { overrides: { input: flags.input } }, (workspace) =>
    inspect(workspace, (snapshot, all) => statusOf(snapshot, all, flags, gated), flags),
  );
};

export const command: Command = {
  usage: ['status [locale]'],
  description: 'Show what is translated, unused or broken',
  positionals: { locale: { type: 'string', describe: 'List each key of this locale' } },
  options: {
    ...SCANNED,
    'fail-on': list('Exit 1 for these findings: missing, unused, mismatch'),
    'min-coverage': { type: 'number', requiresArg: true, describe: 'Exit 1 if a locale is below this percentage' },
    verbose: flag('List every finding'),
  },
  examples: [['$0 status --fail-on mismatch --min-coverage 90', 'Check in CI']],
  run,
};
