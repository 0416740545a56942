import { toPlain } from '../catalog/tree';
import { clearStagedBeside } from '../files/write';
import type { Change, FileWrite, FinishedCatalog } from '../model/change';
import { collecting, type Diagnostic, hasErrors, placeId } from '../model/diagnostics';
import { blanksNote } from '../plan/blanks-note';
import { declarationWrites } from '../plan/declaration';
import type { Edit } from '../plan/editors';
import { isChanged, writesOf } from '../plan/plan';
import type { Project, Proposal } from './project';
import type { Snapshot } from './snapshot';
import type { WatchWrites } from './watch-writes';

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
}

export interface ExtractionOptions {
  write?: boolean;
  watchWrites?: WatchWrites;
  /** More to say of a plan that has no error. */
  notesOn?(snapshot: Snapshot): Diagnostic[];
}

interface Extraction extends Proposal {
  snapshot: Snapshot;
  /** What the catalogs become, also if that is not to be written. */
  wanted: FileWrite[];
  catalogs: CatalogPlan[];
  failed: boolean;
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

async function propose(snapshot: Snapshot, { notesOn }: ExtractionOptions): Promise<Extraction> {
  const { config, files } = snapshot;
  const { edits } = snapshot.plan();
  const diagnostics = [...snapshot.plan().diagnostics];
  if (hasErrors(diagnostics)) return { snapshot, diagnostics, writes: [], wanted: [], catalogs: [], failed: false };
  diagnostics.push(...(notesOn?.(snapshot) ?? []), ...blanksNote(config, edits));
  const flushed = await config.hooks.flush?.();
  const { types } = config;
  const parts = edits.flatMap((edit) => edit.parts);
  const declared =
    (types &&
      collecting(diagnostics, () => declarationWrites(files, config, types, parts, () => snapshot.store.keys))) ??
    [];
  const wanted = [...(flushed ?? writesOf(config, edits, diagnostics)), ...declared];
  const failed = (config.failOnUpdate && wanted.length > 0) || (config.failOnWarnings && hasWarnings(diagnostics));
  const others = [...(flushed ?? []), ...declared].map(({ path }) => ({ file: path, locales: [], changes: [] }));
  const catalogs = [...(flushed ? [] : planOf(edits)), ...others];
  return { snapshot, diagnostics, writes: failed ? [] : wanted, wanted, catalogs, failed };
}

/** Brings the catalogs in step with the code, or tells what that would change. */
export async function runExtraction(project: Project, options: ExtractionOptions): Promise<ExtractResult> {
  const { failOnUpdate, hooks } = await project.config();
  const write = options.write && !failOnUpdate;
  // A `flush` function writes what it likes, from the files as they are.
  const watchWrites = hooks.flush ? undefined : options.watchWrites;
  const { snapshot, diagnostics, wanted, catalogs, failed, written } = await project.apply(
    'extract',
    async (now) => {
      const proposal = await propose(watchWrites?.startFor(now) ?? now, options);
      return watchWrites ? { ...proposal, writes: watchWrites.stepsTo(proposal.writes) } : proposal;
    },
    { write },
  );
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  const { config, store, scan, files } = snapshot;
  const { edits } = snapshot.plan();
  watchWrites?.noteDone(snapshot, wanted);
  const catalogPaths = write && !failed ? edits.map(({ source }) => files.realPath(source.document.path)) : [];
  // Listing every folder of the sources would slow each warm run.
  if (clearStagedBeside(catalogPaths, config.root)) clearStagedBeside(scan.files, config.root);
  await config.hooks.finished?.(edits.map(finished), !write || failed);
  const runtimeKeys = new Set(store.runtimeKeys.map(placeId)).size;
  const plan = { sources: scan.files.length, keys: store.keys.length, runtimeKeys, catalogs };
  return { plan, diagnostics, failed, written };
}
