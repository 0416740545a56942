import { onDemand } from '../../../../lexers/on-demand';
import { Baseline } from '../../../features/lint/baseline';
import { withoutHooks } from '../../../features/lint/project';
import { ReadAhead } from '../../../features/lint/readings';
import type { Snapshot } from '../../../project/snapshot';
import { listWholeProject } from '../../../project/sources';
import type { WorkspaceSnapshot } from '../../../project/workspace-snapshot';
import { lintOutcome } from '../../../report/lint';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, orRefusal, type Run } from '../command';
import { inspect } from '../each-project';
import { flag, GLOBS, PROJECT, SCANNED } from '../flags';
import { lintOwnFiles } from '../lint-scope';
import { type OpenOptions, withWorkspace } from '../open-project';
import { watch } from '../watch-session';
import { applyWrites } from '../writes';

const fix = onDemand<typeof import('../fix')>(() => require('../fix'));

export interface LintFlags extends CommonFlags {
  globs?: string[];
  watch?: boolean;
  updateBaseline?: boolean;
  fix?: boolean;
  dryRun?: boolean;
}

/** Tells of the findings that the baseline doesn't hold. */
async function check(
  snapshot: Snapshot,
  all: WorkspaceSnapshot,
  flags: LintFlags,
  ahead?: ReadAhead,
): Promise<Outcome> {
  const result = await lintOwnFiles(snapshot, all, flags.globs, ahead);
  const { fresh, stale } = new Baseline(snapshot.given, snapshot.files).compare(result.findings, result.files);
  const baseline = { accepted: result.findings.length - fresh.length, stale };
  return lintOutcome({ ...result, findings: fresh, baseline }, snapshot.given, flags);
}

/** Reports all findings again whenever they differ. */
function watchFindings(flags: LintFlags, openOptions: OpenOptions): Promise<undefined> {
  let reported: string | undefined;
  return watch(flags, {
    ...openOptions,
    async run(workspace) {
      const outcome = await orRefusal(() => inspect(workspace, (snapshot, all) => check(snapshot, all, flags), flags));
      const isNews = JSON.stringify(outcome) !== reported;
      reported = JSON.stringify(outcome);
      return isNews ? outcome : undefined;
    },
  });
}

const run: Run<LintFlags> = async (flags) => {
  if (flags.fix) return fix().fixProject(flags, flags.globs);
  const openOptions: OpenOptions = {
    overrides: { input: flags.globs },
    sharesInput: true,
    adjust: withoutHooks,
    sources: listWholeProject,
  };
  if (flags.watch) return watchFindings(flags, openOptions);
  const ahead = new ReadAhead();
  return withWorkspace(flags, { ...openOptions, onLexed: ahead.onLexed }, (workspace) =>
    flags.updateBaseline
      ? applyWrites(workspace, 'lint --update-baseline', flags, async (snapshot, diagnostics, all) => {
          const { given, files } = snapshot;
          const result = await lintOwnFiles(snapshot, all, flags.globs, ahead);
          diagnostics.push(...result.diagnostics);
          return [
            new Baseline(given, files).update(
              result.findings,
              given.wholeInput || flags.globs?.length ? result.files : undefined,
            ),
          ];
        })
      : inspect(workspace, (snapshot, all) => check(snapshot, all, flags, ahead), flags),
  );
};

export const command: Command = {
  usage: ['lint [globs..]'],
  description: 'Find text that is not translated',
  positionals: GLOBS,
  options: {
    ...PROJECT,
    fix: { ...flag('Translate what is safe to, and add it to the catalogs'), conflicts: ['update-baseline', 'watch'] },
    'dry-run': { ...flag('With --fix: show the diff, and write nothing'), implies: 'fix' },
    'update-baseline': flag('Accept the findings of today, and fail only on new ones from now on'),
    cache: SCANNED.cache,
    watch: { ...flag('Go on, and report again at each change', 'w'), conflicts: ['update-baseline'] },
  },
  examples: [['$0 lint --reporter github', 'Check in CI, with the input of the config']],
  run,
};
