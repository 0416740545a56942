import type { CliConfig, ExtractedKey, Logger, Plugin, TranslationResult } from '../../dialects/common/cli-contract';
import type { Overrides } from '../../dialects/common/dialect';
import { disk } from '../../files/disk';
import { KeyStore } from '../../keys/store';
import type { Config } from '../../model/config';
import { throwErrors } from '../../model/diagnostics';
import { shownPath } from '../../model/wording';
import { type ExtractResult, runExtraction } from '../../project/extraction';
import { Project } from '../../project/project';
import { listNoSources, type SourceLister } from '../../project/sources';
import type { Outcome } from '../../report/reporters';
import { extractionOutcome } from '../../report/summary';
import { formatDiagnostic } from '../../report/terminal';
import { configFromOptions } from '../../workspace/load';
import { applyWrites } from '../cli/writes';
import { hasUnparsedScript } from './extract';
import { type CliProject, TOOL } from './project';
import { type CliStatusFlags, statusOf } from './status';
import { syncLocales } from './sync';
import { typesWrites } from './types';

/* `i18next-keyscan/cli`: what build scripts import from i18next-cli. Paths start from the working folder. */

export {
  defineConfig,
  recommendedAcceptedAttributes,
  recommendedAcceptedTags,
} from '../../dialects/common/cli-contract';
export type {
  CliConfig as I18nextToolkitConfig,
  ExtractedKey,
  Logger,
  Plugin,
  PluginContext,
  TranslationResult,
} from '../../dialects/common/cli-contract';
import { openUnscanned } from '../cli/open-project';
export type ExtractedKeysMap = Map<string, ExtractedKey>;

interface Output {
  quiet?: boolean;
  logger?: Logger;
}

interface SyncOptions {
  syncPrimaryWithDefaults?: boolean;
  syncAll?: boolean;
  trustDerivedDefaults?: boolean;
}

function projectOf(given: CliConfig, options: SyncOptions = {}): CliProject & { given: CliConfig } {
  const cwd = process.cwd();
  const overrides: Overrides = {
    dialect: TOOL,
    sync: options.syncAll ? 'all' : options.syncPrimaryWithDefaults ? 'primary' : undefined,
    trustsDerived: options.trustDerivedDefaults,
  };
  return { given, config: configFromOptions(given, { root: cwd, cwd, files: disk, overrides }) };
}

/** What writes nothing needs no `output`. With an empty one there are no catalogs, and one result for each locale. */
function forReading(given: CliConfig): CliConfig {
  const isEmpty = given.extract?.output === '';
  return isEmpty ? { ...given, extract: { ...given.extract, output: 'no-output/{{language}}.json' } } : given;
}

function tell({ diagnostics, lines = [] }: Omit<Outcome, 'exitCode'>, { quiet, logger }: Output): void {
  throwErrors(diagnostics);
  if (quiet && !logger) return;
  for (const diagnostic of diagnostics) (logger ?? console).warn(formatDiagnostic(diagnostic));
  for (const line of lines) (logger ?? console).info(line);
}

/** Plugins hear of the results only if `tellsPlugins`. */
async function extraction(
  config: Config,
  { write, sources }: { write?: boolean; sources?: SourceLister },
  tellsPlugins = false,
): Promise<[TranslationResult[], ExtractResult]> {
  let results: TranslationResult[] = [];
  const finished: Config['hooks']['finished'] = async (catalogs, isDryRun) => {
    results = catalogs as TranslationResult[];
    if (tellsPlugins) await config.hooks.finished?.(catalogs, isDryRun);
  };
  const result = await runExtraction(new Project({ ...config, hooks: { ...config.hooks, finished } }, { sources }), {
    write,
  });
  throwErrors(result.diagnostics);
  return [results, result];
}

export async function runExtractor(
  given: CliConfig,
  options: Output & SyncOptions & { isDryRun?: boolean; isWatchMode?: boolean } = {},
): Promise<{ anyFileUpdated: boolean; hasErrors: boolean; results: TranslationResult[] }> {
  const { config } = projectOf(given, options);
  const [results, result] = await extraction(config, { write: !options.isDryRun }, true);
  tell(extractionOutcome(result, config, false), options);
  const hasErrors = result.failed || hasUnparsedScript(result.diagnostics);
  return { anyFileUpdated: results.some(({ updated }) => updated), hasErrors, results };
}

