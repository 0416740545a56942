import { onDemand } from '../../../../lexers/on-demand';
import { Baseline } from '../../../features/lint/baseline';
import { lintProject, withoutHooks } from '../../../features/lint/project';
import { ReadAhead } from '../../../features/lint/readings';
import { Project } from '../../../project/project';
import type { Snapshot } from '../../../project/snapshot';
import { listWholeProject } from '../../../project/sources';
import { lintOutcome } from '../../../report/lint';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, orRefusal, type Run } from '../command';
import { flag, GLOBS, PROJECT, SCANNED } from '../flags';
import { inspect, loaderFor, type OpenOptions, withProject } from '../open-project';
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
async function check(snapshot: Snapshot, flags: LintFlags, ahead?: ReadAhead): Promise<Outcome> {
  const result = await lintProject(snapshot, undefined, ahead);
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
      const outcome = await orRefusal(() => inspect(new Project(workspace), (snapshot) => check(snapshot, flags)));
      const isNews = JSON.stringify(outcome) !== reported;
      reported = JSON.stringify(outcome);
      return isNews ? outcome : undefined;
    },
  });
}

const run: Run<LintFlags> = async (flags) => {
  if (flags.fix) return fix().fixProject(flags, flags.globs);
  const { loadOne: load } = loaderFor(flags, { input: flags.globs });
  const openOptions: OpenOptions = {
    config: async (files) => withoutHooks(await load(files)),
    sources: listWholeProject,
  };
  if (flags.watch) return watchFindings(flags, openOptions);
  const ahead = new ReadAhead();
  return withProject(flags, { ...openOptions, onLexed: ahead.onLexed }, (project) =>
    flags.updateBaseline
      ? applyWrites(project, 'lint --update-baseline', flags, async (snapshot, diagnostics) => {
          const { given, files } = snapshot;
          const result = await lintProject(snapshot, undefined, ahead);
          diagnostics.push(...result.diagnostics);
          return [new Baseline(given, files).update(result.findings, given.wholeInput && result.files)];
        })
      : inspect(project, (snapshot) => check(snapshot, flags, ahead)),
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
