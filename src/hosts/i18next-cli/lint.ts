import { onDemand } from '../../../lexers/on-demand';
import type { Command, Run } from '../cli/command';
import { type LintFlags, command as ours } from '../cli/commands/lint';
import { loaderFor, openUnscanned } from '../cli/open-project';

const init = onDemand<typeof import('../../features/init/propose')>(() => require('../../features/init/propose'));

/** With no config, i18next-cli looks for the sources itself. Its options are the dialect's business. */
const run: Run<LintFlags> = async (flags) => {
  const isNamed = flags.globs?.length || (await loaderFor(flags).load()).members.some(({ config }) => config.origin);
  const globs = isNamed
    ? flags.globs
    : [(await init().propose(await openUnscanned(flags).snapshot())).options.input ?? []].flat();
  return ours.run?.({ ...flags, globs } as never);
};

export const command: Command = { ...ours, run };
