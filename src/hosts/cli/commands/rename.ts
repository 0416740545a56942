import { runRename } from '../../../features/rename';
import { type ProjectRename, totalOf } from '../../../features/rename/tally';
import { hasErrors } from '../../../model/diagnostics';
import { counted, printable, shownPath } from '../../../model/wording';
import { chosenIn } from '../../../model/workspace';
import { diffLines } from '../../../report/diff';
import { joinOutcomes } from '../../../report/joined';
import type { Outcome } from '../../../report/reporters';
import { MAX_LISTED_FILES, notWritten } from '../../../report/summary';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { isGrouped } from '../each-project';
import { flag, READING, SCANNED } from '../flags';
import { withWorkspace } from '../open-project';

interface RenameFlags extends InputFlags {
  old: string;
  new: string;
  dryRun?: boolean;
  force?: boolean;
  functions?: string[];
  namespace?: string;
  parser?: string;
  /** Set by the command of i18next-cli. */
  isAbsolute?: boolean;
}

/** What `--force` goes past. */
const FORCIBLE = /^rename-(?:blocked|taken|mentioned)$/;

function outcomeOf(projects: ProjectRename[], written: boolean, flags: RenameFlags & CommonFlags): Outcome {
  const { uses, entries, files } = totalOf(projects);
  const listed = flags.verbose || files.length <= MAX_LISTED_FILES ? files : [];
  const total = `${counted(uses, 'use')} and ${entries} ${entries === 1 ? 'entry' : 'entries'}, in ${counted(files.length, 'file')}.`;
  const lines = [
    ...(flags.dryRun
      ? diffLines(projects.flatMap(({ steps }) => steps))
      : listed.map(({ file }) => printable(shownPath(file)))),
    !files.length
      ? 'There is nothing to move: the new key has its texts.'
      : written
        ? `Renamed ${total}`
        : `Would rename ${total} Nothing was written.`,
  ];
  return { exitCode: 0, diagnostics: [], lines, data: { uses, entries, files, written } };
}

export const run: Run<RenameFlags> = (flags) => {
  const { input, functions, namespace: defaultNamespace, parser: regex, force, isAbsolute } = flags;
  return withWorkspace(
    flags,
    { overrides: { input, functions, defaultNamespace, regex }, scansAll: true },
    async (workspace) => {
      const chosen = chosenIn(await workspace.config());
      const manner = { write: !flags.dryRun, force, isAbsolute };
      const { projects, diagnostics, written } = await runRename(workspace, [flags.old, flags.new], manner);
      if (hasErrors(diagnostics)) {
        const hint = diagnostics.some(({ code }) => FORCIBLE.test(code)) ? ' --force does what can be done.' : '';
        return notWritten(diagnostics, `Nothing was written.${hint}`);
      }
      const changed = projects.filter(({ steps }) => steps.length);
      const outcome =
        isGrouped({ chosen }, flags) && changed.length
          ? joinOutcomes(changed.map((project) => ({ name: project.name, ...outcomeOf([project], written, flags) })))
          : outcomeOf(projects, written, flags);
      const left = diagnostics.filter(({ code }) => code === 'rename-blocked').length;
      const note = left ? [`${counted(left, 'place')} ${left === 1 ? 'is' : 'are'} left to change by hand.`] : [];
      return { ...outcome, diagnostics, lines: [...(outcome.lines ?? []), ...note] };
    },
  );
};

export const command: Command = {
  usage: ['rename <old> <new>'],
  description: 'Rename or move a key, in the code and in every catalog',
  positionals: {
    old: { type: 'string', describe: 'A key, the parent of some keys, or a namespace as "shop:"' },
    new: { type: 'string', describe: 'Its new name, in the same namespace unless it names one' },
  },
  options: {
    ...SCANNED,
    ...READING,
    'dry-run': flag('Show the diff, and write nothing'),
    force: flag("Do what can be done, and list what can't"),
    verbose: flag('List every file that changes'),
  },
  examples: [
    ['$0 rename cart basket', 'Rename a key, or all keys below it'],
    ['$0 rename shop:ok common:ok', 'Move a key to another namespace'],
    ['$0 rename shop: store: --dry-run', 'Show what renaming a namespace would change'],
  ],
  run,
};
