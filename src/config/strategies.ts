import type { Config } from '../model/config';
import type { UserConfig } from '../model/user-config';

/** The warnings that say no more than that an entry may be removed. */
const OF_REMOVAL = new Set(['dynamic-key']);

/** Our own ways. A dialect replaces those in which its tool differs. */
export function ownStrategies({
  mergeNamespaces,
  keepRemoved,
}: UserConfig): Pick<Config, 'order' | 'conflicts' | 'reuse' | 'storage'> {
  const branches = new Map(typeof mergeNamespaces === 'object' ? Object.entries(mergeNamespaces) : []);
  return {
    order: { sources: (files) => files, placeAdded: () => undefined },
    conflicts: {
      winner: (first) => first,
      loser: () => undefined,
      kept: (readable) => readable,
      grade: (diagnostics) =>
        keepRemoved === true ? diagnostics.filter(({ code }) => !OF_REMOVAL.has(code)) : diagnostics,
    },
    reuse: { restored: (reachable) => reachable(), formerNames: () => [], resets: () => true },
    storage: {
      listed: [],
      topOf: (namespace) => (mergeNamespaces ? (branches.get(namespace) ?? namespace) : undefined),
    },
  };
}
