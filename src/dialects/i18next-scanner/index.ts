import { join } from 'node:path';
import { onDemand } from '../../../lexers/on-demand';
import { type Dialect, under } from '../common/dialect';

const config = onDemand<typeof import('./config-with-hooks')>(() => require('./config-with-hooks'));
const API = join(__dirname, 'api.js');

export const scannerDialect: Dialect = {
  name: 'i18next-scanner',
  recognizes: (options) => ['options', 'transform', 'flush'].some((field) => field in options),
  claimsConfigs: true,
  standIns: { 'i18next-scanner': API, 'i18next-keyscan/scanner': API },
  pathsOf: (given) => ({
    input: 'input',
    // Its path starts from a folder that another option names.
    ...(/^(?:\.\/?)?$/.test(String(given?.output ?? '')) && { output: 'options.resource.savePath' }),
    locales: 'options.lngs',
    primaryLocale: 'options.defaultLng',
    defaultNamespace: 'options.defaultNs',
    namespaceSeparator: 'options.nsSeparator',
    ...under('options', ['keySeparator', 'pluralSeparator', 'contextSeparator', 'compatibilityJSON', 'sort']),
    indentation: 'options.resource.jsonIndent',
  }),
  translate: (options, configContext) => config().translate(options, configContext),
};
