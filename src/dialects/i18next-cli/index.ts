import { join } from 'node:path';
import { onDemand } from '../../../lexers/on-demand';
import { type Dialect, under } from '../common/dialect';

const config = onDemand<typeof import('./config')>(() => require('./config'));
const derived = onDemand<typeof import('./derived')>(() => require('./derived'));
const API = join(__dirname, 'api.js');

export const cliDialect: Dialect = {
  name: 'i18next-cli',
  recognizes: (options) => 'extract' in options,
  configNames: ['i18next.config', 'i18next-parser.config', 'i18next-scanner.config'],
  standIns: { 'i18next-cli': API, 'i18next-keyscan/cli': API },
  pathsOf: () => ({
    ...under('extract', ['input', 'output', 'mergeNamespaces']),
    locales: 'locales',
    primaryLocale: 'extract.primaryLanguage',
    defaultNamespace: 'extract.defaultNS',
    namespaceSeparator: 'extract.nsSeparator',
    ...under('extract', ['keySeparator', 'pluralSeparator', 'contextSeparator', 'indentation']),
  }),
  translate: (options, configContext) => {
    const { translate } = config();
    return (configContext.overrides.sync ? derived().settlingDerived(translate) : translate)(options, configContext);
  },
};
