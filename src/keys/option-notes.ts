import { inspect } from 'node:util';
import { APP_OPTIONS, type AppOption, type AppOptions, appOptionsWhere, type LocatedSetUp } from '../model/app-options';
import type { Config } from '../model/config';
import { type Diagnostic, info, type Place, warning } from '../model/diagnostics';
import { type App, areSame, valueIn } from './app';
import { openOptionsOf } from './set-up-options';

/** A config may well differ in these: they hold more than where keys are, or change with the build. */
const FREE: AppOption[] = ['fallbackLng', 'interpolation', 'enableSelector'];

function shown(options: AppOptions, option: AppOption): string {
  return inspect(valueIn(options, option), { breakLength: Infinity });
}

/** The config contradicts the code if that states an option, and no set-up has the config's value. */
export function contradictions({ app: { stated, placeOf } }: Config, app: App): Diagnostic[] {
  const sources = app.candidates;
  return APP_OPTIONS.filter((option) => option in stated && !FREE.includes(option)).flatMap((option) => {
    const source = sources.find(({ places }) => places[option]);
    const isOverridden = option === 'defaultNamespace' && app.overrides.length > 0;
    if (
      !source ||
      isOverridden ||
      sources.some(({ options, open }) => open.has(option) || areSame(options, stated, option))
    )
      return [];
    const message = `"${option}" is ${shown(stated, option)} in the config, and ${shown(source.options, option)} in the app. New keys follow the config. Take the option out, or make the two the same.`;
    const places = [placeOf(option), source.places[option]].filter((place): place is Place => place !== undefined);
    return warning('option-conflict', message, ...(places as [Place, ...Place[]]));
  });
}

function disagreements(stated: AppOptions, app: App): Diagnostic[] {
  return appOptionsWhere(({ isShared, decides }) => isShared ?? decides)
    .filter((option) => !(option in stated || option in app.agreed.options || FREE.includes(option)))
    .flatMap((option) => {
      const stating = app.candidates.find(({ options }) => !areSame(options, {}, option));
      if (!stating) return [];
      const message = `"${option}" is ${shown(stating.options, option)} here, and not in the app's other set-ups. Keys are kept under each. Set it in the config to say where new ones go.`;
      return info('option-source', message, stating.places[option]);
    });
}

/** What `--verbose` says. */
export function optionSources(
  { app: { stated, placeOf } }: Config,
  app: App,
  effective: AppOptions,
  setUps: LocatedSetUp[],
): Diagnostic[] {
  const fromOptions = APP_OPTIONS.filter((option) => effective[option] !== undefined).map((option) => {
    const place = option in stated ? placeOf(option) : app.agreed.places[option];
    const origin =
      option in stated
        ? place
          ? 'the config'
          : 'a flag'
        : place?.line
          ? "the app's set-up"
          : 'the version of i18next';
    return info('option-source', `"${option}" is ${shown(effective, option)}, from ${origin}.`, place);
  });
  const fromOverrides = app.overrides.flatMap((setUp) =>
    setUp.options.defaultNS
      ? info('option-source', `The default namespace is ${inspect(setUp.options.defaultNS)} for some calls.`, setUp)
      : [],
  );
  const unknown = setUps.flatMap((setUp) =>
    openOptionsOf(setUp)
      .filter((option) => !(option in effective))
      .map((option) => info('option-source', `"${option}" is known only at run time.`, setUp)),
  );
  return [...fromOptions, ...unknown, ...fromOverrides, ...disagreements(stated, app)];
}
