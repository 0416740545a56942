import { Baseline } from '../../features/lint/baseline';
import type { Finding } from '../../features/lint/finding';
import { planFixes } from '../../features/lint/fix';
import { lintProject } from '../../features/lint/project';
import { hasErrors, throwErrors } from '../../model/diagnostics';
import type { Proposal } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import { listWholeProject } from '../../project/sources';
import { fixOutcome } from '../../report/fix';
import type { Outcome } from '../../report/reporters';
import { type CommonFlags, refusal } from './command';
import { withProject } from './open-project';

export interface FixFlags extends CommonFlags {
  dryRun?: boolean;
  namespace?: string;
}

async function propose(snapshot: Snapshot, flags: FixFlags): Promise<Proposal & { outcome?: Outcome }> {
  const baseline = new Baseline(snapshot.given, snapshot.files);
  const findIn = async (edited: Snapshot): Promise<Finding[]> => {
    const { findings, files, diagnostics } = await lintProject(edited);
    // No file is written that doesn't parse.
    throwErrors(diagnostics);
    return baseline.compare(findings, files).fresh;
  };
  const result = await lintProject(snapshot);
  if (hasErrors(result.diagnostics)) return { writes: [], diagnostics: result.diagnostics };
  const { fresh, stale } = baseline.compare(result.findings, result.files);
  const plan = await planFixes(snapshot.checked(), fresh, findIn, flags.namespace);
  const accepted = result.findings.length - fresh.length;
  const outcome = fixOutcome({ ...result, baseline: { accepted, stale } }, plan, snapshot.given, flags);
  return { writes: plan.writes, diagnostics: [], outcome };
}

/** Translates what is safe to, in the sources and the catalogs at once, and reports the rest. */
export async function fixProject(flags: FixFlags, input?: string[]): Promise<Outcome> {
  // Keys and hooks follow the whole project, whichever of its files are named.
  const { outcome, diagnostics } = await withProject(
    flags,
    { overrides: { input }, sources: listWholeProject },
    (project) => project.apply('lint --fix', (snapshot) => propose(snapshot, flags), { write: !flags.dryRun }),
  );
  if (!outcome || hasErrors(diagnostics)) return refusal(diagnostics);
  return { ...outcome, diagnostics: [...diagnostics, ...outcome.diagnostics] };
}
