import type { JavascriptLexerOptions } from '../../../lexers/javascript';
import { Plurals } from '../../keys/plurals';
import type { Config } from '../../model/config';
import type { UserConfig } from '../../model/user-config';
import type { CliConventions } from './emulation/request';
import type { ExtractedKey } from './plugins';

/** The options under `extract` that have an effect on catalogs. */
export interface CliOptions {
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
  omitMissingKeys?: boolean | string[];
  disablePlurals?: boolean;
  generateBasePluralForms?: boolean;
  allPluralForms?: boolean;
  messageFormat?: string;
  warnOnConflicts?: boolean | string;
  nestingPrefix?: string;
  nestingSuffix?: string;
  nestingOptionsSeparator?: string;
  interpolationPrefix?: string;
  interpolationSuffix?: string;
}

/** The locale whose plural rules it uses: English for one that is spelt like `pt_BR`. */
export function rulesLocaleOf(locale: string): string {
  return locale.includes('_') ? 'en' : locale;
}

export function hasOneForm(locale: string, config: Config): boolean {
  return Plurals.of(rulesLocaleOf(locale), config).formsOf('cardinal').length === 1;
}

/** Fills in i18next-cli's defaults for the options of its reading. */
export function conventionsOf(cli: CliOptions, config: Config, hasStrictSelectors: boolean): CliConventions {
  const { input, defaultNamespace, namespaceSeparator, keySeparator, contextSeparator, interpolation } = config;
  const hooks = cli.useTranslationNames ?? ['useTranslation', 'getT', 'useT'];
  return {
    ...{
      input,
      defaultNamespace,
      namespaceSeparator,
      keySeparator,
      contextSeparator,
      interpolation,
      hasStrictSelectors,
    },
    functions: cli.functions ?? ['t', '*.t'],
    components: cli.transComponents ?? ['Trans'],
    hooks: hooks.map((hook) => (typeof hook === 'string' ? { name: hook } : hook)),
    basicTags: cli.transKeepBasicHtmlNodesFor ?? ['br', 'strong', 'i', 'p'],
    readsComments: cli.extractFromComments !== false,
    pluralSeparator: cli.pluralSeparator ?? '_',
    hasPlurals: !cli.disablePlurals,
    primaryHasOneForm: hasOneForm(config.primaryLocale, config),
    allHaveOneForm: config.locales.every((locale) => hasOneForm(locale, config)),
    hasBasePlurals: cli.generateBasePluralForms !== false,
    messageFormat: cli.messageFormat ?? 'i18next',
  };
}
