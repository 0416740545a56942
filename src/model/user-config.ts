import type { AngularLexerOptions } from '../../lexers/angular';
import type { LexerName } from '../../lexers/builtin';
import type { Lexer, LexerClass } from '../../lexers/contract';
import type { HandlebarsLexerOptions } from '../../lexers/handlebars';
import type { HTMLLexerOptions } from '../../lexers/html';
import type { JavascriptLexerOptions } from '../../lexers/javascript';
import type { SemanticOptions } from '../../lexers/semantic/select';
import type { AureliaLexerOptions } from '../../lexers/templates/aurelia';
import type { TextLexerOptions } from '../../lexers/text';
import type { CollectOptions, IdsOptions } from './markup-options';

/** Of the lexers that have options. */
export interface BuiltinLexerOptions {
  JavascriptLexer: JavascriptLexerOptions;
  JsxLexer: JavascriptLexerOptions;
  HTMLLexer: HTMLLexerOptions;
  HandlebarsLexer: HandlebarsLexerOptions;
  TextLexer: TextLexerOptions;
  SemanticHTMLLexer: SemanticOptions;
  AngularLexer: AngularLexerOptions;
  AureliaLexer: AureliaLexerOptions;
  VueLexer: JavascriptLexerOptions;
  SvelteLexer: JavascriptLexerOptions;
  AstroLexer: JavascriptLexerOptions;
  GlimmerLexer: JavascriptLexerOptions;
  VueStringLexer: JavascriptLexerOptions;
  EjsLexer: HTMLLexerOptions;
  PugLexer: HTMLLexerOptions;
  NunjucksLexer: HTMLLexerOptions;
  MdxLexer: JavascriptLexerOptions;
}

type OptionsOf<Name> = Name extends keyof BuiltinLexerOptions ? BuiltinLexerOptions[Name] : object;

export type LexerConfig =
  | LexerName
  | { [Name in LexerName]: { lexer: Name } & OptionsOf<Name> }[LexerName]
  | Lexer
  | LexerClass
  | { lexer: LexerClass; [option: string]: unknown };

export type Untranslated = 'empty' | 'omit' | 'copy';

type FallbackList = string | readonly string[] | Readonly<Record<string, string | readonly string[]>>;
export type FallbackLng = false | FallbackList | ((locale: string) => FallbackList);

export interface Interpolation {
  prefix?: string;
  suffix?: string;
  formatSeparator?: string;
  unescapePrefix?: string;
  unescapeSuffix?: string;
  nestingPrefix?: string;
  nestingSuffix?: string;
  nestingOptionsSeparator?: string;
  defaultVariables?: Record<string, unknown>;
}

/** Named as in js-yaml. They apply to the entries that are written. */
export interface YamlOptions {
  indent?: number;
  lineWidth?: number;
  quotingType?: "'" | '"';
  forceQuotes?: boolean;
  noArrayIndent?: boolean;
  sortKeys?: boolean | ((a: string, b: string) => number);
}

export interface TypesOptions {
  /** Relative to the config file. Default: `src/@types/i18next.d.ts`. */
  file?: string;
  /** As in i18next: whether keys are selectors, `t($ => $.a.b)`, and not strings. */
  enableSelector?: boolean | 'optimize' | 'strict';
}

/** In a name, `*` stands for any characters. */
export interface LintOptions {
  /** Globs, relative to the config file. Tests and stories are left out anyway. */
  ignoreFiles?: string | string[];
  /** Whole texts, such as a brand's name, or patterns. */
  ignoreTexts?: (string | RegExp)[];
  /** Elements and components in which nothing is reported. */
  ignoreTags?: string[];
  /** Attributes, properties, variables and functions that take no text. `Chip.label` names one component's. */
  ignoreNames?: string[];
  /** Those that do take text, though neither their name nor the project's code shows it. */
  textNames?: string[];
  splitSentences?: 'error' | 'warn' | 'off';
  /** Relative to the config file. Default: `i18next-lint-baseline.json`. */
  baseline?: string;
}

