import { join } from 'node:path';
import { group } from '../../../../lexers/group';
import { resolveConfig } from '../../../config/resolve';
import type { Key } from '../../../model/key';
import { shownPath } from '../../../model/wording';
import type { Snapshot } from '../../../project/snapshot';
import { type Findings, lookAt } from '../findings';
import type { ProjectTree } from '../project-tree';
import { PackageTree } from './package-tree';
import { isUnbundled, type WorkspacePackage } from './packages';

/** The keys that a member asks for, and those of them that some catalogs have. */
export interface Demand {
  keys: Key[];
  matched: Key[];
  /** An app may take only some components from a package, and has the texts of only those. These files are the others. */
  unbundled: string[];
}

/** A look at one member's catalogs, with the sources of those that may use them. */
export interface Survey {
  findings: Findings;
  demandOf(member: WorkspacePackage): Demand;
}

/** The same snapshot with no sources, for another root. All that it gives share one cache. */
export function emptyAt(empty: Snapshot, { root, files }: ProjectTree): Snapshot {
  return empty.reread([], resolveConfig({ locales: ['en'] }, root, files));
}

/** `guests` has the files that each other member takes part with. */
export async function survey(
  empty: Snapshot,
  whole: ProjectTree,
  home: WorkspacePackage,
  guests = new Map<WorkspacePackage, string[]>(),
): Promise<Survey> {
  const tree = new PackageTree(whole, home.folder, home.paths, { joined: [...guests.values()].flat() });
  const findings = await lookAt(emptyAt(empty, tree), tree, []);
  const { catalogs, snapshot } = findings;
  const members = new Map(
    [home, ...guests.keys()].flatMap((member) => member.paths.map((path) => [join(whole.root, path), member] as const)),
  );
  const asked = (catalogs?.fit.keys ?? snapshot.store.keys).flatMap((key) =>
    [...new Set(key.usages.map(({ file }) => members.get(file)))].map((member) => ({ member, key })),
  );
  const byMember = group(asked, ({ member }) => member);
  const demandOf = (member: WorkspacePackage): Demand => {
    const all = (byMember.get(member) ?? []).map(({ key }) => key);
    const isMatched = (key: Key): boolean => Boolean(catalogs?.fit.matched.has(key));
    const pathsOf = ({ usages }: Key): string[] =>
      usages.flatMap(({ file }) => (members.get(file) === member ? shownPath(file, whole.root) : []));
    const lacking = member === home || !catalogs ? [] : all.filter((key) => !isMatched(key)).flatMap(pathsOf);
    const unbundled = [...new Set(lacking)].filter((path) => isUnbundled(path, member, home));
    const keys = all.filter((key) => pathsOf(key).some((path) => !unbundled.includes(path)));
    return { keys, matched: keys.filter(isMatched), unbundled };
  };
  const demands = new Map([home, ...guests.keys()].map((member) => [member, demandOf(member)]));
  return { findings, demandOf: (member) => demands.get(member) ?? { keys: [], matched: [], unbundled: [] } };
}
