import type { Text } from '../../lexers/contract';
import { type AppOption, type AppOptions, appOptionsWhere } from '../model/app-options';
import type { Config } from '../model/config';
import type { LocatedUsage } from '../model/usage';
import { type App, areSame, type Profile, valueIn } from './app';
import { underOverrides } from './overrides';
import { formsUnder, readUnder } from './read-under';
import { onlyKeeping } from './unmodelled';

const ADDRESSING = appOptionsWhere(({ decides }) => decides === 'address');
const FORMING = appOptionsWhere(({ decides }) => decides === 'forms');

/** The options under which the usages of one instance are added, and those under which they are also kept. */
interface Choices {
  main: AppOptions;
  others: AppOptions[];
  /** What the namespaces may be that are known only at run time, unless the config says. */
  possible: Profile['possible'];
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

  settle(given: LocatedUsage): LocatedUsage | LocatedUsage[] {
    const { main, others, possible } = this.choicesFor(given.instance);
    const elsewhere = [...(given.namespace ? [] : possible.defaultNS), ...possible.fallbackNS];
    if (main === this.ofConfig && !others.length && !elsewhere.length && !this.app.overrides.length) return given;
    const kept = others.flatMap((options) => {
      const read = readUnder(given, options, this.ofConfig);
      return this.differ(options, main, FORMING) ? [read, ...formsUnder(read, options)] : [read];
    });
    const [added, ...provided] = underOverrides(given, this.app.overrides, this.config, 'defaultNamespace' in main);
    const onlyKept = [...kept, ...provided, ...(elsewhere.length ? [{ ...given, keptNamespaces: elsewhere }] : [])].map(
      onlyKeeping,
    );
    const read = readUnder(added, main, this.ofConfig);
    // A key that one of the possible default namespaces has needs no second entry.
    const homes = given.namespace ? [] : possible.defaultNS.filter((name) => typeof name === 'string');
    return [
      homes.length ? { ...read, fallbackNamespaces: [...(read.fallbackNamespaces ?? []), ...homes] } : read,
      ...onlyKept,
    ];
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
    const possibleOf = (name: keyof Profile['possible'], option: AppOption): Text[] =>
      option in stated ? [] : this.app.profilesOf(instance).flatMap(({ possible }) => possible[name]);
    const possible = {
      defaultNS: possibleOf('defaultNS', 'defaultNamespace'),
      fallbackNS: possibleOf('fallbackNS', 'fallbackNS'),
    };
    this.choices.set(instance, { main, others: distinct, possible });
    return { main, others: distinct, possible };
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
