import type { FixPlan } from '../features/lint/fix';
import type { Config } from '../model/config';
import { counted } from '../model/wording';
import { diffLines } from './diff';
import { lintOutcome, type LintReport } from './lint';
import type { Outcome, ReportOptions } from './reporters';
import { catalogLines, tally } from './summary';

function summaryOf({ fixed, sources, catalogs }: FixPlan, written: boolean): string {
  if (!fixed) return 'There is nothing that can be fixed safely.';
  const texts = `${counted(fixed, 'text')} in ${counted(sources.length, 'file')}`;
  const changes = tally(catalogs.flatMap((catalog) => catalog.changes));
  const entries = catalogs.length
    ? `, and ${written ? 'updated' : 'update'} ${counted(catalogs.length, 'catalog')}: ${changes}`
    : '';
  return written ? `Fixed ${texts}${entries}.` : `Would fix ${texts}${entries}. Nothing was written.`;
}

/** What was fixed, then the report of `lint` on the rest. */
export function fixOutcome(
  result: Omit<LintReport, 'findings'>,
  plan: FixPlan,
  config: Config,
  flags: ReportOptions & { dryRun?: boolean; written: boolean },
): Outcome {
  const { fixed, catalogs, sources, writes } = plan;
  const { written } = flags;
  const findings = written ? plan.after : plan.before;
  const rest = lintOutcome(
    { ...result, findings, diagnostics: [...result.diagnostics, ...plan.diagnostics] },
    config,
    flags,
  );
  const diff = flags.dryRun ? diffLines(writes) : [];
  return {
    ...rest,
    lines: [
      ...diff,
      ...(diff.length ? [''] : []),
      ...(rest.lines ?? []),
      ...(written ? catalogLines(catalogs, false) : []),
      summaryOf(plan, written),
    ],
    data: { ...rest.data, fixed, files: sources.map((file) => ({ file })), catalogs, written },
  };
}
