import { dirname } from 'node:path';
import type { Change, Edit } from './catalog/draft';
import { catalogMatcher, findNamespaces } from './catalog/layout';
import { withLock } from './catalog/lock';
import { isChanged, planEdits, writesOf } from './catalog/plan';
import { readCatalogs, realPathOf } from './catalog/shelf';
import { type FileWrite, writeFiles } from './catalog/write';
import type { Config } from './config/config';
import { KeyStore } from './keys/store';
import { collecting, type Diagnostic, error, Failure, hasErrors } from './report/diagnostics';
import { FileSet } from './scan/globs';
import { type Scan, scanFiles } from './scan/scan';

export interface CatalogPlan {
  /** An absolute path. */
  file: string;
  locales: string[];
  /** Empty for a file whose entries are only put in order. */
  changes: Change[];
}

export interface Plan {
  /** How many source files were scanned, and how many keys they ask for. */
  sources: number;
  keys: number;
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
export interface Survey {
  store: KeyStore;
  edits: Edit[];
  diagnostics: Diagnostic[];
}

export function scanSources(config: Config): Scan {
  if (!config.input.patterns.length) {
    throw new Failure(
      error(
        'no-input',
        'There is nothing to scan. Name the sources, as in i18next \'src/**/*.{ts,tsx}\', or set "input" in the config.',
      ),
    );
  }
  const diagnostics: Diagnostic[] = [];
  const files = new FileSet(config.input).list(catalogMatcher(config), diagnostics);
  const scan = scanFiles(config, files);
  return { ...scan, diagnostics: [...diagnostics, ...scan.diagnostics] };
}

/** Has no edits if there is an error. */
export function survey(config: Config, scan: Scan): Survey {
  const onDisk = findNamespaces(config);
  const store = new KeyStore(config, scan.usages, onDisk);
  const diagnostics = [...scan.diagnostics, ...store.diagnostics];
  const files = readCatalogs(config, [...store.namespaces.keys(), ...store.fallbackNamespaces, ...onDisk], diagnostics);
  const edits = hasErrors(diagnostics)
    ? []
    : (collecting(diagnostics, () => planEdits(config, store, files, diagnostics)) ?? []);
  return { store, edits, diagnostics };
}

export function planOf(edits: Edit[]): CatalogPlan[] {
  return edits.filter(isChanged).map(({ source, changes }) => ({
    file: source.document.path,
    locales: [...new Set(source.sections.map((section) => section.locale))],
    changes,
  }));
}

/** Runs that may write to these catalogs take turns, from reading them to writing them. */
export function withCatalogLock<Result>(config: Config, work: () => Result): Promise<Result> {
  const [first, second] = [config.primaryLocale, config.locales.at(-1)].map((locale) =>
    realPathOf(config.output(locale ?? '', config.defaultNamespace)),
  );
  let folder = dirname(dirname(first ?? ''));
  while (!second?.startsWith(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return withLock(folder, work);
}

export function failedResult(diagnostics: Diagnostic[]): ExtractResult {
  return { plan: { sources: 0, keys: 0, catalogs: [] }, diagnostics, failed: false, written: false };
}

function conclude(config: Config, scan: Scan, write?: (writes: FileWrite[]) => void): ExtractResult {
  const { store, edits, diagnostics } = survey(config, scan);
  const writes = writesOf(config, edits, diagnostics);
  const hasWarnings = diagnostics.some((diagnostic) => diagnostic.severity === 'warning');
  const failed = (config.failOnUpdate && writes.length > 0) || (config.failOnWarnings && hasWarnings);
  const written = Boolean(write) && !failed && !hasErrors(diagnostics) && writes.length > 0;
  if (written) collecting(diagnostics, () => write?.(writes));
  if (hasErrors(diagnostics)) return failedResult(diagnostics);
  return {
    plan: { sources: scan.files.length, keys: store.keys.length, catalogs: planOf(edits) },
    diagnostics,
    failed,
    written,
  };
}

export async function runExtraction(config: Config, { write }: { write: boolean }): Promise<ExtractResult> {
  const scan = scanSources(config);
  return write && !config.failOnUpdate
    ? withCatalogLock(config, () => conclude(config, scan, writeFiles))
    : conclude(config, scan);
}
