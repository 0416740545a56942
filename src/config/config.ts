import type { LexerName } from '../../lexers/builtin';
import type { Lexer, LexerClass } from '../../lexers/contract';
import type { Input } from '../scan/globs';
import type { FallbackLng, Interpolation, Untranslated, YamlOptions } from './user-config';

export interface LexerSetup {
  lexer: LexerName | LexerClass | Lexer;
  options: object;
}

export type Separator = string | false;

/** What a config of any dialect comes down to. */
export interface Config {
  /** The folder of the config file, or else the working folder. */
  root: string;
  input: Input;
  /** By extension, in lower case and with no dot; `default` is for all others. */
  lexers: ReadonlyMap<string, LexerSetup[]>;
  /** The absolute path of a catalog. */
  output(locale: string, namespace: string): string;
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
  returnEmptyString: boolean;
  returnObjects: boolean;
  interpolation: Required<Interpolation>;
  inferKeys: 'add' | 'keep';

  /** The text of a new entry, given the default that the code has for it, if any. */
  defaultValue(locale: string, namespace: string, key: string, value: string): unknown;
  useKeysAsDefaultValue: boolean;
  untranslated(locale: string): Untranslated;
  customValueTemplate?: Record<string, unknown>;
  resetDefaultValueLocale?: string;
  keepRemoved(locale: string, namespace: string, key: string): boolean;
  createOldCatalogs: boolean;

  sort?: (a: string, b: string) => number;
  /** Left out, a file keeps its own. */
  indentation?: string;
  lineEnding?: string;
  yamlOptions: YamlOptions;

  verbose: boolean;
  failOnUpdate: boolean;
  failOnWarnings: boolean;
}
