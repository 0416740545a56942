import { parseArgs } from 'node:util';
import type { Bin, Command } from './command';

/** The flags of everyday runs. What they mean is declared with the command. */
const QUICK = ['config', 'dry-run', 'fail-on-update', 'fail-on-warnings', 'verbose', 'silent', 'force'];

/** Those of a command's words that are no flags, by their names. Nothing if they are not as many as it takes. */
function named(words: string[], command: Command): object | undefined {
  const names = Object.keys(command.positionals ?? {});
  if (names[0] === 'globs') return { globs: words };
  return words.length === names.length
    ? Object.fromEntries(names.map((name, index) => [name, words[index]]))
    : undefined;
}

/**
 * Reads the everyday command lines of `extract` and `rename` without yargs, which takes a quarter of a small run to load.
 * Nothing for any other line, a wrong one included: yargs has the last word and all the messages.
 */
export function quickChoice(args: string[], { commands }: Pick<Bin, 'commands'>): [Command, object] | undefined {
  const name = args[0] === 'rename' ? 'rename' : 'extract';
  const rest = args.slice(args[0] === name ? 1 : 0);
  const words = ['help', 'true', 'false', ...Object.keys(commands)];
  if (rest.some((arg) => words.includes(arg) || /^-(?:-?$|[^-].)|^$|^['"]|=/.test(arg))) return undefined;
  const command = commands[name]?.().command;
  if (!command) return undefined;
  const options = Object.fromEntries(
    QUICK.flatMap((flag) => {
      const { type, alias } = command.options?.[flag] ?? {};
      const [short] = [alias ?? []].flat();
      return type
        ? [[flag, { type: type as 'string' | 'boolean', ...(short && { short }), multiple: flag === 'config' }]]
        : [];
    }),
  );
  options['no-cache'] = { type: 'boolean', multiple: false };
  try {
    const { values, positionals } = parseArgs({ args: rest, options, allowPositionals: true });
    const camelCase = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const flags = Object.entries(values).map(([flag, value]) => [camelCase(flag), value]);
    const given = named(positionals, command);
    return given && [command, { ...Object.fromEntries(flags), ...given, cache: !values['no-cache'] }];
  } catch {
    return undefined;
  }
}
