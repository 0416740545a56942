import { APP_DEFAULTS, type AppOptions, type LocatedSetUp } from '../model/app-options';
import type { AppLink, Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { LocatedUsage, Scan } from '../model/usage';
import { predates } from '../model/versions';
import { App } from './app';
import { countedReadings } from './counted';
import { contradictions, optionSources } from './option-notes';
import { readOptions } from './set-up-options';
import { Settling } from './settle';
import { transReadings } from './trans';
import { underUnmodelled } from './unmodelled';

/** A run, once the app has had its say. */
export interface Adopted {
  config: Config;
  usages: LocatedUsage[];
  diagnostics: Diagnostic[];
}

/** An app that bundles `translation.json` under another name still has its keys in that file. */
function keepingFileNames(app: App, namespacesOnDisk: string[]): AppOptions {
  const { defaultNamespace: named } = app.agreed.options;
  const isRenamed =
    typeof named === 'string' &&
    !namespacesOnDisk.includes(named) &&
    namespacesOnDisk.includes(APP_DEFAULTS.defaultNamespace) &&
    app.candidates.some(({ hasResources }) => hasResources);
  return isRenamed ? { defaultNamespace: APP_DEFAULTS.defaultNamespace } : {};
}

/** With sprintf's handler, what follows the key is a value. */
function withoutPositionalDefault(usage: LocatedUsage, app: App): LocatedUsage {
  const isValue = app.profilesOf(usage.instance).some(({ options }) => options.argumentHandler === 'sprintf');
  return isValue ? { ...usage, defaultValue: undefined, hasRuntimeDefault: undefined } : usage;
}

function mayFallBack({ open, options }: LocatedSetUp): boolean {
  return Boolean(options.fallbackLng) || open.includes('fallbackLng') || open.includes('*');
}

/** What the app runs with, for all that asks what a reader gets. */
function linkTo(app: App, setUps: LocatedSetUp[], usages: LocatedUsage[], link: AppLink): AppLink {
  const ofCalls = usages.flatMap(({ interpolation }) => (interpolation ? [readOptions({ interpolation })] : []));
  return {
    ...link,
    options: { ...link.options, ...app.agreed.options, ...link.stated },
    hasUnseenFallback: link.hasUnseenFallback ?? (!setUps.length || setUps.some(mayFallBack)),
    hasResources: link.hasResources || app.candidates.some(({ hasResources }) => hasResources),
    interpolations: [...app.candidates.map(({ options }) => options), ...ofCalls].flatMap(({ interpolation }) =>
      interpolation ? [interpolation] : [],
    ),
  };
}

/**
 * Takes from the app's own code the options that the config leaves out. Strongest first: a flag, the config, the
 * instance that a `t` comes from, what the app's set-ups agree on, the version of i18next, the default.
 */
export function adoptAppOptions(
  given: Config,
  scan: Pick<Scan, 'usages' | 'setUps'>,
  namespacesOnDisk: string[],
  languagesOf?: (config: Config, usages: LocatedUsage[]) => Partial<Config> | undefined,
): Adopted {
  const { stated, adopt, version } = given.app;
  const setUps = scan.setUps.filter(({ file }) => roleOf(file, given.root) !== 'test');
  const app = new App(setUps, version, namespacesOnDisk);
  const fixed = { ...keepingFileNames(app, namespacesOnDisk), ...stated };
  const effective = adopt ? { ...app.agreed.options, ...fixed } : stated;
  const linked = { ...given, app: linkTo(app, setUps, scan.usages, given.app) };
  const { returnEmptyString = given.showsEmpty } = linked.app.options;
  const under = (base: Config): Config =>
    adopt?.(base, { ...effective, prefixesOrdinals: !predates(given.app, 'ordinalPrefix') }) ?? {
      ...base,
      showsEmpty: returnEmptyString,
    };
  const config = under(linked);
  const settling = new Settling({ ...config, app: { ...config.app, stated: fixed } }, app, effective);
  const hasIntervals = scan.setUps.some(({ options }) => String(options.postProcess).includes('interval'));
  const modelled = scan.usages.flatMap((usage) =>
    usage.trans
      ? transReadings(usage, app, given.app)
      : usage.isPositional
        ? withoutPositionalDefault(usage, app)
        : usage,
  );
  const unmodelled = underUnmodelled(modelled, setUps, config);
  // In another tool's dialect, what that tool makes of a count stands.
  const readings = unmodelled.usages.flatMap((usage) =>
    usage.count && (adopt || usage.inferred) ? countedReadings(usage, config, hasIntervals) : usage,
  );
  const notes = given.verbose ? optionSources(given, app, effective, setUps) : [];
  const usages = readings.flatMap((usage) => settling.settle(usage));
  const languages = languagesOf?.(config, usages);
  return {
    config: languages ? under({ ...linked, ...languages }) : config,
    usages,
    diagnostics: [...unmodelled.diagnostics, ...(adopt ? [...contradictions(given, app), ...notes] : [])],
  };
}
