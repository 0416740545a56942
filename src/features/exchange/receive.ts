import { group } from '../../../lexers/group';
import { valueAt } from '../../catalog/entries';
import { cloneTree, fromPlain, isTree, type CatalogValue } from '../../catalog/tree';
import { type Diagnostic, info, quote, warning } from '../../model/diagnostics';
import type { CatalogEditors } from '../../plan/editors';
import { faultsOf } from '../../plan/messages';
import { withTexts } from './lists';
import { type LocaleHandoff, pluralSources, type Received, type Unit, unitsByName } from './message';

interface Taken extends Received {
  unit: Unit;
}

/** Nothing but white space is no translation, unless the source is just that. */
export function isBlank({ text }: Received, unit: Unit | undefined): boolean {
  return !text || (!text.trim() && unit?.source.trim() !== '');
}

/** Takes the finished translations for one locale into the editors. */
class Reception {
  readonly diagnostics: Diagnostic[] = [];
  private readonly units: Map<string, Unit>;

  constructor(
    private readonly handoff: LocaleHandoff,
    private readonly editors: CatalogEditors,
  ) {
    this.units = unitsByName(handoff);
  }

  receive(translations: Received[]): void {
    const filled = translations.filter((item) => !isBlank(item, this.units.get(item.name)));
    const taken = [...group(filled, ({ name }) => name).values()].flatMap((rivals) => this.choose(rivals) ?? []);
    for (const together of group(taken, ({ unit }) => `${unit.key.namespace}:${unit.list?.id ?? unit.id}`).values())
      this.put(together);
    this.noteIncompletePlurals(taken);
  }

  /** Of the translations of one entry, the last sound one counts. One that nobody has edited never replaces a text. */
  private choose(rivals: Received[]): Taken | undefined {
    const unit = this.units.get(rivals[0]?.name ?? '');
    const edited = rivals.filter(({ isUntouched }) => !isUntouched);
    const sound = (edited.length || unit?.target ? edited : rivals).filter((item) =>
      item.text === unit?.target ? !item.isFuzzy : this.isSound(item, unit),
    );
    const last = sound.at(-1);
    if (!last || !unit) return undefined;
    for (const { name, place } of sound.filter(({ text }) => text !== last.text)) {
      const message = `${quote(name)} is translated in two ways. The later one is taken, and not this one.`;
      this.diagnostics.push(warning('conflicting-translations', message, place, last.place));
    }
    return last.text === unit.target ? undefined : { ...last, unit };
  }

  private isSound(received: Received, unit: Unit | undefined): boolean {
    const refusal = this.refusalOf(received, unit);
    if (refusal) this.diagnostics.push(refusal);
    return !refusal;
  }

  private refusalOf({ name, text, sources, place, isFuzzy }: Received, unit: Unit | undefined): Diagnostic | undefined {
    const { index, locale } = this.handoff;
    if (isFuzzy) return info('unfinished', `The translation of ${quote(name)} is marked as unfinished.`, place);
    if (!unit) return warning('unknown-key', `No code uses ${quote(name)}, so it is not imported.`, place);
    const current = sources?.length === 2 ? pluralSources(index, unit.key) : [unit.source];
    if (sources?.some((source, index) => source !== current[index])) {
      const message = `The source text of ${quote(name)} has changed since the export, so its translation is not imported.`;
      return warning('outdated', message, place);
    }
    const fault = faultsOf(index, { ...unit, locale, text }).find(({ code }) => code !== 'missing-plural');
    return (
      fault && warning(fault.code, `The translation of ${quote(name)} ${fault.phrase}. It is not imported.`, place)
    );
  }

  /** One text, or the items of one list. */
  private put(together: Taken[]): void {
    const { index, locale } = this.handoff;
    const [{ name, place, unit }] = together as [Taken];
    const { key, list } = unit;
    const id = list?.id ?? unit.id;
    const editor = this.editors.of(locale, key.namespace, id);
    const entry = editor?.entries.find(id);
    if (!editor || (entry && editor.isPinned(entry)))
      return void this.diagnostics.push(
        warning('pinned', `${quote(name)} is tied to a YAML anchor. Change it by hand.`, place),
      );
    const value = this.valueWith(together, valueAt(entry));
    if (value === undefined) {
      const message = `The list ${quote(`${key.namespace}:${id}`)} lacks the translation of some items, so none is imported.`;
      return void this.diagnostics.push(warning('incomplete-list', message, place));
    }
    // Locales may share a file, and the text to back up is the one from before this run.
    if (entry && !editor.invented.has(id)) editor.backUp(entry);
    editor.invented.add(id);
    editor.entries.set(id, value, key.isFlat, (ancestor) => this.units.has(`${key.namespace}:${ancestor}`));
    for (const item of together) {
      editor.note(item.unit.target ? 'updated' : 'added', item.unit.id, key.namespace);
      item.unit.target = item.text;
      for (const { code, phrase } of faultsOf(index, { ...item.unit, locale, text: item.text }))
        this.diagnostics.push(info(code, `${quote(item.name)} still ${phrase}.`, item.place));
    }
  }

  private valueWith(together: Taken[], before: CatalogValue | undefined): CatalogValue | undefined {
    const { template, keySeparator } = this.handoff.index.config;
    const [{ text, unit }] = together as [Taken];
    const texts = new Map(together.map((item) => [item.unit.id, item.text]));
    if (unit.list) return withTexts(unit.list.original, before || undefined, unit.list.id, texts, keySeparator || '.');
    if (isTree(before)) return cloneTree(before).set(template?.textField ?? '', text);
    return fromPlain(template?.wrap(unit.key, text) ?? text);
  }

  /** A file may have fewer forms than i18next needs, as gettext has none for fractions. */
  private noteIncompletePlurals(taken: Received[]): void {
    const places = new Map(taken.map(({ name, place }) => [name, place]));
    for (const { name, units } of this.handoff.messages) {
      const filled = units.find((unit) => unit.target && places.has(unit.name));
      const open = units.filter(({ target }) => !target).map(({ form }) => form.suffix || 'singular');
      if (filled && open.length)
        this.diagnostics.push(
          info('missing-plural', `${quote(name)} still lacks ${open.join(', ')}.`, places.get(filled.name)),
        );
    }
  }
}

/** `translations` are those of all files for the handoff's locale, in order. */
export function receive(handoff: LocaleHandoff, editors: CatalogEditors, translations: Received[]): Diagnostic[] {
  const reception = new Reception(handoff, editors);
  reception.receive(translations);
  return reception.diagnostics;
}
