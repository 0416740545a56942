import { checkOptions, isRecord, type Problem } from './checks';
import type { DialectName, Options } from './dialect';
import type { UserConfig } from './user-config';
import { OPTIONS } from './validate';

type Tool = Exclude<DialectName, 'ours'>;
type Paths = Partial<Record<keyof UserConfig, string>>;

const SEPARATORS = ['keySeparator', 'pluralSeparator', 'contextSeparator'];

const PARSER_OPTIONS = [
  ...['input', 'output', 'locales', 'lexers', 'defaultNamespace', 'namespaceSeparator', ...SEPARATORS, 'defaultValue'],
  ...['customValueTemplate', 'resetDefaultValueLocale', 'keepRemoved', 'createOldCatalogs', 'sort', 'indentation'],
  ...['lineEnding', 'yamlOptions', 'verbose', 'failOnUpdate', 'failOnWarnings'],
];

function under(parent: string, names: string[]): Paths {
  return Object.fromEntries(names.map((name) => [name, `${parent}.${name}`]));
}

/** Where each tool has the options that we have too. The table is read both ways. */
const PATHS: Record<Tool, Paths> = {
  'i18next-parser': Object.fromEntries(PARSER_OPTIONS.map((name) => [name, name])),
  'i18next-scanner': {
    input: 'input',
    output: 'options.resource.savePath',
    locales: 'options.lngs',
    primaryLocale: 'options.defaultLng',
    defaultNamespace: 'options.defaultNs',
    namespaceSeparator: 'options.nsSeparator',
    ...under('options', [...SEPARATORS, 'compatibilityJSON', 'sort']),
    indentation: 'options.resource.jsonIndent',
  },
  'i18next-cli': {
    ...under('extract', ['input', 'output', 'mergeNamespaces']),
    locales: 'locales',
    primaryLocale: 'extract.primaryLanguage',
    defaultNamespace: 'extract.defaultNS',
    namespaceSeparator: 'extract.nsSeparator',
    ...under('extract', [...SEPARATORS, 'indentation']),
  },
};

function valueAtPath(options: unknown, path: string[]): unknown {
  return path.reduce((value, name) => (isRecord(value) ? value[name] : undefined), options);
}

/** A copy with `value` at the path. Undefined takes the option out, and the objects that this leaves empty. */
function withValue(options: unknown, [name = '', ...rest]: string[], value: unknown): Options | undefined {
  const own = isRecord(options) ? options : {};
  const entries = Object.entries({ ...own, [name]: rest.length ? withValue(own[name], rest, value) : value });
  const present = entries.filter(([, item]) => item !== undefined);
  return present.length ? Object.fromEntries(present) : undefined;
}

/** Another tool's config as one of ours that does the same. */
export function toOurs(tool: Tool, given: Options): UserConfig {
  const options: Options = {};
  let rest: Options | undefined = given;
  for (const [name, dotted] of Object.entries(PATHS[tool])) {
    const value = valueAtPath(given, dotted.split('.'));
    // i18next-scanner's path starts from a folder that another option names.
    const isRelative =
      tool === 'i18next-scanner' && name === 'output' && !/^(?:\.\/?)?$/.test(String(given.output ?? ''));
    if (value === undefined || isRelative || !OPTIONS[name as keyof UserConfig].test(value)) continue;
    options[name] = value;
    rest = withValue(rest, dotted.split('.'), undefined);
  }
  return { ...options, conventions: { tool, ...rest } };
}

/** The reverse. `own` are the options that the tool doesn't have, which apply on top. */
export function toTheirs(ours: Options): { tool?: Tool; given: Options; own: UserConfig; problems: Problem[] } {
  const problems = checkOptions(ours, OPTIONS);
  if (problems.length) return { given: {}, own: {}, problems };
  const { conventions, ...options } = ours;
  const { tool, ...rest } = conventions as NonNullable<UserConfig['conventions']>;
  const own: Options = {};
  let given: Options = rest;
  for (const [name, value] of Object.entries(options)) {
    const dotted = PATHS[tool][name as keyof UserConfig];
    if (dotted) given = withValue(given, dotted.split('.'), value) ?? {};
    else own[name] = value;
  }
  return { tool, given, own, problems };
}
