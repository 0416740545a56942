import { closest, distance } from 'fastest-levenshtein';
import type { CatalogValue } from '../catalog/tree';
import { isProse } from '../keys/address';
import { parseId } from '../keys/suffixes';
import type { Separator } from '../model/config';
import { quote } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { LocatedUsage } from '../model/usage';
import { printable } from '../model/wording';
import type { KeyIndex } from '../project/key-index';
import { type OpenFile, ownPart } from './open-file';
import type { Problem } from './problem';

type KeyStem = Pick<Key, 'namespace' | 'stem'>;

function isObject(value: CatalogValue | undefined): boolean {
  return typeof value === 'object' && value !== null;
}

/** An entry that is there and empty is for `status` to report. Whether an object will do, `resolve` tells. */
function isMissing(key: Key, index: KeyIndex): boolean {
  const { primaryLocale, pluralSeparator } = index.config;
  const forms = index.formsOf(key, primaryLocale);
  const suffixes = ['', ...forms.map(({ suffix }) => suffix), ...(key.isOpen ? [`${pluralSeparator}other`] : [])];
  return (
    suffixes
      .map((suffix) => index.textAt(primaryLocale, key.namespace, key.stem + suffix))
      .every((value) => value === undefined || isObject(value)) &&
    forms.every((form) => /^(?:key|default)$/.test(index.resolve(key, primaryLocale, form).state))
  );
}

/** The names in each namespace of the primary locale, without their plural suffixes. */
function namesIn({ catalogs, config }: KeyIndex): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const { bundles, entries } of catalogs.parts)
    for (const { namespace } of bundles.filter(({ locale }) => locale === config.primaryLocale))
      names.set(namespace, [
        ...(names.get(namespace) ?? []),
        ...entries.leaves.map(({ id }) => parseId(id, config).stem),
      ]);
  return names;
}

/** The same name in another namespace, one that differs as a typing error does, or one that ends alike in another group. */
function nearestTo({ namespace, stem }: Key, names: Map<string, string[]>, separator: Separator): KeyStem | undefined {
  const [home] = [...names].find(([other, own]) => other !== namespace && own.includes(stem)) ?? [];
  if (home) return { namespace: home, stem };
  const lastOf = (name: string): string =>
    (separator && !isProse(name, separator) && name.split(separator).at(-1)) || name;
  const own = (names.get(namespace) ?? []).filter((name) => name !== stem);
  const mistyped = own.filter((name) => distance(stem, name) <= Math.max(2, lastOf(stem).length / 3));
  const near = mistyped.length ? mistyped : own.filter((name) => lastOf(name) === lastOf(stem));
  return near.length ? { namespace, stem: closest(stem, near) } : undefined;
}

function problemAt(usage: LocatedUsage, key: Key, near: KeyStem | undefined, text: string): Omit<Problem, 'message'> {
  const { start, end } = usage.keyRange ?? usage.range;
  const range = { start, end };
  const written = usage.key;
  const isLiteral = typeof written === 'string' && text.slice(start, end) === written && /['"`]/.test(text.charAt(end));
  if (!isLiteral) return { code: 'missing', ...range };
  // The key as it is written may lack the prefix of its `t`, or start with its namespace.
  const prefix = key.stem.endsWith(written) ? key.stem.slice(0, -written.length) : '';
  const qualifier = written.endsWith(key.stem) ? written.slice(0, -key.stem.length) : '';
  const isInReach = near?.namespace === key.namespace && near.stem.startsWith(prefix) && !key.context;
  const replacement = isInReach ? qualifier + near.stem.slice(prefix.length) : '';
  const suggestion = { message: `Use ${quote(printable(replacement))}.`, edits: [{ ...range, text: replacement }] };
  const needsNoEscape = /^[^'"`\\&$<{}\p{C}\u2028\u2029]+$/u.test(replacement);
  return { code: 'missing', ...range, ...(needsNoEscape && { suggestion }) };
}

/** The uses of keys that the primary locale lacks. */
export function missingKeys(open: OpenFile): Problem[] {
  const { saved, text } = open;
  const { config } = saved;
  const own = ownPart(open);
  const { keys } = own.store;
  // An unsaved text may name a namespace that no saved one does.
  const isKnown = keys.every(({ namespace }) => saved.store.namespaces.has(namespace));
  const index = isKnown ? saved.index : own.index;
  const missing = keys.filter((key) => isMissing(key, index));
  if (!missing.length) return [];
  const names = namesIn(index);
  const shown = ({ namespace, stem }: KeyStem): string => quote(printable(`${namespace}:${stem}`));
  return missing.flatMap((key) => {
    if (isObject(index.textAt(config.primaryLocale, key.namespace, key.stem))) {
      const message = `${shown(key)} is an object in the catalogs of ${config.primaryLocale}. Name a text in it, or pass returnObjects.`;
      return key.usages.map((usage) => ({ ...problemAt(usage, key, undefined, text), message }));
    }
    const near = nearestTo(key, names, config.keySeparator);
    const advice = near ? `Did you mean ${shown(near)}?` : 'Run i18next to add it.';
    const message = `${shown(key)} is not in the catalogs of ${config.primaryLocale}. ${advice}`;
    return key.usages.map((usage) => ({
      ...problemAt(usage, key, near, text),
      message,
    }));
  });
}
