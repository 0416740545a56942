import type { JavascriptLexerOptions } from '../../../lexers/javascript';
import { ANY_TEXT } from '../../../lexers/patterns';
import { isRecord, type OptionProblem } from '../../config/checks';
import { byCodeUnits, keyOrder } from '../../keys/order';
import type { Config } from '../../model/config';
import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import { additions, type Overrides, type Translate } from '../common/dialect';
import { preferInferred } from '../common/emulated-usage';
import { integersFirst, keepingObjects, reuseOf, warningOnlyOf } from '../common/strategies';
import { formsIn, newTextOf } from './entries';
import { Extracted } from './extracted';
import { inputOf, layoutOptions, topOfIn } from './layout';
import { CliLexer } from './lexer';
import { lintOptionsOf } from './lint';
import { conventionsOf, type CliOptions } from './options';
import { type Plugin, pluginHooks, refusedPlugins } from './plugins';

const EMPTY_SCRIPTS: Record<string, string> = {
  js: 'export default {};\n',
  'js-esm': 'export default {};\n',
  'js-cjs': 'module.exports = {};\n',
};

function sortOf({ sort = true, defaultNS, pluralSeparator = '_' }: CliOptions): UserConfig['sort'] {
  if (sort === 'locize') return byCodeUnits;
  if (typeof sort !== 'function') return sort !== false && keyOrder(pluralSeparator);
  return (a, b) => sort({ key: a, ns: defaultNS }, { key: b, ns: defaultNS });
}

function adjusted(scanned: LocatedUsage[], cli: CliOptions, config: Config): LocatedUsage[] {
  // In a path, the slash that a namespace starts with counts for nothing.
  const usages = scanned.map((usage) =>
    !config.mergeNamespaces && typeof usage.namespace === 'string' && usage.namespace.startsWith('/')
      ? { ...usage, namespace: usage.namespace.slice(1) }
      : usage,
  );
  if (config.inferKeys === 'add') return preferInferred(usages);
  if (!cli.preserveContextVariants) return usages;
  return usages.flatMap((usage) => (usage.context ? [usage, { ...usage, context: ANY_TEXT, keepOnly: true }] : usage));
}

/** `--sync-primary` leaves a new entry empty if the code has no default, unless `--trust-derived` is given too. */
function derivesTexts({ sync, trustsDerived }: Overrides): boolean {
  return !sync || Boolean(trustsDerived);
}

export const translate: Translate = (given, { cwd, overrides, files }) => {
  const cli = (isRecord(given.extract) ? given.extract : {}) as CliOptions;
  const plugins = [given.plugins ?? []].flat().filter(isRecord) as Plugin[];
  const { omitMissingKeys, ignoreNamespaces = [], preservePatterns = [] } = cli;
  const all = [given.locales ?? []].flat() as string[];
  const primaryLocale = cli.primaryLanguage ?? all[0];
  const locales = primaryLocale && !all.includes(primaryLocale) ? [primaryLocale, ...all] : all;
  const omitted = Array.isArray(omitMissingKeys) ? omitMissingKeys : omitMissingKeys ? locales : [];
  const interpolation = {
    prefix: cli.interpolationPrefix,
    suffix: cli.interpolationSuffix,
    nestingPrefix: cli.nestingPrefix,
    nestingSuffix: cli.nestingSuffix,
    nestingOptionsSeparator: cli.nestingOptionsSeparator,
  };
  const hasStrictSelectors = isRecord(given.types) && given.types.enableSelector === 'strict';
  const options = {
    input: inputOf(cli),
    ...layoutOptions(cli),
    locales,
    primaryLocale,
    namespaceSeparator: (cli.nsSeparator ?? ':') || false,
    keySeparator: (cli.keySeparator ?? '.') || false,
    contextSeparator: cli.contextSeparator,
    pluralSeparator: cli.disablePlurals || cli.messageFormat === 'mf2' ? false : cli.pluralSeparator,
    messageFormat: cli.messageFormat === 'icu' ? 'icu' : undefined,
    interpolation: Object.fromEntries(Object.entries(interpolation).filter(([, value]) => value)),
    untranslated: Object.fromEntries(locales.map((locale) => [locale, omitted.includes(locale) ? 'omit' : 'empty'])),
    keepRemoved: [...preservePatterns, ...ignoreNamespaces.map((namespace) => `${namespace}:*`)],
    createOldCatalogs: false,
    inferKeys: 'keep',
    sort: sortOf(cli),
    indentation: cli.indentation,
    yamlOptions: { quotingType: '"' },
    failOnWarnings: cli.warnOnConflicts === 'error',
    ...additions(cli as Record<string, unknown>, given),
    lint: lintOptionsOf(given),
  } as UserConfig;
  const script: JavascriptLexerOptions = {
    functions: cli.functions ?? ['t'],
    componentFunctions: cli.transComponents,
    namespaceFunctions: cli.useTranslationNames,
    transKeepBasicHtmlNodesFor: cli.transKeepBasicHtmlNodesFor,
    comments: cli.extractFromComments,
    transVariablesAsPlaceholders: true,
  };
  const problems: OptionProblem[] = refusedPlugins(plugins);
  return {
    options,
    root: cwd,
    problems,
    adapt(resolved) {
      const hasLoaders = plugins.some((plugin) => plugin.onLoad);
      const conventions = conventionsOf(cli, resolved, hasStrictSelectors);
      const ofPlugins = pluginHooks(
        plugins,
        given,
        () => config,
        (usages) => adjusted(usages, cli, resolved),
      );
      const extracted = new Extracted(resolved, cli.allPluralForms);
      // A primary language that `locales` doesn't list has no catalogs.
      const written = resolved.locales.filter((locale) => all.includes(locale) || !locales.includes(locale));
      const config: Config = {
        ...resolved,
        ...(hasStrictSelectors && {
          app: { ...resolved.app, stated: { ...resolved.app.stated, enableSelector: 'strict' } },
        }),
        lexers: new Map([['default', [{ lexer: CliLexer, options: { options: script, conventions, hasLoaders } }]]]),
        formsOf: formsIn(cli, resolved, written),
        newText: newTextOf(cli, resolved, derivesTexts(overrides)),
        fillsEmpty: (locale, id) =>
          Boolean(overrides.sync) && locale === resolved.primaryLocale && extracted.resets(id),
        placeholders: undefined,
        keepRemoved: (locale, namespace, id, path) =>
          cli.removeUnusedKeys === false ||
          !written.includes(locale) ||
          extracted.keepsForm(locale, namespace, id) ||
          resolved.keepRemoved(locale, namespace, id, path),
        keepsAll: cli.removeUnusedKeys === false,
        order: { ...resolved.order, compare: integersFirst },
        conflicts: keepingObjects({
          ...resolved.conflicts,
          ...(resolved.inferKeys !== 'add' && { loser: (text, child, isTextFirst) => (isTextFirst ? child : text) }),
          ...(cli.warnOnConflicts === 'error' && { grade: warningOnlyOf(['conflicting-defaults']) }),
        }),
        reuse: { ...reuseOf(resolved, true), resets: (id) => extracted.resets(id) },
        storage: {
          ...resolved.storage,
          topOf: topOfIn(files, cli, resolved, extracted),
          emptyScript: EMPTY_SCRIPTS[cli.outputFormat ?? ''],
        },
        hooks: extracted.following(ofPlugins),
      };
      return config;
    },
  };
};
