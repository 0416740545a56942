import { join } from 'node:path';
import { group } from '../../../../lexers/group';
import { partsOf } from '../../../../lexers/patterns';
import type { LocatedUsage } from '../../../model/usage';
import { areRelated, type Home } from './assign';
import type { WorkspacePackage } from './packages';

/** A namespace that one home's sources name, and that another home has the catalogs of. */
export interface Loan {
  namespace: string;
  user: Home;
  owner: Home;
  usages: LocatedUsage[];
  /** Whether a run finds the owner by the manifests alone. */
  isImplied: boolean;
}

/** Where one file serves every namespace, only its keys tell which of them it has. */
export function holds({ findings: { catalogs } }: Home, namespace: string): boolean {
  if (!catalogs?.fit.namespaces.has(namespace)) return false;
  const { options, fit } = catalogs;
  const isPerNamespace = Boolean(options.mergeNamespaces) || options.output.includes('$NAMESPACE');
  const keys = fit.keys.filter((key) => key.namespace === namespace);
  return isPerNamespace || keys.filter((key) => fit.matched.has(key)).length > keys.length / 2;
}

/** Those of its own sources and its guests', by namespace. */
function usagesOf({ member, guests, findings }: Home, root: string): Map<string, LocatedUsage[]> {
  const files = new Set([member, ...guests].flatMap(({ paths }) => paths.map((path) => join(root, path))));
  const { catalogs, snapshot } = findings;
  const byDefault = [catalogs?.options.defaultNamespace ?? []].flat()[0] || snapshot.config.defaultNamespace;
  const separator = catalogs?.options.namespaceSeparator ?? snapshot.config.namespaceSeparator;
  const namespaceOf = ({ key, namespace }: LocatedUsage): string => {
    const [start = ''] = partsOf(typeof key === 'object' && 'path' in key ? '' : key);
    return separator && start.includes(separator)
      ? start.slice(0, start.indexOf(separator))
      : String(namespace ?? byDefault);
  };
  return group(
    snapshot.scan.usages.filter(({ file }) => files.has(file)),
    namespaceOf,
  );
}

export function findLoans(homes: Home[], members: WorkspacePackage[], root: string): Loan[] {
  return homes.flatMap((user) =>
    [...usagesOf(user, root)].flatMap(([namespace, usages]) => {
      if (holds(user, namespace)) return [];
      const names = usages.map(({ key }) => String(key).replace(`${namespace}:`, ''));
      const matches = ({ findings }: Home): number =>
        names.filter((name) => findings.catalogs?.fit.ids.has(name)).length;
      const holders = homes.filter((home) => home !== user && holds(home, namespace));
      const needed = holders.filter(({ member }) => user.member.bundle.has(member));
      const near = holders.filter((home) => areRelated(user.member, home.member, members) && matches(home));
      const [owner] = (needed.length ? needed : near).sort((a, b) => matches(b) - matches(a));
      if (!owner) return [];
      const isImplied = needed.length === 1 && user.member.dependencies.includes(owner.member.name ?? '');
      return [{ namespace, user, owner, isImplied, usages: usages.map((usage) => ({ ...usage, namespace })) }];
    }),
  );
}
