import { APP_DEFAULTS, type AppOptions } from '../model/app-options';
import type { Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { LocatedUsage, Scan } from '../model/usage';
import { App } from './app';
import { countedReadings } from './counted';
import { contradictions, optionSources } from './option-notes';
import { Settling } from './settle';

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

/**
 * Takes from the app's own code the options that the config leaves out. Strongest first: a flag, the config, the
 * instance that a `t` comes from, what the app's set-ups agree on, the version of i18next, the default.
 */
export function adoptAppOptions(
  given: Config,
  scan: Pick<Scan, 'usages' | 'setUps'>,
  namespacesOnDisk: string[],
): Adopted {
  const { stated, adopt, version } = given.app;
  const app = new App(
    scan.setUps.filter(({ file }) => roleOf(file, given.root) !== 'test'),
    version,
    namespacesOnDisk,
  );
  const fixed = { ...keepingFileNames(app, namespacesOnDisk), ...stated };
  const effective = adopt ? { ...app.agreed.options, ...fixed } : stated;
  const config = adopt?.(given, effective) ?? given;
  const settling = new Settling({ ...config, app: { ...config.app, stated: fixed } }, app, effective);
  const hasIntervals = scan.setUps.some(({ options }) => String(options.postProcess).includes('interval'));
  // In another tool's dialect, what that tool makes of a count stands.
  const readings = scan.usages.flatMap((usage) =>
    usage.count && (adopt || usage.inferred) ? countedReadings(usage, config, hasIntervals) : usage,
  );
  const notes = given.verbose ? optionSources(given, app, effective) : [];
  return {
    config,
    usages: readings.flatMap((usage) => settling.settle(usage)),
    diagnostics: adopt ? [...contradictions(given, app), ...notes] : [],
  };
}
