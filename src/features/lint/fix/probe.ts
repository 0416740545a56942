/*
 * Where a new call looks its key up is not worked out a second time here. The fixes are made with stand-in keys, and the
 * project's lexers say where those are. So no fix is written that an extraction would read in another way.
 */
import { group } from '../../../../lexers/group';
import { addressesOf } from '../../../keys/address';
import { adoptAppOptions } from '../../../keys/adopt';
import { isSafePathPart } from '../../../keys/checks';
import type { LocatedUsage } from '../../../model/usage';
import { type Draft, Unfixable } from './draft';
import type { FixProject } from './project';

export interface ProbedBinding {
  /** Left out if its instance has no default one. */
  namespace?: string;
  /** Whether the `t` has a namespace of its own. */
  isBound: boolean;
  /** With its separator. */
  prefix: string;
  fallbackNamespaces: string[];
  /** The others that its hook loads. */
  otherNamespaces: string[];
}

const STAND_IN = /keyscanStandIn(\d+)/;

export function standInKey(index: number): string {
  return `keyscanStandIn${index}`;
}

/** The usages of a scan, by the stand-ins that they name. */
export class Probe {
  private readonly usages: Map<string | undefined, LocatedUsage[]>;

  constructor(
    scanned: LocatedUsage[],
    private readonly project: FixProject,
  ) {
    const { config, scan, snapshot } = project;
    const standInOf = ({ key }: LocatedUsage): string | undefined => STAND_IN.exec(JSON.stringify(key))?.[0];
    const { usages } = adoptAppOptions(
      config,
      { usages: scanned.filter(standInOf), setUps: scan.setUps },
      snapshot.namespacesOnDisk,
    );
    this.usages = group(
      usages.filter(({ keepOnly }) => !keepOnly),
      standInOf,
    );
  }

  bindingOf(key: string, draft: Draft, hasDefault: boolean): ProbedBinding {
    const { config } = this.project;
    const usages = this.usages.get(key) ?? [];
    const addresses = usages.map((usage) => addressesOf(usage, config, () => false)[0]);
    const { namespace, name } = addresses[0] ?? {};
    const isOne = addresses.every((other) => other.namespace === namespace && other.name === name);
    const isExtracted = usages.some(({ inferred }) => !inferred || config.inferKeys === 'add');
    if (!isOne || !isExtracted || typeof namespace !== 'string' || typeof name !== 'string')
      throw new Unfixable('unseen');
    // A wrapper may drop what it is given, or add a count.
    const getsAll = ({ variables, defaultValue, count, context }: LocatedUsage): boolean =>
      !count &&
      !context &&
      (!variables || draft.values.every((value) => variables.includes(value.name))) &&
      (!(hasDefault || draft.form.kind === 'trans') || defaultValue === draft.text);
    if (!name.endsWith(key) || !isSafePathPart(namespace) || !usages.some(getsAll)) throw new Unfixable('unseen');
    return {
      namespace: usages.some(({ hasNoNamespace }) => hasNoNamespace) ? undefined : namespace,
      isBound: usages.every((usage) => usage.namespace),
      otherNamespaces: usages.flatMap(({ keptNamespaces = [] }) =>
        keptNamespaces.filter((item) => typeof item === 'string'),
      ),
      prefix: name.slice(0, -key.length),
      fallbackNamespaces: usages.flatMap(({ fallbackNamespaces = [] }) => fallbackNamespaces),
    };
  }
}
