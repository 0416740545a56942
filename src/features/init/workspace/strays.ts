import { group } from '../../../../lexers/group';
import type { Key } from '../../../model/key';
import { shownPath } from '../../../model/wording';
import { hasOwnLexer } from '../sources';
import type { Home } from './assign';
import { holds, type Loan } from './owners';
import type { WorkspacePackage } from './packages';

/** A file that asks for keys which its own package lacks and another has, as a page that a server renders. */
export interface Stray {
  /** From the top. */
  path: string;
  from: Home;
  to: Home;
  keys: Key[];
  /** Whether those are most of its keys, so that it is a source of the other package. */
  moves: boolean;
}

/** Whether the file's package reads the other's catalogs beside its own. */
function needs(member: WorkspacePackage, { member: other }: Home): boolean {
  return !other.folder || (member.name ? member.dependencies.includes(other.name ?? '') : member.bundle.has(other));
}

/** A view is not imported, but read by its path. */
function uses({ member }: Home, other: WorkspacePackage, path: string): boolean {
  return member.bundle.has(other) && (!hasOwnLexer(path) || member.reached().has(path));
}

function isFor(to: Home, from: WorkspacePackage, key: Key, path: string): boolean {
  const { fit } = to.findings.catalogs ?? {};
  if (key.defaultValue || !(fit?.ids.has(key.stem) || fit?.ids.has(`${key.stem}_other`))) return false;
  if (holds(to, key.namespace)) return needs(from, to) || uses(to, from, path);
  // A `t` that names no namespace may be handed in by the package that uses the file.
  return key.usages.some(({ namespace }) => !namespace) && uses(to, from, path);
}

export function findStrays(homes: Home[], loans: Loan[], root: string): Stray[] {
  const readers = homes.flatMap((from) => [from.member, ...from.guests].map((reader) => ({ from, reader })));
  return readers.flatMap(({ from, reader }) => {
    const { keys, matched } = from.demandOf(reader);
    const [found, own] = [new Set(matched), new Set(reader.paths)];
    const isLent = (key: Key): boolean =>
      loans.some(({ user, namespace }) => user === from && namespace === key.namespace);
    const near = homes.filter((home) => home !== from && !home.guests.includes(reader));
    const asked = keys.flatMap((key) =>
      [...new Set(key.usages.map(({ file }) => file))].map((file) => ({ file, key })),
    );
    return [...group(asked, ({ file }) => file)].flatMap(([file, all]) => {
      const path = shownPath(file, root);
      const missing = own.has(path) ? all.map(({ key }) => key).filter((key) => !found.has(key) && !isLent(key)) : [];
      return near.flatMap((to) => {
        const there = missing.filter((key) => isFor(to, reader, key, path));
        const moves = there.length > all.length / 2 && !all.some(({ key }) => found.has(key));
        return there.length ? [{ path, from, to, keys: there, moves }] : [];
      });
    });
  });
}
