import type { Command } from '../command';
import { command as ours } from '../commands/rename';

export const command: Command = { ...ours, usage: ['rename-key <old> <new>'], examples: [] };
