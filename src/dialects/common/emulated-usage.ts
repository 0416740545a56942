import type { Usage } from '../../../lexers/contract';
import { placeId } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';

/*
 * In another tool's dialect, code is read twice. The emulated reading is what that tool makes of it, faults and all,
 * and decides what is added. Our own reading is marked as inferred: it protects keys, and adds none until `inferKeys`
 * says so.
 */

/** A usage whose namespace and nesting are settled, so that the key store leaves them as they are. */
export function emulatedUsage(
  namespace: string,
  key: string,
  keySeparator: string | false,
  fields: Partial<Usage>,
): Usage {
  return { ...fields, key, namespace, options: { ...fields.options, nsSeparator: false, keySeparator } };
}

export function asInferred(usages: Usage[]): Usage[] {
  return usages.map((usage) => ({ ...usage, inferred: true, quiet: true }));
}

/** With `inferKeys: 'add'`: where both readings have a key, ours counts, and takes over the translations of theirs. */
export function preferInferred(usages: LocatedUsage[]): LocatedUsage[] {
  const isCreated = (usage: LocatedUsage): boolean =>
    !usage.keepOnly && !Array.isArray(usage.key) && !Array.isArray(usage.namespace);
  const ours = new Set(usages.filter((usage) => usage.inferred && isCreated(usage)).map(placeId));
  const theirs = new Map(
    usages.filter((usage) => !usage.inferred && isCreated(usage)).map((usage) => [placeId(usage), String(usage.key)]),
  );
  return usages.flatMap((usage) => {
    if (usage.inferred) return [{ ...usage, formerName: theirs.get(placeId(usage)) }];
    return ours.has(placeId(usage)) ? [] : [usage];
  });
}
