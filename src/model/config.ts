import type { LexerName } from '../../lexers/builtin';
import type { Lexer, LexerClass } from '../../lexers/contract';
import type { AppOption, AppOptions } from './app-options';
import type { FileWrite, FinishedCatalog } from './change';
import type { Place } from './diagnostics';
import type { Form, Key } from './key';
import type { Conflicts, Order, Reuse, Storage } from './strategies';
import type { LocatedUsage, Scan } from './usage';
import type { FallbackLng, Interpolation, TypesOptions, Untranslated, UserConfig, YamlOptions } from './user-config';
import type { Versions } from './versions';

export interface LexerSetup {
  lexer: LexerName | LexerClass | Lexer;
  options: object;
}

export interface ConfigFile {
  file: string;
  text: string;
  options: Record<string, unknown>;
}

export type Separator = string | false;

/** Where users' own code takes part in a run. */
export interface Hooks {
  /** The text to scan in place of a file's. */
  load?(text: string, file: string): Promise<string>;
  /** The usages to go on with. */
  scanned?(scan: Scan, textOf: (file: string) => string | undefined): Promise<LocatedUsage[]>;
  /** Replaces the writing of catalogs. It is told what has to stay for other projects. */
  flush?(isNeededElsewhere: Config['keepRemoved'] | undefined): Promise<FileWrite[]>;
  finished?(catalogs: FinishedCatalog[], isDryRun: boolean): Promise<void>;
}

/** How the options that an app states in its own code come into a config. */
export interface AppLink extends Versions {
  /** Those that the config or a flag sets. They are stronger. */
  stated: AppOptions;
  /** Nothing for one that a flag sets. */
  placeOf(option: AppOption): Place | undefined;
  /** What the app runs with, in any dialect, once it has been read. */
  options: AppOptions;
  /** Whether no set-up is seen, or one may have a `fallbackLng` that only running it would tell. */
  hasUnseenFallback?: boolean;
  /** Whether it bundles its catalogs, under names that need not be those of their files. */
  hasResources?: boolean;
  /** The other ways in which its set-ups and calls write placeholders and references. */
  interpolations?: Interpolation[];
  /** Which of these the config or a flag sets. The others are guesses, which the app can overrule. */
  fixes: Record<'locales' | 'primaryLocale' | 'resetDefaultValueLocale', boolean>;
  /** The config with these options. Left out in another tool's dialect, where the app's options only keep keys. */
  adopt?(config: Config, options: AppOptions): Config;
}

/** What stands in an entry that nobody has written yet. */
export interface Placeholders {
  /** Whether the app is taken to show an empty text. The source locale then gets the key, and the others nothing. */
  avoidsBlanks: boolean;
  /** Whether the config asks for empty entries all the same. */
  wantsBlanks(locale: string): boolean;
}

/** What a config of any dialect comes down to. */
export interface Config {
  /** The folder of the config file, or else the working folder. */
  root: string;
  /** The config file as it was loaded. While it stays the same, so does what the user's own lexers do. */
  origin?: ConfigFile;
  input: Input;
  /** The config's own input, where the command line has named another. */
  wholeInput?: Input;
  /** By extension, in lower case and with no dot; `default` is for all others. */
  lexers: ReadonlyMap<string, LexerSetup[]>;
  /** The absolute path of a catalog. */
  output(locale: string, namespace: string): string;
  /** Set if a namespace has several files, whose names then stand for `$SECTION` in `output`: any, or these. */
  split?: 'sections' | string[];
  mergeNamespaces: boolean;
  /** False for a namespace whose catalogs are kept elsewhere. It is neither read nor written. */
  holdsNamespace(namespace: string): boolean;
  /** For the namespaces that other projects have the catalogs of, their configs. With several, the owner is not settled. */
  owners?: ReadonlyMap<string, Config[]>;
  /** The primary locale comes first. */
  locales: string[];
  primaryLocale: string;
  /** The language of the texts in the code. It is the primary locale, unless it has no catalog or a dialect names another. */
  sourceLocale: string;

  app: AppLink;
  /** Where a key goes that names no namespace. It is the first of `defaultNamespaces`, unless there are none. */
  defaultNamespace: string;
  defaultNamespaces: string[];
  namespaceSeparator: Separator;
  keySeparator: Separator;
  pluralSeparator: Separator;
  contextSeparator: Separator;
  /** Whether a sentence is split at the namespace separator, as i18next does once a separator is set, and before 21. */
  splitsSentences: boolean;
  compatibilityJSON: NonNullable<UserConfig['compatibilityJSON']>;
  /** Before v4: whether a language with a singular and a plural has `key` and `key_plural`. */
  simplifyPluralSuffix: boolean;
  /** Whether the suffix of an ordinal starts with `_ordinal`. */
  prefixesOrdinals: boolean;
  /** Whether a new entry may have the key separator in its name. */
  ignoreJSONStructure: boolean;
  messageFormat: 'i18next' | 'icu';
  fallbackLng: FallbackLng;
  fallbackNS: string[];
  /** As it is stated. Left out, extraction takes an empty text for a missing one. */
  returnEmptyString?: boolean;
  /** Whether the app shows an empty text, by that option or its version of i18next. Left out if neither is known. */
  showsEmpty?: boolean;
  /** Left out in another tool's dialect, which gets that tool's entries, whatever a reader then sees. */
  placeholders?: Placeholders;
  returnObjects: boolean;
  enableSelector?: AppOptions['enableSelector'];
  interpolation: Required<Interpolation>;
  inferKeys: 'add' | 'keep';

  /** Whether the key is its own text. */
  useKeysAsDefaultValue: boolean;
  /** The forms of a key that a locale's catalog needs. */
  formsOf(key: Key, locale: string): Form[];
  /** The text of a new entry, when no catalog has one to offer. Undefined leaves the entry out. */
  newText(key: Key, form: Form, locale: string): unknown;
  /** Whether an empty text takes a default that the code has gained since. */
  fillsEmpty(locale: string, id: string): boolean;
  untranslated(locale: string): Untranslated;
  /** For entries that are objects: how a text is wrapped, and in which field it then stands. */
  template?: { wrap(key: Key, text: unknown): unknown; textField?: string };
  resetDefaultValueLocale?: string;
  /** Whether such a reset reaches the other locales too. */
  resetsTranslations: boolean;
  keepRemoved(locale: string, namespace: string, key: string, path: () => string[]): boolean;
  /** Whether `keepRemoved` says yes to every key, and so tells nothing of their use. */
  keepsAll: boolean;
  createOldCatalogs: boolean;

  sort?: (a: string, b: string) => number;
  /** Left out, a file keeps its own. */
  indentation?: string;
  lineEnding?: string;
  yamlOptions: YamlOptions;

  /** Set if extraction keeps the type declaration current. */
  types?: TypesOptions;

  verbose: boolean;
  failOnUpdate: boolean;
  failOnWarnings: boolean;

  /** The options of the other commands. */
  lint: NonNullable<UserConfig['lint']>;
  ids: UserConfig['ids'];
  collect: UserConfig['collect'];
  order: Order;
  conflicts: Conflicts;
  reuse: Reuse;
  storage: Storage;
  hooks: Hooks;
}

export interface Input {
  patterns: string[];
  /** The folder that relative patterns start from. */
  cwd: string;
}
