import { extname, join, resolve } from 'node:path';
import { SECTION } from '../catalog/layout';
import { findLocales } from '../catalog/locales';
import type { Files } from '../files/files';
import { fastGlob } from '../files/glob';
import { formsOf } from '../keys/forms';
import { hasBase, type LanguageOptions } from '../keys/languages';
import { INTERPOLATION } from '../keys/nesting';
import { newText, valueTemplate } from '../keys/new-value';
import { keyOrder } from '../keys/order';
import { PatternSet } from '../keys/pattern-set';
import { type AppOptions, SHARED_OPTIONS, type SharedOption, showsEmpty } from '../model/app-options';
import type { Config, Placeholders } from '../model/config';
import { error, Failure, messageOf } from '../model/diagnostics';
import type { TypesOptions, UserConfig } from '../model/user-config';
import { predates } from '../model/versions';
import { resolveLexers } from './lexers';
import { versionsOf } from './project';
import { ownStrategies } from './strategies';

export const DEFAULT_OUTPUT = 'locales/$LOCALE/$NAMESPACE.json';

const PLACEHOLDER = /\$LOCALE|\$NAMESPACE|\{\{\s*(?:lng|ns|language|namespace)\s*\}\}/g;
/** `{core,login}`, in the name of the file. */
const FILE_LIST = /\{([^{}/,]+(?:,[^{}/,]+)+)\}(?=[^/]*$)/;
const LINE_ENDINGS: Record<string, string | undefined> = { auto: undefined, lf: '\n', crlf: '\r\n', cr: '\r' };

type AppField =
  | SharedOption
  | 'defaultNamespaces'
  | 'splitsSentences'
  | 'simplifyPluralSuffix'
  | 'prefixesOrdinals'
  | 'ignoreJSONStructure'
  | 'showsEmpty'
  | 'placeholders'
  | 'enableSelector'
  | 'formsOf'
  | 'newText'
  | 'fillsEmpty'
  | 'untranslated'
  | 'keepRemoved'
  | 'sort';

/** An error in a user's function is the config's, and gets no stack trace of ours. */
export function guarded<Args extends unknown[], Result>(
  option: string,
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return callback(...args);
    } catch (thrown) {
      throw new Failure(error('config', `The function "${option}" of the config failed: ${messageOf(thrown)}`));
    }
  };
}

function resolveOutput(output: NonNullable<UserConfig['output']>, root: string): Config['output'] {
  if (typeof output === 'function')
    return guarded('output', (locale, namespace) => resolve(root, output(locale, namespace)));
  const slashed = output.replaceAll('\\', '/').replace(FILE_LIST, () => SECTION);
  const isFolder = !extname(slashed) && slashed.search(PLACEHOLDER) < 0;
  const template = isFolder ? join(slashed, '$LOCALE/$NAMESPACE.json') : slashed;
  return (locale, namespace) =>
    resolve(
      root,
      template.replace(PLACEHOLDER, (found) => (/LOCALE|lng|language/.test(found) ? locale : namespace)),
    );
}

function resolveSplit({ output, keySeparator, mergeNamespaces }: UserConfig): Config['split'] {
  if (typeof output !== 'string') return undefined;
  if (!output.includes(SECTION)) return FILE_LIST.exec(output)?.[1]?.split(/,\s*/);
  if (keySeparator !== false && !mergeNamespaces) return 'sections';
  const message = `${SECTION} in "output" is the first segment of a key, so it needs a keySeparator, and no mergeNamespaces.`;
  throw new Failure(error('config', message));
}

