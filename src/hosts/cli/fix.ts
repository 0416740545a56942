import { Baseline } from '../../features/lint/baseline';
import type { Finding } from '../../features/lint/finding';
import { planFixes } from '../../features/lint/fix';
import type { FileWrite } from '../../model/change';
import { Failure, hasErrors, throwErrors } from '../../model/diagnostics';
import { declarationWrites } from '../../plan/declaration';
import type { Snapshot } from '../../project/snapshot';
import { listWholeProject } from '../../project/sources';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { fixOutcome } from '../../report/fix';
import type { Outcome } from '../../report/reporters';
import { type CommonFlags, refusal } from './command';
import { forEachProject, type ProjectWork } from './each-project';
import { lintOwnFiles } from './lint-scope';
import { withWorkspace } from './open-project';

export interface FixFlags extends CommonFlags {
  dryRun?: boolean;
  namespace?: string;
}

async function fix(
  snapshot: Snapshot,
  all: WorkspaceSnapshot,
  flags: FixFlags,
  globs?: string[],
): Promise<ProjectWork> {
  const baseline = new Baseline(snapshot.given, snapshot.files);
  const findIn = async (edited: Snapshot): Promise<Finding[]> => {
    const { findings, files, diagnostics } = await lintOwnFiles(edited, all, globs);
    // No file is written that doesn't parse.
    throwErrors(diagnostics);
    return baseline.compare(findings, files).fresh;
  };
  const result = await lintOwnFiles(snapshot, all, globs);
  if (hasErrors(result.diagnostics)) throw new Failure(...result.diagnostics);
  const { fresh, stale } = baseline.compare(result.findings, result.files);
  const plan = await planFixes(snapshot.checked(), fresh, findIn, flags.namespace);
  const found = { ...result, baseline: { accepted: result.findings.length - fresh.length, stale } };
  return {
    writes: plan.writes,
    diagnostics: [],
    outcomeOf({ diagnostics, written }) {
      if (hasErrors(diagnostics)) return refusal(diagnostics);
      const outcome = fixOutcome(found, plan, snapshot.given, { ...flags, written });
      return { ...outcome, diagnostics: [...diagnostics, ...outcome.diagnostics] };
    },
  };
}

/** A project's types have the keys that the fixes of others add to its catalogs. */
async function declarations(all: WorkspaceSnapshot, texts: Map<string, Buffer>): Promise<FileWrite[]> {
  if (!texts.size || !all.chosen.some(({ config, hasPeers }) => config.types && hasPeers)) return [];
  const { chosen } = await all.with(texts, () => ({ hooked: [] }));
  return chosen.flatMap((project) =>
    project.config.types && project.hasPeers ? declarationWrites(project, project.config.types) : [],
  );
}

/** Translates what is safe to, in the sources and the catalogs at once, and reports the rest. */
export function fixProject(flags: FixFlags, input?: string[]): Promise<Outcome> {
  // Keys and hooks follow the whole project, whichever of its files are named.
  return withWorkspace(flags, { overrides: { input }, sharesInput: true, sources: listWholeProject }, (workspace) =>
    forEachProject(workspace, flags, {
      name: 'lint --fix',
      write: !flags.dryRun,
      isCumulative: true,
      finish: declarations,
      workOn: (snapshot, all) => fix(snapshot, all, flags, input),
    }),
  );
}
