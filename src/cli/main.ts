import './compile-cache';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Argv } from 'yargs';
import { onDemand } from '../../lexers/on-demand';
import { error, Failure } from '../model/diagnostics';
import { type Outcome, report, REPORTERS, type ReportOptions } from '../report/reporters';
import { type Command, refusal } from './command';
import { COMMANDS } from './commands';
import { GLOBAL_OPTIONS } from './flags';
import { quickFlags } from './quick-args';

const yargs = onDemand<(args: string[]) => Argv>(() => require('yargs'));

type Choice = [Command, ReportOptions];

function parser(args: string[], bin: string): Argv {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')) as { version: string };
  return yargs()(args)
    .scriptName(bin)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .options(GLOBAL_OPTIONS)
    .epilogue('Exit 0: done. Exit 1: a check failed. Exit 2: bad usage, config or input.')
    .strict()
    .version(version)
    .alias({ help: 'h', version: 'V' })
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, thrown) => {
      throw thrown && thrown.name !== 'YError'
        ? thrown
        : new Failure(error('usage', `${message.replace(/\s+/g, ' ')}. See ${bin} --help.`));
    });
}

function register(outer: Argv, commands: Command[], onChoice: (...choice: Choice) => void): Argv {
  for (const command of commands) {
    const { usage, description, positionals = {}, options = {}, examples = [] } = command;
    const define = (inner: Argv): Argv => {
      for (const [name, positional] of Object.entries(positionals)) inner.positional(name, positional);
      return register(inner.options(options).example(examples), command.commands ?? [], onChoice);
    };
    outer.command(usage, description, define, (flags) => command.run && onChoice(command, flags as ReportOptions));
  }
  return outer;
}

function commandsFor(args: string[], bin: string): Command[] {
  if (bin === 's18n') return COMMANDS.s18n().command.commands ?? [];
  const listsAll = args.some((arg) => /^(?:--help|help|-\w*h\w*)$/.test(arg));
  const wanted = Object.entries(COMMANDS).filter(([name]) => listsAll || name === 'extract' || args.includes(name));
  return wanted.map(([, load]) => load().command);
}

/** Nothing if the line only asks for help or the version. */
async function choose(args: string[], bin: string): Promise<Choice | undefined> {
  const flags = bin === 's18n' ? undefined : quickFlags(args);
  if (flags) return [COMMANDS.extract().command, flags];
  let chosen: Choice | undefined;
  // As in s18n, no arguments ask for help.
  const line = parser(bin === 's18n' && !args.length ? ['--help'] : args, bin);
  await register(line, commandsFor(args, bin), (...choice) => (chosen = choice)).parseAsync();
  return chosen;
}

export async function main(args: string[], bin = 'i18next'): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', () => undefined);
  let chosen: Choice | undefined;
  let outcome: Outcome | undefined;
  try {
    chosen = await choose(args, bin);
    const dialect = bin.startsWith('i18next-') ? bin : undefined;
    outcome = await chosen?.[0].run?.({ ...chosen[1], dialect } as never);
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
