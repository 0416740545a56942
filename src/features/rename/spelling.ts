import type { OtherUse, Speller } from '../../../lexers/tracing';
import { separatorsOf } from '../../keys/suffixes';
import { placeId } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { Lookups } from '../../project/key-index/lookups';
import type { Snapshot } from '../../project/snapshot';
import type { Located } from './code/stretches';
import type { KeyName } from './names';
import type { SourceFiles } from './sources';

/* No cache holds spellings, so they are asked only of the files that a rename may have to change or to spare. */

/** More than a rename changes, so that this need not know its rules. */
function usagesNear([from, to]: [KeyName, KeyName], lookups: Lookups): LocatedUsage[] {
  const { interpolation, namespaceSeparator } = lookups.config;
  const separators = [lookups.config.keySeparator || '.', '_', ...Object.values(separatorsOf(lookups.config))];
  const goesOn = (name: string, start: string): boolean =>
    name.startsWith(start) &&
    (name === start || separators.some((separator) => name.startsWith(separator, start.length)));
  const isNear = (name: string): boolean => [from, to].some(({ key }) => goesOn(name, key) || goesOn(key, name));
  const readsKey = (usage: LocatedUsage): boolean =>
    lookups.store
      .lookupOf(usage)
      .addresses.some(({ name }) =>
        typeof name === 'string'
          ? isNear(name)
          : lookups.of(usage).some(({ key, entries }) => isNear(key) || entries.some((entry) => isNear(entry.key))),
      );
  const readsNamespace = (usage: LocatedUsage): boolean =>
    lookups
      .of(usage)
      .flatMap(({ tried, homes }) => [...tried, ...homes, ...(usage.keptNamespaces ?? [])])
      .some((namespace) => typeof namespace !== 'string' || namespace === from.namespace || namespace === to.namespace);
  // A default may nest the key, and so may a value, which can also be the key that a text nests.
  const leadsThere = (value: string): boolean =>
    value.includes(interpolation.nestingPrefix) ||
    value.includes(from.key) ||
    isNear(value.split(namespaceSeparator || '\0').at(-1) ?? '');
  const passesKey = ({ defaultValue, options }: LocatedUsage): boolean =>
    Boolean(defaultValue?.includes(interpolation.nestingPrefix)) ||
    Object.values(options ?? {})
      .map(String)
      .some(leadsThere);
  return lookups.usages.filter((usage) => passesKey(usage) || (from.key ? readsKey : readsNamespace)(usage));
}

/** The files that hand these ones a `t`. */
function withSenders({ scan }: Snapshot, files: string[]): string[] {
  return [...files, ...files.flatMap((file) => scan.sendersTo(file))];
}

/** The files whose keys may be spelt in one of these: by an import, or by a `t` that one of those importers hands on. */
function dependentsOf({ scan }: Snapshot, holders: Set<string>): string[] {
  const readers = scan.files.filter((file) => scan.dependenciesOf(file).some((path) => holders.has(path)));
  const senders = new Set(readers);
  return [...readers, ...scan.files.filter((file) => scan.sendersTo(file).some((path) => senders.has(path)))];
}

/** The same project with spellings in some `files`, and where its code names namespaces for other ends than a lookup. */
export async function withSpellings(
  snapshot: Snapshot,
  names: [KeyName, KeyName],
  lookups: Lookups,
  sources: SourceFiles,
): Promise<{ spelt: Snapshot; files: ReadonlySet<string>; namespaceSpellings: Located[] }> {
  const [{ key, namespace }] = names;
  const near = usagesNear(names, lookups);
  const places = new Set(near.map(placeId));
  const own = new Set(near.map(({ file }) => file));
  const files = new Set([...withSenders(snapshot, [...own]), ...sources.holding(key ? [] : [namespace])]);
  if (!key) for (const { file } of snapshot.scan.setUps) files.add(file);
  let uses: OtherUse[] = [];
  const speller: Speller = {
    examines: (_, source) => !key && source.includes(namespace),
    note: (use) => void uses.push(use),
  };
  const spell = (hooked?: string[]): Promise<Snapshot> => (
    (uses = []),
    snapshot.with([], { spelt: { speller, files }, hooked })
  );
  for (;;) {
    const spelt = await spell([]);
    const usages = [...own].flatMap((file) => spelt.usagesIn(file)).filter((usage) => places.has(placeId(usage)));
    // A key that is written in its call serves no other. All else may: a constant, a hook's prefix or its namespace.
    const holders = usages.flatMap(({ file: user, spellings = [], keyRange }) =>
      spellings.flatMap(({ file = user, offset, around, of }) => {
        const isInCall =
          file === user && (of === 'defaultValue' || (keyRange && keyRange.start <= offset && offset <= keyRange.end));
        const mayChange = of !== 'namespace' || names[0].namespace !== names[1].namespace;
        return !around && !isInCall && mayChange ? file : [];
      }),
    );
    const { size } = files;
    if (holders.length) for (const file of [...holders, ...dependentsOf(snapshot, new Set(holders))]) files.add(file);
    if (files.size > size) continue;
    // A hook of the user's goes through the whole project, so it runs once, at the end.
    const whole = snapshot.given.hooks.scanned ? await spell() : spelt;
    return { spelt: whole, files, namespaceSpellings: uses.map(({ spelling, file }) => ({ file, ...spelling })) };
  }
}
