import type { Config } from '../../model/config';
import { collecting, type Diagnostic } from '../../model/diagnostics';
import { listSources } from '../../pipeline';
import { Lexers } from '../../scan/lex-file';
import { scanFiles, type ScanOptions } from '../../scan/scan';
import { Sources } from '../../scan/sources';
import type { Finding } from './finding';
import { findingsOf, suspectsIn } from './judge';
import { Keys } from './keys';
import { Lessons } from './lessons';
import { readSource } from './read';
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

export async function lintProject(config: Config, options: ScanOptions = {}): Promise<LintResult> {
  const settings = new Settings(config);
  const { files: named, diagnostics } = listSources(config);
  // A file gets the same verdict whether or not it is named alone.
  const input = config.wholeInput;
  const others = (input?.patterns.length && collecting([], () => listSources({ ...config, input }).files)) || [];
  const all = [...new Set([...named, ...others])];
  const sources = new Sources(new Lexers(config.lexers), {});
  const readings = new Map<string, Reading>();
  for (const [index, file] of all.entries()) {
    const syntax = settings.syntaxOf(file);
    if (!syntax) continue;
    options.onProgress?.(index, all.length);
    const unread = emptyReading();
    const source = collecting(unread.diagnostics, () => sources.input(file));
    readings.set(file, source ? readSource(source.text, file, syntax, settings.vocabulary) : unread);
  }
  const lessons = new Lessons(readings.values());
  const checked = named.flatMap((file) => {
    const reading = readings.get(file);
    return reading ? [{ file, reading, suspects: suspectsIn(reading, lessons, settings) }] : [];
  });
  const suspected = new Set(checked.flatMap(({ file, suspects }) => (suspects.length ? file : [])));
  const wanted = all.filter((file) => suspected.has(file) || readings.get(file)?.keyNames.length);
  const { usages } = await scanFiles({ ...config, hooks: {} }, suspected.size ? wanted : [], options);
  const keys = new Keys(usages, lessons.keyNames, config);
  return {
    files: checked.map(({ file }) => file),
    findings: checked.flatMap(({ file, reading, suspects }) =>
      findingsOf(
        file,
        suspects.filter((suspect) => !keys.has(suspect, file, reading)),
        reading,
        settings,
      ),
    ),
    lessons,
    diagnostics: [...diagnostics, ...checked.flatMap(({ reading }) => reading.diagnostics)],
  };
}
