import { onDemand } from '../../../lexers/on-demand';
import { isScript } from '../../../lexers/paths';
import type { Diagnostic } from '../../model/diagnostics';
import type { Command, FollowUp, Run } from '../cli/command';
import { extract, type ExtractFlags, command as ours } from '../cli/commands/extract';
import { flag } from '../cli/flags';
import { projectOf } from './project';

const types = onDemand<typeof import('./types')>(() => require('./types'));

const writeTypes: FollowUp = (config) => types().generateTypes(projectOf(config), {});

/** i18next-cli goes on after such a script, and fails at the end. */
export function hasUnparsedScript(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ code, file = '' }) => code === 'syntax' && isScript(file));
}

const run: Run<ExtractFlags & { trustDerived?: boolean; withTypes?: boolean }> = async (flags) => {
  const outcome = await extract(flags, { trustsDerived: flags.trustDerived }, flags.withTypes ? writeTypes : undefined);
  if (!outcome || outcome.exitCode || !hasUnparsedScript(outcome.diagnostics)) return outcome;
  return { ...outcome, exitCode: 1, lines: [...(outcome.lines ?? []), "Failed: a source doesn't parse."] };
};

export const command: Command = {
  ...ours,
  options: {
    ...ours.options,
    ci: flag('The same as --fail-on-update'),
    'trust-derived': flag('With --sync-primary or --sync-all: a key with no default is its own default'),
    'with-types': flag('Run "types" whenever a catalog has changed'),
  },
  run,
};
