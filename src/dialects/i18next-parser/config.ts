import { resolve } from 'node:path';
import type { Usage } from '../../../lexers/contract';
import { catalogFiles } from '../../catalog/layout';
import { isRecord } from '../../config/checks';
import { resolveLexers, withFunctions } from '../../config/lexers';
import { pluralFormatOf } from '../../config/project';
import { resolveConfig } from '../../config/resolve';
import { validate } from '../../config/validate';
import { ancestorsOf } from '../../keys/address';
import { isSafePathPart } from '../../keys/checks';
import { valueTemplate } from '../../keys/new-value';
import { keyOrder } from '../../keys/order';
import { Plurals } from '../../keys/plurals';
import { parseId } from '../../keys/suffixes';
import type { LexerSetup } from '../../model/config';
import type { UserConfig } from '../../model/user-config';
import { additions, picked, type Translate } from '../common/dialect';
import { preferInferred } from '../common/emulated-usage';
import { alphabetically, inSourceOrder, integersFirst, reuseOf, warningOnlyOf } from '../common/strategies';
import { OwnReading } from '../common/tolerant-lexer';
import { ClassAdapter, type EntryLexerClass, MissingLexer, ScriptAdapter } from './adapters';
import type { KeyRules } from './entries';
import { LEXERS } from './lexers';
import { newTextOf, usedFirst, usesDefaultsOfCode } from './new-texts';

export const PARSER_LEXERS = {
  hbs: ['HandlebarsLexer'],
  handlebars: ['HandlebarsLexer'],
  htm: ['HTMLLexer'],
  html: ['HTMLLexer'],
  mjs: ['JavascriptLexer'],
  js: ['JavascriptLexer'],
  ts: ['JavascriptLexer'],
  jsx: ['JsxLexer'],
  tsx: ['JsxLexer'],
  default: ['JavascriptLexer'],
};

function adaptLexer({ lexer, options }: LexerSetup, rules: KeyRules, addsInferred: boolean): LexerSetup[] {
  if (lexer === 'JavascriptLexer' || lexer === 'JsxLexer')
    return [{ lexer: ScriptAdapter, options: { options, rules, readsJsx: lexer === 'JsxLexer', addsInferred } }];
  const { functions } = options as { functions?: string[] };
  // Versions before 8 had a lexer of this name, which is ours now.
  if (String(lexer) === 'VueLexer')
    return adaptLexer(
      { lexer: 'JavascriptLexer', options: { functions: ['t', '$t'], ...options } },
      rules,
      addsInferred,
    );
  const Lexer = (typeof lexer === 'string' ? LEXERS[lexer as keyof typeof LEXERS] : lexer) as EntryLexerClass;
  if (typeof Lexer !== 'function')
    return [{ lexer: MissingLexer, options: { name: typeof lexer === 'string' ? `"${lexer}"` : 'an object' } }];
  return [
    { lexer: ClassAdapter, options: { Lexer, options, rules } },
    { lexer: OwnReading, options: { functions } },
  ];
}

/** `t('shop:')` asks for a catalog, though for no entry. */
function namespaceWithoutKey({ key, namespace, inferred }: Usage): string[] {
  return key === '' && !inferred && typeof namespace === 'string' && isSafePathPart(namespace) ? [namespace] : [];
}

const WARNINGS = ['dynamic-key', 'leaf-and-parent', 'lexer-warning', 'syntax', 'internal', 'partial-input'];
const INVISIBLE = /(?! |\x7f)[\p{Z}\p{Cc}\p{Cf}]/gu;

/** Options of js-yaml that change what is written, and that we don't have. */
const UNSUPPORTED_YAML = ['flowLevel', 'styles', 'replacer', 'schema', 'condenseFlow'];

