import { isDeepStrictEqual } from 'node:util';
import { group } from '../../lexers/group';
import { ANY_TEXT } from '../../lexers/patterns';
import { GLOBAL_INSTANCE } from '../../lexers/tracing';
import { APP_DEFAULTS, APP_OPTIONS, type AppOption, type AppOptions, type LocatedSetUp } from '../model/app-options';
import type { Place } from '../model/diagnostics';
import { predates, type Version } from '../model/versions';
import { openOptionsOf, optionsOf } from './set-up-options';

/** All options of one instance, as one file sets it up. */
export interface Profile {
  instance?: string;
  options: AppOptions;
  places: Partial<Record<AppOption, Place>>;
  /** The options that only running the code would tell. */
  open: Set<AppOption>;
  /** What its default namespace may be then, and its fallback ones. */
  possible: Required<NonNullable<LocatedSetUp['possible']>>;
  isForReact: boolean;
  /** Whether its catalogs are bundled, under names that need not be those of their files. */
  hasResources: boolean;
}

/** What some profiles agree on. */
export type Agreement = Pick<Profile, 'options' | 'places'>;

const UNSEEN: Profile = {
  options: {},
  places: {},
  open: new Set(APP_OPTIONS),
  possible: { defaultNS: [], fallbackNS: [] },
  isForReact: false,
  hasResources: false,
};

/** From version 24 there are only v4 plurals, whatever the options say; before 21, only the older ones. */
export function pluralFormatUnder(
  major: number | undefined,
  stated: AppOptions['compatibilityJSON'],
): AppOptions['compatibilityJSON'] {
  if (!major) return stated;
  const versions = { version: { major, file: '' } };
  if (!predates(versions, 'onlyV4Plurals')) return 'v4';
  return predates(versions, 'v4Plurals') && (stated ?? 'v4') === 'v4' ? 'v3' : stated;
}

/** An option's value, or its default, in one spelling. */
export function valueIn(options: AppOptions, option: AppOption): unknown {
  const value = options[option] ?? APP_DEFAULTS[option];
  return Array.isArray(value) && value.length < 2 ? (value[0] ?? false) : value;
}

export function areSame(a: AppOptions, b: AppOptions, option: AppOption): boolean {
  return isDeepStrictEqual(valueIn(a, option), valueIn(b, option));
}

function laidOver(base: Profile | undefined, setUp: LocatedSetUp): Profile {
  // What `init` states is stronger than a plugin's options and react-i18next's defaults.
  const isWeaker = (name: string): boolean => setUp.kind === 'plugin' && name in (base?.options ?? {});
  const own: AppOptions = Object.fromEntries(Object.entries(optionsOf(setUp)).filter(([name]) => !isWeaker(name)));
  const options = { ...base?.options, ...own };
  const opened = setUp.open.includes('*') ? APP_OPTIONS : openOptionsOf(setUp);
  const { file, line, column } = setUp;
  const unknown = opened.includes('defaultNamespace') && !('defaultNamespace' in options) ? [ANY_TEXT] : [];
  return {
    instance: setUp.instance ?? base?.instance,
    options,
    places: { ...base?.places, ...Object.fromEntries(Object.keys(own).map((name) => [name, { file, line, column }])) },
    open: new Set([...(base?.open ?? []), ...opened].filter((option) => !(option in options))),
    possible: {
      defaultNS:
        setUp.possible?.defaultNS ??
        ('defaultNamespace' in own ? [] : [...(base?.possible.defaultNS ?? []), ...unknown]),
      fallbackNS: [...(base?.possible.fallbackNS ?? []), ...(setUp.possible?.fallbackNS ?? [])],
    },
    isForReact: Boolean(base?.isForReact || setUp.isForReact),
    hasResources: Boolean(base?.hasResources || setUp.options.resources),
  };
}

