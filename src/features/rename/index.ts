import { readBytes } from '../../files/decode';
import { takeReceipt } from '../../files/job-record';
import { settleStoppedJobs } from '../../files/stopped-jobs';
import { type FileStep, writeFiles } from '../../files/write';
import type { Config } from '../../model/config';
import { collecting, type Diagnostic, Failure, hasErrors, info, placeId, quote } from '../../model/diagnostics';
import { type RunOptions, withCatalogLock } from '../../pipeline';
import { declarationWrites } from '../../plan/declaration';
import { editCatalogs } from './catalogs';
import { type CodeEdits, editCode } from './code';
import { mentionsLeft } from './mentions';
import { leadsToMovedFiles } from './moved-files';
import { type Project, readProject } from './project';

export interface RenameResult {
  /** Each file that changes, is made or goes, by its absolute path. Empty if there is an error among the diagnostics. */
  files: { file: string }[];
  /** How many places of the code get the new name, and how many entries, in all locales and `_old` files. */
  uses: number;
  entries: number;
  diagnostics: Diagnostic[];
  written: boolean;
}

export interface RenameRun extends RunOptions {
  force?: boolean;
}

type Planned = Omit<RenameResult, 'files' | 'written'> & { steps: FileStep[] };

function refused(diagnostics: Diagnostic[]): Planned {
  return { steps: [], uses: 0, entries: 0, diagnostics };
}

/** A hook loads its own namespaces, and no other. */
function loadingNote({ renaming, config }: Project, { renamed }: CodeEdits): Diagnostic[] {
  const { to, changesNamespace, isOfNamespace } = renaming;
  const first = renamed.find(({ usage }) => usage.namespace && !usage.keptNamespaces?.includes(to.namespace));
  if (!first || !changesNamespace || isOfNamespace || config.defaultNamespaces.includes(to.namespace)) return [];
  const message = `The app now has to bundle or load ${quote(to.namespace)} wherever this key is used.`;
  return [info('rename-loading', message, first.usage)];
}

async function plan(given: Config, names: [string, string], options: RenameRun): Promise<Planned> {
  const { project, unsure } = await readProject(given, names, options);
  const { config } = project;
  const catalogEdits = editCatalogs(project);
  const { catalogs, moves, steps, faults } = catalogEdits;
  const code = await editCode(project, catalogEdits, Boolean(options.force));
  const obstacles = [
    ...unsure.map((diagnostic): Diagnostic => ({ ...diagnostic, severity: 'error' })),
    ...catalogEdits.obstacles,
    ...code.obstacles,
    ...leadsToMovedFiles(project, catalogEdits, code),
    ...mentionsLeft(project, catalogEdits, code.scan),
  ];
  if (hasErrors(obstacles) && !options.force) return refused(obstacles);
  const diagnostics = [...obstacles.map((item): Diagnostic => ({ ...item, severity: 'warning' })), ...faults];
  const [first, last] = steps;
  const { types } = config;
  const declared =
    types && collecting(diagnostics, () => declarationWrites(config, types, catalogs.current.parts, readBytes));
  if (hasErrors(diagnostics)) return refused(diagnostics);
  return {
    steps: [...first, ...code.writes, ...last, ...(declared ?? [])],
    uses: new Set(code.renamed.map(({ usage }) => placeId(usage))).size,
    entries: moves.length,
    diagnostics: [...diagnostics, ...loadingNote(project, code)],
  };
}

/** Renames a key in the code and in every catalog, or in nothing. The steps are those that were, or would be, taken. */
export async function runRename(
  config: Config,
  names: [old: string, wanted: string],
  options: RenameRun,
): Promise<RenameResult & { steps: FileStep[] }> {
  const job = { root: config.root, name: `rename ${names.join(' ')}` };
  let stopped: Diagnostic[] = [];
  const work = async (): Promise<Planned> => {
    stopped = await settleStoppedJobs(job.root, options);
    if (options.write && takeReceipt(job)) return refused([]);
    const planned = await plan(config, names, options);
    if (options.write) await writeFiles(planned.steps, job);
    return planned;
  };
  const planned = await (options.write ? withCatalogLock(config, work) : work()).catch((thrown: unknown) => {
    if (thrown instanceof Failure) return refused(thrown.diagnostics);
    throw thrown;
  });
  const files = [...new Set(planned.steps.map(({ path }) => path))].map((file) => ({ file }));
  return {
    ...planned,
    diagnostics: [...stopped, ...planned.diagnostics],
    files,
    written: Boolean(options.write) && files.length > 0,
  };
}
