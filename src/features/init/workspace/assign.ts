/* Which members of a workspace get a config, and whose sources each of those reads. */
import { join } from 'node:path';
import type { Key } from '../../../model/key';
import { shownPath } from '../../../model/wording';
import type { Snapshot } from '../../../project/snapshot';
import { type ProjectTree, topOf } from '../project-tree';
import { isPoor } from '../propose';
import type { WorkspacePackage } from './packages';
import { type Survey, survey } from './survey';

/** A member that gets a config, or has one. */
export interface Home extends Survey {
  member: WorkspacePackage;
  /** The members without catalogs of their own whose keys are for these. */
  guests: WorkspacePackage[];
}

export interface Assignment {
  homes: Home[];
  /** Each member by itself. */
  alone: Map<WorkspacePackage, Survey>;
  /** The members that ask for keys or have catalogs, and are in no home. */
  leftOut: WorkspacePackage[];
}

/** Their calls look like i18next's. */
const OTHER_LIBRARY =
  /^(?:vue-i18n|@nuxtjs\/i18n|next-intl|use-intl|next-translate|next-international|svelte-i18n|sveltekit-i18n|i18n-js|i18n|ember-intl|nestjs-i18n|ttag|node-polyglot|@lingui\/.*|@ngx-translate\/.*|@(?:ngneat|jsverse)\/transloco)$/;
/** Fewer keys may all be new. */
const MANY_KEYS = 10;

function listsI18next({ dependencies }: WorkspacePackage): boolean {
  return dependencies.some((name) => name.includes('i18next'));
}

export function usesOtherLibrary(member: WorkspacePackage): boolean {
  return !listsI18next(member) && member.dependencies.some((name) => OTHER_LIBRARY.test(name));
}

/** What Git ignores is a build's copy. */
export function hasCatalogs({ findings: { catalogs, catalogPaths, project } }: Survey): boolean {
  return Boolean(catalogs) && !catalogPaths.every((path) => project.isIgnored(path));
}

function mayBeNew(keys: Key[]): boolean {
  return keys.length < MANY_KEYS || keys.filter(({ defaultValue }) => defaultValue).length > keys.length / 2;
}

function servesItself(own: Survey): boolean {
  const { fit } = own.findings.catalogs ?? {};
  return hasCatalogs(own) && Boolean(fit?.keys.length && !isPoor(fit));
}

/** Whether a member with no catalogs needs its first ones. Tools and mocks call a `t` too, and texts may be kept elsewhere. */
function isStarting(member: WorkspacePackage, own: Survey | undefined): boolean {
  const { keys = [] } = own?.demandOf(member) ?? {};
  const setsUp = own?.findings.setUp?.isAside === false;
  return keys.length > 0 && (setsUp || (Boolean(member.folder) && listsI18next(member))) && mayBeNew(keys);
}

/** The files of a member's folders that translate, and not those of its tools. */
export function translatingPaths({ folder, paths }: WorkspacePackage, { findings }: Survey): string[] {
  const { project, snapshot, sources, isCatalog } = findings;
  const asking = new Set(snapshot.scan.usages.map(({ file }) => shownPath(file, project.root)));
  const tops = new Set(sources.filter((path) => asking.has(path)).map(topOf));
  const chosen = new Set(sources.filter((path) => tops.has(topOf(path)) && !isCatalog(path)));
  return paths.filter((path) => chosen.has(folder ? path.slice(folder.length + 1) : path));
}

/** Whether one member's bundle has both. What lies at the top is there for all. */
export function areRelated(a: WorkspacePackage, b: WorkspacePackage, members: WorkspacePackage[]): boolean {
  return !a.folder || !b.folder || members.some(({ bundle }) => bundle.has(a) && bundle.has(b));
}

function idOf({ namespace, stem }: Key): string {
  return `${namespace}\0${stem}`;
}