export const translate: Translate = (given, { root, cwd, overrides, files }) => {
  const { lineEnding, yamlOptions, i18nextOptions, input, keepRemoved } = given;
  const yaml = isRecord(yamlOptions) ? yamlOptions : {};
  const isV3 = isRecord(i18nextOptions) && /^v[123]$/.test(String(i18nextOptions.compatibilityJSON));
  const { indent, lineWidth = 80, quotingType, forceQuotes, noArrayIndent, sortKeys } = yaml;
  const options = {
    locales: ['en', 'fr'],
    namespaceSeparator: ':',
    inferKeys: 'keep',
    untranslated: 'empty',
    ...picked(given, [
      'locales',
      'output',
      'defaultNamespace',
      'indentation',
      'sort',
      'customValueTemplate',
      'resetDefaultValueLocale',
    ]),
    ...Object.fromEntries(
      ['namespace', 'key', 'plural', 'context'].flatMap((name) =>
        given[`${name}Separator`] === undefined ? [] : [[`${name}Separator`, given[`${name}Separator`] || false]],
      ),
    ),
    ...Object.fromEntries(['verbose', 'failOnUpdate', 'failOnWarnings'].map((name) => [name, Boolean(given[name])])),
    ...additions(given),
    input: input
      ? [input]
          .flat()
          .map((glob) =>
            String(glob).replace(/^(!?)([^]*)/, (_, not: string, path: string) =>
              root === cwd ? not + path : not + resolve(root, path),
            ),
          )
      : undefined,
    keepRemoved: Array.isArray(keepRemoved) ? keepRemoved : Boolean(keepRemoved),

    lineEnding: /^(?:crlf|cr|lf|\r\n|\r|\n)$/.test(String(lineEnding)) ? lineEnding : undefined,
    yamlOptions: { indent, lineWidth, quotingType, forceQuotes, noArrayIndent, sortKeys },
  } as UserConfig;
  // It resets nothing for a locale that it doesn't write, where our own config would be refused.
  const { resetDefaultValueLocale: reset } = options;
  const locales = overrides.locales ?? options.locales;
  if (typeof reset === 'string' && Array.isArray(locales) && !locales.includes(reset))
    delete options.resetDefaultValueLocale;
  // Installed beside i18next 24 or later it writes v4 all the same, so catalogs that have such forms decide.
  if (isV3 && !validate(options).length)
    options.compatibilityJSON = pluralFormatOf(files, catalogFiles(files, resolveConfig(options, cwd, files))) ?? 'v3';
  const lexers = resolveLexers(given.lexers as Record<string, unknown[]> | undefined, PARSER_LEXERS);
  const yamlProblems = UNSUPPORTED_YAML.filter((option) => yaml[option] !== undefined && yaml[option] !== -1).map(
    (option) => ({
      option,
      message: `"yamlOptions.${option}" is not supported: catalogs are edited in place, and keep the style that they have. Remove it.`,
    }),
  );
  return {
    options,
    root: cwd,
    problems: yamlProblems,
    adapt(config) {
      const { defaultNamespace, namespaceSeparator, keySeparator, pluralSeparator, contextSeparator } = config;
      const rules = { defaultNamespace, namespaceSeparator, keySeparator, pluralSeparator, contextSeparator };
      const setupsByExtension = withFunctions({ ...config, lexers }, overrides.functions).lexers;
      const adds = config.inferKeys === 'add';
      const resets = (id: string): boolean => !pluralSeparator || !parseId(id, { pluralSeparator }).category;
      return {
        ...config,
        lexers: new Map(
          [...setupsByExtension].map(([extension, setups]) => [
            extension,
            setups.flatMap((setup) => adaptLexer(setup, rules, adds)),
          ]),
        ),
        formsOf: (key, locale) => Plurals.of(locale, config).formsOf(key.plural),
        newText: newTextOf(given),
        fillsEmpty: (locale, id) => locale === config.resetDefaultValueLocale && resets(id),
        placeholders: undefined,
        // A key such as `...` gives an entry with no name. A pattern that matches an object keeps all that is in it.
        keepRemoved: (locale, namespace, key, path) =>
          key === '' ||
          [key, ...ancestorsOf(key, keySeparator)].some((id) => config.keepRemoved(locale, namespace, id, path)),
        template: options.customValueTemplate ? valueTemplate(options.customValueTemplate) : undefined,
        sort: options.sort === true ? keyOrder(pluralSeparator, { groupsOrdinals: false }) : config.sort,
        order: { sources: alphabetically, placeAdded: inSourceOrder, compare: integersFirst },
        conflicts: {
          ...config.conflicts,
          winner: (_first, last) => last,
          ...(!adds && { loser: usedFirst }),
          grade: warningOnlyOf(usesDefaultsOfCode(given) ? [...WARNINGS, 'conflicting-defaults'] : WARNINGS),
        },
        reuse: { ...reuseOf(config), resets },
        storage: {
          ...config.storage,
          escaped: INVISIBLE,
          listedBy: (usages) => usages.flatMap(namespaceWithoutKey),
          // It never opens such a file.
          gradeUnnamed: (faults) =>
            faults.map((fault) => ({ ...fault, severity: 'info', code: 'skipped-catalog', frame: undefined })),
        },
        hooks: adds ? { scanned: async ({ usages }) => preferInferred(usages) } : {},
      };
    },
  };
};
