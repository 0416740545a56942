import { existsSync } from 'node:fs';
import { Baseline } from '../../features/lint/baseline';
import { lintProject, type LintResult } from '../../features/lint/project';
import type { Config } from '../../model/config';
import { lintOutcome } from '../../report/lint';
import type { Outcome } from '../../report/reporters';
import { type Command, type CommonFlags, configFor, type Run } from '../command';
import { flag, GLOBS, PROJECT, SCANNED } from '../flags';
import { scanning } from '../scanning';
import { concludeWrites } from '../writes';
import { extract } from './extract';

export interface LintFlags extends CommonFlags {
  globs?: string[];
  updateBaseline?: boolean;
}

function outcomeOf(result: LintResult, config: Config, flags: LintFlags): Outcome {
  const { fresh, stale } = new Baseline(config).compare(result.findings, result.files);
  const baseline = { accepted: result.findings.length - fresh.length, stale };
  return lintOutcome({ ...result, findings: fresh, baseline }, config, flags);
}

const run: Run<LintFlags> = async (flags) => {
  const config = await configFor(flags, { input: flags.globs });
  // This line scanned the folder before it was a command, and as the command it would have nothing to check.
  if (!config.input.patterns.length && flags.dialect !== 'i18next-cli' && existsSync('lint'))
    return extract({ ...flags, globs: ['lint'] });
  const result = await scanning(config, flags, (options) => lintProject(config, options));
  if (!flags.updateBaseline) return outcomeOf(result, config, flags);
  const write = new Baseline(config).update(result.findings, config.wholeInput && result.files);
  return concludeWrites([write], {}, result.diagnostics);
};

export const command: Command = {
  usage: ['lint [globs..]'],
  description: 'Find text that is not translated',
  positionals: GLOBS,
  options: {
    ...PROJECT,
    'update-baseline': flag('Accept the findings of today, and fail only on new ones from now on'),
    cache: SCANNED.cache,
  },
  examples: [['$0 lint --reporter github', 'Check in CI, with the input of the config']],
  run,
};