/** The homes whose configs read a member that has no catalogs of its own. */
function hostsOf(guest: WorkspacePackage, candidates: Home[], isStore: (home: Home) => boolean): Home[] {
  const below = (home: Home): Home[] =>
    candidates.filter(
      ({ member }) => member !== home.member && home.member.bundle.has(member) && !member.bundle.has(home.member),
    );
  const byEvidence = candidates.filter((home) => {
    const { keys, matched } = home.demandOf(guest);
    const served = new Set(below(home).flatMap((other) => other.demandOf(guest).matched.map(idOf)));
    const own = matched.filter((key) => !served.has(idOf(key))).length;
    if (home.member.bundle.has(guest)) return own > 0 && own >= keys.length / 10;
    // An app that also has namespaces of its own must not bring them into a package of components.
    const { namespaces } = home.findings.catalogs?.fit ?? {};
    const isAtHome =
      isStore(home) || keys.filter(({ namespace }) => namespaces?.has(namespace)).length > keys.length * 0.9;
    return (
      isAtHome &&
      (guest.bundle.has(home.member) && isStore(home) ? own > 0 && own >= keys.length / 10 : own > keys.length / 2)
    );
  });
  const bundlers = byEvidence.filter(({ member }) => member.bundle.has(guest));
  const others = byEvidence.filter((home) => !bundlers.includes(home));
  // Of catalogs that nothing but its keys leads to, several may have the same common words.
  const linked = others.filter(({ member }) => guest.bundle.has(member));
  const count = (home: Home): number => home.demandOf(guest).matched.length;
  const [best] = (linked.length ? linked : others).sort((a, b) => count(b) - count(a));
  const isBetter = best && (linked.length || bundlers.every((home) => count(home) < count(best)));
  const chosen = isBetter ? [...bundlers, best] : bundlers;
  if (chosen.length) return chosen;
  // Its keys are all new, or are handed to it.
  if (!candidates.every((home) => mayBeNew(home.demandOf(guest).keys))) return [];
  const stores = candidates.filter((home) => isStore(home) && guest.bundle.has(home.member));
  return stores.length === 1 ? stores : candidates.filter(({ member }) => member.bundle.has(guest));
}

/** `isRead` tells the files that a config which is there has in its input. */
export async function assign(
  empty: Snapshot,
  whole: ProjectTree,
  members: WorkspacePackage[],
  isRead: (file: string) => boolean,
): Promise<Assignment> {
  const alone = new Map<WorkspacePackage, Survey>();
  for (const member of members) alone.set(member, await survey(empty, whole, member));
  const surveyed = [...alone].filter(([member]) => !usesOtherLibrary(member));
  const holders = surveyed.filter(([, own]) => hasCatalogs(own));
  const guests = new Map(
    surveyed
      .filter(([, own]) => !servesItself(own))
      .map(([member, own]) => [member, translatingPaths(member, own)] as const)
      .filter(([, paths]) => paths.length && !paths.every((path) => isRead(join(whole.root, path)))),
  );
  const mayUse = (guest: WorkspacePackage, holder: WorkspacePackage): boolean =>
    guest !== holder &&
    (areRelated(guest, holder, members) ||
      !holders.some(([other]) => other !== guest && areRelated(guest, other, members)));
  const candidates: Home[] = [];
  for (const [member, own] of holders) {
    const near = new Map([...guests].filter(([guest]) => mayUse(guest, member)));
    candidates.push({ ...(near.size ? await survey(empty, whole, member, near) : own), member, guests: [] });
  }
  // Such a package holds texts for others.
  const isStore = ({ member }: Home): boolean => !holders.some(([other, own]) => other === member && servesItself(own));
  const homeless = [...guests.keys()].filter((guest) => {
    const hosts = hostsOf(
      guest,
      candidates.filter(({ member }) => mayUse(guest, member)),
      isStore,
    );
    for (const host of hosts) host.guests.push(guest);
    return !hosts.length && !candidates.some(({ member }) => member === guest);
  });

  const isBundled = (member: WorkspacePackage, others: WorkspacePackage[]): boolean =>
    others.some((other) => other.bundle.has(member) && !member.bundle.has(other));
  const starting = homeless.filter((member) => isStarting(member, alone.get(member)));
  const fresh: Home[] = [];
  for (const member of starting) {
    if (isBundled(member, [...starting, ...candidates.map((home) => home.member)])) continue;
    const own = new Map(
      [...guests].filter(([other]) => other !== member && homeless.includes(other) && member.bundle.has(other)),
    );
    fresh.push({ ...(await survey(empty, whole, member, own)), member, guests: [...own.keys()] });
  }
  const homes = [...candidates, ...fresh].sort((a, b) => members.indexOf(a.member) - members.indexOf(b.member));
  const placed = new Set(homes.flatMap(({ member, guests: own }) => [member, ...own]));
  const leftOut = [...alone].flatMap(([member, own]) => {
    const isOpen = usesOtherLibrary(member)
      ? hasCatalogs(own)
      : guests.has(member) && own.demandOf(member).keys.length > 0;
    return isOpen && !placed.has(member) ? [member] : [];
  });
  return { homes, alone, leftOut };
}
