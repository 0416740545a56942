import { parseArgs } from 'node:util';
import { COMMANDS } from './commands';

/** The flags of everyday runs. What they mean is declared with the command. */
const QUICK = ['config', 'dry-run', 'fail-on-update', 'fail-on-warnings', 'verbose', 'silent'];

/**
 * Reads the everyday command lines of `extract` without yargs, which takes a quarter of a small run to load.
 * Nothing for any other line, a wrong one included: yargs has the last word and all the messages.
 */
export function quickFlags(args: string[], commands: string[]): object | undefined {
  const options = Object.fromEntries(
    QUICK.map((name) => {
      const { type, alias } = COMMANDS.extract().command.options?.[name] ?? {};
      const [short] = [alias ?? []].flat();
      return [name, { type: type as 'string' | 'boolean', ...(short && { short }) }];
    }),
  );
  const words = ['help', 'true', 'false', ...commands];
  const rest = args.slice(args[0] === 'extract' ? 1 : 0);
  options['no-cache'] = { type: 'boolean' };
  if (rest.some((arg) => words.includes(arg) || /^-(?:-?$|[^-].)|^$|^['"]|=/.test(arg))) return undefined;
  try {
    const { values, positionals } = parseArgs({ args: rest, options, allowPositionals: true });
    const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const flags = Object.entries(values).map(([name, value]) => [camelCase(name), value]);
    return { ...Object.fromEntries(flags), globs: positionals, cache: !values['no-cache'] };
  } catch {
    return undefined;
  }
}
