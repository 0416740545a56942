import { takeReceipt } from '../../files/job-record';
import type { FileStep } from '../../files/write';
import { collecting, type Diagnostic, distinct, Failure, hasErrors, info, quote } from '../../model/diagnostics';
import { declarationWrites } from '../../plan/declaration';
import type { Lookup } from '../../project/key-index/lookups';
import type { Proposal, Workspace } from '../../project/workspace';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { marksPartialFile } from '../../scan/file-scan';
import { harmToOthers } from './bystanders';
import { editCatalogs } from './catalogs';
import { editCode } from './code';
import { contextOf, type RenameContext } from './context';
import { mentionsLeft } from './mentions';
import { leadsToMovedFiles } from './moved-files';
import { type Party, partiesTo } from './parties';
import { byProject, type ProjectRename, totalOf } from './tally';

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

type RenameProposal = Proposal & { projects: ProjectRename[] };

function refused(diagnostics: Diagnostic[]): RenameProposal {
  return { writes: [], projects: [], diagnostics };
}

/** A hook loads its own namespaces, and no other. */
function loadingNote({ renaming, config }: RenameContext, renamed: Lookup[] = []): Diagnostic[] {
  const { to, changesNamespace, isOfNamespace } = renaming;
  const first = renamed.find(({ usage }) => usage.namespace && !usage.keptNamespaces?.includes(to.namespace));
  if (!first || !changesNamespace || isOfNamespace || config.defaultNamespaces.includes(to.namespace)) return [];
  const message = `The app now has to bundle or load ${quote(to.namespace)} wherever this key is used.`;
  return [info('rename-loading', message, first.usage)];
}

async function contextsOf(parties: Party[]): Promise<RenameContext[]> {
  const writable = new Set(parties.flatMap(({ plain }) => plain.scan.files));
  const contexts: RenameContext[] = [];
  for (const party of parties) contexts.push(await contextOf(party, party.names, writable));
  const renamings = contexts.map(({ renaming }) => renaming);
  for (const renaming of renamings) renaming.peers = renamings.filter((other) => other !== renaming);
  return contexts;
}

async function plan(all: WorkspaceSnapshot, words: [string, string], manner: Manner): Promise<RenameProposal> {
  const { force = false, isAbsolute } = manner;
  const contexts = await contextsOf(partiesTo(all, words, isAbsolute));
  const catalogs = editCatalogs(contexts, all.chosen.length > 1 ? undefined : all.chosen[0]?.name);
  const code = await editCode(all, catalogs, force);
  // A file that could be read only as text may hold any use.
  const unsure = contexts.map(({ snapshot }) => all.named(snapshot.name).scan.diagnostics.filter(marksPartialFile));
  const obstacles = [
    ...distinct(unsure).map((diagnostic): Diagnostic => ({ ...diagnostic, severity: 'error' })),
    ...distinct(catalogs.map((edits) => edits.obstacles)),
    ...code.obstacles,
    ...distinct(catalogs.map((edits) => leadsToMovedFiles(edits, code))),
    ...mentionsLeft(catalogs, code.after),
    ...harmToOthers(all, catalogs, code),
  ];
  if (hasErrors(obstacles) && !force) return refused(obstacles);
  const diagnostics = [
    ...obstacles.map((item): Diagnostic => ({ ...item, severity: 'warning' })),
    ...distinct(catalogs.map(({ faults }) => faults)),
  ];
  const declared = catalogs.map(({ context }) => {
    const project = code.after.named(context.snapshot.name);
    const { types } = context.config;
    return (types && collecting(diagnostics, () => declarationWrites(project, types))) ?? [];
  });
  if (hasErrors(diagnostics)) return refused(diagnostics);
  const stepsAt = (step: 0 | 1): FileStep[] => catalogs.flatMap(({ steps }) => steps[step]);
  return {
    writes: [...stepsAt(0), ...code.writes, ...stepsAt(1), ...declared.flat()],
    projects: byProject(catalogs, code, declared),
    diagnostics: [
      ...diagnostics,
      ...catalogs.flatMap(({ context }, index) => loadingNote(context, code.renamed[index])),
    ],
  };
}

/** Renames a key in the code and the catalogs of every project that reads it, or in nothing. It needs `scansAll`. */
export async function runRename(
  workspace: Workspace,
  names: [old: string, wanted: string],
  manner: Manner,
): Promise<RenameResult & { projects: ProjectRename[] }> {
  const { write } = manner;
  const name = `rename ${names.join(' ')}`;
  const { root } = await workspace.config();
  const propose = (all: WorkspaceSnapshot): RenameProposal | Promise<RenameProposal> =>
    write && takeReceipt({ root, name }) ? refused([]) : plan(all, names, manner);
  const { diagnostics, written, ...applied } = await workspace
    .apply(name, propose, { write })
    .catch((thrown: unknown) => {
      if (thrown instanceof Failure) return { ...refused(thrown.diagnostics), written: false };
      throw thrown;
    });
  const projects = hasErrors(diagnostics) ? [] : applied.projects;
  return { ...totalOf(projects), diagnostics, written, projects };
}
