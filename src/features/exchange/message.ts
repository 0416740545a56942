import { Plurals } from '../../keys/plurals';
import type { Place } from '../../model/diagnostics';
import type { Form, Key } from '../../model/key';
import type { Inventory } from '../../plan/inventory';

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
}

/** A key with its forms. */
export interface Message {
  /** `namespace:key`, without a plural suffix. */
  name: string;
  key: Key;
  units: Unit[];
}

/** What goes to the translator of one locale. */
export interface Handoff {
  inventory: Inventory;
  locale: string;
  messages: Message[];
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
  translations(handoff: Handoff): Received[];
}

/** The runtime looks for `_zero` in every language, so a translator gets it where the primary locale has one. */
function formsFor(inventory: Inventory, key: Key, locale: string): Form[] {
  const { pluralSeparator, primaryLocale, compatibilityJSON } = inventory.config;
  const forms = inventory.formsOf(key, locale);
  const suffix = `${pluralSeparator}zero`;
  const hasZero = [primaryLocale, locale].some((code) => inventory.textAt(code, key.namespace, key.stem + suffix));
  const addsZero = key.plural === 'cardinal' && compatibilityJSON === 'v4' && hasZero && forms[0]?.suffix !== suffix;
  return addsZero ? [{ suffix, category: 'zero', seeds: [] }, ...forms] : forms;
}

/** The primary locale's singular and plural. */
export function pluralSources(inventory: Inventory, key: Key): string[] {
  const plurals = Plurals.of(inventory.config.primaryLocale, inventory.config);
  return [1, 100].map((count) => inventory.sourceOf(key, plurals.formFor(count, 'cardinal')) ?? key.name);
}

/** Every text that the program can reach. Lists, numbers and objects are not texts. */
export function handoffOf(inventory: Inventory, locale: string): Handoff {
  const seen = new Set<string>();
  const messages = [...inventory.placed, ...inventory.reached].flatMap((key) => {
    const units = formsFor(inventory, key, locale).flatMap((form): Unit[] => {
      const id = key.stem + form.suffix;
      const name = `${key.namespace}:${id}`;
      const codes = [locale, inventory.config.primaryLocale];
      const [target, original] = codes.map((code) => inventory.textAt(code, key.namespace, id) ?? '');
      const isInList = codes.some((code) => inventory.editors.of(code, key.namespace, id)?.entries.arrayAround(id));
      if (typeof target !== 'string' || typeof original !== 'string' || isInList || seen.has(name)) return [];
      seen.add(name);
      return [{ name, id, key, form, source: inventory.sourceOf(key, form) ?? key.name, target }];
    });
    return units.length ? [{ name: `${key.namespace}:${key.stem}`, key, units }] : [];
  });
  return { inventory, locale, messages };
}
