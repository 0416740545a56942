/* What a package's config has to say of the other packages. */
import { group } from '../../../../lexers/group';
import { counted } from '../../../model/wording';
import type { ProposedConfig } from '../propose';
import type { Assignment, Home } from './assign';
import type { Loan } from './owners';
import { nameOf } from './packages';
import type { Stray } from './strays';

export interface PackageLinks extends Assignment {
  loans: Loan[];
  strays: Stray[];
}

/** The option `namespaceOwners` for the config in a folder, where the manifests don't tell. */
export function ownersOption(loans: Loan[], folder = ''): Pick<ProposedConfig['options'], 'namespaceOwners'> {
  const owners = loans.flatMap(({ namespace, owner, isImplied }) =>
    isImplied ? [] : [[namespace, owner.member.folder || folder.replace(/[^/]+/g, '..') || '.'] as const],
  );
  return owners.length ? { namespaceOwners: Object.fromEntries(owners) } : {};
}

/** Its keys that only code asks for which no config ties to it. */
function askedFromAfar(home: Home, { strays, leftOut }: PackageLinks): string[] {
  const { member, guests, demandOf } = home;
  const own = new Set([member, ...guests].flatMap((reader) => demandOf(reader).keys.map(({ stem }) => stem)));
  const keys = [
    ...strays.flatMap((stray) => (stray.to === home && !stray.moves ? stray.keys : [])),
    ...leftOut.flatMap((other) =>
      other.bundle.has(member) || member.bundle.has(other) ? demandOf(other).matched : [],
    ),
  ];
  return [...new Set(keys.flatMap(({ stem, plural }) => (own.has(stem) ? [] : plural ? `${stem}*` : stem)))];
}

function linkLines(home: Home, { loans, strays }: PackageLinks): string[] {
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

function doubtLines(home: Home, { strays }: PackageLinks): string[] {
  const own = strays.filter(({ from, moves }) => from === home && !moves);
  return [...group(own, ({ to }) => to)].map(([to, alike]) => {
    const { size } = new Set(alike.flatMap(({ keys }) => keys));
    return `Not sure: ${counted(size, 'key')} that it lacks can be found in ${nameOf(to.member)}, as in ${alike[0]?.path}.`;
  });
}

/** `projects` are the folders that have a config or get one. A namespace whose owner has none must get no catalog here. */
export function withLinks(
  { options, comments, found, ...rest }: ProposedConfig,
  home: Home,
  links: PackageLinks,
  projects: string[],
): ProposedConfig {
  const loans = links.loans.filter(({ user }) => user === home);
  const owned = loans.filter(({ owner }) => projects.includes(owner.member.folder));
  const ignored = loans.filter((loan) => !owned.includes(loan)).map(({ namespace }) => namespace);
  const { keepRemoved = [], ignoreNamespaces = [] } = options;
  const kept = Array.isArray(keepRemoved) ? askedFromAfar(home, links) : [];
  return {
    ...rest,
    options: {
      ...options,
      ...ownersOption(owned, home.member.folder),
      ...(ignored.length > 0 && { ignoreNamespaces: [...new Set([...ignoreNamespaces, ...ignored])] }),
      ...(kept.length > 0 && Array.isArray(keepRemoved) && { keepRemoved: [...keepRemoved, ...kept] }),
    },
    comments: kept.length ? { ...comments, keepRemoved: ['Code outside "input" asks for these.'] } : comments,
    found: [...found.toSpliced(1, 0, ...linkLines(home, links)), ...doubtLines(home, links)],
  };
}
