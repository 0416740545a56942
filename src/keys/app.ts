import { isDeepStrictEqual } from 'node:util';
import { group } from '../../lexers/group';
import { APP_DEFAULTS, type AppOption, type AppOptions, type LocatedSetUp, type Version } from '../model/app-options';
import type { Place } from '../model/diagnostics';
import { APP_OPTIONS, openOptionsOf, optionsOf } from './set-up-options';

/** All options of one instance, as one file sets it up. */
export interface Profile {
  instance?: string;
  options: AppOptions;
  places: Partial<Record<AppOption, Place>>;
  /** The options that only running the code would tell. */
  open: Set<AppOption>;
  isForReact: boolean;
  /** Whether its catalogs are bundled, under names that need not be those of their files. */
  hasResources: boolean;
}

/** What some profiles agree on. */
export type Agreement = Pick<Profile, 'options' | 'places'>;

const UNSEEN: Profile = { options: {}, places: {}, open: new Set(APP_OPTIONS), isForReact: false, hasResources: false };

/** From version 24 there are only v4 plurals, whatever the options say; before 21, only v3. */
export function onlyPluralFormat(major: number | undefined): 'v3' | 'v4' | undefined {
  return major && (major < 21 || major >= 24) ? (major < 21 ? 'v3' : 'v4') : undefined;
}

/** An option's value, or its default, in one spelling. */
export function valueIn(options: AppOptions, option: AppOption): unknown {
  const value = options[option] ?? (APP_DEFAULTS as AppOptions)[option];
  return Array.isArray(value) && value.length < 2 ? (value[0] ?? false) : value;
}

export function areSame(a: AppOptions, b: AppOptions, option: AppOption): boolean {
  return isDeepStrictEqual(valueIn(a, option), valueIn(b, option));
}

function laidOver(base: Profile | undefined, setUp: LocatedSetUp): Profile {
  const own = optionsOf(setUp);
  const options = { ...base?.options, ...own };
  const opened = setUp.open.includes('*') ? APP_OPTIONS : openOptionsOf(setUp);
  const { file, line, column } = setUp;
  return {
    instance: setUp.instance,
    options,
    places: { ...base?.places, ...Object.fromEntries(Object.keys(own).map((name) => [name, { file, line, column }])) },
    open: new Set([...(base?.open ?? []), ...opened].filter((option) => !(option in options))),
    isForReact: Boolean(base?.isForReact || setUp.isForReact),
    hasResources: Boolean(base?.hasResources || setUp.options.resources),
  };
}

function agreementOf(profiles: Profile[]): Agreement {
  const agreement: Agreement = { options: {}, places: {} };
  for (const option of APP_OPTIONS) {
    const knowing = profiles.filter(({ open }) => !open.has(option));
    const stating = knowing.find(({ options }) => option in options);
    if (!stating || !knowing.every(({ options }) => areSame(options, stating.options, option))) continue;
    Object.assign(agreement.options, { [option]: stating.options[option] });
    agreement.places[option] = stating.places[option];
  }
  return agreement;
}

/** How an app sets i18next up, from all the places where it does. */
export class App {
  /** Those that a `t` may have if it can't be traced to its instance. */
  readonly candidates: Profile[];
  readonly agreed: Agreement;
  /** Set-ups that change the default namespace of some calls, or from some time on. */
  readonly overrides: LocatedSetUp[];
  private readonly byInstance: Map<string | undefined, Profile[]>;

  constructor(
    setUps: LocatedSetUp[],
    private readonly version?: Version,
  ) {
    const isLasting = ({ kind, isAtTop }: LocatedSetUp): boolean => kind === 'setDefaultNamespace' && Boolean(isAtTop);
    const inits = setUps.filter(({ kind }) => kind === 'init');
    let profiles = [...group(inits, ({ instance, file }) => `${instance} ${file}`).values()].map(
      (together) => together.reduce(laidOver, undefined) as Profile,
    );
    for (const setUp of setUps.filter(isLasting)) {
      const isMeant = ({ instance }: Profile): boolean => !instance || !setUp.instance || instance === setUp.instance;
      const changed = profiles.map((profile) => (isMeant(profile) ? laidOver(profile, setUp) : profile));
      profiles = profiles.some(isMeant) ? changed : [...profiles, laidOver(undefined, setUp)];
    }
    // Where no set-up is seen, the version still tells something.
    if (!profiles.length && version) profiles = [UNSEEN];
    this.candidates = profiles.map((profile) => this.underVersion(profile));
    const forReact = this.candidates.filter(({ isForReact }) => isForReact);
    this.agreed = agreementOf(forReact.length ? forReact : this.candidates);
    this.overrides = setUps.filter((setUp) => setUp.kind !== 'init' && setUp.kind !== 'clone' && !isLasting(setUp));
    this.byInstance = group(this.candidates, ({ instance }) => instance);
    for (const clone of setUps.filter(({ kind }) => kind === 'clone')) {
      const parents = this.profilesOf(clone.parent);
      this.byInstance.set(
        clone.instance,
        (parents.length ? parents : [undefined]).map((parent) => laidOver(parent, clone)),
      );
    }
  }

  /** Those that a `t` of this instance may have. */
  profilesOf(instance: string | undefined): Profile[] {
    return (instance !== undefined && this.byInstance.get(instance)) || this.candidates;
  }

  /** Nothing if the set-up of this instance is not known. */
  agreedFor(instance: string | undefined): Agreement | undefined {
    const profiles = instance === undefined ? undefined : this.byInstance.get(instance);
    return profiles && agreementOf(profiles);
  }

  private underVersion(profile: Profile): Profile {
    const format = onlyPluralFormat(this.version?.major);
    if (!format || !this.version || valueIn(profile.options, 'compatibilityJSON') === format) return profile;
    return {
      ...profile,
      options: { ...profile.options, compatibilityJSON: format },
      places: { ...profile.places, compatibilityJSON: { file: this.version.file } },
      open: new Set([...profile.open].filter((option) => option !== 'compatibilityJSON')),
    };
  }
}
