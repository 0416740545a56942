import { runRename } from '../../../features/rename';
import { hasErrors } from '../../../model/diagnostics';
import { counted, printable, shownPath } from '../../../model/wording';
import { diffLines } from '../../../report/diff';
import { MAX_LISTED_FILES, notWritten } from '../../../report/summary';
import { type Command, type InputFlags, type Run } from '../command';
import { flag, READING, SCANNED } from '../flags';
import { withProject } from '../open-project';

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

export const run: Run<RenameFlags> = async (flags) => {
  const { input, functions, namespace: defaultNamespace, parser: regex, force, isAbsolute } = flags;
  const overrides = { input, functions, defaultNamespace, regex };
  const { steps, diagnostics, ...result } = await withProject(flags, { overrides }, (project) =>
    runRename(project, [flags.old, flags.new], { write: !flags.dryRun, force, isAbsolute }),
  );
  if (hasErrors(diagnostics)) {
    const hint = diagnostics.some(({ code }) => FORCIBLE.test(code)) ? ' --force does what can be done.' : '';
    return notWritten(diagnostics, `Nothing was written.${hint}`);
  }
  const { files, uses, entries, written } = result;
  const listed = flags.verbose || files.length <= MAX_LISTED_FILES ? files : [];
  const total = `${counted(uses, 'use')} and ${entries} ${entries === 1 ? 'entry' : 'entries'}, in ${counted(files.length, 'file')}.`;
  const left = diagnostics.filter(({ code }) => code === 'rename-blocked').length;
  const lines = [
    ...(flags.dryRun ? diffLines(steps) : listed.map(({ file }) => printable(shownPath(file)))),
    !files.length
      ? 'There is nothing to move: the new key has its texts.'
      : written
        ? `Renamed ${total}`
        : `Would rename ${total} Nothing was written.`,
    ...(left ? [`${counted(left, 'place')} ${left === 1 ? 'is' : 'are'} left to change by hand.`] : []),
  ];
  return { exitCode: 0, diagnostics, lines, data: result };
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
