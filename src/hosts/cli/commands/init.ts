import { dirname, join } from 'node:path';
import type { ConfigFile } from '../../../config/read';
import { converted, refuseOurs } from '../../../features/init/convert';
import { printConfig } from '../../../features/init/print-config';
import { propose } from '../../../features/init/propose';
import { type ProposedWorkspace, proposeWorkspace } from '../../../features/init/workspace';
import { isWorkspace } from '../../../features/init/workspace/packages';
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
const NAMES = ['i18next-scanner.config.mjs', 'i18next.config.mjs'] as const;

type InitFlags = CommonFlags & { dryRun?: boolean };

type Planned = Outcome & Proposal;

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line.replaceAll('\t', '  ')}`);
}

function configLines(file: string, text: string, { dryRun }: InitFlags): string[] {
  return [`${dryRun ? 'Would write' : 'Wrote'} ${shownPath(file)}:`, ...indented(text.trimEnd().split('\n'))];
}

function nextLine(args: string[], { dryRun }: InitFlags): string {
  const command = commandLine(['npx', 'i18next', ...args]);
  return dryRun
    ? 'Run again without --dry-run to write it.'
    : `Run ${command} --dry-run to see what would change, then ${command} to do it.`;
}

function creation(path: string, text: string): Proposal['writes'][number] {
  return { path, before: undefined, after: Buffer.from(text) };
}

async function planProject(empty: Snapshot, file: string, flags: InitFlags, source?: ConfigFile): Promise<Planned> {
  const [{ files }, cwd] = [empty, empty.given.root];
  const { options, comments, found, diagnostics = [] } = source ? converted(source, cwd, files) : await propose(empty);
  const { text, needsFormer } = printConfig(
    options,
    comments,
    source && { options: source.options, specifier: `./${shownPath(source.file)}` },
  );
  const isFound = configIn(cwd, files, undefined, file) === file;
  const named = isFound || !needsFormer ? [] : ['--config', shownPath(file)];
  const former = source && !flags.dryRun && shownPath(source.file);
  const lines = [
    ...found,
    '',
    ...configLines(file, text, flags),
    '',
    ...(former && needsFormer ? [`Keep ${former}: the new config takes code from it.`] : []),
    ...(former && !needsFormer
      ? [`Delete ${former}${isFound ? ', and take it out of your scripts' : ': it is found before the new config'}.`]
      : []),
    nextLine([...named, ...(options.input ? [] : ['src/**/*.{js,jsx,ts,tsx}'])], flags),
  ];
  return {
    exitCode: 0,
    writes: [creation(file, text)],
    diagnostics,
    lines: lines.map(printable),
    data: { file, config: text, found, written: !flags.dryRun },
  };
}

function planWorkspace(
  { top, fresh, kept, leftOut }: ProposedWorkspace,
  { files }: Snapshot,
  file: string,
  flags: InitFlags,
): Planned {
  const cwd = dirname(file);
  const { text } = printConfig(top, fresh.find(({ folder }) => !folder)?.comments);
  // What is at the top has its options in the top config.
  const projects = fresh.map(({ folder, options, comments, found }) => ({
    name: folder || '.',
    ...(folder && { file: join(cwd, folder, NAMES[0]), config: printConfig(options, comments).text }),
    found,
  }));
  const found = [
    ...kept.map((config) => `Kept ${shownPath(config.file)}`),
    ...leftOut.map((what) => `Left out: ${what}`),
  ];
  const isFound = configIn(cwd, files, undefined, file) === file;
  const lines = [
    ...projects.flatMap(({ name, file: own, config = '', found: about }) => {
      const written = !own ? [] : flags.dryRun ? configLines(own, config, flags) : [`Wrote ${shownPath(own)}`];
      return [name, ...indented([...about, ...written]), ''];
    }),
    ...(found.length ? [...found, ''] : []),
    ...configLines(file, text, flags),
    '',
    nextLine(isFound ? [] : ['--config', shownPath(file)], flags),
  ];
  return {
    exitCode: 0,
    writes: [
      ...projects.flatMap((own) => (own.file && own.config ? creation(own.file, own.config) : [])),
      creation(file, text),
    ],
    diagnostics: [...fresh, ...kept].flatMap(({ diagnostics = [] }) => diagnostics),
    lines: lines.map(printable),
    data: { file, config: text, found, projects, written: !flags.dryRun },
  };
}

async function plan(empty: Snapshot, flags: InitFlags): Promise<Planned> {
  const [{ files }, cwd] = [empty, empty.given.root];
  const source = await readConfig(flags, cwd, files);
  const file = NAMES.map((name) => join(cwd, name)).find((path) => path !== source?.file) ?? '';
  if (files.exists(file))
    throw new Failure(error('has-config', 'This file is there already, and init never overwrites.', { file }));
  if (source) refuseOurs(source);
  const workspace = flags.config === undefined && isWorkspace(cwd, files) ? await proposeWorkspace(empty) : undefined;
  return workspace ? planWorkspace(workspace, empty, file, flags) : planProject(empty, file, flags, source);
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
