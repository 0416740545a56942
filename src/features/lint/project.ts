import { onDemand } from '../../../lexers/on-demand';
import { readCatalogs } from '../../catalog/read';
import type { Config } from '../../model/config';
import { collecting, type Diagnostic } from '../../model/diagnostics';
import { EntryTexts } from '../../plan/texts';
import type { Snapshot } from '../../project/snapshot';
import { listSources } from '../../project/sources';
import type { Finding } from './finding';
import { findingsOf, suspectsIn } from './judge';
import { Keys } from './keys';
import { type PrimaryEntries, ProperNames } from './proper-names';
import { endsSentence } from './read/sentences';
import type { SplitSentence } from './reading';
import { type ReadAhead, readingsOf } from './readings';
import { LintSettings } from './settings';
import { UsageStatistics } from './usage-statistics';

export interface LintResult {
  /** The files that were checked. */
  files: string[];
  /** By file and place. The baseline is not applied. */
  findings: Finding[];
  diagnostics: Diagnostic[];
}

interface LintScope {
  /** One file, in place of those of `input`. */
  only?: string;
  /** Which of those of `input` are checked. Default: all. */
  checks?(file: string): boolean;
  ahead?: ReadAhead;
}

/** Lint goes by our own reading of the code, and runs none of a config's. */
export function withoutHooks(config: Config): Config {
  return { ...config, hooks: {} };
}

/** The other locales are not read. A catalog that can't be is for the other commands to report. */
function primaryEntries(snapshot: Snapshot): PrimaryEntries {
  return onDemand(() => {
    const { primaryLocale } = snapshot.config;
    const config = { ...snapshot.config, locales: [primaryLocale] };
    const catalogs = collecting([], () =>
      readCatalogs(snapshot.files, config, snapshot.store.namespaces.keys(), [], {
        keys: snapshot.store.keys,
        unnamed: snapshot.namespacesOnDisk,
      }),
    );
    return new EntryTexts(config, catalogs ?? []).textsOf(primaryLocale);
  });
}

/** Whether the catalog shows that each part ends before the next begins, as two sentences of a paragraph do. */
function hasWholeParts(
  { leadingKeys }: SplitSentence,
  entries: PrimaryEntries,
  { namespaceSeparator }: Config,
): boolean {
  const isWhole = (key: string): boolean => {
    const text = entries().get(key) ?? entries().get(key.split(namespaceSeparator || '\0').at(-1) ?? key);
    return typeof text === 'string' && endsSentence(text);
  };
  return leadingKeys?.every(isWhole) ?? false;
}

/**
 * Checks the files of `input`, or just one. The snapshot is of the whole project, so that a file gets the same verdict
 * whether or not it is named alone.
 */
export async function lintProject(given: Snapshot, { only, checks, ahead }: LintScope = {}): Promise<LintResult> {
  const { load, scanned } = given.given.hooks;
  const snapshot = load || scanned ? await given.with([], { config: withoutHooks(given.given) }) : given;
  const {
    given: config,
    files,
    scan: { usages },
  } = snapshot;
  const settings = new LintSettings(config, files);
  // A project of a workspace may have catalogs alone.
  const isListed = !only && (!checks || snapshot.scan.files.length > 0);
  const { files: named, diagnostics } = isListed
    ? listSources(config, files)
    : { files: only ? [only] : [], diagnostics: [] };
  const readings = readingsOf(snapshot, settings, ahead);
  const statistics = new UsageStatistics(readings.values());
  const checked = named.flatMap((file) => {
    const reading = checks?.(file) === false ? undefined : readings.get(file);
    return reading ? [{ file, reading, suspects: suspectsIn(reading, statistics, settings) }] : [];
  });
  const entries = primaryEntries(snapshot);
  const keys = new Keys(
    usages,
    statistics,
    config,
    entries,
    ({ file, keyRange }) => keyRange && snapshot.source(file)?.text.slice(keyRange.start, keyRange.end),
  );
  const names = new ProperNames(entries, statistics.sites);
  return {
    files: checked.map(({ file }) => file),
    findings: checked.flatMap(({ file, reading, suspects }) => {
      const texts = names.without(suspects).filter((suspect) => !keys.has(suspect, file, reading));
      const splitSentences = reading.splitSentences.filter((split) => !hasWholeParts(split, entries, config));
      return findingsOf(file, texts, { ...reading, splitSentences }, settings);
    }),
    diagnostics: [...diagnostics, ...checked.flatMap(({ reading }) => reading.diagnostics)],
  };
}
