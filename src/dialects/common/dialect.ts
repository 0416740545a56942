import type { OptionProblem } from '../../config/checks';
import { OPTIONS } from '../../config/validate';
import type { Files } from '../../files/files';
import type { Config } from '../../model/config';
import type { Options, UserConfig } from '../../model/user-config';

/** What the command line says. Its paths are relative to the working folder. */
export interface Overrides {
  config?: string;
  input?: string[];
  output?: string;
  locales?: string[];
  /** The tool whose bin or API is run. */
  dialect?: string;
  defaultNamespace?: string;
  functions?: string[];
  /** The lexers of a command, for extensions that the config names none for. */
  lexers?: UserConfig['lexers'];
  /** A regular expression whose first group is a key, in place of all lexers. */
  regex?: string;
  /** Whether a default that changed in the code replaces the primary locale's text, and resets the others too. */
  sync?: 'primary' | 'all';
  /** With `sync`: whether a key that has no default in the code counts as its own default. */
  trustsDerived?: boolean;
}

export interface ConfigContext {
  /** The folder of the config file. */
  root: string;
  cwd: string;
  files: Files;
  overrides: Overrides;
}

/** Another tool's config, in our terms. */
export interface Translation {
  /** All that options of ours can say. */
  options: UserConfig;
  /** The folder that its paths start from. */
  root: string;
  /** What that tool honours and we can't. */
  problems?: OptionProblem[];
  /** Whether it has given the flag `--output` a meaning of its own. */
  takesOutputFlag?: boolean;
  /** Whether the options that it leaves out are the app's. Another tool has its own defaults. */
  followsApp?: boolean;
  /** Sets what no option of ours can say. */
  adapt?(config: Config): Config;
}

export type Translate = (options: Options, configContext: ConfigContext) => Translation;

/** Where a tool has the options that we have too, as dotted paths. The table is read both ways. */
export type Paths = Partial<Record<keyof UserConfig, string>>;

/** A replaced tool whose config we run. It is loaded at every start, so `translate` loads the rest. */
export interface Dialect {
  /** That of its package and its bin. */
  name: string;
  recognizes(options: Options, file: string, text: string): boolean;
  /** Whether its bin takes any config for one of its own. */
  claimsConfigs?: boolean;
  /** The names that its bin looks for, if not the usual ones. */
  configNames?: string[];
  /** Whether its `input` starts from the config's folder, and not from the working one. */
  startsAtConfig?: boolean;
  /** Our module for each package that a config may import. */
  standIns: Record<string, string>;
  /** `given` is a config that is about to be converted. */
  pathsOf(given?: Options): Paths;
  translate: Translate;
}

export function under(parent: string, names: string[]): Paths {
  return Object.fromEntries(names.map((name) => [name, `${parent}.${name}`]));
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
    'lint',
  ] as const;
  const entries = sources.flatMap((source) => Object.entries(picked(source, [...names])));
  return Object.fromEntries(entries.filter(([name, value]) => OPTIONS[name as keyof UserConfig].test(value)));
}
