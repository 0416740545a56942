import { relative, resolve } from 'node:path';
import type { Problem } from '../../config/checks';
import { defaultFor } from '../../keys/forms';
import { KeyStore } from '../../keys/store';
import type { Config, Hooks } from '../../model/config';
import { error, Failure, messageOf } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';

/** A key as i18next-cli hands it to plugins. */
export interface ExtractedKey {
  key: string;
  ns?: string | false;
  defaultValue?: string;
  hasCount?: boolean;
  isOrdinal?: boolean;
  explicitDefault?: boolean;
  locations?: { file: string; line?: number; column?: number }[];
}

export interface Plugin {
  name?: string;
  setup?(context: object): unknown;
  onLoad?(code: string, path: string): string | undefined | Promise<string | undefined>;
  onKeySubmitted?(key: ExtractedKey): void;
  onEnd?(keys: Map<string, ExtractedKey>): unknown;
  afterSync?(results: object[], config: object, options: { isDryRun: boolean }): unknown;
}

const TREE_HOOKS = ['onVisitNode', 'extractKeysFromExpression', 'extractContextFromExpression'];

export function refusedPlugins(plugins: Plugin[]): Problem[] {
  return plugins.flatMap((plugin) => {
    const hook = TREE_HOOKS.find((name) => typeof (plugin as Record<string, unknown>)[name] === 'function');
    const message = `The plugin "${plugin.name}" needs SWC's syntax tree (${hook}), which we don't have. Rewrite it as a Babel "visitor" or a lexer.`;
    return hook ? [{ option: 'plugins', message }] : [];
  });
}

async function inPlugin<Result>(plugin: Plugin, call: () => Result, file?: string): Promise<Awaited<Result>> {
  try {
    return await call();
  } catch (thrown) {
    throw new Failure(error('config', `The plugin "${plugin.name}" failed: ${messageOf(thrown)}`, { file }));
  }
}

function usageOf(
  { key, ns, defaultValue, hasCount, isOrdinal, locations }: ExtractedKey,
  config: Config,
): LocatedUsage {
  const [{ file = '.', line = 1, column = 1 } = {}] = locations ?? [];
  const place = { file: resolve(config.root, file), line, column };
  return {
    key,
    namespace: ns || undefined,
    defaultValue,
    count: hasCount,
    ordinal: isOrdinal,
    options: { nsSeparator: false },
    ...place,
  };
}

/** Lets plugins add, change and delete keys, and turns what they did back into usages. */
async function runOnEnd(plugins: Plugin[], usages: LocatedUsage[], config: Config): Promise<LocatedUsage[]> {
  const shown = new Map<string, { key: Key; suffix: string; entry: ExtractedKey }>();
  for (const key of new KeyStore(config, usages, []).keys) {
    const locations = key.usages.map(({ file, line, column }) => ({ file: relative(config.root, file), line, column }));
    for (const form of config.formsOf(key, config.primaryLocale)) {
      const text = defaultFor(key, form, config);
      const plural = key.plural && { hasCount: true, isOrdinal: key.plural === 'ordinal' };
      const entry = {
        key: key.stem + form.suffix,
        ns: key.namespace,
        defaultValue: text ?? key.name,
        explicitDefault: text !== undefined,
        locations,
        ...plural,
      };
      shown.set(`${entry.ns}:${entry.key}`, { key, suffix: form.suffix, entry });
    }
  }
  const keys = new Map([...shown].map(([id, { entry }]) => [id, { ...entry } as ExtractedKey]));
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
    const text = keys.get(id)?.defaultValue;
    for (const usage of isKept(id) && text !== undefined && text !== entry.defaultValue ? key.usages : []) {
      const before = changed.get(usage) ?? usage;
      changed.set(
        usage,
        suffix
          ? { ...before, options: { ...before.options, [`defaultValue${suffix}`]: text ?? '' } }
          : { ...before, defaultValue: text },
      );
    }
  }
  const added = [...keys].filter(([id]) => !isKept(id)).map(([, entry]) => usageOf(entry, config));
  return [...usages.filter((usage) => !dropped.has(usage)).map((usage) => changed.get(usage) ?? usage), ...added];
}

/** `adjust` makes of our usages what i18next-cli would see. */
export function pluginHooks(
  plugins: Plugin[],
  given: object,
  config: () => Config,
  adjust: (usages: LocatedUsage[]) => LocatedUsage[],
): Hooks {
  const added: ExtractedKey[] = [];
  let setUp: Promise<void> | undefined;
  const ready = (): Promise<void> =>
    (setUp ??= (async () => {
      const context = { config: given, logger: console, addKey: (key: ExtractedKey) => void added.push(key) };
      for (const plugin of plugins) await inPlugin(plugin, () => plugin.setup?.(context));
    })());
  const load: Hooks['load'] = async (text, file) => {
    await ready();
    let code = text;
    for (const plugin of plugins)
      code = (await inPlugin(plugin, () => plugin.onLoad?.(code, relative(config().root, file)), file)) ?? code;
    return code;
  };
  return {
    load: plugins.some((plugin) => plugin.onLoad) ? load : undefined,
    async scanned(scan) {
      await ready();
      const usages = [...adjust(scan.usages), ...added.map((key) => usageOf(key, config()))];
      return plugins.some((plugin) => plugin.onEnd ?? plugin.onKeySubmitted)
        ? runOnEnd(plugins, usages, config())
        : usages;
    },
    async finished(catalogs, isDryRun) {
      for (const plugin of plugins) await inPlugin(plugin, () => plugin.afterSync?.(catalogs, given, { isDryRun }));
    },
  };
}
