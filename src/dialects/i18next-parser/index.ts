import { basename, join } from 'node:path';
import { onDemand } from '../../../lexers/on-demand';
import type { Dialect } from '../common/dialect';

const config = onDemand<typeof import('./config')>(() => require('./config'));
const API = join(__dirname, 'api.js');

const SHARED_OPTIONS = [
  ...['input', 'output', 'locales', 'lexers', 'defaultNamespace', 'namespaceSeparator', 'keySeparator'],
  ...['pluralSeparator', 'contextSeparator', 'defaultValue', 'customValueTemplate', 'resetDefaultValueLocale'],
  ...['keepRemoved', 'createOldCatalogs', 'sort', 'indentation', 'lineEnding', 'yamlOptions', 'verbose'],
  ...['failOnUpdate', 'failOnWarnings'],
];

export const parserDialect: Dialect = {
  name: 'i18next-parser',
  recognizes: (options, file, text) =>
    basename(file).includes('i18next-parser') ||
    ['i18nextOptions', 'reactNamespace', 'skipDefaultValues'].some((field) => field in options) ||
    /['"]i18next-parser['"]/.test(text),
  claimsConfigs: true,
  configNames: ['i18next-parser.config', 'i18next-scanner.config'],
  startsAtConfig: true,
  standIns: { 'i18next-parser': API, 'i18next-keyscan/parser': API },
  pathsOf: () => Object.fromEntries(SHARED_OPTIONS.map((name) => [name, name])),
  translate: (options, configContext) => config().translate(options, configContext),
};
