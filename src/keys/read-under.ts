import type { KeyText, Spelling } from '../../lexers/contract';
import { ANY_TEXT, joinTexts } from '../../lexers/patterns';
import type { AppOptions } from '../model/app-options';
import type { LocatedUsage } from '../model/usage';
import { areSame, valueIn } from './app';
import { separatorsOf } from './suffixes';

function listOf(names: string | string[] | false | undefined): string[] {
  return [names || []].flat();
}

/** With strict selectors, a path starts with its namespace: one of those of the `t`, or any if it has none. */
function withSelectedNamespace(usage: LocatedUsage, defaults: string[]): LocatedUsage {
  const field = usage.keyPrefix ? 'keyPrefix' : 'key';
  const selector: KeyText | undefined = usage[field];
  const [first, ...path] = typeof selector === 'object' && 'path' in selector ? selector.path : [];
  const scope = usage.namespace ? [usage.namespace, ...(usage.keptNamespaces ?? [])] : usage.isOfHook && defaults;
  if (typeof first !== 'string' || !path.length || (scope && !usage.isUnbound && !scope.includes(first))) return usage;
  const spellings = usage.spellings?.flatMap(({ segment, ...spelling }): Spelling[] => {
    if (spelling.of !== field) return spelling.of === 'namespace' ? [] : [{ ...spelling, segment }];
    return [segment ? { ...spelling, segment: segment - 1 } : { ...spelling, of: 'namespace', segment }];
  });
  const unlisted = { fallbackNamespaces: undefined, keptNamespaces: undefined };
  return { ...usage, [field]: { path }, namespace: first, ...unlisted, spellings };
}

/** How one choice of options reads a usage, spelt out so that the key store needs no options but the config's. */
export function readUnder(given: LocatedUsage, options: AppOptions, config: AppOptions): LocatedUsage {
  const defaults = listOf(options.defaultNamespace ?? 'translation');
  const usage = { ...(options.enableSelector === 'strict' ? withSelectedNamespace(given, defaults) : given) };
  if (!usage.namespace && (defaults.length !== 1 || !areSame(options, config, 'defaultNamespace'))) {
    const [first, ...others] = defaults.length
      ? defaults
      : usage.isOfHook
        ? ['translation']
        : listOf(options.fallbackNS);
    usage.namespace = first;
    usage.hasNoNamespace = first === undefined;
    usage.keptNamespaces = [...others, ...(usage.keptNamespaces ?? [])];
    if (!usage.isOfHook) usage.fallbackNamespaces = others;
  }
  if (usage.isOfHook && options.nsMode === 'fallback')
    usage.fallbackNamespaces = usage.keptNamespaces?.filter((name) => typeof name === 'string');
  if (!areSame(options, config, 'fallbackNS')) usage.fallbackNS = listOf(options.fallbackNS);
  const separators = { nsSeparator: 'namespaceSeparator', keySeparator: 'keySeparator' } as const;
  for (const [name, option] of Object.entries(separators))
    if (!areSame(options, config, option))
      usage.options = { [name]: valueIn(options, option) as string | false, ...usage.options };
  return usage;
}

/** Keeps all that another way of forming plurals and contexts may add to a key. */
export function formsUnder(usage: LocatedUsage, options: AppOptions): LocatedUsage[] {
  const { key } = usage;
  if (typeof key === 'object' && 'path' in key) return [];
  const separators = [
    (usage.count || usage.openOptions) && separatorsOf(options).plural,
    (usage.count || usage.openOptions) && options.compatibilityJSON === 'v1' && '_plural_',
    (usage.context || usage.openOptions) && separatorsOf(options).context,
  ];
  const forms = separators.flatMap((separator) =>
    separator ? { ...usage, key: joinTexts([key, ANY_TEXT], separator) } : [],
  );
  return options.returnObjects ? [...forms, { ...usage, options: { ...usage.options, returnObjects: true } }] : forms;
}
