import type { Files } from '../../files/files';
import type { Source } from '../../files/source';
import type { Config } from '../../model/config';
import { collecting } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { Snapshot } from '../../project/snapshot';
import { readSource } from './read';
import { sitesOf } from './read/usages';
import { emptyReading, type Reading } from './reading';
import { LintSettings } from './settings';

/** How a file is read, and all that its reading depends on besides its text. Nothing for a file that is not checked. */
function readerOf(
  file: string,
  usages: LocatedUsage[],
  settings: LintSettings,
): { inputs: string; read(text: string): Reading } | undefined {
  const { vocabulary } = settings;
  const syntax = settings.syntaxOf(file);
  if (!syntax) return undefined;
  const sites = sitesOf(usages);
  return {
    inputs: JSON.stringify([syntax, vocabulary.options, sites]),
    read: (text) => readSource(text, file, syntax, vocabulary, sites),
  };
}

/**
 * Reads each file as soon as it is lexed, while its syntax tree is at hand. Later rounds of the scan change the usages
 * of few files, and only those are parsed again.
 */
export class ReadAhead {
  private readonly readings = new Map<string, { inputs: string; reading: Reading }>();
  private settings?: LintSettings;

  readonly onLexed = (config: Config, files: Files, { path, text, hash }: Source, usages: LocatedUsage[]): void => {
    if (this.settings?.config !== config) this.settings = new LintSettings(config, files);
    const reader = readerOf(path, usages, this.settings);
    if (reader) this.readings.set(path, { inputs: hash + reader.inputs, reading: reader.read(text) });
  };

  take(file: string, inputs: string): Reading | undefined {
    const known = this.readings.get(file);
    return known?.inputs === inputs ? known.reading : undefined;
  }
}

/** Those of all files that are checked, or that the others learn from. */
export function readingsOf(snapshot: Snapshot, settings: LintSettings, ahead?: ReadAhead): Map<string, Reading> {
  const readings = new Map<string, Reading>();
  for (const file of snapshot.scan.files) {
    const reader = readerOf(file, snapshot.usagesIn(file), settings);
    if (!reader) continue;
    const readNow = (): Reading => {
      const unread = emptyReading();
      const text = collecting(unread.diagnostics, () => snapshot.source(file)?.text);
      return text === undefined ? unread : reader.read(text);
    };
    const read = (): Reading => ahead?.take(file, snapshot.files.hashOf(file) + reader.inputs) ?? readNow();
    // An error may not come again, as when the stack was its cause, and it holds an absolute path.
    const isWorthKeeping = ({ diagnostics }: Reading): boolean => !diagnostics.length;
    readings.set(file, snapshot.derived('lint', file, reader.inputs, read, isWorthKeeping));
  }
  return readings;
}
