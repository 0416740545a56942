import { NO_FORM, Plurals } from '../../keys/plurals';
import type { Place } from '../../model/diagnostics';
import type { Form, Key } from '../../model/key';
import type { KeyIndex } from '../../project/key-index';
import { type TextList, listAt, textIdsIn } from './lists';

/** One entry of one locale, as a translator gets it. */
export interface Unit {
  /** `namespace:key`, with its suffixes. It is what an import finds the entry by. */
  name: string;
  id: string;
  key: Key;
  form: Form;
  source: string;
  /** Empty if there is no translation yet. */
  target: string;
  /** Set if it is an item of one. */
  list?: TextList;
}

/** A key with its forms. */
export interface ExchangeMessage {
  /** `namespace:key`, without a plural suffix. */
  name: string;
  key: Key;
  units: Unit[];
}

/** What goes to the translator of one locale. */
export interface LocaleHandoff {
  index: KeyIndex;
  locale: string;
  messages: ExchangeMessage[];
}

/** A translation that has come back. */
export interface Received {
  name: string;
  text: string;
  /** What it is a translation of, if the file tells. A gettext plural has two sources. */
  sources?: string[];
  /** Whether it is still the text that was exported. */
  isUntouched: boolean;
  isFuzzy: boolean;
  place: Place;
}

/** A file that has come back. Plural forms can be told apart only once its locale is known. */
export interface Delivery {
  language?: string;
  translations(handoff: LocaleHandoff): Received[];
}

/** The runtime looks for `_zero` in every language, so a translator gets it where the primary locale has one. */
function formsFor(index: KeyIndex, key: Key, locale: string): Form[] {
  const { pluralSeparator, primaryLocale, compatibilityJSON } = index.config;
  const forms = index.formsOf(key, locale);
  const suffix = `${pluralSeparator}zero`;
  const hasZero = [primaryLocale, locale].some((code) => index.textAt(code, key.namespace, key.stem + suffix));
  const addsZero = key.plural === 'cardinal' && compatibilityJSON === 'v4' && hasZero && forms[0]?.suffix !== suffix;
  return addsZero ? [{ suffix, category: 'zero', seeds: [] }, ...forms] : forms;
}

/** The source language's singular and plural. */
export function pluralSources(index: KeyIndex, key: Key): string[] {
  const plurals = Plurals.of(index.config.sourceLocale, index.config);
  return [1, 100].map((count) => index.sourceOf(key, plurals.formFor(count, 'cardinal')) ?? key.name);
}

/** Every text that the program can reach. An item of a list is a message of its own. */
export function handoffOf(index: KeyIndex, locale: string): LocaleHandoff {
  const seen = new Set<string>();
  const unitOf = (key: Key, form: Form, list?: TextList): Unit[] => {
    const id = key.stem + form.suffix;
    const name = `${key.namespace}:${id}`;
    const [target, original] = [locale, index.config.primaryLocale].map(
      (code) => index.textAt(code, key.namespace, id) ?? '',
    );
    const isInOwnList = !list && index.catalogs.of(locale, key.namespace, id)?.entries.arrayAround(id);
    if (typeof target !== 'string' || typeof original !== 'string' || isInOwnList || seen.has(name)) return [];
    seen.add(name);
    return [{ name, id, key, form, source: index.sourceOf(key, form) ?? key.name, target, list }];
  };
  const messageOf = (key: Key, units: Unit[]): ExchangeMessage[] =>
    units.length ? [{ name: `${key.namespace}:${key.stem}`, key, units }] : [];
  const itemsOf = (key: Key, list: TextList): ExchangeMessage[] =>
    textIdsIn(list.original, list.id, index.config.keySeparator || '.').flatMap((id) => {
      const item = { ...key, name: id, stem: id, plural: undefined, defaultValue: undefined };
      return messageOf(item, unitOf(item, NO_FORM, list));
    });
  const messages = [...index.placed, ...index.reached].flatMap((key) => {
    const forms = formsFor(index, key, locale);
    const lists = forms.map(({ suffix }) => listAt(index, key.namespace, key.stem + suffix));
    return [
      ...messageOf(
        key,
        forms.flatMap((form, index) => (lists[index] ? [] : unitOf(key, form))),
      ),
      ...lists.flatMap((list) => (list ? itemsOf(key, list) : [])),
    ];
  });
  return { index, locale, messages };
}

export function unitsByName({ messages }: LocaleHandoff): Map<string, Unit> {
  return new Map(messages.flatMap(({ units }) => units.map((unit) => [unit.name, unit])));
}
