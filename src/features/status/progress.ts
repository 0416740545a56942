import type { Form, Key } from '../../model/key';
import type { Resolution } from '../../plan/resolve';
import type { KeyIndex } from '../../project/key-index';

export interface EntryStatus extends Resolution {
  locale: string;
  key: Key;
  form: Form;
  id: string;
}

export interface Coverage {
  done: number;
  total: number;
  /** In percent, rounded down to a tenth, so that 100 means all. */
  coverage: number;
}

export interface LocaleProgress extends Coverage {
  locale: string;
  namespaces: (Coverage & { namespace: string })[];
}

/** Every entry that the program can ask a locale for. */
export function entriesOf(index: KeyIndex, locale: string): EntryStatus[] {
  const entries = new Map<string, EntryStatus>();
  for (const key of [...index.named, ...index.reached]) {
    for (const form of index.formsOf(key, locale)) {
      const id = key.stem + form.suffix;
      const name = `${key.namespace}\0${id}`;
      if (!entries.has(name)) entries.set(name, { locale, key, form, id, ...index.resolve(key, locale, form) });
    }
  }
  return [...entries.values()];
}

function tally(entries: EntryStatus[]): Coverage {
  const [done, total] = [entries.filter(({ isDone }) => isDone).length, entries.length];
  return { done, total, coverage: total ? Math.floor((1000 * done) / total) / 10 : 100 };
}

export function progressOf(locale: string, entries: EntryStatus[]): LocaleProgress {
  const names = [...new Set(entries.map(({ key }) => key.namespace))].sort();
  const namespaces = names.map((namespace) => ({
    namespace,
    ...tally(entries.filter(({ key }) => key.namespace === namespace)),
  }));
  return { locale, ...tally(entries), namespaces };
}
