import { type Affected, optionAt, SET_UP_ROWS } from '../../lexers/option-table';
import { ANY_TEXT, joinTexts } from '../../lexers/patterns';
import type { LocatedSetUp } from '../model/app-options';
import type { Config } from '../model/config';
import { type Diagnostic, info } from '../model/diagnostics';
import type { LocatedUsage } from '../model/usage';

interface Keeping {
  /** The entries, in words. */
  entries: string;
  /** The readings under which a usage keeps them; none if the option can't affect it. */
  kept(usage: LocatedUsage, config: Config): Partial<LocatedUsage>[];
  /** What is no longer sure of such a usage itself. */
  doubted?(usage: LocatedUsage): Partial<LocatedUsage>;
}

function wholeNamespaces(usage: LocatedUsage, config: Config): Partial<LocatedUsage>[] {
  const whole = { key: ANY_TEXT, keyPrefix: undefined, readsAll: true };
  const others = [...(usage.keptNamespaces ?? []), ...config.defaultNamespaces.slice(1), ...config.fallbackNS];
  const named =
    typeof usage.key === 'string' && config.namespaceSeparator && usage.key.includes(config.namespaceSeparator);
  return [whole, ...(named ? [{ readsAll: true }] : []), ...others.map((namespace) => ({ ...whole, namespace }))];
}

const KEEPING: Record<Affected, Keeping> = {
  all: { entries: 'all entries', kept: wholeNamespaces },
  keylessTrans: {
    entries: 'all entries in the namespace of a <Trans> that has no i18nKey',
    kept: (usage, config) => (usage.trans?.isKeyless ? wholeNamespaces(usage, config) : []),
    doubted: () => ({ keepOnly: true }),
  },
  trans: {
    entries: 'all plural and context forms of the key of a <Trans>',
    kept: ({ trans }) => (trans ? [{ openOptions: true }] : []),
  },
  calls: {
    entries: 'all forms, in any namespace, of the key of a call that has no object of options',
    kept: ({ trans, isPositional, variables }) =>
      !trans && (isPositional || !variables?.length) ? [{ openOptions: true, keptNamespaces: [ANY_TEXT] }] : [],
    doubted: ({ defaultValue }) => (defaultValue ? { defaultValue: undefined, hasRuntimeDefault: true } : {}),
  },
  forms: {
    entries: 'all entries that start like a key with a count or a context',
    kept: ({ key, count, context, openOptions }) =>
      (count || context || openOptions) && !(typeof key === 'object' && 'path' in key)
        ? [{ key: joinTexts([key, ANY_TEXT]) }]
        : [],
  },
  objects: {
    entries: 'all entries below a key',
    kept: ({ options }) => [{ options: { ...options, returnObjects: true } }],
  },
  prefixed: {
    entries: "all entries that end like a hook's key",
    kept: ({ instance, keyPrefix }) => (instance || keyPrefix ? [] : [{ keyPrefix: ANY_TEXT }]),
    doubted: () => ({ keepOnly: true }),
  },
};

/** A reading that only keeps. */
export function onlyKeeping(usage: LocatedUsage): LocatedUsage {
  return { ...usage, keepOnly: true, quiet: true, inferred: true };
}

/**
 * An option that is not modelled, or whose value is known only at run time, keeps every entry that it could affect.
 * That is said once, where it is first stated.
 */
export function underUnmodelled(
  given: LocatedUsage[],
  setUps: LocatedSetUp[],
  config: Config,
): { usages: LocatedUsage[]; diagnostics: Diagnostic[] } {
  let usages = given;
  const kept: LocatedUsage[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const [path, { affects, read, as, isShared }] of SET_UP_ROWS) {
    const isUnread = ({ open, options }: LocatedSetUp): boolean =>
      open.includes(path) || (Boolean(optionAt(options, path)) && read?.(optionAt(options, path)) === undefined);
    const setUp = setUps.find(isUnread);
    if (!affects || !setUp || (as && as in config.app.stated)) continue;
    const keeping = KEEPING[affects];
    const before = kept.length;
    usages = usages.map((usage) => {
      const readings = keeping.kept(usage, config);
      for (const reading of readings) kept.push(onlyKeeping({ ...usage, ...reading }));
      // In another tool's dialect, what that tool adds stands.
      return readings.length && keeping.doubted && (config.app.adopt ?? usage.inferred)
        ? { ...usage, ...keeping.doubted(usage) }
        : usage;
    });
    const mend = isShared ? ` Set "${as}" in the config.` : '';
    const message = `Only running the app would tell what "${path}" does, so ${keeping.entries} are kept.${mend}`;
    if (kept.length > before && !config.keepsAll) diagnostics.push(info('unmodelled-option', message, setUp));
  }
  return { usages: kept.length ? [...usages, ...kept] : usages, diagnostics };
}
