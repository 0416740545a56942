import type { LintOptions, TypesOptions, UserConfig, YamlOptions } from '../model/user-config';
import * as is from './checks';
import { checkLexers } from './lexers';
import { checkCollect, checkIds } from './markup';

const nothing = is.oneOf(null);
const separator = is.either(is.name, is.oneOf(false));
const untranslated = is.oneOf('empty', 'omit', 'copy');
const locales: is.Check = {
  expected: 'a list of locale codes, with one at least',
  test: (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((code) => typeof code === 'string' && /^[^./\\][^/\\]*$/.test(code)),
};

const YAML_OPTIONS: Record<keyof YamlOptions, is.Check> = {
  indent: is.integer,
  lineWidth: is.integer,
  quotingType: is.oneOf("'", '"'),
  forceQuotes: is.boolean,
  noArrayIndent: is.boolean,
  sortKeys: is.either(is.boolean, is.callback),
};

const TYPES: Record<keyof TypesOptions, is.Check> = {
  file: is.name,
  enableSelector: is.oneOf(true, false, 'optimize', 'strict'),
};

const LINT: Record<keyof LintOptions, is.Check> = {
  ignoreFiles: is.names,
  ignoreTexts: is.listOf(is.either(is.name, is.regExp)),
  ignoreTags: is.listOf(is.name),
  ignoreNames: is.listOf(is.name),
  textNames: is.listOf(is.name),
  splitSentences: is.oneOf('error', 'warn', 'off'),
  baseline: is.name,
};

export const OPTIONS: Record<keyof UserConfig, is.Check> = {
  projects: is.listOf(
    is.either(is.name, {
      expected: 'a config with a "root"',
      test: (item) => is.isRecord(item) && is.name.test(item.root),
    }),
  ),
  namespaceOwners: is.recordOf(is.name),
  input: is.names,
  output: is.either(is.name, is.callback),
  mergeNamespaces: is.either(is.boolean, is.recordOf(is.name)),
  ignoreNamespaces: is.listOf(is.name),
  locales,
  primaryLocale: is.name,
  lexers: is.recordOf({ expected: 'a list of lexers', test: Array.isArray }),
  defaultNamespace: is.either(is.names, is.oneOf(false)),
  namespaceSeparator: separator,
  keySeparator: separator,
  pluralSeparator: separator,
  contextSeparator: separator,
  compatibilityJSON: is.oneOf('v1', 'v2', 'v3', 'v4'),
  messageFormat: is.oneOf('i18next', 'icu'),
  fallbackLng: is.either(is.names, is.recordOf(is.names), is.callback, is.oneOf(false)),
  fallbackNS: is.either(is.names, is.oneOf(false)),
  returnEmptyString: is.boolean,
  returnObjects: is.boolean,
  interpolation: is.record,
  inferKeys: is.oneOf('add', 'keep'),
  defaultValue: is.either(is.text, is.callback, nothing),
  useKeysAsDefaultValue: is.boolean,
  untranslated: is.either(untranslated, is.recordOf(untranslated)),
  customValueTemplate: is.either(is.record, nothing),
  resetDefaultValueLocale: is.either(is.name, nothing),
  keepRemoved: is.either(is.boolean, is.listOf(is.either(is.name, is.regExp))),
  createOldCatalogs: is.boolean,
  sort: is.either(is.boolean, is.callback),
  indentation: {
    expected: 'a number from 0 to 10, or a string of spaces or tabs',
    test: (value) => (typeof value === 'string' ? /^[ \t]*$/ : /^(?:\d|10)$/).test(String(value)),
  },
  lineEnding: {
    expected: '"auto", "lf", "crlf" or "cr"',
    test: (value) => /^(?:auto|lf|crlf|cr|\n|\r\n|\r)$/i.test(String(value)),
  },
  yamlOptions: is.either(is.record, nothing),
  types: {
    expected: 'true, false or { file, enableSelector }',
    test: (value) => is.boolean.test(value) || (is.isRecord(value) && !is.checkOptions(value, TYPES).length),
  },
  conventions: {
    expected: 'an object that names its tool',
    test: (value) => is.isRecord(value) && is.name.test(value.tool),
  },
  lint: is.record,
  ids: is.record,
  collect: is.record,
  verbose: is.boolean,
  failOnUpdate: is.boolean,
  failOnWarnings: is.boolean,
};

export function validate(options: object): is.OptionProblem[] {
  const problems = is.checkOptions(options, OPTIONS);
  if (problems.length) return problems;
  const { lexers = {}, yamlOptions, lint = {}, ids, collect = {} } = options as UserConfig;
  return [
    ...checkLexers(lexers),
    ...is.checkOptions(lint, LINT, 'lint.'),
    ...(ids ? checkIds(ids) : []),
    ...checkCollect(collect),
    ...is.checkOptions(yamlOptions ?? {}, YAML_OPTIONS, 'yamlOptions.'),
  ];
}
