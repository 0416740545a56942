import type { Usage } from '../../../lexers/contract';
import { fieldsFromOptions } from '../../../lexers/options';
import { ANY_TEXT } from '../../../lexers/patterns';
import { plainUsage } from '../common/plain-usage';

/** What a lexer of i18next-parser reports. Fields of other names are the call's other options. */
export interface Entry {
  key: string;
  namespace?: string;
  keyPrefix?: string;
  defaultValue?: string;
  context?: unknown;
  count?: unknown;
  ordinal?: unknown;
  [option: string]: unknown;
}

export interface KeyRules {
  defaultNamespace: string;
  namespaceSeparator: string | false;
  keySeparator: string | false;
  pluralSeparator: string | false;
}

/** Where an entry stands. It is kept apart, because an entry's fields belong to the user. */
export const offsets = new WeakMap<Entry, number>();

export function placed(entry: Entry, offset: number): Entry {
  offsets.set(entry, offset);
  return entry;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** i18next-parser splits at the first namespace separator, unescapes once more, and drops empty segments. */
function addressOf(entry: Entry, { defaultNamespace, namespaceSeparator, keySeparator }: KeyRules): [string, string] {
  const full = entry.keyPrefix ? `${entry.keyPrefix}${keySeparator || '.'}${entry.key}` : String(entry.key);
  const split = namespaceSeparator ? full.indexOf(namespaceSeparator) : -1;
  const namespace = (split < 0 ? entry.namespace : full.slice(0, split)) || defaultNamespace;
  const key = full
    .slice(split < 0 ? 0 : split + String(namespaceSeparator).length)
    .replace(/\\(['"`\\nrt])/g, (_, char: string) => ESCAPES[char] ?? char);
  if (!keySeparator) return [namespace, key];
  const isSuffixed = Boolean(entry.context) || entry.count !== undefined;
  const trimmed = key.endsWith(keySeparator) && !isSuffixed ? key.slice(0, -keySeparator.length) : key;
  const [file = '', ...segments] = `${namespace}${keySeparator}${trimmed}`.split(keySeparator);
  return [file, segments.filter((segment, index) => segment || index === segments.length - 1).join(keySeparator)];
}

export function usagesOfEntry(entry: Entry, rules: KeyRules): Usage[] {
  const [namespace, key] = addressOf(entry, rules);
  if (!key) return [];
  // With no key separator it still nests under the prefix, where the runtime never looks. That object stays as it is.
  if (entry.keyPrefix && !rules.keySeparator)
    return [plainUsage(namespace, entry.keyPrefix, false, { keepOnly: true })];
  const { count, ordinal, context, defaultValue, ...others } = entry;
  const custom = Object.entries(others).filter(
    ([name]) => !/^(?:key|ns|namespace|keyPrefix|returnObjects|postProcess)$/.test(name),
  );
  const usage = plainUsage(namespace, key, rules.keySeparator, {
    options: fieldsFromOptions(custom).options,
    offset: offsets.get(entry),
    count: count !== undefined,
    ordinal: ordinal === true,
    context: context ? String(context) : undefined,
    defaultValue: defaultValue ? String(defaultValue) : undefined,
  });
  // It leaves every variant of a key that it finds, whether or not the code can reach it.
  const { offset } = usage;
  const variants = plainUsage(namespace, key, rules.keySeparator, { offset, keepOnly: true, context: ANY_TEXT });
  const forms = usage.count && rules.pluralSeparator ? ['zero', 'one', 'two', 'few', 'many'] : [];
  return [
    usage,
    variants,
    ...forms.map((form) => ({ ...variants, key: `${key}${rules.pluralSeparator}${form}`, context: undefined })),
  ];
}
