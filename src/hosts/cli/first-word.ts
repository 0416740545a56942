import { parseArgs } from 'node:util';
import { distance } from 'fastest-levenshtein';
import { nearest } from '../../config/checks';
import { disk } from '../../files/disk';
import { error, Failure, quote } from '../../model/diagnostics';
import type { Bin, CommonFlags } from './command';
import { loaderFor } from './open-project';

/* `extract` needs no naming, so a word that is no command would be scanned, and all keys outside of it removed. */

const WORD = /^[a-z][\w:-]*$/i;
const MAX_TYPOS = 2;
/** A line that starts with one of these scanned a folder of that name, before they were commands. */
const LATER_COMMANDS = ['lint', 'rename'];

function isOpen(word: string, { commands }: Bin): boolean {
  return WORD.test(word) && word !== 'help' && !Object.hasOwn(commands, word);
}

function folderHint(word: string): string {
  return disk.exists(word) ? ` To scan the folder, write ./${word}.` : '';
}

function unavailable(word: string, { refused }: Bin): Failure {
  return new Failure(error('unavailable', `The command ${quote(word)} ${refused[word]}.${folderHint(word)}`));
}

function check(word: string, bin: Bin, isAlone: boolean): void {
  if (!isOpen(word, bin)) return;
  const isPath = disk.exists(word);
  if (Object.hasOwn(bin.refused, word)) {
    if (isPath && bin.name === 'i18next') return;
    throw unavailable(word, bin);
  }
  const meant = nearest(word, [...Object.keys(bin.commands), ...Object.keys(bin.refused)]);
  // Two changes make any short word into another.
  const isNear = distance(word.toLowerCase(), meant) <= Math.min(MAX_TYPOS, Math.floor(word.length / 2));
  if (isPath ? !(isNear && bin.expectsCommand) : !(isNear || isAlone || bin.expectsCommand)) return;
  const advice = isNear ? `Did you mean "${meant}"?` : `The nearest command is "${meant}".`;
  const message = `There is no command ${isPath ? '' : 'or folder '}${quote(word)}. ${advice}${folderHint(word)}`;
  throw new Failure(error('usage', message));
}

async function hasInput(flags: CommonFlags): Promise<boolean> {
  const { members } = await loaderFor(flags).load();
  return members.some(({ config, isChosen }) => isChosen && config.input.patterns.length);
}

/** The line, with `extract` in front if it names a folder in a project whose config has no input. */
export async function asMeant(args: string[], bin: Bin): Promise<string[]> {
  const options = { config: { type: 'string', short: 'c' }, input: { type: 'string', short: 'i' } } as const;
  if (!LATER_COMMANDS.some((word) => args.includes(word) && disk.exists(word)) || bin.expectsCommand) return args;
  const { values, positionals } = parseArgs({ args, options, strict: false });
  const word = positionals.find((item) => Object.hasOwn(bin.commands, item)) ?? '';
  if (!LATER_COMMANDS.includes(word) || !disk.exists(word) || values.input) return args;
  return (await hasInput({ config: typeof values.config === 'string' ? values.config : undefined }))
    ? args
    : ['extract', ...args];
}

/** Comes before the flags are read, since they may be those of the command that was meant. */
export function checkFirstWord(args: string[], bin: Bin): void {
  check(args[/^(?:-c|--config)$/.test(args[0] ?? '') ? 2 : 0] ?? '', bin, false);
}

/** For an extraction that the line may not have asked for. */
export async function checkFirstGlob(
  args: string[],
  flags: CommonFlags & { globs?: string[] },
  bin: Bin,
): Promise<void> {
  const [word = '', ...others] = flags.globs ?? [];
  if (!isOpen(word, bin) || args.slice(0, args.lastIndexOf(word)).includes('extract')) return;
  check(word, bin, !others.length);
  // A project whose config has no input has to name its folder here.
  if (Object.hasOwn(bin.refused, word) && (await hasInput(flags))) throw unavailable(word, bin);
}
