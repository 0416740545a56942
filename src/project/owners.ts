import { group } from '../../lexers/group';
import { partsIn } from '../catalog/parts';
import type { CatalogFile } from '../catalog/read';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, info, quote, warning } from '../model/diagnostics';
import { realOutputOf } from './links';
import type { Peer, Surroundings } from './peers';

/** The namespaces that have a catalog. A file that would take the keys of any namespace counts for those whose keys it has. */
export function namespacesHeld(config: Config, store: KeyStore, catalogs: CatalogFile[]): Set<string> {
  const held = new Set(config.storage.listed);
  const keys = group(store.keys, ({ namespace }) => namespace);
  const existing = catalogs.filter(({ document }) => document.bytes);
  for (const { source, top, bundles, entries } of partsIn(existing, config).parts) {
    for (const { locale, namespace } of bundles.filter((bundle) => !held.has(bundle.namespace))) {
      const pathOf = (name: string): string | undefined => collecting([], () => config.output(locale, name));
      const hasKey = (): boolean | undefined =>
        keys
          .get(namespace)
          ?.some((key) => config.formsOf(key, locale).some(({ suffix }) => entries.find(key.stem + suffix)));
      const isHeld =
        top === undefined
          ? namespace === config.defaultNamespace || pathOf(namespace) !== pathOf(`${namespace}2`) || hasKey()
          : source.document.tree.has(top);
      if (isHeld) held.add(namespace);
    }
  }
  return held;
}

/** Where no catalog is there yet, the package that names a namespace is about to make it. */
function firstToName<Other extends Peer>(
  namespace: string,
  packages: Other[],
  own: Peer,
  around: Surroundings<Other>,
): Other[] {
  const dependsOn = (a: Peer, b: Peer): boolean => around.dependenciesOf(a.name).includes(b.name);
  const naming = packages.filter((other) => other.store.namespaces.has(namespace) && !dependsOn(other, own));
  return naming.filter((one) => !naming.some((other) => dependsOn(one, other) && !dependsOn(other, one)));
}

/** For each namespace of which a project has no catalog, those that have one for it. With several, that is not settled. */
export function ownersOf<Other extends Peer>(own: Peer, around: Surroundings<Other>): Map<string, Other[]> {
  const { ownConfig: config, store, files } = own;
  const { owners: stated } = around.member;
  const packages = around.others().filter(({ name }) => around.dependenciesOf(own.name).includes(name));
  const named = [...store.namespaces.keys(), ...store.fallbackNamespaces];
  const owners = new Map<string, Other[]>();
  if (!packages.length && !stated.size) return owners;
  for (const namespace of new Set([...named, ...packages.flatMap((other) => [...other.heldNamespaces])])) {
    if (!config.holdsNamespace(namespace) || own.heldNamespaces.has(namespace)) continue;
    const holders = packages.filter((other) => other.heldNamespaces.has(namespace));
    const candidates = stated.has(namespace)
      ? around.others().filter(({ name }) => name === stated.get(namespace))
      : holders.length || namespace === config.defaultNamespace
        ? holders
        : firstToName(namespace, packages, own, around);
    // Projects that write to one file are one owner.
    const homeOf = ({ ownConfig }: Peer): string | undefined =>
      realOutputOf(files, ownConfig, config.primaryLocale, namespace)[0];
    const homes = group(candidates, homeOf);
    if (homes.size && !homes.has(homeOf(own)))
      owners.set(
        namespace,
        [...homes.values()].flatMap((same) => same.slice(0, 1)),
      );
  }
  return owners;
}

/** The config that finds each of these namespaces at its owner. */
export function withOwners(config: Config, owners: ReadonlyMap<string, Peer[]>): Config {
  if (!owners.size) return config;
  const configs = new Map([...owners].map(([namespace, all]) => [namespace, all.map(({ ownConfig }) => ownConfig)]));
  const output: Config['output'] = (locale, namespace) =>
    (configs.get(namespace)?.[0] ?? config).output(locale, namespace);
  return { ...config, owners: configs, output };
}

export function ownerNotes({ store, ownConfig, name: own }: Peer, owners: ReadonlyMap<string, Peer[]>): Diagnostic[] {
  return [...owners].flatMap(([namespace, all]) => {
    const [names, usage] = [all.map(({ name }) => name), store.namespaces.get(namespace)];
    if (names.length === 1)
      return ownConfig.verbose
        ? info('namespace-owner', `In ${own}, the namespace ${quote(namespace)} is that of ${names[0]}.`)
        : [];
    const message =
      `${own} has no catalog of the namespace ${quote(namespace)}, and ${names.join(' and ')} each have one. So no key is added to it. ` +
      `Name its owner in the config, as in namespaceOwners: { ${quote(namespace)}: ${quote(names[0] ?? '')} }.`;
    return usage ? warning('ambiguous-owner', message, usage) : [];
  });
}