function resolveKeepRemoved({ keepRemoved = false, namespaceSeparator }: UserConfig): Config['keepRemoved'] {
  if (typeof keepRemoved === 'boolean') return () => keepRemoved;
  const regExps = keepRemoved.filter((pattern) => typeof pattern !== 'string');
  const globs = new PatternSet<true>();
  for (const glob of keepRemoved.filter((pattern) => typeof pattern === 'string')) {
    const choices = /\{[^{}]*,/.test(glob)
      ? fastGlob()
          .generateTasks(glob)
          .flatMap((task) => task.positive)
      : [];
    for (const choice of [glob, ...choices]) globs.add(choice.split(/\*+/), true);
  }
  const separators = [...new Set([namespaceSeparator || ':', ':'])];
  return (_, namespace, key) => {
    const fullKeys = separators.map((separator) => namespace + separator + key);
    return (
      [...fullKeys, key].some((name) => globs.matching(name).length) ||
      regExps.some((pattern) => fullKeys.some((name) => name.search(pattern) >= 0))
    );
  };
}

function resolveUntranslated({ untranslated = {} }: UserConfig, languages: LanguageOptions): Config['untranslated'] {
  if (typeof untranslated === 'string') return () => untranslated;
  const byLocale = new Map(Object.entries(untranslated));
  for (const locale of languages.locales)
    if (!byLocale.has(locale))
      byLocale.set(locale, hasBase(locale, languages) ? 'omit' : (untranslated.default ?? 'empty'));
  return (locale) => byLocale.get(locale) ?? 'empty';
}

function resolvePlaceholders(
  { untranslated = {}, defaultValue }: UserConfig,
  sourceLocale: string,
  isEmptyShown: boolean | undefined,
): Placeholders {
  const stated = (locale: string): string | undefined =>
    typeof untranslated === 'string' ? untranslated : (untranslated[locale] ?? untranslated.default);
  return {
    // A project that omits untranslated entries says by that what its i18next does.
    avoidsBlanks: isEmptyShown ?? untranslated === 'omit',
    wantsBlanks: (locale) =>
      locale === sourceLocale ? !isEmptyShown || defaultValue === '' : stated(locale) === 'empty',
  };
}

function listed(option: string, locale: string, locales: string[]): string {
  if (locales.includes(locale)) return locale;
  throw new Failure(
    error('config', `"${option}" is "${locale}", which is not among the locales: ${locales.join(', ')}.`),
  );
}

/** All that depends on the options which an app may state for itself. */
function underAppOptions<Base extends Pick<Config, 'app' | 'locales' | 'primaryLocale' | 'sourceLocale'>>(
  base: Base,
  options: UserConfig & AppOptions,
): Base & Pick<Config, AppField> {
  const { defaultNamespace = 'translation', pluralSeparator = '_', fallbackLng = false } = options;
  const defaultNamespaces = [defaultNamespace || []].flat();
  const sort = options.sort || options.yamlOptions?.sortKeys;
  const defaultValue =
    typeof options.defaultValue === 'function' ? guarded('defaultValue', options.defaultValue) : options.defaultValue;
  const isEmptyShown = showsEmpty(options, base.app.version?.major);
  const fields: Pick<Config, AppField> = {
    defaultNamespace: defaultNamespaces[0] ?? 'translation',
    defaultNamespaces,
    namespaceSeparator: options.namespaceSeparator ?? ':',
    keySeparator: options.keySeparator ?? '.',
    pluralSeparator,
    contextSeparator: options.contextSeparator ?? '_',
    splitsSentences: Boolean(options.namespaceSeparator || options.keySeparator) || predates(base.app, 'sentenceKeys'),
    compatibilityJSON: options.compatibilityJSON ?? 'v4',
    simplifyPluralSuffix: options.simplifyPluralSuffix ?? true,
    prefixesOrdinals: options.prefixesOrdinals ?? true,
    ignoreJSONStructure: options.ignoreJSONStructure ?? true,
    messageFormat: options.messageFormat ?? 'i18next',
    fallbackLng: typeof fallbackLng === 'function' ? guarded('fallbackLng', fallbackLng) : fallbackLng,
    fallbackNS: [options.fallbackNS || []].flat(),
    returnEmptyString: options.returnEmptyString,
    showsEmpty: isEmptyShown,
    placeholders: resolvePlaceholders(options, base.sourceLocale, isEmptyShown),
    returnObjects: options.returnObjects ?? false,
    enableSelector: options.enableSelector,
    interpolation: { ...INTERPOLATION, ...options.interpolation },
    formsOf: (key, locale) => formsOf(key, locale, config as Base & Config),
    newText: (key, form, locale) => newText(config as Base & Config, defaultValue, key, form, locale),
    fillsEmpty: (locale) => locale === base.sourceLocale && !options.returnEmptyString,
    untranslated: resolveUntranslated(options, {
      ...base,
      fallbackLng: typeof fallbackLng === 'function' ? false : fallbackLng,
    }),
    keepRemoved: resolveKeepRemoved(options),
    sort: typeof sort === 'function' ? guarded('sort', sort) : sort ? keyOrder(pluralSeparator) : undefined,
  };
  const config = { ...base, ...fields };
  return config;
}

function statedIn(options: UserConfig): AppOptions {
  const { enableSelector } = typeof options.types === 'object' ? options.types : ({} as TypesOptions);
  const entries = SHARED_OPTIONS.map((name) => [name, options[name]]);
  return Object.fromEntries(
    [...entries, ['enableSelector', enableSelector]].filter(([, value]) => value !== undefined),
  );
}

/** Fills in the defaults of our own dialect. The other dialects translate their options and start from this. */
export function resolveConfig(options: UserConfig, root: string, files: Files): Config {
  const { mergeNamespaces = false, lineEnding = 'auto', indentation, resetDefaultValueLocale } = options;
  const output = resolveOutput(options.output ?? (mergeNamespaces ? 'locales/$LOCALE.json' : DEFAULT_OUTPUT), root);
  const found = options.locales ?? findLocales(files, output);
  const wanted = options.locales || !options.primaryLocale ? found : [options.primaryLocale, ...found];
  const all = wanted.length ? wanted : ['en'];
  const primaryLocale = listed(
    'primaryLocale',
    options.primaryLocale ?? (all.includes('en') ? 'en' : (all[0] ?? 'en')),
    all,
  );
  const locales = [...new Set([primaryLocale, ...all])];
  const input = { patterns: [options.input ?? []].flat(), cwd: root };
  const base: Omit<Config, AppField> = {
    root,
    input,
    lexers: resolveLexers(options.lexers),
    output,
    split: resolveSplit(options),
    mergeNamespaces: Boolean(mergeNamespaces),
    holdsNamespace: (namespace) =>
      !options.ignoreNamespaces?.includes(namespace) &&
      (typeof mergeNamespaces === 'boolean' || Object.hasOwn(mergeNamespaces, namespace)),
    locales,
    primaryLocale,
    sourceLocale: primaryLocale,
    app: {
      stated: statedIn(options),
      placeOf: () => undefined,
      options: statedIn(options),
      ...versionsOf(files, { root, output, input }, primaryLocale),
      fixes: {
        locales: Boolean(options.locales),
        primaryLocale: Boolean(options.primaryLocale),
        resetDefaultValueLocale: Boolean(resetDefaultValueLocale),
      },
      adopt: (config, effective) => underAppOptions(config, { ...options, ...effective }),
    },
    inferKeys: options.inferKeys ?? 'add',
    useKeysAsDefaultValue: options.useKeysAsDefaultValue ?? false,
    template: options.customValueTemplate ? valueTemplate(options.customValueTemplate, root) : undefined,
    resetDefaultValueLocale: resetDefaultValueLocale
      ? listed('resetDefaultValueLocale', resetDefaultValueLocale, locales)
      : undefined,
    resetsTranslations: true,
    keepsAll: options.keepRemoved === true,
    createOldCatalogs: options.createOldCatalogs ?? true,
    indentation: typeof indentation === 'number' ? ' '.repeat(indentation) : indentation,
    lineEnding: lineEnding.toLowerCase() in LINE_ENDINGS ? LINE_ENDINGS[lineEnding.toLowerCase()] : lineEnding,
    yamlOptions: options.yamlOptions ?? {},
    types: options.types === true ? {} : options.types || undefined,
    verbose: options.verbose ?? false,
    failOnUpdate: options.failOnUpdate ?? false,
    failOnWarnings: options.failOnWarnings ?? false,
    lint: options.lint ?? {},
    ids: options.ids,
    collect: options.collect,
    ...ownStrategies(options),
    hooks: {},
  };
  return underAppOptions(base, options);
}
