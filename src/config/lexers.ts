import { getHashes } from 'node:crypto';
import { BUILTIN_LEXERS, DEFAULT_LEXERS, VIEW_LEXERS } from '../../lexers/builtin';
import type { JavascriptLexerOptions } from '../../lexers/javascript';
import { RegexLexer } from '../../lexers/regex';
import type { Config, LexerSetup } from '../model/config';
import { error, Failure, messageOf } from '../model/diagnostics';
import type { BuiltinLexerOptions } from '../model/user-config';
import * as is from './checks';

const functions = is.listOf(is.name);
const hook: is.Check = {
  expected: '{ name, nsArg, keyPrefixArg }',
  test: (value) => is.isRecord(value) && is.name.test(value.name),
};

const JAVASCRIPT: Record<keyof JavascriptLexerOptions, is.Check> = {
  functions,
  namespaceFunctions: is.listOf(is.either(is.name, hook)),
  nsMode: is.oneOf('default', 'fallback'),
  comments: is.boolean,
  componentFunctions: is.listOf(is.either(is.name, is.regExp)),
  keyProps: is.listOf({ expected: 'a name such as "Label.textKey"', test: (name) => /.\../.test(String(name)) }),
  attr: is.name,
  defaultsAttr: is.name,
  fallbackKey: is.either(is.boolean, is.callback),
  transSupportBasicHtmlNodes: is.boolean,
  transKeepBasicHtmlNodesFor: is.listOf(is.name),
  transKeepNestedBasicHtmlNodes: is.boolean,
  transVariablesAsPlaceholders: is.boolean,
  transIdentityFunctionsToIgnore: functions,
  parserPlugins: { expected: 'a list', test: Array.isArray },
  visitor: is.record,
};

const HTML = { ...JAVASCRIPT, attr: is.names, optionAttr: is.name };

const LEXER_OPTIONS: { [Name in keyof BuiltinLexerOptions]: Record<keyof BuiltinLexerOptions[Name], is.Check> } = {
  JavascriptLexer: JAVASCRIPT,
  JsxLexer: JAVASCRIPT,
  HTMLLexer: HTML,
  HandlebarsLexer: { functions },
  TextLexer: { functions },
  SemanticHTMLLexer: {
    elements: is.names,
    attributes: is.names,
    directives: is.names,
    cancelers: is.names,
    excluders: is.names,
    attributeSetter: is.name,
    attributeCanceler: is.name,
    hashAlgorithm: {
      expected: 'a hash algorithm that Node knows',
      test: (name) => getHashes().includes(String(name).toLowerCase()),
    },
    hashLength: {
      expected: 'a whole number above 0',
      test: (length) => Number.isInteger(length) && Number(length) > 0,
    },
    trimWhitespace: is.boolean,
  },
  AngularLexer: { pipes: functions },
  AureliaLexer: { attr: is.names, pipes: functions },
  VueLexer: JAVASCRIPT,
  SvelteLexer: JAVASCRIPT,
  AstroLexer: JAVASCRIPT,
  GlimmerLexer: JAVASCRIPT,
  VueStringLexer: JAVASCRIPT,
  EjsLexer: HTML,
  PugLexer: HTML,
  NunjucksLexer: HTML,
  MdxLexer: JAVASCRIPT,
};

/** A lexer is listed by its name or class, as `{ lexer, ...options }`, or as an object with an `extract` method. */
function setupOf(entry: unknown): LexerSetup {
  if (!is.isRecord(entry) || typeof entry.extract === 'function')
    return { lexer: entry as LexerSetup['lexer'], options: {} };
  const { lexer, ...options } = entry;
  return { lexer: lexer as LexerSetup['lexer'], options };
}

export function checkLexers(lexers: Record<string, unknown[]>): is.OptionProblem[] {
  return Object.entries(lexers).flatMap(([extension, entries]) =>
    entries.map(setupOf).flatMap(({ lexer, options }): is.OptionProblem[] => {
      if (typeof lexer === 'function' || typeof (lexer as { extract?: unknown } | undefined)?.extract === 'function')
        return [];
      if (typeof lexer === 'string' && Object.hasOwn(BUILTIN_LEXERS, lexer))
        return is.checkOptions(
          options,
          LEXER_OPTIONS[lexer as keyof BuiltinLexerOptions] ?? {},
          `lexers.${extension}.`,
        );
      const meant = is.nearest(String(lexer), Object.keys(BUILTIN_LEXERS));
      return [
        {
          option: 'lexers',
          message: `There is no lexer "${String(lexer)}", in "lexers.${extension}". Did you mean "${meant}"?`,
        },
      ];
    }),
  );
}

export function resolveLexers(
  lexers: Record<string, unknown[]> = {},
  defaults: Record<string, unknown[]> = DEFAULT_LEXERS,
): Map<string, LexerSetup[]> {
  const standing = Object.entries(defaults).filter(([extension]) => !(lexers.default && extension in VIEW_LEXERS));
  const entries = [...standing, ...Object.entries(lexers)];
  return new Map(entries.map(([extension, list]) => [extension.toLowerCase().replace(/^\./, ''), list.map(setupOf)]));
}

/** The flag `--functions`. */
export function withFunctions(config: Config, functions: string[] | undefined): Config {
  const adapt = (setup: LexerSetup): LexerSetup => ({ ...setup, options: { ...setup.options, functions } });
  return functions
    ? { ...config, lexers: new Map([...config.lexers].map(([extension, setups]) => [extension, setups.map(adapt)])) }
    : config;
}

/** The flag `--parser`. */
export function withRegex(config: Config, source: string | undefined): Config {
  if (source === undefined) return config;
  try {
    const regex = new RegExp(source.replace(/^\/([^]+)\/g?$/, '$1'), 'g');
    return { ...config, lexers: new Map([['default', [{ lexer: RegexLexer, options: { regex } }]]]) };
  } catch (thrown) {
    throw new Failure(error('usage', messageOf(thrown)));
  }
}
