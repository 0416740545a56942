import { dirname } from 'node:path';
import { anyCatalogMatcher, catalogMatcher, findNamespaces } from './catalog/layout';
import { readCatalogs } from './catalog/read';
import { toPlain } from './catalog/tree';
import type { WatchWrites } from './catalog/watch-writes';
import { readBytes } from './files/decode';
import { FileSet } from './files/globs';
import { withLock } from './files/lock';
import { realPathOf } from './files/real-path';
import { settleStoppedJobs } from './files/stopped-jobs';
import { clearStagedBeside, writeFiles } from './files/write';
import { adoptAppOptions, type Adopted } from './keys/adopt';
import { KeyStore } from './keys/store';
import type { Change, FinishedCatalog } from './model/change';
import type { Config } from './model/config';
import { collecting, type Diagnostic, error, Failure, hasErrors, placeId } from './model/diagnostics';
import type { Scan } from './model/usage';
import { DECLARATION_HEADER } from './model/wording';
import { declarationPathOf, declarationWrites } from './plan/declaration';
import type { Edit } from './plan/editors';
import { inferredNote } from './plan/inferred-note';
import { isChanged, planEdits, writesOf } from './plan/plan';
import type { Evidence } from './plan/states';
import { KeyIndex } from './project/key-index';
import { isPartial } from './scan/lex-file';
import { namedFilesWarning } from './scan/named-files';
import { scanFiles, type ScanOptions } from './scan/scan';
import { setUpFilesAround } from './scan/set-up-files';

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

/** The code and the catalogs, compared. Every command starts from this. */
export interface Survey extends Evidence {
  /** With the options that the app states. */
  config: Config;
  index: KeyIndex;
  edits: Edit[];
  diagnostics: Diagnostic[];
}

export interface RunOptions extends ScanOptions {
  write?: boolean;
  /** The sources, if they are listed already. */
  listing?: Listing;
  watchWrites?: WatchWrites;
  onSurvey?(survey: Survey): void;
}

export type Listing = Pick<Scan, 'files' | 'diagnostics'>;

export function listSources(config: Config): Listing {
  if (!config.input.patterns.length) {
    throw new Failure(
      error(
        'no-input',
        "There is nothing to scan. Name the sources, as in i18next 'src/**/*.{ts,tsx}', or run i18next init to write a config.",
      ),
    );
  }
  const diagnostics: Diagnostic[] = [];
  const isCatalog = catalogMatcher(config);
  const declaration = declarationPathOf(config, config.types);
  const isDeclaration = (file: string): boolean =>
    file === declaration && Boolean(config.types || readBytes(file)?.includes(DECLARATION_HEADER));
  const files = new FileSet(config.input).list((file) => isCatalog(file) || isDeclaration(file), diagnostics);
  return { files: config.order.sources(files), diagnostics };
}

export async function scanSources(config: Config, options: RunOptions = {}): Promise<Scan> {
  const { files, diagnostics } = options.listing ?? listSources(config);
  const scan = await scanFiles(config, files, { ...options, setUpFiles: setUpFilesAround(config) });
  return { ...scan, diagnostics: [...diagnostics, ...scan.diagnostics] };
}

/** In some dialects the calls have a say in how catalogs are stored. */
function withStorageFor(config: Config, { usages }: Scan): Config {
  const { storage } = config;
  return {
    ...config,
    keySeparator: config.keySeparator || (storage.separatorIn?.(usages) ?? false),
    storage: { ...storage, listed: [...storage.listed, ...(storage.listedBy?.(usages) ?? [])] },
  };
}

/** What the code asks for, under the options that the app states. */
export function readCode(given: Config, scan: Scan, namespacesOnDisk: string[]): Adopted & { store: KeyStore } {
  const { config, usages, diagnostics } = adoptAppOptions(withStorageFor(given, scan), scan, namespacesOnDisk);
  const store = new KeyStore(config, usages, namespacesOnDisk);
  return { config, usages, store, diagnostics: [...diagnostics, ...scan.diagnostics, ...store.diagnostics] };
}

