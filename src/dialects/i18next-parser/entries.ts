import type { Text, Usage, UsageRanges } from '../../../lexers/contract';
import { fieldsFromOptions } from '../../../lexers/options';
import { ancestorsOf } from '../../keys/address';
import { CATEGORIES, separatorsOf, withoutCategory } from '../../keys/suffixes';
import { emulatedUsage } from '../common/emulated-usage';

/** What a lexer of i18next-parser reports. Fields of other names are the call's other options. */
export interface ParserEntry {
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
  contextSeparator: string | false;
}

/** Where an entry stands. It is kept apart, because an entry's fields belong to the user. */
const places = new WeakMap<ParserEntry, UsageRanges>();

export function placed(entry: ParserEntry, ranges: UsageRanges): ParserEntry {
  places.set(entry, ranges);
  return entry;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The option that holds a key as it is written, where that is not its name in the catalog. */
export const WRITTEN_KEY = 'i18next-parser key';
/** The same for a namespace, of which only what stands before a key separator names the file. */
export const WRITTEN_NAMESPACE = 'i18next-parser namespace';

interface EntryAddress {
  namespace: string;
  /** Empty if the entry names only its namespace. */
  key: string;
  written: string;
  writtenNamespace?: string;
}

/**
 * i18next-parser splits at the first namespace separator, unless the key is its own default. Then it unescapes once
 * more, and drops empty segments.
 */
function addressOf(entry: ParserEntry, { defaultNamespace, namespaceSeparator, keySeparator }: KeyRules): EntryAddress {
  const full = entry.keyPrefix ? `${entry.keyPrefix}${keySeparator || '.'}${entry.key}` : String(entry.key);
  const split = namespaceSeparator && full !== entry.defaultValue ? full.indexOf(namespaceSeparator) : -1;
  const namespace = (split < 0 ? entry.namespace : full.slice(0, split)) || defaultNamespace;
  const written = full
    .slice(split < 0 ? 0 : split + String(namespaceSeparator).length)
    .replace(/\\(['"`\\nrt])/g, (_, char: string) => ESCAPES[char] ?? char);
  if (!keySeparator) return { namespace, key: written, written };
  const path = `${namespace}${keySeparator}${written}`;
  const isSuffixed = written && (entry.context || entry.count !== undefined);
  const trimmed = path.endsWith(keySeparator) && !isSuffixed ? path.slice(0, -keySeparator.length) : path;
  const [file = '', ...segments] = trimmed.split(keySeparator);
  const key = segments.filter((segment, index) => segment || index === segments.length - 1).join(keySeparator);
  return {
    namespace: file,
    key,
    written: path.slice(file.length + keySeparator.length),
    ...(file !== namespace && { writtenNamespace: namespace }),
  };
}

function usageOf(entry: ParserEntry, address: EntryAddress, { keySeparator }: KeyRules): Usage {
  const { namespace, key, written, writtenNamespace } = address;
  // With no key separator it still nests under the prefix, where the runtime never looks. That object stays as it is.
  if (entry.keyPrefix && !keySeparator) return emulatedUsage(namespace, entry.keyPrefix, false, { keepOnly: true });
  const { count, ordinal, context, defaultValue, ...others } = entry;
  const custom = Object.entries(others).filter(
    ([name]) => !/^(?:key|ns|namespace|keyPrefix|returnObjects|postProcess)$/.test(name),
  );
  return emulatedUsage(namespace, key, keySeparator, {
    options: {
      ...fieldsFromOptions(custom).options,
      ...(written !== key && { [WRITTEN_KEY]: written }),
      ...(writtenNamespace && { [WRITTEN_NAMESPACE]: writtenNamespace }),
    },
    ...places.get(entry),
    count: count !== undefined,
    ordinal: Boolean(ordinal),
    context: context ? String(context) : undefined,
    defaultValue: defaultValue ? String(defaultValue) : undefined,
  });
}

/** What i18next-parser takes for variants of a name: any context, and the forms of a plural that it finds one of. */
function variantsOf(name: string, hasCount: boolean, rules: KeyRules): Text[] {
  const { plural, context } = separatorsOf(rules);
  const stem = hasCount ? name : withoutCategory(name, rules);
  const hasForms = rules.pluralSeparator && (hasCount || stem !== name);
  return [[name + context, ''], ...(hasForms ? CATEGORIES.map((category) => stem + plural + category) : [])];
}

/** It leaves the variants of a key and of its parents too, whether or not the code can reach them. */
export function usagesOfEntries(entries: ParserEntry[], rules: KeyRules): Usage[] {
  const kept = new Map<string, Usage>();
  const usages = entries.map((entry) => {
    const address = addressOf(entry, rules);
    const usage = usageOf(entry, address, rules);
    const { namespace, key } = address;
    const variants = [
      ...(key ? variantsOf(key, Boolean(usage.count), rules) : []),
      ...ancestorsOf(key, rules.keySeparator).flatMap((parent) => variantsOf(parent, false, rules)),
    ];
    for (const variant of variants) {
      const keeper = emulatedUsage(namespace, '', rules.keySeparator, {
        offset: usage.offset,
        end: usage.end,
        keepOnly: true,
      });
      kept.set(`${namespace}\0${variant}`, { ...keeper, key: variant });
    }
    return usage;
  });
  return [...usages, ...kept.values()];
}
