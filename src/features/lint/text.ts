import { relative } from 'node:path';
import type { Config } from '../../model/config';
import { Lexers, lexFile } from '../../scan/lex-file';
import { Sources } from '../../scan/sources';
import { decode } from '../../files/decode';
import type { Finding } from './finding';
import { findingsOf, suspectsIn } from './judge';
import { Keys } from './keys';
import { Lessons } from './lessons';
import { readSource } from './read';
import { sitesOf } from './read/usages';
import { Settings } from './settings';

const settingsByConfig = new WeakMap<Config, Settings>();

/**
 * The findings in the text of one file, which need not be saved. It learns from that file only, unless it is given the
 * `lessons` of the project. A text that doesn't parse has none, and the baseline is not applied.
 */
export function lintText(text: string, file: string, config: Config, lessons?: Lessons): Finding[] {
  const settings = settingsByConfig.get(config) ?? new Settings(config);
  settingsByConfig.set(config, settings);
  const syntax = settings.syntaxOf(file);
  if (!syntax) return [];
  const lexers = new Lexers(config.lexers);
  const { usages } = lexFile(file, { ...decode(Buffer.from(''), file), text }, lexers, {
    read: new Sources(lexers, {}).read,
    sharedNames: new Set(),
    heldSlots: new Set(),
    nameOf: (path) => relative(config.root, path),
  });
  const reading = readSource(text, file, syntax, settings.vocabulary, sitesOf(usages));
  const known = lessons ?? new Lessons([reading]);
  const suspects = suspectsIn(reading, known, settings);
  const keys = new Keys(usages, known, config);
  return findingsOf(
    file,
    suspects.filter((suspect) => !keys.has(suspect, file, reading)),
    reading,
    settings,
  );
}
