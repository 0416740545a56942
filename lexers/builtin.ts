import type { LexerClass } from './contract';

const loadJavascript = (): LexerClass => (require('./javascript') as typeof import('./javascript')).JavascriptLexer;

/** Each lexer is loaded at first use, so that a project pays only for the parsers it needs. */
export const BUILTIN_LEXERS = {
  JavascriptLexer: loadJavascript,
  JsxLexer: loadJavascript,
  HTMLLexer: (): LexerClass => (require('./html') as typeof import('./html')).HTMLLexer,
  HandlebarsLexer: (): LexerClass => (require('./handlebars') as typeof import('./handlebars')).HandlebarsLexer,
  TextLexer: (): LexerClass => (require('./text') as typeof import('./text')).TextLexer,
  SemanticHTMLLexer: (): LexerClass => (require('./semantic') as typeof import('./semantic')).SemanticHTMLLexer,
  AureliaLexer: (): LexerClass => (require('./templates/aurelia') as typeof import('./templates/aurelia')).AureliaLexer,
  ResourceLexer: (): LexerClass => (require('./resource') as typeof import('./resource')).ResourceLexer,
  AngularLexer: (): LexerClass => (require('./angular') as typeof import('./angular')).AngularLexer,
  VueLexer: (): LexerClass => (require('./templates/vue') as typeof import('./templates/vue')).VueLexer,
  SvelteLexer: (): LexerClass => (require('./templates/svelte') as typeof import('./templates/svelte')).SvelteLexer,
  AstroLexer: (): LexerClass => (require('./templates/astro') as typeof import('./templates/astro')).AstroLexer,
  GlimmerLexer: (): LexerClass => (require('./templates/glimmer') as typeof import('./templates/glimmer')).GlimmerLexer,
};

export type LexerName = keyof typeof BUILTIN_LEXERS;

export const DEFAULT_LEXERS: Record<string, LexerName[]> = {
  js: ['JavascriptLexer'],
  cjs: ['JavascriptLexer'],
  mjs: ['JavascriptLexer'],
  jsx: ['JavascriptLexer'],
  ts: ['JavascriptLexer', 'AngularLexer'],
  cts: ['JavascriptLexer'],
  mts: ['JavascriptLexer'],
  tsx: ['JavascriptLexer'],
  htm: ['HTMLLexer'],
  html: ['HTMLLexer', 'AngularLexer'],
  hbs: ['HandlebarsLexer'],
  handlebars: ['HandlebarsLexer'],
  vue: ['VueLexer'],
  svelte: ['SvelteLexer'],
  astro: ['AstroLexer'],
  gjs: ['GlimmerLexer'],
  gts: ['GlimmerLexer'],
  'r.json': ['ResourceLexer'],
  default: ['TextLexer'],
};
