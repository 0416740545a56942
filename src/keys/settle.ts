import type { KeyText } from '../../lexers/contract';
import { ANY_TEXT, joinTexts } from '../../lexers/patterns';
import type { AppOption, AppOptions } from '../model/app-options';
import type { Config } from '../model/config';
import type { LocatedUsage } from '../model/usage';
import { type App, areSame, valueIn } from './app';
import { optionsOf } from './set-up-options';

/** The options that decide where a key is looked up. Each instance may have its own. */
const ADDRESSING = [
  'defaultNamespace',
  'namespaceSeparator',
  'keySeparator',
  'fallbackNS',
  'nsMode',
  'enableSelector',
] as const;
/** Those that decide which forms it has. The catalogs can follow only one choice. */
const FORMING = ['pluralSeparator', 'contextSeparator', 'compatibilityJSON', 'messageFormat'] as const;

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
  return { ...usage, [field]: { path }, namespace: first, fallbackNamespaces: undefined, keptNamespaces: undefined };
}

/** How one choice of options reads a usage, spelt out so that the key store needs no options but the config's. */
function readUnder(given: LocatedUsage, options: AppOptions, config: AppOptions): LocatedUsage {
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
function formsUnder(usage: LocatedUsage, options: AppOptions): LocatedUsage[] {
  const { key } = usage;
  if (typeof key === 'object' && 'path' in key) return [];
  const separators = [
    (usage.count || usage.openOptions) && (options.pluralSeparator || '_'),
    (usage.context || usage.openOptions) && (options.contextSeparator || '_'),
  ];
  return separators.flatMap((separator) => (separator ? { ...usage, key: joinTexts([key, ANY_TEXT], separator) } : []));
}

/** The options under which the usages of one instance are added, and those under which they are also kept. */
interface Choices {
  main: AppOptions;
  others: AppOptions[];
}

/** Gives each usage the options of its `t`. */
export class Settling {
  private readonly choices = new Map<string | undefined, Choices>();
  private readonly ofConfig: AppOptions;

  /** `effective` are the options that the config has come to. */
  constructor(
    private readonly config: Config,
    private readonly app: App,
    private readonly effective: AppOptions,
  ) {
    this.ofConfig = { ...effective, nsMode: undefined, enableSelector: undefined };
  }

  settle(usage: LocatedUsage): LocatedUsage | LocatedUsage[] {
    const { main, others } = this.choicesFor(usage.instance);
    const overrides = usage.namespace ? [] : this.overridingNamespaces(usage);
    if (main === this.ofConfig && !others.length && !overrides.length) return usage;
    const kept = others.flatMap((options) => {
      const read = readUnder(usage, options, this.ofConfig);
      return this.differ(options, main, FORMING) ? [read, ...formsUnder(read, options)] : [read];
    });
    const added = this.overridden(readUnder(usage, main, this.ofConfig), overrides, main);
    return [added, ...kept.map((read) => ({ ...read, keepOnly: true, quiet: true, inferred: true }))];
  }

  /** A provider reaches the hooks below it, and `setDefaultNamespace` the calls after it. */
  private overridingNamespaces({ instance }: LocatedUsage): string[] {
    if (!this.app.overrides.length) return [];
    const reaching = this.app.overrides.filter((setUp) =>
      setUp.kind === 'provider' ? !instance : !instance || !setUp.instance || setUp.instance === instance,
    );
    return [...new Set(reaching.flatMap((setUp) => listOf(optionsOf(setUp).defaultNamespace).slice(0, 1)))];
  }

  /** Which calls an override reaches is not known. So it gets only new keys, and only if nothing else is stated. */
  private overridden(usage: LocatedUsage, namespaces: string[], options: AppOptions): LocatedUsage {
    const [only, second] = namespaces;
    if (only === undefined) return usage;
    if (second || 'defaultNamespace' in options || !this.config.app.adopt)
      return { ...usage, keptNamespaces: [...(usage.keptNamespaces ?? []), ...namespaces] };
    return { ...usage, namespace: only, fallbackNamespaces: [this.config.defaultNamespace] };
  }

  private differ(a: AppOptions, b: AppOptions, options: readonly AppOption[]): boolean {
    return options.some((option) => !areSame(a, b, option));
  }

  private choicesFor(instance: string | undefined): Choices {
    const known = this.choices.get(instance);
    if (known) return known;
    const { stated, adopt } = this.config.app;
    const traced = adopt && this.app.agreedFor(instance);
    const own = traced ? { ...this.without(ADDRESSING, instance), ...traced.options, ...stated } : this.effective;
    const isPlain =
      !this.differ(own, this.ofConfig, ADDRESSING) && typeof valueIn(own, 'defaultNamespace') === 'string';
    const main = isPlain ? this.ofConfig : own;
    const others = this.app
      .profilesOf(instance)
      .map(({ options, open }) => ({ ...Object.fromEntries([...open].map((name) => [name, main[name]])), ...options }))
      .filter((options) => this.differ(options, main, ADDRESSING) || this.differ(options, this.ofConfig, FORMING));
    const distinct = [...new Map(others.map((options) => [JSON.stringify(options), options])).values()];
    this.choices.set(instance, { main, others: distinct });
    return { main, others: distinct };
  }

  /** The effective options, but for those of `options` that an instance's set-up is known to leave at their defaults. */
  private without(options: readonly AppOption[], instance: string | undefined): AppOptions {
    const isOpen = (option: AppOption): boolean => this.app.profilesOf(instance).some(({ open }) => open.has(option));
    return Object.fromEntries(
      Object.entries(this.effective).filter(
        ([name]) => !options.includes(name as AppOption) || isOpen(name as AppOption),
      ),
    );
  }
}
