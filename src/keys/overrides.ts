import { relative } from 'node:path';
import type { LocatedSetUp } from '../model/app-options';
import type { Config } from '../model/config';
import type { LocatedUsage } from '../model/usage';

/** A provider reaches the hooks and pipes below it, and `setDefaultNamespace` the calls after it. */
function mayReach({ kind, instance }: LocatedSetUp, usage: LocatedUsage): boolean {
  return (
    !usage.instance ||
    (kind === 'provider' && Boolean(usage.trans)) ||
    (kind !== 'provider' && (!instance || instance === usage.instance))
  );
}

function valuesOf(setUps: LocatedSetUp[], option: 'defaultNS' | 'scope'): string[] {
  return [...new Set(setUps.flatMap(({ options }) => options[option]).filter((value) => typeof value === 'string'))];
}

/**
 * The reading of a usage under which its key is added, and then those under which it is kept. Which calls a provider
 * reaches is mostly not known. So it gets only new keys, and only if it is the one statement of a default namespace.
 */
export function underOverrides(
  usage: LocatedUsage,
  overrides: LocatedSetUp[],
  config: Config,
  isDefaultStated: boolean,
): [LocatedUsage, ...LocatedUsage[]] {
  const reaching = usage.namespace ? [] : overrides.filter((setUp) => mayReach(setUp, usage));
  if (!reaching.length) return [usage];
  const [namespaces, scopes] = [valuesOf(reaching, 'defaultNS'), valuesOf(reaching, 'scope')];
  const possible = reaching.flatMap((setUp) => setUp.possible?.defaultNS ?? []);
  const kept = [undefined, ...namespaces, ...possible].flatMap((namespace) =>
    [usage.keyPrefix, ...scopes].map((keyPrefix) => ({ ...usage, namespace, keyPrefix })),
  );
  if (!config.app.adopt) return [usage, ...kept];
  const own = reaching.filter(({ files }) => files?.includes(relative(config.root, usage.file)));
  const general = isDefaultStated ? [] : reaching.filter(({ files }) => !files);
  const firsts = new Set(general.flatMap((setUp) => valuesOf([setUp], 'defaultNS').slice(0, 1)));
  const [namespace, ...others] = valuesOf(
    valuesOf(own, 'defaultNS').length || firsts.size > 1 ? own : general,
    'defaultNS',
  );
  const added = { ...usage, ...(namespace && { namespace, fallbackNamespaces: [...others, config.defaultNamespace] }) };
  const [scope] = valuesOf(own, 'scope');
  const { key } = usage;
  if (!scope || typeof key !== 'string' || key.includes(config.namespaceSeparator || ':')) return [added, ...kept];
  return [{ ...added, key: scope + (config.keySeparator || '') + key, fallbackKey: key }, ...kept];
}
