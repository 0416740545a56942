import Module from 'node:module';
import type { Argv } from 'yargs';
import type { DialectName } from '../config/dialect';
import { error, Failure } from '../report/diagnostics';
import { type Outcome, report, REPORTERS, type ReportOptions } from '../report/reporters';
import { refusal } from './command';
import { type Command, COMMANDS, EXTRACT, GLOBAL_OPTIONS, S18N_COMMANDS } from './commands';
import { quickFlags } from './quick-args';

export type Bin = 'i18next' | 's18n' | Exclude<DialectName, 'ours' | 'i18next-parser'>;

type Choice = [Command, ReportOptions];

function parser(args: string[], bin: Bin): Argv {
  const yargs = require('yargs') as (args: string[]) => Argv;
  return yargs(args)
    .scriptName(bin)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .options(GLOBAL_OPTIONS)
    .epilogue('Exit 0: done. Exit 1: a check failed. Exit 2: bad usage, config or input.')
    .strict()
    .version((require('../../../package.json') as { version: string }).version)
    .alias({ help: 'h', version: 'V' })
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, thrown) => {
      throw thrown && thrown.name !== 'YError'
        ? thrown
        : new Failure(error('usage', `${message.replace(/\s+/g, ' ')}. See ${bin} --help.`));
    });
}

function register(yargs: Argv, commands: Command[], onChoice: (...choice: Choice) => void): Argv {
  for (const command of commands) {
    const { usage, description, positionals = {}, options = {}, examples = [] } = command;
    const define = (inner: Argv): Argv => {
      for (const [name, positional] of Object.entries(positionals)) inner.positional(name, positional);
      return register(inner.options(options).example(examples), command.commands ?? [], onChoice);
    };
    yargs.command(usage, description, define, (flags) => command.load && onChoice(command, flags as ReportOptions));
  }
  return yargs;
}

/** Nothing if the line only asks for help or the version. */
async function choose(args: string[], bin: Bin): Promise<Choice | undefined> {
  const flags = bin === 's18n' ? undefined : quickFlags(args);
  if (flags) return [EXTRACT, flags];
  let chosen: Choice | undefined;
  // As in s18n, no arguments ask for help.
  const yargs = parser(bin === 's18n' && !args.length ? ['--help'] : args, bin);
  await register(yargs, bin === 's18n' ? S18N_COMMANDS : COMMANDS, (...choice) => (chosen = choice)).parseAsync();
  return chosen;
}

export async function main(args: string[], bin: Bin = 'i18next'): Promise<void> {
  // Node 22 keeps compiled modules from run to run.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', () => undefined);
  let chosen: Choice | undefined;
  let outcome: Outcome | undefined;
  try {
    chosen = await choose(args, bin);
    const dialect = bin.startsWith('i18next-') ? bin : undefined;
    outcome = await chosen?.[0].load?.()({ ...chosen[1], dialect } as never);
  } catch (thrown) {
    outcome = refusal(
      thrown instanceof Failure
        ? thrown.diagnostics
        : [error('internal', `This is a bug in i18next-keyscan: ${String(thrown)}`)],
    );
    if (!(thrown instanceof Failure)) console.error(thrown);
  }
  if (!outcome) return;
  // A line that yargs refuses may still have said how to report that.
  const reporter = REPORTERS.find((name) => ` ${args.join(' ')} `.replace('=', ' ').includes(` --reporter ${name} `));
  report(outcome, chosen?.[1] ?? { reporter });
  process.exitCode = outcome.exitCode;
}
