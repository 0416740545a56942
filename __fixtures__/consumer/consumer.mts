// A program written against the first release. It may grow, and no line of it may have to change.
import {
  type CatalogPlan,
  type Change,
  defineConfig,
  type Diagnostic,
  extract,
  type ExtractOptions,
  type ExtractResult,
  type Lexer,
  type LexerConfig,
  type LexerContext,
  type Plan,
  type Text,
  type Usage,
  type UsageVisitor,
  type UserConfig,
} from 'i18next-keyscan';
import * as collect from 'i18next-keyscan/collect';
import compile from 'i18next-keyscan/compile';
import ids from 'i18next-keyscan/ids';
import * as parser from 'i18next-keyscan/parser';
import s18n from 'i18next-keyscan/s18n';
import scanner from 'i18next-keyscan/scanner';
import type { Transform } from 'node:stream';

const unit: Text = ['unit.', ''];
const labels: Lexer = {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (context.read(file) === undefined) context.warn('gone', 'The file is gone.', 0);
    if (!context.sharedNames.has('label')) context.share('label');
    const usage: Usage = {
      key: source.trim(),
      offset: 0,
      namespace: 'app',
      fallbackNamespaces: [],
      keptNamespaces: [],
      keyPrefix: 'labels',
      fallbackKey: undefined,
      defaultValue: 'Label',
      count: false,
      ordinal: false,
      context: undefined,
      options: {},
      variables: [],
      openOptions: false,
      inferred: false,
      keepOnly: false,
      isHash: false,
      quiet: false,
    };
    return [usage, { key: unit }];
  },
};
const visitor: UsageVisitor = { DebuggerStatement: (path, { report }) => report({ key: 'debug' }, path) };
const javascript: LexerConfig = {
  lexer: 'JavascriptLexer',
  functions: ['t'],
  namespaceFunctions: ['useT', { name: 'getT', nsArg: 0, keyPrefixArg: -1 }],
  nsMode: 'default',
  comments: true,
  componentFunctions: ['Trans', /Text$/],
  attr: 'i18nKey',
  defaultsAttr: 'defaults',
  fallbackKey: (_namespace, text) => text,
  transSupportBasicHtmlNodes: true,
  transKeepBasicHtmlNodesFor: ['br'],
  transKeepNestedBasicHtmlNodes: true,
  transVariablesAsPlaceholders: false,
  transIdentityFunctionsToIgnore: ['cast'],
  parserPlugins: ['doExpressions'],
  visitor,
};
const others: LexerConfig[] = [
  'JsxLexer',
  { lexer: 'HTMLLexer', attr: ['data-i18n'], optionAttr: 'data-i18n-options' },
  { lexer: 'HandlebarsLexer', functions: ['t'] },
  { lexer: 'TextLexer', functions: ['t'] },
  {
    lexer: 'SemanticHTMLLexer',
    elements: ['p'],
    attributes: ['alt'],
    directives: ['localize'],
    cancelers: ['s18n-ignore'],
    excluders: ['s18n-exclude'],
    attributeSetter: 'localize-attrs',
    attributeCanceler: 'ignore-attrs',
    hashAlgorithm: 'md5',
    hashLength: 8,
    trimWhitespace: true,
  },
  { lexer: 'AureliaLexer', attr: 't' },
  { lexer: 'ResourceLexer' },
  'AngularLexer',
  'VueLexer',
  'SvelteLexer',
  'AstroLexer',
  'GlimmerLexer',
];
const idsOptions: NonNullable<UserConfig['ids']> = {
  input: 'src/*.html',
  whitelist: [{ tagName: 'p', attrs: ['title'], content: 'text' }],
  ignore: [{ content: /^\$/ }, { tagName: 'code' }, { attr: (name) => name === 'id' }],
  idTemplate: ids.prefixFilename(),
  keyAttribute: 't',
  encoding: 'utf-8',
  exceptions: { illegalContent: 'warn', illegalAttribute: 'ignore' },
  emit: 'always',
  LocalizationKey: ids.LocalizationKey,
};
const config: UserConfig = defineConfig({
  input: ['src'],
  output: (locale, namespace) => `locales/${locale}/${namespace}.json`,
  mergeNamespaces: false,
  locales: ['en', 'de'],
  primaryLocale: 'en',
  lexers: { js: [javascript], label: [labels], other: others },
  defaultNamespace: 'app',
  namespaceSeparator: ':',
  keySeparator: '.',
  pluralSeparator: '_',
  contextSeparator: '_',
  compatibilityJSON: 'v4',
  fallbackLng: { default: ['en'] },
  fallbackNS: false,
  returnEmptyString: false,
  returnObjects: false,
  interpolation: {
    prefix: '{{',
    suffix: '}}',
    formatSeparator: ',',
    unescapePrefix: '-',
    nestingPrefix: '$t(',
    nestingSuffix: ')',
    nestingOptionsSeparator: ',',
    defaultVariables: {},
  },
  inferKeys: 'add',
  defaultValue: (_locale, _namespace, key, value) => value || key,
  useKeysAsDefaultValue: false,
  untranslated: { de: 'omit' },
  customValueTemplate: null,
  resetDefaultValueLocale: null,
  keepRemoved: ['app:server.*', /^app:api\./],
  createOldCatalogs: true,
  sort: (a, b) => a.localeCompare(b),
  indentation: 2,
  lineEnding: 'lf',
  yamlOptions: { indent: 2, lineWidth: 80, quotingType: '"', forceQuotes: false, noArrayIndent: false, sortKeys: true },
  types: { file: 'keys.d.ts', enableSelector: false },
  ids: idsOptions,
  collect: {
    input: 'src/*.html',
    file: 'central.json',
    defaultLanguages: ['de'],
    markUpdates: true,
    keepObsoleteTranslations: true,
    warnOnDuplicates: true,
  },
  verbose: false,
  failOnUpdate: false,
  failOnWarnings: false,
});

