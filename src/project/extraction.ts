import { group } from '../../lexers/group';
import { oldPathOf } from '../catalog/layout';
import { toPlain } from '../catalog/tree';
import { clearStagedBeside } from '../files/write';
import type { Change, FileWrite, FinishedCatalog } from '../model/change';
import { collecting, type Diagnostic, distinct, hasErrors, placeId } from '../model/diagnostics';
import { chosenIn } from '../model/workspace';
import { blanksNote } from '../plan/blanks-note';
import { declarationWrites } from '../plan/declaration';
import type { Edit } from '../plan/editors';
import { isChanged } from '../plan/plan';
import type { Project } from './project';
import type { Snapshot } from './snapshot';
import type { WatchWrites } from './watch-writes';
import type { Proposal, Workspace } from './workspace';
import { planWorkspace, type ProjectPlan } from './workspace-plan';
import type { WorkspaceSnapshot } from './workspace-snapshot';

export interface CatalogPlan {
  /** An absolute path. */
  file: string;
  locales: string[];
  /** Empty for a file whose entries are only put in order, and for the type declaration. */
  changes: Change[];
}

export interface Plan {
  /** How many source files were scanned, and how many keys they ask for. */
  sources: number;
  keys: number;
  /** How many calls have a key that is built wholly at run time. */
  runtimeKeys: number;
  /** The catalogs that change. */
  catalogs: CatalogPlan[];
}

export interface ExtractResult {
  /** Empty if there is an error among the diagnostics. */
  plan: Plan;
  diagnostics: Diagnostic[];
  /** Whether `failOnUpdate` or `failOnWarnings` objects. */
  failed: boolean;
  written: boolean;
  /** Where the config lists projects: the same for each of them. The rest of the result is their sum. */
  projects?: (Omit<ExtractResult, 'projects'> & { name: string })[];
}

export interface ExtractionOptions {
  write?: boolean;
  watchWrites?: WatchWrites;
  /** More to say of a plan that has no error. */
  notesOn?(snapshot: Snapshot): Diagnostic[];
}

interface ProjectExtraction {
  snapshot: Snapshot;
  diagnostics: Diagnostic[];
  /** Those that no plan has: of a `flush` function, and the type declaration. */
  others: FileWrite[];
  catalogs: CatalogPlan[];
  failed: boolean;
}

interface Extraction extends Proposal {
  start: WorkspaceSnapshot;
  projects: ProjectExtraction[];
  /** What the catalogs become, also if that is not to be written. */
  wanted: FileWrite[];
}

/** With one item for each file. */
function joined(catalogs: CatalogPlan[]): CatalogPlan[] {
  return [...group(catalogs, ({ file }) => file)].map(([file, same]) => ({
    file,
    locales: [...new Set(same.flatMap(({ locales }) => locales))],
    changes: same.flatMap(({ changes }) => changes),
  }));
}

export function planOf(edits: Edit[]): CatalogPlan[] {
  return edits.filter(isChanged).map(({ source, changes }) => ({
    file: source.document.path,
    locales: [...new Set(source.bundles.map((bundle) => bundle.locale))],
    changes,
  }));
}

export function failedResult(diagnostics: Diagnostic[]): ExtractResult {
  return { plan: { sources: 0, keys: 0, runtimeKeys: 0, catalogs: [] }, diagnostics, failed: false, written: false };
}

export function hasWarnings(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'warning');
}

function finished(edit: Edit): FinishedCatalog {
  const { document, bundles } = edit.source;
  const [newTranslations, existingTranslations] = [edit.tree, document.tree].map(toPlain);
  return { path: document.path, ...bundles[0], updated: isChanged(edit), newTranslations, existingTranslations };
}

async function completed(
  { first: snapshot, last, edits, diagnostics }: ProjectPlan,
  isWritten: (file: string) => boolean,
  { notesOn }: ExtractionOptions,
): Promise<ProjectExtraction> {
  const { config } = last;
  diagnostics.push(...(notesOn?.(snapshot) ?? []), ...blanksNote(config, snapshot.plan().edits));
  const isInUse = (locale: string, namespace: string, key: string): boolean => {
    const part = last.index.catalogs.of(locale, namespace, key);
    const entry = part?.entries.find(key);
    return Boolean(part && entry && last.index.stateOf({ part, entry }) !== 'unused');
  };
  const flushed = await config.hooks.flush?.(last.hasPeers ? isInUse : undefined);
  const { types } = config;
  const parts = last.plan().edits.flatMap((edit) => edit.parts);
  const declared = types && collecting(diagnostics, () => declarationWrites(last, types, parts));
  const others = [...(flushed ?? []), ...(declared ?? [])];
  const planned = flushed ? [] : joined(planOf(edits)).filter(({ file }) => !last.hasPeers || isWritten(file));
  const catalogs = [...planned, ...others.map(({ path }) => ({ file: path, locales: [], changes: [] }))];
  const isOutdated = others.length > 0 || planned.some(({ file }) => isWritten(file) || isWritten(oldPathOf(file)));
  const failed = (config.failOnUpdate && isOutdated) || (config.failOnWarnings && hasWarnings(diagnostics));
  return { snapshot, diagnostics, others, catalogs, failed };
}

