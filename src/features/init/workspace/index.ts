import { basename, join } from 'node:path';
import { anyCatalogMatcher } from '../../../catalog/layout';
import { FileSet } from '../../../files/file-set';
import type { Config } from '../../../model/config';
import { Failure } from '../../../model/diagnostics';
import type { UserConfig } from '../../../model/user-config';
import type { Snapshot } from '../../../project/snapshot';
import { findLayouts, languageFilesOf } from '../layouts';
import { ProjectTree } from '../project-tree';
import type { ProposedConfig } from '../propose';
import { assign, type Assignment, hasCatalogs, type Home, usesOtherLibrary } from './assign';
import { findKeptConfigs, type KeptConfig } from './kept';
import { findLoans } from './owners';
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

/** Sets up each package that translates. Nothing, where one config at the top serves the whole workspace. */
export async function proposeWorkspace(empty: Snapshot): Promise<ProposedWorkspace | undefined> {
  const { files } = empty;
  const whole = new ProjectTree(files, empty.given.root);
  const { members, unlisted } = findPackages(whole);
  const kept = await findKeptConfigs(members, whole);
  const configs = kept.flatMap(({ config }): Config[] => (config ? [config] : []));
  const inputs = configs.map(({ input }) => new FileSet(files, input));
  const assignment = await assign(empty, whole, members, (file) => inputs.some((input) => input.has(file)));
  const { homes } = assignment;
  const loans = findLoans(homes, members, whole.root);
  const strays = findStrays(homes, loans, whole.root);

  const isWritten = ({ findings: { catalogPaths, project } }: Home): boolean =>
    configs.some((config) => catalogPaths.some((path) => anyCatalogMatcher(config)(join(project.root, path))));
  const open = homes.filter(
    (home) => !kept.some(({ folder }) => folder === home.member.folder) && (home.guests.length || !isWritten(home)),
  );
  const isUsed = (home: Home): boolean =>
    !home.findings.catalogs ||
    loans.some(({ owner }) => owner === home) ||
    strays.some(({ to, moves }) => to === home && moves) ||
    [home.member, ...home.guests].some((member) => home.demandOf(member).keys.length);
  const wanted = open.filter(isUsed);
  const isSingle = (count: number): boolean => (kept.some(({ folder }) => folder) ? false : count + kept.length < 2);
  if (isSingle(wanted.length)) return undefined;

  const links = { loans, strays, alone: assignment.alone };
  const fresh: ProposedWorkspace['fresh'] = [];
  const refused = open.filter((home) => !isUsed(home)).map(({ member }) => member);
  for (const home of wanted) {
    try {
      fresh.push({ ...(await proposePackage(empty, whole, home, links)), folder: home.member.folder });
    } catch (thrown) {
      if (!(thrown instanceof Failure) || thrown.diagnostics[0]?.code !== 'no-match') throw thrown;
      refused.push(home.member);
    }
  }
  if (isSingle(fresh.length)) return undefined;
  const outside = new Set(
    findLayouts(unlisted)
      .flatMap(languageFilesOf)
      .map(({ path }) => whole.unitOf(path)),
  );
  const unread = homes
    .filter((home) => !open.includes(home))
    .flatMap(({ member, guests }) =>
      guests.map(
        (guest) =>
          `${nameOf(guest)}, whose keys are for the catalogs of ${nameOf(member)}. Add it to the "input" there.`,
      ),
    );
  const projects = [
    ...kept.map(({ folder, file }) => folder || basename(file)),
    ...fresh.flatMap(({ folder }) => folder || []),
  ].sort();
  const atTop = fresh.flatMap(({ folder, options }) => (folder ? [] : { root: '.', ...options }));
  return {
    top: { projects: [...projects, ...atTop] },
    fresh,
    kept,
    leftOut: [
      ...[...refused, ...assignment.leftOut].map((member) => whyLeftOut(member, assignment)),
      ...unread,
      ...[...outside].map((folder) => `${folder}, which is no package of the workspace.`),
    ],
  };
}
