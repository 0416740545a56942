import { collecting, type Diagnostic, error, Failure, placeId, quote, throwErrors } from '../../model/diagnostics';
import type { Lookup } from '../../project/key-index/lookups';
import type { Snapshot } from '../../project/snapshot';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { type IndexedProject, indexed, namesIn } from './context';
import type { KeyName } from './names';
import { Renaming } from './renaming';

/** A project that a rename concerns, with its own names for the old and the new key. */
export interface Party extends IndexedProject {
  names: [from: KeyName, to: KeyName];
}

function renamingOf({ names, index: { lookups } }: Party): Renaming {
  return new Renaming(...names, lookups, lookups.likely());
}

function usesOf(party: Party): Lookup[] {
  const renaming = renamingOf(party);
  return party.index.lookups.likely().filter((lookup) => renaming.wantedBy(lookup));
}

function hasEntries(party: Party, kind: 'entries' | 'old' = 'entries'): boolean {
  const renaming = renamingOf(party);
  return party.index.catalogs.parts.some((part) =>
    part.bundles.some(({ namespace }) => part[kind].leaves.some(({ id }) => renaming.of({ namespace, key: id }))),
  );
}

function knowsKey(party: Party): boolean {
  return hasEntries(party) || hasEntries(party, 'old') || usesOf(party).length > 0;
}

/** Another project as a party, if it reads the same catalog, asks for the key in the same place, or shares it in one app. */
function joining(party: Party, other: Snapshot): Party | undefined {
  const [from, to] = party.names;
  const reader = party.plain.readers.find(({ project }) => project.name === other.name);
  const theirs = (namespace: string): string | undefined => {
    const names = reader?.namespaces.get(namespace) ?? [];
    return [namespace, other.config.defaultNamespace].find((name) => names.includes(name)) ?? names[0];
  };
  const as = (namespace: string): Party => ({
    ...indexed(other),
    names: [
      { ...from, namespace },
      { ...to, namespace: to.namespace === from.namespace ? namespace : (theirs(to.namespace) ?? to.namespace) },
    ],
  });
  const shared = theirs(from.namespace);
  if (shared !== undefined) return as(shared);
  const places = new Set(usesOf(party).map(({ usage }) => placeId(usage)));
  const inBoth = other.usages.find((usage) => places.has(placeId(usage)));
  if (inBoth) return as(indexed(other).index.lookups.likelyOf(inBoth)[0]?.homes[0] ?? from.namespace);
  if (!reader?.bundlesOf({ bundles: [{ locale: '', namespace: from.namespace }] }).length) return undefined;
  // Their namespaces of one name are one at run time, so either may live on the other's entry.
  const relative = collecting([], () => as(from.namespace));
  const borrows = (a: Party, b: Party): boolean => usesOf(a).length > 0 && !hasEntries(a) && hasEntries(b);
  return relative && (borrows(relative, party) || borrows(party, relative)) ? relative : undefined;
}

/** The chosen project that has the old name, and all that have to follow it. */
export function partiesTo(all: WorkspaceSnapshot, words: [string, string], isAbsolute?: boolean): Party[] {
  throwErrors(all.chosen.flatMap(({ codeDiagnostics }) => codeDiagnostics));
  const faults: Diagnostic[] = [];
  const chosen = all.chosen
    .map(indexed)
    .flatMap((project) => collecting(faults, () => ({ ...project, names: namesIn(project, words, isAbsolute) })) ?? []);
  if (!chosen.length) throw new Failure(...faults.slice(0, 1));
  const knowing = chosen.length > 1 ? chosen.filter(knowsKey) : chosen;
  if (!knowing.length) return chosen;
  const parties = knowing.slice(0, 1);
  const isParty = ({ name }: Snapshot): boolean => parties.some(({ plain }) => plain.name === name);
  for (const party of parties)
    for (const other of all.projects) parties.push(...(isParty(other) ? [] : [joining(party, other) ?? []].flat()));
  const [first, apart] = [parties[0]?.plain.name, knowing.find(({ plain }) => !isParty(plain))?.plain.name];
  if (apart !== undefined) {
    const message = `${first} and ${apart} each have their own ${quote(words[0])}. Choose one, as in --project ${first}.`;
    throw new Failure(error('rename-ambiguous', message));
  }
  throwErrors(parties.flatMap(({ plain }) => (all.chosen.includes(plain) ? [] : plain.codeDiagnostics)));
  return parties;
}
