import type { LexerClass } from './contract';

const loadJavascript = (): LexerClass => (require('./javascript') as typeof import('./javascript')).JavascriptLexer;

/** Each lexer is loaded at first use, so that a project pays only for the parsers it needs. */
export const BUILTIN_LEXERS = {
  JavascriptLexer: loadJavascript,
  JsxLexer: loadJavascript,
  HTMLLexer: (): LexerClass => (require('./html') as typeof import('./html')).HTMLLexer,
  HandlebarsLexer: (): LexerClass => (require('./handlebars') as typeof import('./handlebars')).HandlebarsLexer,
  TextLexer: (): LexerClass => (require('./text') as typeof import('./text')).TextLexer,
};

export type LexerName = keyof typeof BUILTIN_LEXERS;

export const DEFAULT_LEXERS: Record<string, LexerName[]> = {
  js: ['JavascriptLexer'],
  cjs: ['JavascriptLexer'],
  mjs: ['JavascriptLexer'],
  jsx: ['JavascriptLexer'],
  ts: ['JavascriptLexer'],
  cts: ['JavascriptLexer'],
  mts: ['JavascriptLexer'],
  tsx: ['JavascriptLexer'],
  htm: ['HTMLLexer'],
  html: ['HTMLLexer'],
  hbs: ['HandlebarsLexer'],
  handlebars: ['HandlebarsLexer'],
  default: ['TextLexer'],
};
