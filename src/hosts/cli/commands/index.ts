import { onDemand } from '../../../../lexers/on-demand';
import type { Command } from '../command';

/** By name, in the order of the help. A run loads only those that its command line names. */
export const COMMANDS = {
  extract: onDemand<{ command: Command }>(() => require('./extract')),
  init: onDemand<{ command: Command }>(() => require('./init')),
  status: onDemand<{ command: Command }>(() => require('./status')),
  lint: onDemand<{ command: Command }>(() => require('./lint')),
  rename: onDemand<{ command: Command }>(() => require('./rename')),
  types: onDemand<{ command: Command }>(() => require('./types')),
  export: onDemand<{ command: Command }>(() => require('./export')),
  import: onDemand<{ command: Command }>(() => require('./import')),
  s18n: onDemand<{ command: Command }>(() => require('./s18n')),
  ids: onDemand<{ command: Command }>(() => require('./ids')),
  collect: onDemand<{ command: Command }>(() => require('./collect')),
  compile: onDemand<{ command: Command }>(() => require('./compile')),
};
