import { readsAsText } from '../../../keys/address';
import type { FileWrite } from '../../../model/change';
import type { Config } from '../../../model/config';
import { type Diagnostic, type Place, throwErrors, warning } from '../../../model/diagnostics';
import { type LocatedUsage, scanOf } from '../../../model/usage';
import { declarationWrites } from '../../../plan/declaration';
import { writesOf } from '../../../plan/plan';
import { type CatalogPlan, planOf } from '../../../project/extraction';
import type { Snapshot } from '../../../project/snapshot';
import type { NewEntry } from './keys';

/** Adds these entries as an extraction would, and changes no other. */
export function entryWrites(
  snapshot: Snapshot,
  entries: (NewEntry & Required<Place>)[],
): { writes: FileWrite[]; catalogs: CatalogPlan[]; diagnostics: Diagnostic[] } {
  const { config, files } = snapshot;
  const usages = entries.map(({ name, text, ...rest }): LocatedUsage => ({
    ...rest,
    key: name,
    defaultValue: text,
    options: { nsSeparator: false },
  }));
  const spared = new Set<string>();
  // The text was on the screen, and has to stay there, whatever the config gives to other new keys.
  const newText: Config['newText'] = (key, form, locale) => {
    if (locale === config.primaryLocale) return key.defaultValue;
    const text = config.newText(key, form, locale);
    if (text !== '' || !config.showsEmpty) return text;
    // An extraction spares a sentence too.
    if (!config.avoidsBlanks || !readsAsText(key.name)) spared.add(locale);
    return undefined;
  };
  const adding: Config = {
    ...config,
    app: { ...config.app, adopt: undefined },
    wholeInput: undefined,
    keepRemoved: () => true,
    resetDefaultValueLocale: undefined,
    newText,
    fillsEmpty: (locale) => locale === config.primaryLocale,
  };
  const { edits, diagnostics } = snapshot.reread([], adding, scanOf(usages)).plan();
  throwErrors(diagnostics);
  const changed = edits.filter(({ changes }) => changes.length);
  const faults: Diagnostic[] = [];
  const writes = writesOf(config, changed, faults);
  throwErrors(faults);
  const parts = edits.flatMap((edit) => edit.parts);
  const declared = config.types && changed.length ? declarationWrites(files, config, config.types, parts) : [];
  const message = `The app shows an empty entry as a blank, so the new keys are not added to ${[...spared].join(', ')}. An extraction will add them: first set returnEmptyString to false in the app, or "untranslated" to "omit" in the config.`;
  return {
    writes: [...writes, ...declared],
    catalogs: planOf(changed),
    diagnostics: spared.size ? [warning('blank-entries', message)] : [],
  };
}
