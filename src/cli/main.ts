import type { Argv } from 'yargs';
import type { DialectName } from '../config/dialect';
import { error, Failure } from '../report/diagnostics';
import { type Outcome, report, REPORTERS, type ReportOptions } from '../report/reporters';
import { type Command, listFlag, refusal, textFlag } from './command';
import { extractCommand } from './extract';

const COMMANDS = [extractCommand] as Command<unknown>[];

function parser(args: string[]): Argv {
  const yargs = require('yargs') as (args: string[]) => Argv;
  return yargs(args)
    .scriptName('i18next')
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .options({
      config: textFlag('The config file', 'c'),
      output: textFlag('Where catalogs are, with $LOCALE and $NAMESPACE', 'o'),
      locales: listFlag('The locales, with commas between them', 'l'),
      reporter: { ...textFlag('How to report'), choices: REPORTERS },
      silent: { type: 'boolean', alias: ['s', 'quiet', 'q'], describe: 'Print nothing unless the run fails' },
      verbose: { type: 'boolean', describe: 'List every key that changes' },
    })
    .epilogue('Exit 0: done. Exit 1: a check failed. Exit 2: bad usage, config or input.')
    .strict()
    .version((require('../../../package.json') as { version: string }).version)
    .alias({ help: 'h', version: 'V' })
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, thrown) => {
      throw thrown && thrown.name !== 'YError'
        ? thrown
        : new Failure(error('usage', `${message.replace(/\s+/g, ' ')}. See i18next --help.`));
    });
}

export async function main(args: string[], dialect?: DialectName): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', () => undefined);
  let options: ReportOptions = {};
  let outcome: Outcome | undefined;
  const yargs = parser(args);
  for (const command of COMMANDS) {
    yargs.command(command.usage, command.description, command.define, async (flags) => {
      options = flags as ReportOptions;
      outcome = await command.run({ ...(flags as object), dialect });
    });
  }
  try {
    await yargs.parseAsync();
  } catch (thrown) {
    process.exitCode = 2;
    outcome = refusal(
      thrown instanceof Failure
        ? thrown.diagnostics
        : [error('internal', `This is a bug in i18next-keyscan: ${String(thrown)}`)],
    );
    if (!(thrown instanceof Failure)) console.error(thrown);
  }
  if (!outcome) return;
  report(outcome, options);
  process.exitCode = outcome.exitCode;
}
