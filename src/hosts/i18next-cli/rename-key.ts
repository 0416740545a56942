import type { Command } from '../cli/command';
import { command as ours } from '../cli/commands/rename';

export const command: Command = { ...ours, usage: ['rename-key <old> <new>'], examples: [] };
