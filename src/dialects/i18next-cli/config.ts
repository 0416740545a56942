import type { JavascriptLexerOptions } from '../../../lexers/javascript';
import { ANY_TEXT } from '../../../lexers/patterns';
import { isRecord, type Problem } from '../../config/checks';
import { installedMajor } from '../../config/project';
import { guarded } from '../../config/resolve';
import { defaultFor, formsOf } from '../../keys/forms';
import { nestedUsages } from '../../keys/nesting';
import { keyOrder } from '../../keys/order';
import { CATEGORIES, NO_FORM, Plurals } from '../../keys/plurals';
import type { Config } from '../../model/config';
import type { Form, Key, PluralKind } from '../../model/key';
import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import { additions, type Translate } from '../common/dialect';
import { preferInferred } from '../common/plain-usage';
import { integersFirst, keepingObjects, reuseOf, warningOnlyOf } from '../common/strategies';
import { CliLexer } from './lexer';
import { type ExtractedKey, type Plugin, pluginHooks, refusedPlugins } from './plugins';

/** The options under `extract` that have an effect on catalogs. */
interface CliOptions {
  input?: string | string[];
  ignore?: string | string[];
  output?: UserConfig['output'];
  outputFormat?: string;
  mergeNamespaces?: boolean;
  defaultNS?: string | false;
  keySeparator?: string | false | null;
  nsSeparator?: string | false | null;
  contextSeparator?: string;
  pluralSeparator?: string;
  functions?: string[];
  transComponents?: string[];
  useTranslationNames?: JavascriptLexerOptions['namespaceFunctions'];
  transKeepBasicHtmlNodesFor?: string[];
  extractFromComments?: boolean;
  preservePatterns?: string[];
  preserveContextVariants?: boolean;
  ignoreNamespaces?: string[];
  removeUnusedKeys?: boolean;
  sort?: boolean | string | ((a: ExtractedKey, b: ExtractedKey) => number);
  indentation?: number | string;
  defaultValue?: string | ((key: string, namespace: string, language: string, value: string) => string);
  primaryLanguage?: string;
  secondaryLanguages?: string[];
  omitMissingKeys?: boolean | string[];
  disablePlurals?: boolean;
  allPluralForms?: boolean;
  messageFormat?: string;
  warnOnConflicts?: boolean | string;
  nestingPrefix?: string;
  nestingSuffix?: string;
  nestingOptionsSeparator?: string;
  interpolationPrefix?: string;
  interpolationSuffix?: string;
}

const EMPTY_SCRIPTS: Record<string, string> = {
  js: 'export default {};\n',
  'js-esm': 'export default {};\n',
  'js-cjs': 'module.exports = {};\n',
};

function newTextOf({ defaultValue }: CliOptions, config: Config): Config['newText'] {
  // With no default in the code, the primary locale gets the key as it is written.
  const written = ({ usages: [usage], name, namespace, plural }: Key): string => {
    const key = typeof usage?.key === 'string' ? usage.key : name;
    return plural ? key.replace(`${namespace}${config.namespaceSeparator}`, '') : key;
  };
  return (key, form, locale) => {
    const text = defaultFor(key, form, config);
    const isPrimary = locale === config.primaryLocale;
    if (isPrimary && text !== undefined) return text;
    if (typeof defaultValue === 'function')
      return guarded('defaultValue', defaultValue)(key.stem + form.suffix, key.namespace, locale, text ?? written(key));
    return defaultValue ?? (isPrimary ? written(key) : '');
  };
}

/** `allPluralForms`. Of another locale's ordinals it takes only the categories that some locale has as a cardinal. */
function withOthersForms(own: Form[], kind: PluralKind, config: Config): Form[] {
  const ofAll = (type: PluralKind): Form[] =>
    config.locales.flatMap((locale) => Plurals.of(locale, config).formsOf(type));
  const cardinals = new Set(ofAll('cardinal').map(({ category }) => category));
  const others = ofAll(kind).filter(({ category }) => cardinals.has(category));
  return [undefined, ...CATEGORIES].flatMap(
    (category) => [...own, ...others].find((form) => form.category === category) ?? [],
  );
}

function formsIn(cli: CliOptions, config: Config): Config['formsOf'] {
  return (key, locale) => {
    // It adds nothing that a pattern preserves.
    if (config.keepRemoved(locale, key.namespace, key.name, () => []) && cli.preservePatterns?.length) return [];
    const own = formsOf(key, locale, config, locale);
    const forms = cli.allPluralForms && key.plural ? withOthersForms(own, key.plural, config) : own;
    return key.plural === 'cardinal' && locale === config.primaryLocale && forms.length === 1 ? [NO_FORM] : forms;
  };
}

function sortOf({ sort = true, defaultNS, pluralSeparator = '_' }: CliOptions): UserConfig['sort'] {
  if (typeof sort !== 'function') return sort !== false && keyOrder(pluralSeparator);
  return (a, b) => sort({ key: a, ns: defaultNS }, { key: b, ns: defaultNS });
}

