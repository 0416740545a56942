import { group } from '../../../../lexers/group';
import { counted } from '../../../model/wording';
import type { Snapshot } from '../../../project/snapshot';
import type { ProjectTree } from '../project-tree';
import { propose, type ProposedConfig } from '../propose';
import { type Assignment, type Home, translatingPaths } from './assign';
import type { Loan } from './owners';
import { PackageTree } from './package-tree';
import { nameOf } from './packages';
import type { Stray } from './strays';
import { emptyAt } from './survey';

/** What the homes of a workspace have to do with each other. */
interface Links extends Pick<Assignment, 'alone'> {
  loans: Loan[];
  strays: Stray[];
}

const UNBUNDLED = [
  'Files of other packages are left out where this one neither imports them nor has their keys.',
  'Drop such a line when it starts to use the file.',
];

function unbundledIn({ guests, demandOf }: Home): string[] {
  return guests.flatMap((guest) => demandOf(guest).unbundled);
}

function treeOf(whole: ProjectTree, home: Home, { alone, loans, strays }: Links): PackageTree {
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

function linkLines(home: Home, { loans, strays }: Links): string[] {
  const read = [
    ...home.guests.map(nameOf),
    ...strays.flatMap(({ to, moves, path }) => (moves && to === home ? path : [])),
  ];
  const owned = group(
    loans.filter(({ user }) => user === home),
    ({ owner }) => owner.member.folder || 'the catalogs at the top',
  );
  return [
    ...(read.length ? [`Also reads: ${read.join(', ')}`] : []),
    ...[...owned].map(
      ([owner, own]) => `Namespaces from ${owner}: ${own.map(({ namespace }) => namespace).join(', ')}`,
    ),
  ];
}

/** The config of one package: that of a single project, and what ties it to the others. */
export async function proposePackage(
  empty: Snapshot,
  whole: ProjectTree,
  home: Home,
  links: Links,
): Promise<ProposedConfig> {
  const tree = treeOf(whole, home, links);
  const proposed = await propose(emptyAt(empty, tree), tree);
  const stated = links.loans.filter(({ user, isImplied }) => user === home && !isImplied);
  const namespaceOwners = Object.fromEntries(
    stated.map(({ namespace, owner }) => [namespace, owner.member.folder || '.']),
  );
  const staying = links.strays.filter(({ moves }) => !moves);
  const asked = staying.filter(({ to }) => to === home).flatMap(({ keys }) => keys.map(({ stem }) => stem));
  const { keepRemoved = [] } = proposed.options;
  const keeps = asked.length > 0 && Array.isArray(keepRemoved);
  const doubts = [
    ...group(
      staying.filter(({ from }) => from === home),
      ({ to }) => to,
    ),
  ].map(([to, own]) => {
    const count = new Set(own.flatMap(({ keys }) => keys)).size;
    return `Not sure: ${counted(count, 'key')} that it lacks can be found in ${nameOf(to.member)}, as in ${own[0]?.path}.`;
  });
  return {
    ...proposed,
    options: {
      ...proposed.options,
      ...(stated.length > 0 && { namespaceOwners }),
      ...(keeps && { keepRemoved: [...new Set([...keepRemoved, ...asked])] }),
    },
    comments: {
      ...proposed.comments,
      ...(unbundledIn(home).length > 0 && { input: UNBUNDLED }),
      ...(keeps && { keepRemoved: ['Other packages ask for these.'] }),
    },
    found: [...proposed.found.toSpliced(1, 0, ...linkLines(home, links)), ...doubts],
  };
}
