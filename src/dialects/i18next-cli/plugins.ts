import { relative, resolve } from 'node:path';
import { onDemand } from '../../../lexers/on-demand';
import { isScript } from '../../../lexers/paths';
import type { OptionProblem } from '../../config/checks';
import { defaultFor } from '../../keys/forms';
import { KeyStore } from '../../keys/store';
import { parseId } from '../../keys/suffixes';
import type { Config, Hooks } from '../../model/config';
import { FILE_START } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { CliConfig, ExtractedKey, Plugin, PluginContext, TranslationResult } from '../common/cli-contract';
import { DERIVED_TEXT, HAS_BLANK_DEFAULT, IS_OWN_TEXT } from './emulation/request';
import { pluginFailure } from './plugin-failure';

export type { ExtractedKey, Plugin };

const swcPlugins = onDemand<typeof import('./swc-plugins')>(() => require('./swc-plugins'));

const TREE_HOOKS = ['onVisitNode', 'extractKeysFromExpression', 'extractContextFromExpression'] as const;
const HOOKS = [...TREE_HOOKS, 'setup', 'onLoad', 'onKeySubmitted', 'onEnd', 'afterSync'] as const;

export function refusedPlugins(plugins: Plugin[]): OptionProblem[] {
  return plugins.flatMap((plugin) =>
    HOOKS.filter((hook) => plugin[hook] && typeof plugin[hook] !== 'function').map((hook) => ({
      option: 'plugins',
      message: `"${hook}" of the plugin "${plugin.name}" must be a function.`,
    })),
  );
}

async function inPlugin<Result>(plugin: Plugin, call: () => Result, file?: string): Promise<Awaited<Result>> {
  try {
    return await call();
  } catch (thrown) {
    throw pluginFailure(plugin, thrown, file);
  }
}

/** A plugin's default is none if it only repeats the key. An empty one gives the key, whatever the config's default. */
function defaultsOf(entry: ExtractedKey): Pick<LocatedUsage, 'defaultValue' | 'options'> {
  const { key, defaultValue, defaultValueSource, explicitDefault, hasCount } = entry;
  if (defaultValue === '')
    return { options: { [hasCount || defaultValueSource === 'explicit' ? HAS_BLANK_DEFAULT : IS_OWN_TEXT]: true } };
  return defaultValue === key && !explicitDefault ? {} : { defaultValue };
}

/** A usage of the code, with the default that a plugin has given to its key instead of its own. */
function withDefaultOf(entry: ExtractedKey, usage: LocatedUsage): LocatedUsage {
  const { defaultValue, options } = defaultsOf(entry);
  const others = Object.entries(usage.options ?? {}).filter(
    ([name]) => name !== 'defaultValue' && name !== HAS_BLANK_DEFAULT,
  );
  return { ...usage, defaultValue, options: { ...Object.fromEntries(others), [DERIVED_TEXT]: entry.key, ...options } };
}

function usageOf(entry: ExtractedKey, config: Config): LocatedUsage {
  const { key, ns, hasCount, isOrdinal, isExpandedPlural, locations } = entry;
  const [{ file = '', line = 1, column = 1 } = {}] = locations ?? [];
  // A key that a plugin has made up stands in no file.
  const place = { file: file && resolve(config.root, file), line, column, range: FILE_START.range };
  const { stem, suffix, category } = parseId(key, { pluralSeparator: config.pluralSeparator });
  const { defaultValue: text, options: ofText } = defaultsOf(entry);
  const usage = { key, namespace: ns || undefined, options: { nsSeparator: false, ...ofText }, ...place };
  if (!hasCount || !category) return { ...usage, defaultValue: text, count: hasCount, ordinal: isOrdinal };
  if (!isExpandedPlural) return { ...usage, defaultValue: text };
  // One form of a plural that we showed stands for the forms of every locale.
  const options = { ...usage.options, ...(text && text !== stem && { [`defaultValue${suffix}`]: text }) };
  return { ...usage, key: stem, count: true, ordinal: isOrdinal, options };
}

