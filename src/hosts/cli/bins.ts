import { onDemand } from '../../../lexers/on-demand';
import type { Bin } from './command';
import { COMMANDS } from './commands';

/** The bins that have commands or exit codes of their own. Each changes what it needs of ours. */
const SPECIAL: Record<string, () => { adapt(ours: Bin): Bin }> = {
  'i18next-cli': onDemand(() => require('../i18next-cli')),
};

export function binNamed(name: string): Bin {
  const ours: Bin = {
    name,
    commands: COMMANDS,
    refused: {
      instrument: 'belongs to the bin i18next-cli. Use lint --fix',
      'rename-key': 'belongs to the bin i18next-cli',
      sync: 'belongs to the bin i18next-cli',
      'migrate-config': 'belongs to the bin i18next-cli',
    },
    epilogue: 'Exit 0: done. Exit 1: a check failed. Exit 2: bad usage, config or input.',
  };
  return SPECIAL[name]?.().adapt(ours) ?? ours;
}
