import { join } from 'node:path';
import type { Argv } from 'yargs';
import { onDemand } from '../../../lexers/on-demand';
import { disk } from '../../files/disk';
import type { Files } from '../../files/files';
import { error, Failure } from '../../model/diagnostics';
import { type Outcome, report, REPORTERS, type ReportOptions, type Streams } from '../../report/reporters';
import { binNamed } from './bins';
import { type Bin, type Command, refusal } from './command';
import { COMMANDS } from './commands';
import { withConfigFlags } from './config-args';
import { asMeant, checkFirstGlob, checkFirstWord } from './first-word';
import { GLOBAL_OPTIONS } from './flags';
import { withParserFlags } from './parser-flags';
import { quickChoice } from './quick-args';
import { unquoted } from './shell';

const yargs = onDemand<(args: string[]) => Argv>(() => require('yargs'));

type Choice = [Command, ReportOptions & { config?: string | string[]; globs?: string[]; watch?: boolean }];

function parser(args: string[], bin: Bin): Argv {
  const { version } = JSON.parse(disk.textOf(join(__dirname, '../../../../package.json')) ?? '') as {
    version: string;
  };
  return yargs()(args)
    .scriptName(bin.name)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .options(GLOBAL_OPTIONS)
    .epilogue(bin.epilogue)
    .strict()
    .version(version)
    .alias({ help: 'h', version: 'V' })
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, thrown) => {
      throw thrown && thrown.name !== 'YError'
        ? thrown
        : new Failure(error('usage', `${message.replace(/\s+/g, ' ')}. See ${bin.name} --help.`));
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

function commandsFor(args: string[], bin: Bin): Command[] {
  if (bin.name === 's18n') return COMMANDS.s18n().command.commands ?? [];
  const listsAll = args.some((arg) => /^(?:--help|help|-\w*h\w*)$/.test(arg));
  const wanted = Object.entries(bin.commands).filter(([name]) => listsAll || name === 'extract' || args.includes(name));
  return wanted.map(([, load]) => load().command);
}

/** Nothing if the line only asks for help or the version. */
async function choose(args: string[], bin: Bin): Promise<Choice | undefined> {
  const isS18n = bin.name === 's18n';
  if (!isS18n) checkFirstWord(args, bin);
  const quick = isS18n ? undefined : quickChoice(args, bin);
  if (quick) return quick;
  let chosen: Choice | undefined;
  // As in s18n, no arguments ask for help.
  const line = parser(isS18n && !args.length ? ['--help'] : args, bin);
  await register(line, commandsFor(args, bin), (...choice) => (chosen = choice)).parseAsync();
  return chosen;
}

/** What a config or its hooks print would spoil the JSON. Gives the way back. */
function moveLogsToStderr(): () => void {
  const { stdout, stderr } = process;
  const { write } = stdout;
  stdout.write = stderr.write.bind(stderr);
  return () => void (stdout.write = write);
}

/** Runs a command line, and reports. A line that only asks for help has no exit code, nor has a watcher. */
export async function runLine(
  line: string[],
  name: string,
  { stdout, stderr }: Streams,
  projectFiles?: Files,
): Promise<Outcome['exitCode'] | undefined> {
  const [bin, given] = [binNamed(name), unquoted(line)];
  const streams = { stdout: { write: stdout.write.bind(stdout) }, stderr };
  let restoreLogs: (() => void) | undefined;
  let chosen: Choice | undefined;
  let outcome: Outcome | undefined;
  try {
    const args = await asMeant(name === 's18n' ? given : withConfigFlags(withParserFlags(given)), bin);
    chosen = await choose(args, bin);
    const configs = [chosen?.[1].config ?? []].flat();
    const dialect = name.startsWith('i18next-') ? name : undefined;
    const flags = { ...chosen?.[1], config: configs.at(-1), configs, dialect, projectFiles, streams };
    if (flags.reporter === 'json') restoreLogs = moveLogsToStderr();
    if (name !== 's18n' && chosen?.[0] === bin.commands.extract().command) await checkFirstGlob(args, flags, bin);
    outcome = await chosen?.[0].run?.(flags as never);
  } catch (thrown) {
    outcome = refusal(
      thrown instanceof Failure
        ? thrown.diagnostics
        : [error('internal', `This is a bug in i18next-keyscan: ${String(thrown)}`)],
    );
    if (!(thrown instanceof Failure)) console.error(thrown);
  }
  restoreLogs?.();
  if (!outcome) return undefined;
  // A line that yargs refuses may still have said how to report that.
  const reporter = REPORTERS.find((kind) => ` ${given.join(' ')} `.replace('=', ' ').includes(` --reporter ${kind} `));
  const exitCode = bin.exitCodeOf?.(outcome) ?? outcome.exitCode;
  report({ ...outcome, exitCode }, { ...(chosen?.[1] ?? { reporter }), streams });
  return exitCode;
}

export async function main(given: string[], name = 'i18next'): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', () => undefined);
  process.exitCode = (await runLine(given, name, process)) ?? process.exitCode;
}
