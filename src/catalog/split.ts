import { ancestorsOf } from '../keys/address';
import type { Config } from '../model/config';
import type { Entries } from './entries';
import type { Bundle } from './read';

interface Splittable {
  bundles: Bundle[];
  config: Config;
  prefix: string;
  entries: Entries;
  old: Entries;
}

/** Finds the part that holds a key of a namespace in a locale, or is to get it. */
export type PartFinder<Found> = (locale: string, namespace: string, id?: string) => Found | undefined;

/** A key, then the names of what it belongs to, nearest first: its stems, and the objects around it. */
function familyOf(id: string, { keySeparator, pluralSeparator }: Config): string[] {
  const parents = ancestorsOf(id, keySeparator);
  const stems = ancestorsOf(id, pluralSeparator).filter((stem) => stem.length > (parents.at(-1)?.length ?? 0));
  return [id, ...stems.reverse(), ...parents.reverse()];
}

/**
 * A namespace may be split among files, or have several owners. A section takes the keys that start with its name. Of a list of files, a key
 * belongs to the one that has it or its nearest relative, in its own locale or the primary one; else to the first.
 */
export function partFinder<Found extends Splittable>(parts: Found[]): PartFinder<Found> {
  const groups = new Map<string, Found[]>();
  const groupOf = (locale: string, namespace: string): Found[] => groups.get(`${locale}\0${namespace}`) ?? [];
  for (const part of parts)
    for (const { locale, namespace } of part.bundles)
      groups.set(`${locale}\0${namespace}`, [...groupOf(locale, namespace), part]);
  const names = new Map<Found, Set<string>>();
  const namesIn = (part: Found): Set<string> => {
    const { entries, old, config } = part;
    const own = names.get(part) ?? new Set(entries.leaves.concat(old.leaves).flatMap(({ id }) => familyOf(id, config)));
    names.set(part, own);
    return own;
  };
  return (locale, namespace, id = '') => {
    const own = groupOf(locale, namespace);
    const config = own[0]?.config;
    if (config?.split === 'sections') return own.find(({ prefix }) => id.startsWith(prefix));
    if (!config || own.length === 1) return own[0];
    const primary = groupOf(config.primaryLocale, namespace);
    const homes = familyOf(id, config).flatMap((name) =>
      [own, primary].map((group) => group.findIndex((part) => namesIn(part).has(name))),
    );
    return own[homes.find((index) => index >= 0) ?? 0];
  };
}