/** Has no edits if there is an error. */
export function survey(given: Config, scan: Scan, watchWrites?: WatchWrites): Survey {
  const onDisk = findNamespaces(given);
  const { config, store, usages, diagnostics } = readCode(given, scan, onDisk);
  const files = readCatalogs(config, [...store.namespaces.keys(), ...store.fallbackNamespaces], diagnostics, {
    documentAt: watchWrites?.documentAt,
    keys: store.keys,
    unnamed: onDisk,
  });
  const planned = isPartial(scan.diagnostics) ? { ...config, keepRemoved: () => true } : config;
  const search = scan.mentions(anyCatalogMatcher(config));
  const edits = hasErrors(diagnostics)
    ? []
    : (collecting(diagnostics, () => planEdits(planned, { store, search }, files, diagnostics)) ?? []);
  diagnostics.push(
    ...namedFilesWarning(
      config,
      scan.files,
      edits.flatMap(({ changes }) => changes),
    ),
  );
  const graded = config.conflicts.grade(diagnostics);
  const index = new KeyIndex(config, { store, usages, search }, files);
  return { config, store, search, index, edits, diagnostics: [...graded, ...inferredNote(config, store, edits)] };
}

export function planOf(edits: Edit[]): CatalogPlan[] {
  return edits.filter(isChanged).map(({ source, changes }) => ({
    file: source.document.path,
    locales: [...new Set(source.bundles.map((bundle) => bundle.locale))],
    changes,
  }));
}

/** Runs that may write to these catalogs take turns, from reading them to writing them. */
export function withCatalogLock<Result>(config: Config, work: () => Result | Promise<Result>): Promise<Result> {
  const [first, second] = [config.primaryLocale, config.locales.at(-1)].map((locale) =>
    realPathOf(config.output(locale ?? '', config.defaultNamespace)),
  );
  let folder = dirname(dirname(first ?? ''));
  while (!second?.startsWith(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return withLock(folder, work);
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

async function conclude(
  given: Config,
  scan: Scan,
  { write: mayWrite, watchWrites, onSurvey }: RunOptions,
): Promise<ExtractResult> {
  const surveyed = survey(given, scan, watchWrites);
  const { config, store, edits, diagnostics } = surveyed;
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  onSurvey?.(surveyed);
  const flushed = await config.hooks.flush?.();
  const { types } = config;
  const parts = edits.flatMap((edit) => edit.parts);
  const bytesAt = (path: string): Buffer | undefined => (watchWrites ? watchWrites.bytesAt(path) : readBytes(path));
  const declared = (types && collecting(diagnostics, () => declarationWrites(config, types, parts, bytesAt))) ?? [];
  const writes = [...(flushed ?? writesOf(config, edits, diagnostics)), ...declared];
  const failed = (config.failOnUpdate && writes.length > 0) || (config.failOnWarnings && hasWarnings(diagnostics));
  const isAllowed = Boolean(mayWrite) && !failed && !hasErrors(diagnostics);
  const written = isAllowed && writes.length > 0;
  const job = { root: config.root, name: 'extract' };
  const catalogPaths = edits.map(({ source }) => realPathOf(source.document.path));
  // Listing every folder of the sources would slow each warm run.
  if (isAllowed && clearStagedBeside(catalogPaths, job.root)) clearStagedBeside(scan.files, job.root);
  try {
    if (isAllowed) await (watchWrites ? watchWrites.replaceWith(writes, job) : writeFiles(writes, job));
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    diagnostics.push(...thrown.diagnostics);
  }
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  await config.hooks.finished?.(edits.map(finished), !mayWrite || failed);
  const others = [...(flushed ?? []), ...declared].map(({ path }) => ({ file: path, locales: [], changes: [] }));
  const catalogs = [...(flushed ? [] : planOf(edits)), ...others];
  const runtimeKeys = new Set(store.runtimeKeys.map(placeId)).size;
  const plan = { sources: scan.files.length, keys: store.keys.length, runtimeKeys, catalogs };
  return { plan, diagnostics, failed, written };
}

export async function runExtraction(config: Config, options: RunOptions): Promise<ExtractResult> {
  const write = options.write && !config.failOnUpdate;
  const settle = (): Promise<Diagnostic[]> => settleStoppedJobs(config.root, { write });
  const stopped = await (write ? withCatalogLock(config, settle) : settle());
  const scan = await scanSources(config, options).catch((thrown: unknown) => {
    throw thrown instanceof Failure ? new Failure(...stopped, ...thrown.diagnostics) : thrown;
  });
  scan.diagnostics.unshift(...stopped);
  if (!write) return conclude(config, scan, { ...options, write: false });
  // A `flush` function writes what it likes, from the files as they are.
  const watchWrites = config.hooks.flush ? undefined : options.watchWrites;
  return withCatalogLock(config, () => {
    watchWrites?.reconcile();
    return conclude(config, scan, { ...options, watchWrites });
  });
}
