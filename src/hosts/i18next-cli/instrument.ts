import { isSafePathPart } from '../../keys/checks';
import { error, quote } from '../../model/diagnostics';
import { type Command, refusal, type Run } from '../cli/command';
import { type FixFlags, fixProject } from '../cli/fix';
import { CHECKS, flag, PROJECT, SCANNED, text } from '../cli/flags';

const run: Run<FixFlags & { interactive?: boolean }> = async (flags) => {
  const { interactive, namespace } = flags;
  if (interactive)
    return refusal([
      error('unavailable', '--interactive is not available. Use --dry-run, or the suggestions of the ESLint plugin.'),
    ]);
  if (namespace !== undefined && !isSafePathPart(namespace))
    return refusal([error('usage', `The namespace ${quote(namespace)} is not a file name inside the output folder.`)]);
  const outcome = await fixProject(flags);
  // It is no check: what it has to leave is listed, and doesn't fail it.
  return outcome.exitCode === 1 ? { ...outcome, exitCode: 0 } : outcome;
};

export const command: Command = {
  usage: ['instrument'],
  description: 'Translate hard-coded text, as lint --fix does',
  options: {
    config: PROJECT.config,
    project: PROJECT.project,
    'dry-run': CHECKS['dry-run'],
    namespace: text('The namespace of the new keys'),
    interactive: { ...flag('Not available'), hidden: true },
    cache: SCANNED.cache,
  },
  run,
};