/** Every option is described in docs/configuration.md. */
export interface UserConfig {
  /** Globs of folders or config files, or configs themselves. The other options are then defaults for those. */
  projects?: (string | (Omit<UserConfig, 'projects'> & { root: string }))[];
  /** For a namespace that has no catalog here: the project that has it, by its folder or the name of its package. */
  namespaceOwners?: Record<string, string>;
  /** Globs, folders and files, relative to the config file. `!` leaves out. */
  input?: string | string[];
  /** Where a catalog is, relative to the config file. Default: `locales/$LOCALE/$NAMESPACE.json`. */
  output?: string | ((locale: string, namespace: string) => string);
  /** One file per locale, with the namespaces on top. `{ translation: 'ui' }` names the branch of each, and leaves all others alone. */
  mergeNamespaces?: boolean | Record<string, string>;
  /** Namespaces whose catalogs are kept elsewhere. Their keys go to the namespace that they fall back to, or nowhere. */
  ignoreNamespaces?: string[];
  /** Default: those found under `output`, else `['en']`. */
  locales?: string[];
  /** The locale that gets the defaults written in the code. Default: `en` if listed, else the first. */
  primaryLocale?: string;
  /** By file extension. `default` is for extensions that have no entry. */
  lexers?: Record<string, LexerConfig[]>;

  /** Of a list, the first gets new keys. This and the options down to `interpolation` default to the app's own. */
  defaultNamespace?: string | string[] | false;
  namespaceSeparator?: string | false;
  keySeparator?: string | false;
  pluralSeparator?: string | false;
  contextSeparator?: string | false;
  compatibilityJSON?: 'v1' | 'v2' | 'v3' | 'v4';
  /** With `icu`, as with i18next-icu, one text holds all plural forms. */
  messageFormat?: 'i18next' | 'icu';
  fallbackLng?: FallbackLng;
  fallbackNS?: string | string[] | false;
  returnEmptyString?: boolean;
  returnObjects?: boolean;
  interpolation?: Interpolation & Record<string, unknown>;
  /** Whether keys deduced from types, constants and branches are added, or only protected. */
  inferKeys?: 'add' | 'keep';

  /** The text of a new entry that has no default in the code. A function also gets that default, as `value`. */
  defaultValue?:
    string | null | ((locale: string, namespace: string, key: string, value: string) => string | null | undefined);
  /** Key as fallback: the primary locale's text is the key. */
  useKeysAsDefaultValue?: boolean;
  /** What a new key gets in the other locales. */
  untranslated?: Untranslated | Record<string, Untranslated>;
  customValueTemplate?: Record<string, unknown> | null;
  /** When a default in the code differs from this locale's text, every translation of the key goes to `_old`. */
  resetDefaultValueLocale?: string | null;
  /** Keys to keep though no code uses them: all, or RegExps and globs over `namespace:key`. */
  keepRemoved?: boolean | (string | RegExp)[];
  createOldCatalogs?: boolean;

  sort?: boolean | ((a: string, b: string) => number);
  indentation?: number | string;
  lineEnding?: 'auto' | 'lf' | 'crlf' | 'cr' | '\n' | '\r\n' | '\r';
  yamlOptions?: YamlOptions | null;

  /** Keeps the declaration that `i18next types` writes current on every extraction. */
  types?: boolean | TypesOptions;
  /** Reads and writes as one of the replaced tools does. Its options that we have no name for go beside `tool`. */
  conventions?: { tool: 'i18next-parser' | 'i18next-scanner' | 'i18next-cli'; [option: string]: unknown };

  /** For `i18next lint`. */
  lint?: LintOptions;
  /** For `i18next ids`. */
  ids?: IdsOptions;
  /** For `i18next collect` and `i18next compile`. */
  collect?: CollectOptions;

  verbose?: boolean;
  failOnUpdate?: boolean;
  failOnWarnings?: boolean;
}

/** Gives a config file its types. */
export function defineConfig(config: UserConfig): UserConfig {
  return config;
}

export type Options = Record<string, unknown>;
