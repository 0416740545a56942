import type { Snapshot } from '../../../project/snapshot';
import type { ProjectTree } from '../project-tree';
import { propose, type ProposedConfig } from '../propose';
import { type Home, translatingPaths } from './assign';
import type { PackageLinks } from './links';
import type { Loan } from './owners';
import { PackageTree } from './package-tree';
import { emptyAt } from './survey';

const UNBUNDLED = [
  'Files of other packages are left out where this one neither imports them nor has their keys.',
  'Drop such a line when it starts to use the file.',
];

function unbundledIn({ guests, demandOf }: Home): string[] {
  return guests.flatMap((guest) => demandOf(guest).unbundled);
}

function treeOf(whole: ProjectTree, home: Home, { alone, loans, strays }: PackageLinks): PackageTree {
  const { member, guests } = home;
  const moved = (side: 'from' | 'to'): string[] =>
    strays.flatMap((stray) => (stray.moves && stray[side] === home ? stray.path : []));
  const left = new Set([...unbundledIn(home), ...moved('from')]);
  const joined = guests.flatMap((guest) => {
    const own = alone.get(guest);
    return own ? translatingPaths(guest, own) : [];
  });
  const beside = [...new Set([member, ...guests].flatMap(({ bundle }) => [...bundle]))].flatMap((other) => {
    const own = alone.get(other);
    return own && !own.findings.catalogs && !own.findings.snapshot.scan.usages.length ? other.paths : [];
  });
  const usagesOf = (side: 'user' | 'owner'): Loan['usages'] =>
    loans.filter((loan) => loan[side] === home).flatMap(({ usages }) => usages);
  return new PackageTree(
    whole,
    member.folder,
    member.paths.filter((path) => !left.has(path)),
    {
      joined: joined.filter((path) => !left.has(path)),
      named: moved('to'),
      beside: beside.filter((path) => !left.has(path)),
      borrowed: usagesOf('user'),
      lent: usagesOf('owner'),
    },
  );
}

/** It is judged as a single project is, with the sources and the usages that are for its catalogs. */
export async function proposePackage(
  empty: Snapshot,
  whole: ProjectTree,
  home: Home,
  links: PackageLinks,
): Promise<ProposedConfig> {
  const tree = treeOf(whole, home, links);
  const proposed = await propose(emptyAt(empty, tree), tree);
  return unbundledIn(home).length ? { ...proposed, comments: { ...proposed.comments, input: UNBUNDLED } } : proposed;
}
