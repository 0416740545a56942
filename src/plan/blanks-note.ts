import { textIn } from '../catalog/entry-text';
import type { Config } from '../model/config';
import { type Diagnostic, info } from '../model/diagnostics';
import { counted } from '../model/wording';
import type { Edit } from './editors';

/** One line on the empty entries that a plan makes, where the app shows them or may. */
export function blanksNote(config: Config, edits: Edit[]): Diagnostic[] {
  // Whoever asks for empty texts in the app means them.
  if (config.showsEmpty === false || config.returnEmptyString) return [];
  const blanks = edits
    .flatMap(({ parts }) => parts)
    .flatMap(({ invented, entries }) => [...invented].filter((id) => textIn(entries.get(id), config) === ''));
  if (!blanks.length) return [];
  const entries = `${counted(blanks.length, 'text')} left empty`;
  const message = config.showsEmpty
    ? `The app shows a blank for the ${entries}. Set returnEmptyString to false in its options.`
    : `No version of i18next was found. Up to 26 it shows a blank for the ${entries}, unless returnEmptyString is false.`;
  return [info('blank-entries', message)];
}
