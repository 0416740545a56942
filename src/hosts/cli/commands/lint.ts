import { onDemand } from '../../../../lexers/on-demand';
import { Baseline } from '../../../features/lint/baseline';
import { type Command, type CommonFlags, configFor, overridesOf, type Run } from '../command';
import { flag, GLOBS, PROJECT, SCANNED } from '../flags';
import { linting, outcomeOf } from '../linting';
import { LintSession } from '../watch-lint';
import { concludeWrites } from '../writes';

const fix = onDemand<typeof import('../fix')>(() => require('../fix'));

export interface LintFlags extends CommonFlags {
  globs?: string[];
  watch?: boolean;
  updateBaseline?: boolean;
  fix?: boolean;
  dryRun?: boolean;
}

const run: Run<LintFlags> = async (flags) => {
  if (flags.watch) return new LintSession(flags, overridesOf(flags, { input: flags.globs })).untilInterrupted();
  const config = await configFor(flags, { input: flags.globs });
  if (flags.fix) return fix().fixProject(config, flags);
  const result = await linting(config, flags);
  if (!flags.updateBaseline) return outcomeOf(result, config, flags);
  const write = new Baseline(config).update(result.findings, config.wholeInput && result.files);
  return concludeWrites([write], flags, result.diagnostics);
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
  writes: ({ fix, updateBaseline }: LintFlags) => Boolean(fix || updateBaseline),
  run,
};
