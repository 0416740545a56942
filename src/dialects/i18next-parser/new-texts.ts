import { guarded } from '../../config/resolve';
import type { Config } from '../../model/config';
import type { Key } from '../../model/key';
import type { Options } from '../../model/user-config';
import { alphabetically } from '../common/strategies';
import { WRITTEN_KEY, WRITTEN_NAMESPACE } from './entries';

/** Of a text and a key below it, each usage overwrites the other, so the one that is used last stays. */
export function usedFirst(text: Key, child: Key): Key {
  const [a, b] = [text.usages.at(-1), child.usages.at(-1)];
  if (!a || !b) return text;
  const isTextFirst =
    a.file === b.file ? (a.line - b.line || a.column - b.column) < 0 : alphabetically([a.file, b.file])[0] === a.file;
  return isTextFirst ? text : child;
}

/** If not, two defaults for one key come to the same text, and are no conflict. A function gets them fourth. */
export function usesDefaultsOfCode({ defaultValue }: Options): boolean {
  return typeof defaultValue === 'function' ? defaultValue.length >= 4 : !defaultValue;
}

/** Each usage of a key gives a text, by way of the config's `defaultValue`. The last one that is not empty counts. */
export function newTextOf({ defaultValue = '' }: Options): Config['newText'] {
  const compute =
    typeof defaultValue === 'function'
      ? guarded('defaultValue', defaultValue as (...args: string[]) => unknown)
      : undefined;
  return (key, form, locale) => {
    const written = String(key.options[WRITTEN_KEY] ?? key.name) + key.stem.slice(key.name.length);
    const namespace = String(key.options[WRITTEN_NAMESPACE] ?? key.namespace);
    const sources: Pick<Partial<Key>, 'options' | 'defaultValue'>[] = key.usages.length ? key.usages : [key];
    let result: unknown;
    for (const source of sources.toReversed()) {
      const text = String((key.plural && source.options?.[`defaultValue${form.suffix}`]) || source.defaultValue || '');
      result = compute ? compute(locale, namespace, written, text) : defaultValue || text;
      if (result) break;
    }
    return result;
  };
}
