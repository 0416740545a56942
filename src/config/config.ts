import type { LexerName } from '../../lexers/builtin';
import type { Lexer, LexerClass } from '../../lexers/contract';
import type { Edit } from '../catalog/draft';
import type { FileWrite } from '../catalog/write';
import type { Key } from '../keys/key';
import type { Form } from '../keys/plurals';
import type { Input } from '../scan/globs';
import type { LocatedUsage } from '../scan/lex-file';
import type { Scan } from '../scan/scan';
import type { FallbackLng, Interpolation, TypesOptions, Untranslated, UserConfig, YamlOptions } from './user-config';

export interface LexerSetup {
  lexer: LexerName | LexerClass | Lexer;
  options: object;
}

export type Separator = string | false;

/** Where the other extractors differ from us, in ways that no option of ours names. */
export interface Conventions {
  /** Which of two defaults for one key is used. */
  winningDefault: 'first' | 'last';
  /** What is stored of a key that is both a text and a parent: both, or only one of them. */
  leafAndParent: 'both' | 'first' | 'last' | 'parent';
  /** Whether a new entry goes last, or after the one that comes before it in the code. */
  followsSourceOrder: boolean;
  /** Whether files are read in alphabetical order, whatever their case, and not in that of their bytes. */
  readsAlphabetically: boolean;
  /** Whether keys that are whole numbers come first, as they do in a JavaScript object. */
  integersFirst: boolean;
  /** Whether JSON gets escapes for characters that can't be seen. */
  escapesInvisible: boolean;
  /** Whether entries that are only kept, and not asked for by name, come back from `_old`. */
  restoresKept: boolean;
  /** Whether `resetDefaultValueLocale` applies to plurals. */
  resetsPlurals: boolean;
  /** Whether an object stays where the code asks for a text. */
  keepsObjects: boolean;
  /** Whether a new entry takes the text that its key has in a place where the runtime doesn't look. */
  adoptsMisplaced: boolean;
  /** Namespaces that count as named, and have a file even if it is empty. */
  listedNamespaces: string[];
  /** With merged namespaces, the one whose keys stand at the top of the file. */
  rootNamespace?: string;
  /** Where existing translations are read from, besides `output`. */
  loadPath?(locale: string, namespace: string): string;
  /** The text that a new .js or .ts catalog starts from. */
  emptyScript?: string;
  /** If set, only these codes are warnings; the others are notes. */
  warnings?: string[];
}

/** Where users' own code takes part in a run. */
export interface Hooks {
  /** The text to scan in place of a file's. */
  load?(text: string, file: string): Promise<string>;
  /** The usages to go on with. */
  scanned?(scan: Scan, textOf: (file: string) => string | undefined): Promise<LocatedUsage[]>;
  /** Replaces the writing of catalogs. */
  flush?(): Promise<FileWrite[]>;
  finished?(edits: Edit[], isDryRun: boolean): Promise<void>;
}

/** What a config of any dialect comes down to. */
export interface Config {
  /** The folder of the config file, or else the working folder. */
  root: string;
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
  /** The primary locale comes first. */
  locales: string[];
  primaryLocale: string;

  defaultNamespace: string;
  namespaceSeparator: Separator;
  keySeparator: Separator;
  pluralSeparator: Separator;
  contextSeparator: Separator;
  /** Whether a sentence is split at the namespace separator, as i18next does once a separator is set. */
  splitsSentences: boolean;
  compatibilityJSON: 'v3' | 'v4';
  fallbackLng: FallbackLng;
  fallbackNS: string[];
  /** Left out, the version of i18next decides what is shown, and extraction takes an empty text for a missing one. */
  returnEmptyString?: boolean;
  /** Whether no empty entry is put in front of a working text, since the app would show it. Other tools put one. */
  avoidsBlanks: boolean;
  returnObjects: boolean;
  interpolation: Required<Interpolation>;
  inferKeys: 'add' | 'keep';

  /** Whether the key is its own text. */
  useKeysAsDefaultValue: boolean;
  /** The forms of a key that a locale's catalog needs. */
  formsOf(key: Key, locale: string): Form[];
  /** The text of a new entry, when no catalog has one to offer. Undefined leaves the entry out. */
  newText(key: Key, form: Form, locale: string): unknown;
  /** Whether an empty text takes a default that the code has gained since. */
  fillsEmpty(locale: string): boolean;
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
  sections: Pick<UserConfig, 'ids' | 'collect'>;
  conventions: Conventions;
  hooks: Hooks;
}