async function propose(start: WorkspaceSnapshot, options: ExtractionOptions): Promise<Extraction> {
  const { plans, writes } = planWorkspace(start);
  const said = (): Diagnostic[] => distinct(plans.map(({ diagnostics }) => diagnostics));
  if (hasErrors(said())) return { start, projects: [], diagnostics: said(), writes: [], wanted: [] };
  const written = new Set(writes.map(({ path }) => start.files.realPath(path)));
  const projects: ProjectExtraction[] = [];
  for (const plan of plans)
    projects.push(await completed(plan, (file) => written.has(start.files.realPath(file)), options));
  // A `flush` function starts from the disk, and would undo another project's write. Its turn comes with the next run.
  const others = projects.flatMap((project) => project.others);
  const wanted = [...writes, ...others.filter(({ path }) => !written.has(start.files.realPath(path)))];
  return { start, projects, diagnostics: said(), writes: projects.some(({ failed }) => failed) ? [] : wanted, wanted };
}

async function concluded({ snapshot, catalogs }: ProjectExtraction, isDryRun: boolean): Promise<Plan> {
  const { config, store, scan, files } = snapshot;
  const { edits } = snapshot.plan();
  const catalogPaths = isDryRun ? [] : edits.map(({ source }) => files.realPath(source.document.path));
  // Listing every folder of the sources would slow each warm run.
  if (clearStagedBeside(catalogPaths, config.root)) clearStagedBeside(scan.files, config.root);
  await config.hooks.finished?.(edits.map(finished), isDryRun);
  const runtimeKeys = new Set(store.runtimeKeys.map(placeId)).size;
  return { sources: scan.files.length, keys: store.keys.length, runtimeKeys, catalogs };
}

function sumOf(plans: Plan[]): Plan {
  const sum = (field: 'sources' | 'keys' | 'runtimeKeys'): number =>
    plans.reduce((total, plan) => total + plan[field], 0);
  const catalogs = joined(plans.flatMap((plan) => plan.catalogs));
  return { sources: sum('sources'), keys: sum('keys'), runtimeKeys: sum('runtimeKeys'), catalogs };
}

/** Brings the catalogs of the chosen projects in step with the code, or tells what that would change. */
export async function extractWorkspace(workspace: Workspace, options: ExtractionOptions): Promise<ExtractResult> {
  const configs = chosenIn(await workspace.config());
  const write = options.write && !configs.every(({ failOnUpdate }) => failOnUpdate);
  // A `flush` function writes what it likes, from the files as they are.
  const watchWrites = configs.some(({ hooks }) => hooks.flush) ? undefined : options.watchWrites;
  const { start, projects, diagnostics, wanted, written } = await workspace.apply(
    'extract',
    async (now) => {
      const proposal = await propose(watchWrites?.startFor(now) ?? now, options);
      return watchWrites ? { ...proposal, writes: watchWrites.stepsTo(proposal.writes) } : proposal;
    },
    { write },
  );
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  watchWrites?.noteDone(start, wanted);
  const failed = projects.some((project) => project.failed);
  const results: NonNullable<ExtractResult['projects']> = [];
  for (const project of projects) {
    const plan = await concluded(project, !write || failed);
    const own = { diagnostics: project.diagnostics, failed: project.failed };
    results.push({ name: project.snapshot.name, plan, ...own, written: written && plan.catalogs.length > 0 });
  }
  const result = { plan: sumOf(results.map(({ plan }) => plan)), diagnostics, failed, written };
  return results.some(({ name }) => name) ? { ...result, projects: results } : result;
}

export function runExtraction({ workspace }: Project, options: ExtractionOptions): Promise<ExtractResult> {
  return extractWorkspace(workspace, options);
}
