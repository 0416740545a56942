import { basename, join } from 'node:path';
import { anyCatalogMatcher } from '../../../catalog/layout';
import { FileSet } from '../../../files/file-set';
import { Failure } from '../../../model/diagnostics';
import type { UserConfig } from '../../../model/user-config';
import type { Snapshot } from '../../../project/snapshot';
import { findLayouts, languageFilesOf } from '../layouts';
import { ProjectTree } from '../project-tree';
import type { ProposedConfig } from '../propose';
import { assign, type Assignment, hasCatalogs, type Home, usesOtherLibrary } from './assign';
import { findKeptConfigs, type KeptConfig } from './kept';
import { ownersOption, type PackageLinks, withLinks } from './links';
import { findLoans, type Loan } from './owners';
import { findPackages, nameOf, type WorkspacePackage } from './packages';
import { proposePackage } from './propose-package';
import { findStrays } from './strays';

/** The projects of a workspace. Folders are from its top. */
export interface ProposedWorkspace {
  top: UserConfig;
  fresh: (ProposedConfig & { folder: string })[];
  kept: KeptConfig[];
  /** What has no project, and why. */
  leftOut: string[];
}

function whyLeftOut(member: WorkspacePackage, { alone }: Assignment): string {
  const own = alone.get(member);
  if (usesOtherLibrary(member)) return `${nameOf(member)}, which translates with another library.`;
  return own?.findings.catalogs && hasCatalogs(own)
    ? `the catalogs at ${[member.folder || [], own.findings.catalogs.options.output].flat().join('/')}, which hardly any key of the code matches.`
    : `${nameOf(member)}, whose keys are in none of the catalogs.`;
}

/** Whether a config that is there writes to its catalogs, from wherever. */
function isWritten({ findings: { catalogPaths, project } }: Home, kept: KeptConfig[]): boolean {
  const matchers = kept.flatMap(({ config }) => (config ? anyCatalogMatcher(config) : []));
  return catalogPaths.some((path) => matchers.some((matches) => matches(join(project.root, path))));
}

function isUsed(home: Home, { loans, strays }: PackageLinks): boolean {
  return (
    loans.some(({ owner }) => owner === home) ||
    strays.some(({ to, moves }) => to === home && moves) ||
    [home.member, ...home.guests].some((member) => home.demandOf(member).keys.length)
  );
}

/** Of homes whose configs stay as they are. */
function unreadGuests(homes: Home[]): string[] {
  return homes.flatMap(({ member, guests }) =>
    guests.map(
      (guest) => `${nameOf(guest)}, whose keys are for the catalogs of ${nameOf(member)}. Add it to the "input" there.`,
    ),
  );
}

function unlistedPackages(paths: string[], whole: ProjectTree): string[] {
  const folders = findLayouts(paths)
    .flatMap(languageFilesOf)
    .map(({ path }) => whole.unitOf(path));
  return [...new Set(folders)].map((folder) => `${folder}, which is no package of the workspace.`);
}

/** The catalogs at the top have their options in it. So do the owners that a kept config would have to name. */
function topConfig(fresh: ProposedWorkspace['fresh'], kept: KeptConfig[], loans: Loan[]): UserConfig {
  const named = [
    ...kept.map(({ folder, file }) => folder || basename(file)),
    ...fresh.flatMap(({ folder }) => folder || []),
  ];
  const atTop = fresh.flatMap(({ folder, options }) => (folder ? [] : { root: '.', ...options }));
  const isIn = (projects: { folder: string }[], { member }: Home): boolean =>
    projects.some(({ folder }) => folder === member.folder);
  return {
    projects: [...named.sort(), ...atTop],
    ...ownersOption(loans.filter(({ user, owner }) => isIn(kept, user) && isIn(fresh, owner))),
  };
}

/** Sets up each package that translates. Nothing, where one config at the top serves the whole workspace. */
export async function proposeWorkspace(empty: Snapshot): Promise<ProposedWorkspace | undefined> {
  const whole = new ProjectTree(empty.files, empty.given.root);
  const { members, unlisted } = findPackages(whole);
  const kept = await findKeptConfigs(members, whole);
  const inputs = kept.flatMap(({ config }) => (config ? new FileSet(whole.files, config.input) : []));
  const assignment = await assign(empty, whole, members, (file) => inputs.some((input) => input.has(file)));
  const { homes } = assignment;
  const loans = findLoans(homes, members, whole.root);
  const links = { ...assignment, loans, strays: findStrays(homes, loans, whole.root) };

  const keptFolders = kept.map(({ folder }) => folder);
  const open = homes.filter(
    (home) => !keptFolders.includes(home.member.folder) && (home.guests.length || !isWritten(home, kept)),
  );
  const wanted = open.filter((home) => isUsed(home, links));
  const isSingle = (count: number): boolean => !keptFolders.some(Boolean) && count + kept.length < 2;
  if (isSingle(wanted.length)) return undefined;
  const proposals = new Map<Home, ProposedConfig>();
  for (const home of wanted) {
    try {
      proposals.set(home, await proposePackage(empty, whole, home, links));
    } catch (thrown) {
      if (!(thrown instanceof Failure) || thrown.diagnostics[0]?.code !== 'no-match') throw thrown;
    }
  }
  if (isSingle(proposals.size)) return undefined;

  const folders = [...keptFolders, ...[...proposals.keys()].map(({ member }) => member.folder)];
  const fresh = [...proposals].map(([home, proposed]) => ({
    ...withLinks(proposed, home, links, folders),
    folder: home.member.folder,
  }));
  const refused = open.flatMap((home) => (proposals.has(home) ? [] : home.member));
  const leftOut = [
    ...[...refused, ...assignment.leftOut].map((member) => whyLeftOut(member, assignment)),
    ...unreadGuests(homes.filter((home) => !open.includes(home))),
    ...unlistedPackages(unlisted, whole),
  ];
  return { top: topConfig(fresh, kept, loans), fresh, kept, leftOut };
}
