import { valueAt } from '../catalog/entries';
import { cloneTree, fromPlain, isTree } from '../catalog/tree';
import { type Diagnostic, quote, warning } from '../report/diagnostics';
import { mismatchOf } from '../status/marks';
import type { Bundle, Received, Unit } from './message';

export function unitsByName({ messages }: Bundle): Map<string, Unit> {
  return new Map(messages.flatMap(({ units }) => units.map((unit) => [unit.name, unit])));
}

/** Puts one translation into the drafts of the bundle's inventory, or tells why not. */
function take(
  { inventory, locale }: Bundle,
  unit: Unit,
  { name, text, place }: Received,
  units: Map<string, Unit>,
): Diagnostic[] {
  const { id, key, form } = unit;
  const mismatch = mismatchOf(inventory, key, form, text);
  if (mismatch)
    return [warning('mismatch', `The translation of ${quote(name)} ${mismatch}. It is not imported.`, place)];
  const draft = inventory.drafts.of(locale, key.namespace);
  const slot = draft?.entries.find(id);
  if (!draft || (slot && draft.isPinned(slot)))
    return [warning('pinned', `${quote(name)} is tied to a YAML anchor. Change it by hand.`, place)];
  const { template } = inventory.config;
  const before = valueAt(slot);
  const value = isTree(before)
    ? cloneTree(before).set(template?.textField ?? '', text)
    : fromPlain(template?.wrap(key, text) ?? text);
  if (slot) draft.backUp(slot);
  draft.entries.set(id, value, key.isFlat, (ancestor) => units.has(`${key.namespace}:${ancestor}`));
  draft.note(unit.target ? 'updated' : 'added', id, key.namespace);
  unit.target = text;
  return [];
}

/** Takes the finished translations that differ from the catalogs'. */
export function receive(bundle: Bundle, translations: Received[]): { diagnostics: Diagnostic[]; fuzzy: number } {
  const units = unitsByName(bundle);
  const news = translations.filter(({ name, text }) => text !== '' && text !== units.get(name)?.target);
  const finished = news.filter(({ isFuzzy }) => !isFuzzy);
  const diagnostics = finished.flatMap((received) => {
    const unit = units.get(received.name);
    if (unit) return take(bundle, unit, received, units);
    return [warning('unknown-key', `No code uses ${quote(received.name)}, so it is not imported.`, received.place)];
  });
  return { diagnostics, fuzzy: news.length - finished.length };
}