/** It holds from when its module loads. */
function isLasting({ kind, isAtTop }: LocatedSetUp): boolean {
  return kind === 'plugin' || (kind === 'setDefaultNamespace' && Boolean(isAtTop));
}

/** One for each `init`, and for each instance that is given its options in another way. */
function profilesIn(setUps: LocatedSetUp[]): Profile[] {
  const ofKind = (wanted: LocatedSetUp['kind']): LocatedSetUp[] => setUps.filter(({ kind }) => kind === wanted);
  const created = new Map(ofKind('create').map((setUp) => [setUp.instance, laidOver(undefined, setUp)]));
  const inited = ofKind('init').map((setUp) =>
    laidOver(setUp.instance ? created.get(setUp.instance) : undefined, setUp),
  );
  let profiles = [
    ...inited,
    ...[...created.values()].filter(({ instance }) => !inited.some((other) => other.instance === instance)),
  ];
  if (profiles.every(({ open }) => open.has('defaultNamespace')) && ofKind('loose').length)
    profiles = (profiles.length ? profiles : [UNSEEN]).flatMap((profile) =>
      ofKind('loose').map((setUp) => laidOver(profile, setUp)),
    );
  for (const setUp of setUps.filter(isLasting)) {
    const isMeant = ({ instance }: Profile): boolean => !instance || !setUp.instance || instance === setUp.instance;
    const changed = profiles.map((profile) =>
      isMeant(profile) ? { ...laidOver(profile, setUp), instance: profile.instance } : profile,
    );
    profiles = profiles.some(isMeant) ? changed : [...profiles, laidOver(UNSEEN, setUp)];
  }
  const provided = new Set(ofKind('provider').flatMap(({ instance }) => instance ?? []));
  return profiles.map((profile) => (provided.has(profile.instance ?? '') ? { ...profile, isForReact: true } : profile));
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
    namespacesOnDisk: string[] = [],
  ) {
    const profiles = profilesIn(setUps);
    // An instance for mails or a widget says nothing of an app that has a catalog of the usual name.
    const isAside = ({ instance, isForReact, options }: Profile): boolean =>
      (instance ?? GLOBAL_INSTANCE) !== GLOBAL_INSTANCE &&
      !isForReact &&
      !areSame(options, {}, 'defaultNamespace') &&
      namespacesOnDisk.includes(APP_DEFAULTS.defaultNamespace);
    // Where the app's own set-up is not seen, the version still tells something.
    this.candidates = (profiles.every(isAside) ? [...profiles, UNSEEN] : profiles).map((profile) =>
      this.underVersion(profile),
    );
    const forReact = this.candidates.filter(({ isForReact }) => isForReact);
    this.agreed = agreementOf(forReact.length ? forReact : this.candidates.filter((profile) => !isAside(profile)));
    this.overrides = setUps.filter(
      (setUp) =>
        /^(?:provider|setDefaultNamespace)$/.test(setUp.kind) &&
        !isLasting(setUp) &&
        (setUp.options.defaultNS || setUp.options.scope || setUp.possible?.defaultNS),
    );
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
    const { version } = this;
    if (!version) return profile;
    const { options, open } = profile;
    const format = pluralFormatUnder(version.major, options.compatibilityJSON);
    // Flat catalogs may work by a `keySeparator: false` that we don't see.
    const isNested = predates({ version }, 'flatKeys') && !open.has('keySeparator') && valueIn(options, 'keySeparator');
    const forced: AppOptions = {
      ...(format && format !== valueIn(options, 'compatibilityJSON') && { compatibilityJSON: format }),
      ...(isNested ? { ignoreJSONStructure: false } : {}),
    };
    return {
      ...profile,
      options: { ...options, ...forced },
      places: {
        ...profile.places,
        ...Object.fromEntries(Object.keys(forced).map((name) => [name, { file: version.file }])),
      },
      open: new Set([...open].filter((option) => !(option in forced))),
    };
  }
}
