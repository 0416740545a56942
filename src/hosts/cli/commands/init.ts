import { join } from 'node:path';
import { converted } from '../../../features/init/convert';
import { printConfig } from '../../../features/init/print-config';
import { propose } from '../../../features/init/propose';
import { error, Failure, hasErrors } from '../../../model/diagnostics';
import { printable, shownPath } from '../../../model/wording';
import type { Proposal } from '../../../project/project';
import type { Snapshot } from '../../../project/snapshot';
import type { Outcome } from '../../../report/reporters';
import { configIn, readConfig } from '../../../workspace/load';
import { type Command, type CommonFlags, refusal, type Run } from '../command';
import { flag, text } from '../flags';
import { openUnscanned } from '../open-project';
import { commandLine } from '../shell';

/** An ES module by its extension, whatever the type of the package. */
const NAMES = ['i18next-scanner.config.mjs', 'i18next.config.mjs'];

type InitFlags = CommonFlags & { dryRun?: boolean };

async function plan(empty: Snapshot, flags: InitFlags): Promise<Outcome & Proposal> {
  const [{ files }, cwd] = [empty, empty.given.root];
  const source = await readConfig(flags, cwd, files);
  const paths = NAMES.map((name) => join(cwd, name));
  const file = paths.find((path) => path !== source?.file) ?? '';
  if (files.exists(file))
    throw new Failure(error('has-config', 'This file is there already, and init never overwrites.', { file }));
  const { options, comments, found, diagnostics = [] } = source ? converted(source, cwd, files) : await propose(empty);
  const { text, needsFormer } = printConfig(
    options,
    comments,
    source && { options: source.options, specifier: `./${shownPath(source.file)}` },
  );
  const isFound = configIn(cwd, files, undefined, file) === file;
  const named = isFound || !needsFormer ? [] : ['--config', shownPath(file)];
  const command = commandLine(['npx', 'i18next', ...named, ...(options.input ? [] : ['src/**/*.{js,jsx,ts,tsx}'])]);
  const former = source && shownPath(source.file);
  const next = [
    ...(former && needsFormer ? [`Keep ${former}: the new config takes code from it.`] : []),
    ...(former && !needsFormer
      ? [`Delete ${former}${isFound ? ', and take it out of your scripts' : ': it is found before the new config'}.`]
      : []),
    `Run ${command} --dry-run to see what would change, then ${command} to do it.`,
  ];
  const lines = [
    ...found,
    '',
    `${flags.dryRun ? 'Would write' : 'Wrote'} ${shownPath(file)}:`,
    ...text
      .trimEnd()
      .split('\n')
      .map((line) => `  ${line.replaceAll('\t', '  ')}`),
    '',
    ...(flags.dryRun ? ['Run again without --dry-run to write it.'] : next),
  ];
  return {
    exitCode: 0,
    writes: [{ path: file, before: undefined, after: Buffer.from(text) }],
    diagnostics,
    lines: lines.map(printable),
    data: { file, config: text, found, written: !flags.dryRun },
  };
}

const run: Run<InitFlags> = async (flags) => {
  const outcome = await openUnscanned(flags).apply('init', (empty) => plan(empty, flags), { write: !flags.dryRun });
  return hasErrors(outcome.diagnostics) ? refusal(outcome.diagnostics) : outcome;
};

export const command: Command = {
  usage: ['init'],
  description: 'Look at the project, and write a config for it',
  options: {
    config: text("Another tool's config to start from", 'c'),
    'dry-run': flag('Show the config, and write nothing'),
  },
  run,
};
