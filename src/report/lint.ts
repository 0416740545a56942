import { asDiagnostic, type Finding } from '../features/lint/finding';
import type { LintResult } from '../features/lint/project';
import type { Config } from '../model/config';
import { hasErrors } from '../model/diagnostics';
import { counted, printable, shownPlace } from '../model/wording';
import type { Outcome, ReportOptions } from './reporters';
import { paint } from './terminal';

/** What is left to report of a run. */
export interface LintReport extends Pick<LintResult, 'files' | 'findings' | 'diagnostics'> {
  /** How many findings the baseline holds, and how many of its entries no longer occur. */
  baseline: { accepted: number; stale: number };
}

/** From this many findings on, a project is better off with a baseline. */
const MANY_FINDINGS = 50;

function summaryOf({ files, findings, baseline: { accepted, stale } }: LintReport): string[] {
  const noun = accepted ? 'new finding' : 'finding';
  const total = findings.length ? counted(findings.length, noun) : `No ${noun}s`;
  return [
    `${total} in ${counted(files.length, 'file')}${accepted ? `, and ${accepted} in the baseline` : ''}.`,
    ...(stale
      ? [
          `The baseline holds ${counted(stale, 'finding')} that no longer occur${stale === 1 ? 's' : ''}. --update-baseline drops such entries.`,
        ]
      : []),
    ...(findings.length >= MANY_FINDINGS
      ? ['To fail only on new findings, run lint --update-baseline and commit its file.']
      : []),
  ];
}

export function lintOutcome(result: LintReport, { lint }: Config, { reporter }: ReportOptions): Outcome {
  const isWarning = ({ code }: Finding): boolean => code === 'split-sentence' && lint.splitSentences === 'warn';
  const findings = result.findings.map((finding) => asDiagnostic(finding, isWarning(finding) ? 'warning' : 'error'));
  const lines = (reporter === 'github' ? [] : findings).map(
    (finding) =>
      `${shownPlace(finding)}: ${printable(finding.message)} ${paint(process.stdout, 'dim', `[${finding.code}]`)}`,
  );
  return {
    exitCode: hasErrors(result.diagnostics) ? 2 : hasErrors(findings) ? 1 : 0,
    diagnostics: result.diagnostics,
    lines: [...lines, ...(lines.length ? [''] : []), ...summaryOf(result)],
    data: { sources: result.files.length, findings, baseline: result.baseline },
    findings,
  };
}
