import { Lines } from '../../../lexers/lines';
import { NO_FORM } from '../../keys/plurals';
import { KeyStore } from '../../keys/store';
import type { Config, Hooks } from '../../model/config';
import type { Key } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { Translate } from '../common/dialect';

/*
 * What `--sync-primary` and `--sync-all` make of a default that the code doesn't state. One that is derived from the
 * key counts only with `--trust-derived`. The children of a <Trans> with a key change only the primary locale.
 */

type TextOf = (file: string) => string | undefined;

/** Gives each key without a default the text that `newText` makes of it. Plurals are left alone. */
function withDerivedDefaults(usages: LocatedUsage[], keys: Key[], { newText, primaryLocale }: Config): LocatedUsage[] {
  const texts = new Map<LocatedUsage, string>();
  for (const key of keys) {
    if (key.plural || key.readsObject || key.defaultValue !== undefined) continue;
    const text = newText(key, NO_FORM, primaryLocale);
    if (typeof text === 'string') for (const usage of key.usages) if (!usage.count) texts.set(usage, text);
  }
  return usages.map((usage) => (texts.has(usage) ? { ...usage, defaultValue: texts.get(usage) } : usage));
}

/** The keys whose default comes from nothing but the children of elements. */
function withChildren(keys: Key[], textOf: TextOf): Key[] {
  const isElement = ({ file, line, column }: LocatedUsage): boolean => {
    const text = textOf(file) ?? '';
    const [element = ''] = /^<[^]*?(?:<\/|\/>)/.exec(text.slice(new Lines(text).offsetOf(line, column))) ?? [];
    return element !== '' && !/\bdefaults\s*=/.test(element);
  };
  return keys.filter(
    ({ defaultValue, usages }) =>
      defaultValue !== undefined && usages.filter((usage) => usage.defaultValue !== undefined).every(isElement),
  );
}

/** `trusted` tells the derived texts, if they count. */
function settled(config: Config, trusted: Config | undefined): Config {
  const { hooks, reuse } = config;
  const ignored = new Set<string>();
  const primaryOnly = new Set<string>();
  const qualifiedStemOf = ({ namespace, stem }: Key): string => `${namespace}\0${stem}`;
  const scanned: Hooks['scanned'] = async (scan, textOf) => {
    const usages = (await hooks.scanned?.(scan, textOf)) ?? scan.usages;
    const { keys } = new KeyStore(config, usages, []);
    for (const key of withChildren(keys, textOf)) {
      if (key.defaultValue !== key.name) primaryOnly.add(qualifiedStemOf(key));
      else if (!trusted)
        for (const { suffix } of config.formsOf(key, config.primaryLocale)) ignored.add(key.stem + suffix);
    }
    return trusted ? withDerivedDefaults(usages, keys, trusted) : usages;
  };
  return {
    ...config,
    hooks: { ...hooks, scanned },
    reuse: {
      ...reuse,
      resets: (id) => !ignored.has(id) && reuse.resets(id),
      keepsTranslations: (key) => primaryOnly.has(qualifiedStemOf(key)),
    },
  };
}

export function settlingDerived(translate: Translate): Translate {
  return (given, configContext) => {
    const translation = translate(given, configContext);
    // The text comes from the key, even where `defaultValue` names a placeholder.
    const bare = { ...given, extract: { ...(given.extract as object), defaultValue: undefined } };
    const trusted = configContext.overrides.trustsDerived ? translate(bare, configContext) : undefined;
    return {
      ...translation,
      adapt: (resolved) => settled(translation.adapt?.(resolved) ?? resolved, trusted?.adapt?.(resolved)),
    };
  };
}