/** Lets plugins add, change and delete keys, and turns what they did back into usages. */
async function runOnEnd(plugins: Plugin[], usages: LocatedUsage[], config: Config): Promise<LocatedUsage[]> {
  const shown = new Map<string, { key: Key; suffix: string; entry: ExtractedKey }>();
  for (const key of new KeyStore(config, usages, []).keys) {
    const locations = key.usages.map(({ file, line, column }) => ({ file: relative(config.root, file), line, column }));
    for (const form of config.formsOf(key, config.primaryLocale)) {
      const text = defaultFor(key, form, config);
      const plural = key.plural && { hasCount: true, isOrdinal: key.plural === 'ordinal', isExpandedPlural: true };
      const entry: ExtractedKey = {
        key: key.stem + form.suffix,
        ns: key.namespace,
        defaultValue: text ?? key.name,
        defaultValueSource: text === undefined ? 'fallback' : 'explicit',
        explicitDefault: text !== undefined,
        locations,
        ...plural,
      };
      shown.set(`${entry.ns}:${entry.key}`, { key, suffix: form.suffix, entry });
    }
  }
  const keys = new Map([...shown].map(([id, { entry }]) => [id, { ...entry }]));
  for (const plugin of plugins) await inPlugin(plugin, () => keys.forEach((key) => plugin.onKeySubmitted?.(key)));
  for (const plugin of plugins) await inPlugin(plugin, () => plugin.onEnd?.(keys));
  const isKept = (id: string): boolean =>
    keys.has(id) && keys.get(id)?.key === shown.get(id)?.entry.key && keys.get(id)?.ns === shown.get(id)?.entry.ns;
  const keptKeys = new Set([...shown].filter(([id]) => isKept(id)).map(([, { key }]) => key));
  const keptUsages = new Set([...keptKeys].flatMap((key) => key.usages));
  const dropped = new Set(
    [...shown.values()].flatMap(({ key }) => key.usages).filter((usage) => !keptUsages.has(usage)),
  );
  const changed = new Map<LocatedUsage, LocatedUsage>();
  for (const [id, { key, suffix, entry }] of shown) {
    const now = keys.get(id);
    const text = now?.defaultValue;
    if (!now || !isKept(id) || text === entry.defaultValue || (suffix && text === undefined)) continue;
    for (const usage of key.usages) {
      const before = changed.get(usage) ?? usage;
      changed.set(
        usage,
        suffix
          ? { ...before, options: { ...before.options, [`defaultValue${suffix}`]: text ?? '' } }
          : withDefaultOf(now, before),
      );
    }
  }
  const added = [...keys].filter(([id]) => !isKept(id)).map(([, entry]) => usageOf(entry, config));
  return [...usages.filter((usage) => !dropped.has(usage)).map((usage) => changed.get(usage) ?? usage), ...added];
}

/** The config with the defaults that a plugin can count on. */
function withDefaults(given: CliConfig, { primaryLocale, locales }: Config): CliConfig {
  const extract = {
    ...given.extract,
    primaryLanguage: primaryLocale,
    secondaryLanguages: given.extract?.secondaryLanguages ?? locales.filter((locale) => locale !== primaryLocale),
    functions: given.extract?.functions ?? ['t', '*.t'],
    transComponents: given.extract?.transComponents ?? ['Trans'],
  };
  return { ...given, locales: given.locales ?? locales, extract };
}

/** `adjust` makes of our usages what i18next-cli would see. */
export function pluginHooks(
  plugins: Plugin[],
  given: object,
  config: () => Config,
  adjust: (usages: LocatedUsage[]) => LocatedUsage[],
): Hooks {
  const added: ExtractedKey[] = [];
  let visited: string | undefined;
  const visitors = plugins.filter((plugin) => TREE_HOOKS.some((hook) => plugin[hook]));
  const context = onDemand<PluginContext>(() => ({
    config: withDefaults(given as CliConfig, config()),
    logger: console,
    addKey: (key) => void added.push({ ...(visited && { locations: [{ file: visited }] }), ...key }),
    getVarFromScope: () => undefined,
    setVarInScope: () => undefined,
  }));
  const trees = onDemand(() => new (swcPlugins().SwcPlugins)(visitors, context(), config().root));
  const ready = onDemand(async () => {
    for (const plugin of plugins) await inPlugin(plugin, () => plugin.setup?.(context()));
  });
  const load: Hooks['load'] = async (text, file) => {
    await ready();
    visited = file;
    let code = text;
    for (const plugin of plugins)
      code = (await inPlugin(plugin, () => plugin.onLoad?.(code, relative(config().root, file)), file)) ?? code;
    return visitors.length && (isScript(file) || code !== text) ? trees().visit(code, file) : code;
  };
  return {
    load: visitors.length || plugins.some((plugin) => plugin.onLoad) ? load : undefined,
    async scanned(scan) {
      await ready();
      const found = visitors.length ? trees().amend(scan) : scan.usages;
      const usages = [...adjust(found), ...added.map((key) => usageOf(key, config()))];
      return plugins.some((plugin) => plugin.onEnd ?? plugin.onKeySubmitted)
        ? runOnEnd(plugins, usages, config())
        : usages;
    },
    async finished(catalogs, isDryRun) {
      for (const plugin of plugins)
        await inPlugin(plugin, () =>
          plugin.afterSync?.(catalogs as TranslationResult[], context().config, { isDryRun }),
        );
    },
  };
}
