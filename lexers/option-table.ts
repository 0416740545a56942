/*
 * The options of i18next and react-i18next. Each is modelled, or irrelevant to lookups, or neither. A test holds the
 * table to those libraries' types, and the manual to the table.
 */

/** The entries that an option could affect, which are kept where we can't tell what it does. */
export type Affected = 'all' | 'calls' | 'forms' | 'keylessTrans' | 'objects' | 'prefixed' | 'trans';

/** Undefined for a value that the option can't have. */
type OptionReader = (value: unknown) => unknown;

export interface SetUpOption {
  /** Left out if it is not modelled. */
  read?: OptionReader;
  /** Our name for it. Left out if only the set-up that states it is asked. */
  as?: string;
  /** The member of that option which it is. */
  part?: string;
  byDefault?: unknown;
  /** Whether a config can state it too. */
  isShared?: true;
  /** Where a key is looked up, which may differ by instance; or which forms it has, of which catalogs follow one choice. */
  decides?: 'address' | 'forms';
  /** What is kept if it is not modelled, or its value is known only at run time. */
  affects?: Affected;
}

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isNames = (value: unknown): boolean => isName(value) || (Array.isArray(value) && value.every(isName));
const isRecord = (value: unknown): value is object => typeof value === 'object' && value !== null;

const anything: OptionReader = (value) => value;
const name: OptionReader = (value) => (isName(value) ? value : undefined);
const record: OptionReader = (value) => (isRecord(value) ? value : undefined);
const boolean: OptionReader = (value) => (typeof value === 'boolean' ? value : undefined);
const list: OptionReader = (value) => (Array.isArray(value) && isNames(value) ? value : undefined);
const names: OptionReader = (value) => {
  const items = [value].flat();
  if (value === false || !items.length) return false;
  return isNames(value) ? (items.length === 1 ? items[0] : value) : undefined;
};
const separator: OptionReader = (value) => (value === false || value === '' ? false : name(value));
const fallbacks: OptionReader = (value) =>
  value === false || isNames(value) || (isRecord(value) && Object.values(value).every(isNames)) ? value : undefined;
/** The source of a regular expression that matches one text. */
const escaped: OptionReader = (value) =>
  isName(value) && /^(?:\\\W|[^\\^$.*+?()[\]|])+$/.test(value) ? value.replace(/\\(.)/g, '$1') : undefined;
const oneOf =
  (...choices: unknown[]): OptionReader =>
  (value) =>
    choices.includes(value) ? value : undefined;

const ADDRESS = { isShared: true, decides: 'address' } as const;
const FORMS = { isShared: true, decides: 'forms', affects: 'forms' } as const;
const PLACEHOLDERS = { as: 'interpolation', read: name, byDefault: {}, isShared: true } as const;
const NESTING = { ...PLACEHOLDERS, affects: 'all' } as const;