/** What `runExtractor` would write. */
export async function extract(given: CliConfig, options: SyncOptions = {}): Promise<TranslationResult[]> {
  return (await extraction(projectOf(forReading(given), options).config, {}))[0];
}

/** `allKeys` is by `namespace:key`. `objectKeys` are those that the code reads as objects. */
export async function findKeys(
  given: CliConfig,
  logger?: Logger,
  fileErrors?: string[],
): Promise<{ allKeys: ExtractedKeysMap; objectKeys: Set<string>; keepPatterns: ExtractedKey[] }> {
  let allKeys: ExtractedKeysMap = new Map();
  const collector: Plugin = { name: 'findKeys', onEnd: (keys) => (allKeys = keys) };
  const { config } = projectOf({ ...forReading(given), plugins: [...(given.plugins ?? []), collector] });
  const { usages, diagnostics } = (await new Project(config).snapshot()).scan;
  tell({ diagnostics }, { logger });
  fileErrors?.push(...diagnostics.filter((item) => hasUnparsedScript([item])).flatMap(({ file }) => file ?? []));
  const objects = new KeyStore(config, usages, []).keys.filter(({ readsObject }) => readsObject);
  return { allKeys, objectKeys: new Set(objects.map(({ name }) => name)), keepPatterns: [] };
}

/** The catalogs as they would be with just these keys. It reads no source, and writes nothing. */
export async function getTranslations(
  keys: ExtractedKeysMap,
  objectKeys: Set<string>,
  given: CliConfig,
  options: SyncOptions & { logger?: Logger; keepPatterns?: ExtractedKey[] } = {},
): Promise<TranslationResult[]> {
  const source: Plugin = { name: 'getTranslations', setup: ({ addKey }) => keys.forEach((key) => addKey(key)) };
  const { config } = projectOf({ ...forReading(given), plugins: [source] }, options);
  const scanned: Config['hooks']['scanned'] = async (scan, textOf) =>
    ((await config.hooks.scanned?.(scan, textOf)) ?? []).map((usage) =>
      objectKeys.has(usage.key as string) ? { ...usage, options: { ...usage.options, returnObjects: true } } : usage,
    );
  return (await extraction({ ...config, hooks: { scanned } }, { sources: listNoSources }))[0];
}

/** As in i18next-cli, a check that fails ends the process. */
async function check(given: CliConfig, flags: CliStatusFlags): Promise<void> {
  const outcome = await statusOf(projectOf(given), { ...flags, cache: false, silent: true });
  tell(outcome, {});
  if (!outcome.exitCode) return;
  await new Promise((flushed) => process.stdout.write('', flushed));
  process.exit(1);
}

export function runStatus(
  given: CliConfig,
  { detail, namespace, hideTranslated }: { detail?: string; namespace?: string; hideTranslated?: boolean } = {},
): Promise<void> {
  return check(given, { locale: detail, namespace, hideTranslated });
}

export function runUnusedReport(
  given: CliConfig,
  { locale, namespace }: { locale?: string; namespace?: string } = {},
): Promise<void> {
  return check(given, { locale, namespace, unused: true });
}

export async function runSyncer(
  given: CliConfig,
  options: Output & { changedOnly?: boolean; base?: string } = {},
): Promise<void> {
  tell(await syncLocales(projectOf(given), { changedOnly: options.changedOnly, base: options.base }), options);
}

export async function runTypesGenerator(
  given: CliConfig,
  options: Output & { checkOnly?: boolean } = {},
): Promise<{ changed: boolean; changedFiles: string[] }> {
  const project = projectOf(given);
  const opened = openUnscanned({}, () => project.config);
  const outcome = await applyWrites(opened, 'types', { dryRun: options.checkOnly }, ({ files }, diagnostics) =>
    typesWrites(files, project, diagnostics),
  );
  tell(outcome, options);
  const changedFiles = (outcome.data as { files: { file: string }[] }).files.map(({ file }) => shownPath(file));
  return { changed: changedFiles.length > 0, changedFiles };
}
