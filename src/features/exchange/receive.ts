import { valueAt } from '../../catalog/entries';
import { cloneTree, fromPlain, isTree } from '../../catalog/tree';
import { type Diagnostic, info, quote, warning } from '../../model/diagnostics';
import { faultsOf } from '../../plan/messages';
import { type Handoff, pluralSources, type Received, type Unit } from './message';

export function unitsByName({ messages }: Handoff): Map<string, Unit> {
  return new Map(messages.flatMap(({ units }) => units.map((unit) => [unit.name, unit])));
}

/** Puts one translation into the editors of the handoff's inventory, or tells why not. */
function take(
  { inventory, locale }: Handoff,
  unit: Unit,
  { name, text, sources, place }: Received,
  units: Map<string, Unit>,
): Diagnostic[] {
  const { id, key, form } = unit;
  const current = sources?.length === 2 ? pluralSources(inventory, key) : [unit.source];
  if (sources?.some((source, index) => source !== current[index]))
    return [
      warning(
        'outdated',
        `The source text of ${quote(name)} has changed since the export, so its translation is not imported.`,
        place,
      ),
    ];
  const faults = faultsOf(inventory, { key, form, locale, text });
  const refusal = faults.find(({ code }) => code !== 'missing-plural');
  if (refusal)
    return [warning(refusal.code, `The translation of ${quote(name)} ${refusal.phrase}. It is not imported.`, place)];
  const editor = inventory.editors.of(locale, key.namespace, id);
  const slot = editor?.entries.find(id);
  if (!editor || (slot && editor.isPinned(slot)))
    return [warning('pinned', `${quote(name)} is tied to a YAML anchor. Change it by hand.`, place)];
  const { template } = inventory.config;
  const before = valueAt(slot);
  const value = isTree(before)
    ? cloneTree(before).set(template?.textField ?? '', text)
    : fromPlain(template?.wrap(key, text) ?? text);
  if (slot) editor.backUp(slot);
  editor.entries.set(id, value, key.isFlat, (ancestor) => units.has(`${key.namespace}:${ancestor}`));
  editor.note(unit.target ? 'updated' : 'added', id, key.namespace);
  unit.target = text;
  return faults.map(({ code, phrase }) => info(code, `${quote(name)} still ${phrase}.`, place));
}

/** A file may have fewer forms than i18next needs, as gettext has none for fractions. */
function incompletePlurals({ messages }: Handoff, taken: Received[]): Diagnostic[] {
  const places = new Map(taken.map(({ name, place }) => [name, place]));
  return messages.flatMap(({ name, units }) => {
    const filled = units.find((unit) => unit.target && places.has(unit.name));
    const open = units.filter(({ target }) => !target).map(({ form }) => form.suffix || 'singular');
    if (!filled || !open.length) return [];
    return [info('missing-plural', `${quote(name)} still lacks ${open.join(', ')}.`, places.get(filled.name))];
  });
}

/** Takes the finished translations that are news. One that nobody has edited never replaces a text. */
export function receive(handoff: Handoff, translations: Received[]): { diagnostics: Diagnostic[]; fuzzy: number } {
  const units = unitsByName(handoff);
  const news = translations.filter(({ name, text, isUntouched }) => {
    const target = units.get(name)?.target;
    return text !== '' && text !== target && !(isUntouched && target);
  });
  const diagnostics = news.flatMap((received): Diagnostic[] => {
    const { name, place, isFuzzy } = received;
    const unit = units.get(name);
    if (isFuzzy) return [info('unfinished', `The translation of ${quote(name)} is marked as unfinished.`, place)];
    if (unit) return take(handoff, unit, received, units);
    return [warning('unknown-key', `No code uses ${quote(name)}, so it is not imported.`, place)];
  });
  return {
    diagnostics: [...diagnostics, ...incompletePlurals(handoff, news)],
    fuzzy: news.filter(({ isFuzzy }) => isFuzzy).length,
  };
}
