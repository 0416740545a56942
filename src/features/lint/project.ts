import { group } from '../../../lexers/group';
import type { Config } from '../../model/config';
import { collecting, type Diagnostic } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import { listSources } from '../../pipeline';
import { Lexers } from '../../scan/lex-file';
import { scanFiles, type ScanOptions } from '../../scan/scan';
import { Sources } from '../../scan/sources';
import type { ReadingCache } from './cache';
import { hasWholeParts, primaryEntries } from './entries';
import type { Finding } from './finding';
import { findingsOf, suspectsIn } from './judge';
import { Keys } from './keys';
import { Lessons } from './lessons';
import { ProperNames } from './proper-names';
import { readSource } from './read';
import { sitesOf } from './read/usages';
import { emptyReading, type Reading } from './reading';
import { Settings } from './settings';

export interface LintResult {
  /** The files that were checked. */
  files: string[];
  /** By file and place. The baseline is not applied. */
  findings: Finding[];
  lessons: Lessons;
  diagnostics: Diagnostic[];
}

export interface LintRunOptions extends ScanOptions {
  readings?: ReadingCache;
}

function readFiles(
  files: string[],
  usages: LocatedUsage[],
  settings: Settings,
  options: LintRunOptions,
): Map<string, Reading> {
  const { vocabulary, config } = settings;
  const lexers = new Lexers(config.lexers);
  const names = JSON.stringify(vocabulary.options);
  const readings = new Map<string, Reading>();
  const usagesByFile = group(usages, ({ file }) => file);
  for (const [index, file] of files.entries()) {
    const syntax = settings.syntaxOf(file);
    if (!syntax) continue;
    const unread = emptyReading();
    const text = collecting(unread.diagnostics, () =>
      new Sources(lexers, { contents: options.contents }).input(file),
    )?.text;
    const sites = sitesOf(usagesByFile.get(file) ?? []);
    const read = (): Reading => {
      if (text === undefined) return unread;
      options.onProgress?.(index, files.length);
      return readSource(text, file, syntax, vocabulary, sites);
    };
    readings.set(
      file,
      options.readings && text
        ? options.readings.readingOf(file, [text, syntax, names, JSON.stringify(sites)], read)
        : read(),
    );
  }
  return readings;
}

export async function lintProject(config: Config, options: LintRunOptions = {}): Promise<LintResult> {
  const settings = new Settings(config);
  const { files: named, diagnostics } = listSources(config);
  // A file gets the same verdict whether or not it is named alone.
  const input = config.wholeInput;
  const others = (input?.patterns.length && collecting([], () => listSources({ ...config, input }).files)) || [];
  const all = [...new Set([...named, ...others])];
  const { usages } = await scanFiles({ ...config, hooks: {} }, all, options);
  const readings = readFiles(all, usages, settings, options);
  const lessons = new Lessons(readings.values());
  const checked = named.flatMap((file) => {
    const reading = readings.get(file);
    return reading ? [{ file, reading, suspects: suspectsIn(reading, lessons, settings) }] : [];
  });
  const entries = primaryEntries(config, usages, options.contents);
  const keys = new Keys(usages, lessons, config, entries);
  const names = new ProperNames(entries, lessons.sites);
  return {
    files: checked.map(({ file }) => file),
    findings: checked.flatMap(({ file, reading, suspects }) => {
      const texts = names.without(suspects).filter((suspect) => !keys.has(suspect, file, reading));
      const splitSentences = reading.splitSentences.filter((split) => !hasWholeParts(split, entries, config));
      return findingsOf(file, texts, { ...reading, splitSentences }, settings);
    }),
    lessons,
    diagnostics: [...diagnostics, ...checked.flatMap(({ reading }) => reading.diagnostics)],
  };
}
