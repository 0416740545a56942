import { dirname } from 'node:path';
import { declarationPathOf, declarationWrites } from './catalog/declaration';
import type { Change, Edit } from './catalog/draft';
import { heldBackNote } from './plan/held-back';
import type { Journal } from './catalog/journal';
import { anyCatalogMatcher, catalogMatcher, findNamespaces } from './catalog/layout';
import { withLock } from './catalog/lock';
import { isChanged, planEdits, writesOf } from './plan/plan';
import { readCatalogs, realPathOf } from './catalog/shelf';
import { writeFiles } from './catalog/write';
import type { Config } from './config/config';
import { KeyStore } from './keys/store';
import type { Evidence } from './plan/states';
import { collecting, type Diagnostic, error, Failure, hasErrors, placeId } from './report/diagnostics';
import { readBytes } from './scan/decode';
import { alphabetically, FileSet } from './scan/globs';
import { isPartial } from './scan/lex-file';
import { namedFilesWarning } from './scan/named-files';
import { type Scan, scanFiles, type ScanOptions } from './scan/scan';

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
  edits: Edit[];
  diagnostics: Diagnostic[];
}

export interface RunOptions extends ScanOptions {
  write?: boolean;
  /** The sources, if they are listed already. */
  listing?: Listing;
  journal?: Journal;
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
  const declaration = config.types && declarationPathOf(config, config.types);
  const files = new FileSet(config.input).list((file) => isCatalog(file) || file === declaration, diagnostics);
  return { files: config.conventions.readsAlphabetically ? alphabetically(files) : files, diagnostics };
}

export async function scanSources(config: Config, options: RunOptions = {}): Promise<Scan> {
  const { files, diagnostics } = options.listing ?? listSources(config);
  const scan = await scanFiles(config, files, options);
  return { ...scan, diagnostics: [...diagnostics, ...scan.diagnostics] };
}

/** Has no edits if there is an error. */
export function survey(config: Config, scan: Scan, journal?: Journal): Survey {
  const onDisk = findNamespaces(config);
  const store = new KeyStore(config, scan.usages, onDisk);
  const diagnostics = [...scan.diagnostics, ...store.diagnostics];
  const files = readCatalogs(
    config,
    [...store.namespaces.keys(), ...store.fallbackNamespaces, ...onDisk],
    diagnostics,
    { documentAt: journal?.documentAt, keys: store.keys },
  );
  const planned = isPartial(scan.diagnostics) ? { ...config, keepRemoved: () => true } : config;
  const search = scan.mentions(anyCatalogMatcher(config));
  const edits = hasErrors(diagnostics)
    ? []
    : (collecting(diagnostics, () => planEdits(planned, { store, search }, files, diagnostics)) ?? []);
  diagnostics.push(...namedFilesWarning(config, scan.files, edits));
  const { warnings } = config.conventions;
  const isNote = ({ severity, code }: Diagnostic): boolean =>
    severity === 'warning' && warnings?.includes(code) === false;
  const graded = diagnostics.map((diagnostic): Diagnostic =>
    isNote(diagnostic) ? { ...diagnostic, severity: 'info' } : diagnostic,
  );
  return { store, search, edits, diagnostics: [...graded, ...heldBackNote(config, store, edits)] };
}

export function planOf(edits: Edit[]): CatalogPlan[] {
  return edits.filter(isChanged).map(({ source, changes }) => ({
    file: source.document.path,
    locales: [...new Set(source.sections.map((section) => section.locale))],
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

async function conclude(
  config: Config,
  scan: Scan,
  { write: mayWrite, journal, onSurvey }: RunOptions,
): Promise<ExtractResult> {
  const surveyed = survey(config, scan, journal);
  const { store, edits, diagnostics } = surveyed;
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  onSurvey?.(surveyed);
  const flushed = await config.hooks.flush?.();
  const { types } = config;
  const parts = edits.flatMap((edit) => edit.parts);
  const bytesAt = (path: string): Buffer | undefined => (journal ? journal.bytesAt(path) : readBytes(path));
  const declared = (types && collecting(diagnostics, () => declarationWrites(config, types, parts, bytesAt))) ?? [];
  const writes = [...(flushed ?? writesOf(config, edits, diagnostics)), ...declared];
  const failed = (config.failOnUpdate && writes.length > 0) || (config.failOnWarnings && hasWarnings(diagnostics));
  const isAllowed = Boolean(mayWrite) && !failed && !hasErrors(diagnostics);
  const written = isAllowed && writes.length > 0;
  if (isAllowed) collecting(diagnostics, () => (journal ? journal.replaceWith(writes) : writeFiles(writes)));
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  await config.hooks.finished?.(edits, !mayWrite || failed);
  const others = [...(flushed ?? []), ...declared].map(({ path }) => ({ file: path, locales: [], changes: [] }));
  const catalogs = [...(flushed ? [] : planOf(edits)), ...others];
  const runtimeKeys = new Set(store.runtimeKeys.map(placeId)).size;
  const plan = { sources: scan.files.length, keys: store.keys.length, runtimeKeys, catalogs };
  return { plan, diagnostics, failed, written };
}

export async function runExtraction(config: Config, options: RunOptions): Promise<ExtractResult> {
  const scan = await scanSources(config, options);
  if (!options.write || config.failOnUpdate) return conclude(config, scan, { ...options, write: false });
  // A `flush` function writes what it likes, from the files as they are.
  const journal = config.hooks.flush ? undefined : options.journal;
  return withCatalogLock(config, () => {
    journal?.reconcile();
    return conclude(config, scan, { ...options, journal });
  });
}