/** What `init` takes, by path. Of two rows for one option of ours, the later is stronger. */
export const SET_UP_OPTIONS = {
  defaultNS: { as: 'defaultNamespace', read: names, byDefault: 'translation', ...ADDRESS },
  ns: { read: names },
  nsSeparator: { as: 'namespaceSeparator', read: separator, byDefault: ':', ...ADDRESS, affects: 'all' },
  keySeparator: { as: 'keySeparator', read: separator, byDefault: '.', ...ADDRESS, affects: 'all' },
  pluralSeparator: { as: 'pluralSeparator', read: separator, byDefault: '_', ...FORMS },
  contextSeparator: { as: 'contextSeparator', read: separator, byDefault: '_', ...FORMS },
  compatibilityJSON: { as: 'compatibilityJSON', read: oneOf('v1', 'v2', 'v3', 'v4'), byDefault: 'v4', ...FORMS },
  simplifyPluralSuffix: {
    as: 'simplifyPluralSuffix',
    read: boolean,
    byDefault: true,
    decides: 'forms',
    affects: 'forms',
  },
  // The lexer states it for a file that uses i18next-icu.
  messageFormat: { as: 'messageFormat', read: oneOf('icu'), byDefault: 'i18next', ...FORMS },
  'i18nFormat.requiresOtherClause': { as: 'requiresOtherClause', read: boolean, byDefault: true },
  fallbackLng: { as: 'fallbackLng', read: fallbacks, byDefault: false, isShared: true },
  fallbackNS: { as: 'fallbackNS', read: names, byDefault: false, ...ADDRESS },
  returnEmptyString: { as: 'returnEmptyString', read: boolean, isShared: true },
  returnNull: { as: 'returnNull', read: boolean },
  returnObjects: { as: 'returnObjects', read: boolean, byDefault: false, ...FORMS, affects: 'objects' },
  returnedObjectHandler: { affects: 'objects' },
  joinArrays: { as: 'joinArrays', read: (value) => (typeof value === 'string' ? value : undefined) },
  ignoreJSONStructure: { as: 'ignoreJSONStructure', read: boolean, byDefault: true },
  enableSelector: { as: 'enableSelector', read: oneOf(true, false, 'optimize', 'strict'), decides: 'address' },
  // The lexer names the one handler that is modelled.
  overloadTranslationOptionHandler: { as: 'argumentHandler', read: oneOf('sprintf'), affects: 'calls' },
  postProcess: { read: names },
  resources: { read: anything },

  lng: { read: name },
  load: { as: 'load', read: oneOf('all', 'currentOnly', 'languageOnly'), byDefault: 'all' },
  whitelist: { as: 'supportedLngs', read: list },
  supportedLngs: { as: 'supportedLngs', read: list },
  nonExplicitWhitelist: { as: 'nonExplicitSupportedLngs', read: boolean, byDefault: false },
  nonExplicitSupportedLngs: { as: 'nonExplicitSupportedLngs', read: boolean, byDefault: false },
  // These are next-i18next's.
  'i18n.defaultLocale': { read: name },
  'i18n.locales': { read: list },

  'interpolation.prefixEscaped': { ...PLACEHOLDERS, part: 'prefix', read: escaped },
  'interpolation.prefix': { ...PLACEHOLDERS, part: 'prefix' },
  'interpolation.suffixEscaped': { ...PLACEHOLDERS, part: 'suffix', read: escaped },
  'interpolation.suffix': { ...PLACEHOLDERS, part: 'suffix' },
  'interpolation.unescapePrefix': { ...PLACEHOLDERS, part: 'unescapePrefix' },
  'interpolation.unescapeSuffix': { ...PLACEHOLDERS, part: 'unescapeSuffix' },
  'interpolation.defaultVariables': { ...PLACEHOLDERS, part: 'defaultVariables', read: record },
  'interpolation.formatSeparator': { ...NESTING, part: 'formatSeparator' },
  'interpolation.nestingPrefixEscaped': { ...NESTING, part: 'nestingPrefix', read: escaped },
  'interpolation.nestingPrefix': { ...NESTING, part: 'nestingPrefix' },
  'interpolation.nestingSuffixEscaped': { ...NESTING, part: 'nestingSuffix', read: escaped },
  'interpolation.nestingSuffix': { ...NESTING, part: 'nestingSuffix' },
  'interpolation.nestingOptionsSeparator': { ...NESTING, part: 'nestingOptionsSeparator' },
  'interpolation.escapeValue': { read: boolean },

  'react.nsMode': { as: 'nsMode', read: oneOf('default', 'fallback'), decides: 'address' },
  'react.transSupportBasicHtmlNodes': {
    as: 'transSupportBasicHtmlNodes',
    read: boolean,
    byDefault: true,
    affects: 'keylessTrans',
  },
  'react.transKeepBasicHtmlNodesFor': {
    as: 'transKeepBasicHtmlNodesFor',
    read: list,
    byDefault: ['br', 'strong', 'i', 'p'],
    affects: 'keylessTrans',
  },
  'react.transDefaultProps': { as: 'transDefaultProps', read: record, affects: 'trans' },
  'react.hashTransKey': { affects: 'keylessTrans' },
  'react.keyPrefix': { affects: 'prefixed' },
} as const satisfies Record<string, SetUpOption>;

export const SET_UP_ROWS: [path: string, SetUpOption][] = Object.entries(SET_UP_OPTIONS);

/** What `t` takes and is modelled. Any other name is a value to interpolate. */
export const CALL_OPTIONS = {
  /** Each becomes a field of the usage. */
  fields: ['ns', 'context', 'count', 'ordinal', 'keyPrefix', 'defaultValue'],
  /** These decide where a key is, or what is read there. */
  steering: [
    ...['nsSeparator', 'keySeparator', 'postProcess', 'returnObjects', 'joinArrays', 'replace'],
    ...['interpolation', 'skipInterpolation'],
  ],
};

/** What `<Trans>` takes and is modelled. */
export const TRANS_PROPS = [
  'i18nKey',
  'ns',
  't',
  'i18n',
  'count',
  'context',
  'children',
  'defaults',
  'values',
  'tOptions',
];

/** The options that have no say in which entries are read. */
export const IRRELEVANT_OPTIONS = {
  setUp: [
    // When and how catalogs are loaded.
    ...['backend', 'cache', 'detection', 'initAsync', 'initImmediate', 'preload', 'partialBundledLanguages'],
    ...['maxParallelReads', 'maxRetries', 'retryTimeout', 'editor', 'locizeLastUsed'],
    // We compare the codes of locales in one spelling.
    ...['lowerCaseLng', 'cleanCode'],
    // What happens once a lookup has failed.
    ...['debug', 'saveMissing', 'saveMissingPlurals', 'saveMissingTo', 'updateMissing', 'missingKeyHandler'],
    ...['missingKeyNoValueFallbackToKey', 'parseMissingKeyHandler', 'appendNamespaceToMissingKey'],
    ...['appendNamespaceToCIMode', 'missingInterpolationHandler', 'react.transEmptyNodeValue'],
    // What happens to the text that was found.
    ...['returnDetails', 'postProcessPassResolved', 'cacheInBuiltFormats', 'interpolation.format'],
    ...['interpolation.alwaysFormat', 'interpolation.escape', 'interpolation.useRawValueToEscape'],
    ...['interpolation.maxReplaces', 'interpolation.skipOnVariables'],
    // Rendering.
    ...['react.bindI18n', 'react.bindI18nStore', 'react.useSuspense', 'react.wait', 'react.defaultTransParent'],
    ...['react.transWrapTextNodes', 'react.unescape'],
  ],
  // The first three choose among locales, each of which has the key.
  call: ['lng', 'lngs', 'fallbackLng', 'returnDetails'],
  trans: ['components', 'parent', 'shouldUnescape'],
};

/** The value at a path of the table. */
export function optionAt(options: Record<string, unknown>, path: string): unknown {
  return path.split('.').reduce<unknown>((value, step) => (value as typeof options | undefined)?.[step], options);
}