function adjusted(usages: LocatedUsage[], cli: CliOptions, config: Config): LocatedUsage[] {
  const asItAdds = (usage: LocatedUsage): LocatedUsage[] => {
    const variants =
      cli.preserveContextVariants && usage.context ? [{ ...usage, context: ANY_TEXT, keepOnly: true }] : [];
    // It takes any count for a number, and makes the keys that a default names.
    const count = usage.count || usage.variables?.includes('count');
    const nested = nestedUsages(usage.defaultValue ?? '', config.interpolation).map((inner) => ({
      ...inner,
      namespace: usage.namespace,
      quiet: true,
      file: usage.file,
      line: usage.line,
      column: usage.column,
    }));
    // It leaves a second namespace separator in the key, where the runtime doesn't. That entry stays too.
    const [namespace = '', ...rest] =
      typeof usage.key === 'string' && config.namespaceSeparator ? usage.key.split(config.namespaceSeparator) : [];
    const unsplit =
      rest.length > 1
        ? [
            {
              ...usage,
              namespace,
              key: rest.join(config.namespaceSeparator || ''),
              options: { nsSeparator: false },
              keepOnly: true,
            },
          ]
        : [];
    return [{ ...usage, count }, ...variants, ...nested, ...unsplit];
  };
  return config.inferKeys === 'add'
    ? preferInferred(usages)
    : usages.flatMap((usage) => (usage.inferred ? [usage] : asItAdds(usage)));
}

export const translate: Translate = (given, { cwd }) => {
  const cli = (isRecord(given.extract) ? given.extract : {}) as CliOptions;
  const plugins = [given.plugins ?? []].flat().filter(isRecord) as Plugin[];
  const {
    output = 'locales/{{language}}/{{namespace}}.json',
    omitMissingKeys,
    ignoreNamespaces = [],
    preservePatterns = [],
    secondaryLanguages,
  } = cli;
  const all = [given.locales ?? []].flat() as string[];
  const primaryLocale = cli.primaryLanguage ?? all[0];
  const locales = secondaryLanguages && primaryLocale ? [primaryLocale, ...secondaryLanguages] : all;
  const omitted = Array.isArray(omitMissingKeys) ? omitMissingKeys : omitMissingKeys ? locales : [];
  const interpolation = {
    prefix: cli.interpolationPrefix,
    suffix: cli.interpolationSuffix,
    nestingPrefix: cli.nestingPrefix,
    nestingSuffix: cli.nestingSuffix,
    nestingOptionsSeparator: cli.nestingOptionsSeparator,
  };
  const isSharedFile = typeof output === 'string' && !/\{\{(?:namespace|ns)\}\}/.test(output);
  const options = {
    input: [...[cli.input ?? []].flat(), ...[cli.ignore ?? []].flat().map((glob) => `!${glob}`)],
    output,
    mergeNamespaces: Boolean(cli.mergeNamespaces) || isSharedFile,
    locales,
    primaryLocale,
    defaultNamespace: cli.defaultNS || 'translation',
    namespaceSeparator: cli.nsSeparator === undefined ? ':' : cli.nsSeparator || false,
    keySeparator: cli.keySeparator === undefined ? '.' : cli.keySeparator || false,
    contextSeparator: cli.contextSeparator,
    pluralSeparator: cli.disablePlurals || /^(?:icu|mf2)$/.test(cli.messageFormat ?? '') ? false : cli.pluralSeparator,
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
  } as UserConfig;
  const script: JavascriptLexerOptions = {
    functions: cli.functions ?? ['t'],
    componentFunctions: cli.transComponents,
    namespaceFunctions: cli.useTranslationNames,
    transKeepBasicHtmlNodesFor: cli.transKeepBasicHtmlNodesFor,
    comments: cli.extractFromComments,
    transVariablesAsPlaceholders: true,
    transKeepNestedBasicHtmlNodes: (installedMajor('react-i18next', cwd) ?? 17) < 17 ? false : undefined,
  };
  const problems: Problem[] = refusedPlugins(plugins);
  return {
    options,
    root: cwd,
    problems,
    adapt(resolved) {
      const hasLoaders = plugins.some((plugin) => plugin.onLoad);
      const config: Config = {
        ...resolved,
        lexers: new Map([['default', [{ lexer: CliLexer, options: { options: script, hasLoaders } }]]]),
        formsOf: formsIn({ ...cli, preservePatterns: options.keepRemoved as string[] }, resolved),
        newText: newTextOf(cli, resolved),
        fillsEmpty: () => false,
        avoidsBlanks: false,
        keepRemoved: cli.removeUnusedKeys === false ? () => true : resolved.keepRemoved,
        keepsAll: cli.removeUnusedKeys === false,
        order: { ...resolved.order, compare: integersFirst },
        conflicts: keepingObjects({
          ...resolved.conflicts,
          ...(resolved.inferKeys !== 'add' && { loser: (text, child, isTextFirst) => (isTextFirst ? child : text) }),
          ...(cli.warnOnConflicts === 'error' && { grade: warningOnlyOf(['conflicting-defaults']) }),
        }),
        reuse: reuseOf(resolved, true),
        storage: {
          ...resolved.storage,
          topOf: (namespace) =>
            cli.defaultNS === false && namespace === resolved.defaultNamespace
              ? undefined
              : resolved.storage.topOf(namespace),
          emptyScript: EMPTY_SCRIPTS[cli.outputFormat ?? ''],
        },
        hooks: pluginHooks(
          plugins,
          given,
          () => config,
          (usages) => adjusted(usages, cli, resolved),
        ),
      };
      return config;
    },
  };
};
