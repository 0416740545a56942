import { readsAsText } from '../../../keys/address';
import { NO_FORM } from '../../../keys/plurals';
import type { FileWrite } from '../../../model/change';
import type { Config } from '../../../model/config';
import { type Diagnostic, type Place, throwErrors, warning } from '../../../model/diagnostics';
import type { Key } from '../../../model/key';
import { type LocatedUsage, scanOf } from '../../../model/usage';
import { declarationWrites } from '../../../plan/declaration';
import { writesOf } from '../../../plan/plan';
import { type CatalogPlan, planOf } from '../../../project/extraction';
import type { Snapshot } from '../../../project/snapshot';
import type { NewEntry } from './keys';

/** Whether an extraction would write an empty entry that the app shows. */
function getsBlank(config: Config, key: Key, locale: string): boolean {
  if (!config.showsEmpty || locale === config.sourceLocale || config.untranslated(locale) !== 'empty') return false;
  const isWanted = config.placeholders ? config.placeholders.wantsBlanks(locale) && !readsAsText(key.name) : true;
  return isWanted && config.newText(key, NO_FORM, locale) === '';
}

/** Adds these entries as an extraction would, and changes no other. */
export function entryWrites(
  snapshot: Snapshot,
  entries: (NewEntry & Required<Place>)[],
): { writes: FileWrite[]; catalogs: CatalogPlan[]; diagnostics: Diagnostic[] } {
  const { config } = snapshot;
  const usages = entries.map(({ name, text, ...rest }): LocatedUsage => ({
    ...rest,
    key: name,
    defaultValue: text,
    options: { nsSeparator: false },
  }));
  // The text was on the screen, and has to stay there, whatever the config gives to other new keys.
  const newText: Config['newText'] = (key, form, locale) =>
    locale === config.sourceLocale ? key.defaultValue : config.newText(key, form, locale);
  const adding: Config = {
    ...config,
    app: { ...config.app, adopt: undefined },
    wholeInput: undefined,
    keepRemoved: () => true,
    resetDefaultValueLocale: undefined,
    newText,
    fillsEmpty: (locale) => locale === config.sourceLocale,
    placeholders: { avoidsBlanks: Boolean(config.showsEmpty), wantsBlanks: () => false },
  };
  const added = snapshot.reread([], adding, scanOf(usages));
  const { edits, diagnostics } = added.plan();
  throwErrors(diagnostics);
  const changed = edits.filter(({ changes }) => changes.length);
  const faults: Diagnostic[] = [];
  const writes = writesOf(config, changed, faults);
  throwErrors(faults);
  const parts = edits.flatMap((edit) => edit.parts);
  const declared =
    config.types && changed.length
      ? declarationWrites(snapshot, config.types, parts, () => [snapshot.store, added.store])
      : [];
  const spared = config.locales.filter((locale) => added.store.keys.some((key) => getsBlank(config, key, locale)));
  const message = `The app shows an empty entry as a blank, so the new keys are not added to ${spared.join(', ')}. An extraction will add them: first set returnEmptyString to false in the app, or "untranslated" to "omit" in the config.`;
  return {
    writes: [...writes, ...declared],
    catalogs: planOf(changed),
    diagnostics: spared.length ? [warning('blank-entries', message)] : [],
  };
}
