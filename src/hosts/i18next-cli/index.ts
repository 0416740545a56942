import { onDemand } from '../../../lexers/on-demand';
import type { Outcome } from '../../report/reporters';
import type { Bin } from '../cli/command';

const CLOUD =
  "needs the vendor's cloud service, which i18next-keyscan doesn't talk to. Use locize-cli, or i18next-cli itself";

/** Its scripts know only 0 and 1. What we can't do, and it could, stays apart from a check that failed. */
function exitCodeOf({ exitCode, diagnostics }: Outcome): Outcome['exitCode'] {
  return exitCode === 2 && !diagnostics.some(({ code }) => code === 'unavailable') ? 1 : exitCode;
}

/** The bin `i18next-cli`: that tool's commands, flags and exit codes, laid over ours. */
export function adapt(ours: Bin): Bin {
  return {
    ...ours,
    commands: {
      ...ours.commands,
      extract: onDemand(() => require('./extract')),
      lint: onDemand(() => require('./lint')),
      status: onDemand(() => require('./status')),
      types: onDemand(() => require('./types')),
      instrument: onDemand(() => require('./instrument')),
      sync: onDemand(() => require('./sync')),
      'rename-key': onDemand(() => require('./rename-key')),
      'migrate-config': onDemand(() => require('./migrate-config')),
    },
    refused: {
      ...ours.refused,
      localize: CLOUD,
      'locize-sync': CLOUD,
      'locize-download': CLOUD,
      'locize-migrate': CLOUD,
    },
    expectsCommand: true,
    epilogue: 'Exit 0: done. Exit 1: a check failed, or bad usage, config or input. Exit 2: not available.',
    exitCodeOf,
  };
}
