import { basename } from 'node:path';
import type { Problem } from './checks';
import type { Config } from './config';
import type { UserConfig } from './user-config';
import { OPTIONS } from './validate';

export type DialectName = 'ours' | 'i18next-parser' | 'i18next-scanner' | 'i18next-cli';

export type Options = Record<string, unknown>;

/** What the command line says. Its paths are relative to the working folder. */
export interface Overrides {
  config?: string;
  input?: string[];
  output?: string;
  locales?: string[];
  dialect?: DialectName;
  defaultNamespace?: string;
  functions?: string[];
  /** The lexers of a command, for extensions that the config names none for. */
  lexers?: UserConfig['lexers'];
  /** A regular expression whose first group is a key, in place of all lexers. */
  regex?: string;
  /** Whether a default that changed in the code replaces the primary locale's text, and resets the others too. */
  sync?: 'primary' | 'all';
}

export interface Situation {
  /** The folder of the config file. */
  root: string;
  cwd: string;
  overrides: Overrides;
}

/** Another tool's config, in our terms. */
export interface Translation {
  /** All that options of ours can say. */
  options: UserConfig;
  /** The folder that its paths start from. */
  root: string;
  /** What that tool honours and we can't. */
  problems?: Problem[];
  /** Sets what no option of ours can say. */
  adapt?(config: Config): Config;
}

export type Dialect = (options: Options, situation: Situation) => Translation;

export function dialectOf(options: Options, file = '', text = ''): DialectName {
  if ('conventions' in options) return 'ours';
  if (['options', 'transform', 'flush'].some((field) => field in options)) return 'i18next-scanner';
  if ('extract' in options) return 'i18next-cli';
  const hasItsOptions = ['i18nextOptions', 'reactNamespace', 'skipDefaultValues'].some((field) => field in options);
  return basename(file).includes('i18next-parser') || hasItsOptions || /['"]i18next-parser['"]/.test(text)
    ? 'i18next-parser'
    : 'ours';
}

/** Those of `names` that have a value. */
export function picked(options: Options | undefined, names: (keyof UserConfig)[]): UserConfig {
  return Object.fromEntries(
    names.flatMap((name) => (options?.[name] === undefined || options[name] === null ? [] : [[name, options[name]]])),
  );
}

/** Options of ours that any dialect may have, since no other tool means anything else by them. */
export function additions(...sources: (Options | undefined)[]): UserConfig {
  const names = [
    'inferKeys',
    'createOldCatalogs',
    'fallbackNS',
    'fallbackLng',
    'returnEmptyString',
    'returnObjects',
    'primaryLocale',
    'untranslated',
    'types',
  ] as const;
  const entries = sources.flatMap((source) => Object.entries(picked(source, [...names])));
  return Object.fromEntries(entries.filter(([name, value]) => OPTIONS[name as keyof UserConfig].test(value)));
}
