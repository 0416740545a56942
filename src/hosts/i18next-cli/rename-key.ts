import type { Command } from '../cli/command';
import { command as ours, run as rename } from '../cli/commands/rename';

const run: typeof rename = (flags) => rename({ ...flags, isAbsolute: true });

export const command: Command = {
  ...ours,
  usage: ['rename-key <old> <new>'],
  positionals: {
    ...ours.positionals,
    new: { type: 'string', describe: 'Its new name, in the default namespace unless it names one' },
  },
  examples: [],
  run,
};
