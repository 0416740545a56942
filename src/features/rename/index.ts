import { takeReceipt } from '../../files/job-record';
import type { FileStep } from '../../files/write';
import { collecting, type Diagnostic, Failure, hasErrors, info, placeId, quote } from '../../model/diagnostics';
import { declarationWrites } from '../../plan/declaration';
import type { Project, Proposal } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import { marksPartialFile } from '../../scan/file-scan';
import { editCatalogs } from './catalogs';
import { type CodeEdits, editCode } from './code';
import { contextOf, type RenameContext } from './context';
import { mentionsLeft } from './mentions';
import { leadsToMovedFiles } from './moved-files';

export interface RenameResult {
  /** Each file that changes, is made or goes, by its absolute path. Empty if there is an error among the diagnostics. */
  files: { file: string }[];
  /** How many places of the code get the new name, and how many entries, in all locales and `_old` files. */
  uses: number;
  entries: number;
  diagnostics: Diagnostic[];
  written: boolean;
}

interface Manner {
  write?: boolean;
  force?: boolean;
  /** Whether a new name with no namespace is in the default one, and not in that of the old. */
  isAbsolute?: boolean;
}

type Planned = Proposal & Pick<RenameResult, 'uses' | 'entries'>;

function refused(diagnostics: Diagnostic[]): Planned {
  return { writes: [], uses: 0, entries: 0, diagnostics };
}

/** A hook loads its own namespaces, and no other. */
function loadingNote({ renaming, config }: RenameContext, { renamed }: CodeEdits): Diagnostic[] {
  const { to, changesNamespace, isOfNamespace } = renaming;
  const first = renamed.find(({ usage }) => usage.namespace && !usage.keptNamespaces?.includes(to.namespace));
  if (!first || !changesNamespace || isOfNamespace || config.defaultNamespaces.includes(to.namespace)) return [];
  const message = `The app now has to bundle or load ${quote(to.namespace)} wherever this key is used.`;
  return [info('rename-loading', message, first.usage)];
}

async function plan(
  snapshot: Snapshot,
  names: [string, string],
  { force = false, isAbsolute }: Manner,
): Promise<Planned> {
  const context = await contextOf(snapshot, names, isAbsolute);
  // A file that could be read only as text may hold any use.
  const unsure = snapshot.scan.diagnostics.filter(marksPartialFile);
  const { config } = context;
  const catalogEdits = editCatalogs(context);
  const { catalogs, moves, steps, faults } = catalogEdits;
  const code = await editCode(context, catalogEdits, force);
  const obstacles = [
    ...unsure.map((diagnostic): Diagnostic => ({ ...diagnostic, severity: 'error' })),
    ...catalogEdits.obstacles,
    ...code.obstacles,
    ...leadsToMovedFiles(context, catalogEdits, code),
    ...mentionsLeft(context, catalogEdits, code.scan),
  ];
  if (hasErrors(obstacles) && !force) return refused(obstacles);
  const diagnostics = [...obstacles.map((item): Diagnostic => ({ ...item, severity: 'warning' })), ...faults];
  const [first, last] = steps;
  const { types } = config;
  const declared =
    types &&
    collecting(diagnostics, () =>
      declarationWrites(
        snapshot.files,
        config,
        types,
        catalogs.current.parts,
        () => snapshot.reread([], snapshot.given, code.scan).store.keys,
      ),
    );
  if (hasErrors(diagnostics)) return refused(diagnostics);
  return {
    writes: [...first, ...code.writes, ...last, ...(declared ?? [])],
    uses: new Set(code.renamed.map(({ usage }) => placeId(usage))).size,
    entries: moves.length,
    diagnostics: [...diagnostics, ...loadingNote(context, code)],
  };
}

/** Renames a key in the code and in every catalog, or in nothing. The steps are those that were, or would be, taken. */
export async function runRename(
  project: Project,
  names: [old: string, wanted: string],
  manner: Manner,
): Promise<RenameResult & { steps: FileStep[] }> {
  const { write } = manner;
  const name = `rename ${names.join(' ')}`;
  const { root } = await project.config();
  const propose = (snapshot: Snapshot): Planned | Promise<Planned> =>
    write && takeReceipt({ root, name }) ? refused([]) : plan(snapshot, names, manner);
  const applied = await project.apply(name, propose, { write }).catch((thrown: unknown) => {
    if (thrown instanceof Failure) return { ...refused(thrown.diagnostics), written: false };
    throw thrown;
  });
  const {
    writes: steps,
    uses,
    entries,
    diagnostics,
  } = hasErrors(applied.diagnostics) ? refused(applied.diagnostics) : applied;
  const files = [...new Set(steps.map(({ path }) => path))].map((file) => ({ file }));
  return { steps, uses, entries, diagnostics, files, written: applied.written };
}