const options: ExtractOptions = { cwd: '.', write: false };
const keysOf = ({ plan }: { plan: Plan }): string[] => [
  ...new Set(plan.catalogs.flatMap(({ changes }: CatalogPlan) => changes.map(({ key }: Change) => key))),
];
const result: ExtractResult = await extract(config, options);
const asParser: parser.UserConfig = { input: 'src/*.js', conventions: { tool: 'i18next-parser' } };
const streams: Transform[] = [
  new parser.gulp({}),
  new parser.transform({}),
  scanner({}),
  scanner.createStream({}),
  ids(ids.mergeOptions(idsOptions, { keyAttribute: 'i18n' })),
  collect.extract('central.json', { plugIns: [new collect.html('t'), new collect.json('.r.json')] }),
  compile({ fileName: 'app.json', defaultLanguage: 'en' }),
];
const scanned = new scanner.Parser({})
  .parseFuncFromString(`i18next.t('call')`)
  .parseTransFromString('<Trans i18nKey="trans">Text</Trans>')
  .parseAttrFromString('<p data-i18n="attribute"></p>');
const native = s18n.extract('<p>Tea</p>') as Record<string, string>;

console.log(
  JSON.stringify({
    problems: result.diagnostics.map(({ code, message }: Diagnostic) => `${code}: ${message}`),
    keys: keysOf(result).sort(),
    asParser: keysOf(await extract(asParser)),
    streams: streams.map((stream) => stream.writableObjectMode),
    entries: [
      new parser.parser({}).parse(`t('a')`, 'a.js'),
      new parser.JavascriptLexer().extract(`t('b')`),
      new parser.JsxLexer().extract('<Trans i18nKey="c" />'),
      new parser.HTMLLexer().extract('<p data-i18n="d"></p>'),
      new parser.HandlebarsLexer().extract(`{{t 'e'}}`),
    ].flatMap((entries) => entries.map(({ key }) => key)),
    isString: new parser.BaseLexer().validateString(`'a'`),
    broccoli: typeof parser.broccoli,
    scanned: scanned.get({ sort: true }),
    id: ids.LocalizationKey.parse('[title]a').format(),
    page: s18n('<p>Tea</p>', { nativeLocale: native, locale: s18n.map(native), rewriteLangAttribute: false }),
    compared: s18n.compareLocales({}, native).map(({ length }) => length),
    files: s18n.formatLocale((await s18n.extractFiles('page.html')) as Record<string, string>),
  }),
);
