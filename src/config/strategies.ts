import type { Config } from '../model/config';

/** Our own ways. A dialect replaces those in which its tool differs. */
export function ownStrategies(mergeNamespaces: boolean): Pick<Config, 'order' | 'conflicts' | 'reuse' | 'storage'> {
  return {
    order: { sources: (files) => files, placeAdded: () => undefined },
    conflicts: {
      winner: (first) => first,
      loser: () => undefined,
      kept: (readable) => readable,
      grade: (diagnostics) => diagnostics,
    },
    reuse: { restored: (reachable) => reachable(), formerNames: () => [], resets: () => true },
    storage: { listed: [], topOf: (namespace) => (mergeNamespaces ? namespace : undefined) },
  };
}
