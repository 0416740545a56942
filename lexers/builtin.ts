import type { LexerClass } from './contract';
import { onDemand } from './on-demand';

const loadJavascript = onDemand<LexerClass>(() => require('./javascript').JavascriptLexer);

/** Each lexer is loaded at first use, so that a project pays only for the parsers it needs. */
export const BUILTIN_LEXERS = {
  JavascriptLexer: loadJavascript,
  JsxLexer: loadJavascript,
  HTMLLexer: onDemand<LexerClass>(() => require('./html').HTMLLexer),
  HandlebarsLexer: onDemand<LexerClass>(() => require('./handlebars').HandlebarsLexer),
  TextLexer: onDemand<LexerClass>(() => require('./text').TextLexer),
  SemanticHTMLLexer: onDemand<LexerClass>(() => require('./semantic').SemanticHTMLLexer),
  AureliaLexer: onDemand<LexerClass>(() => require('./templates/aurelia').AureliaLexer),
  ResourceLexer: onDemand<LexerClass>(() => require('./resource').ResourceLexer),
  AngularLexer: onDemand<LexerClass>(() => require('./angular').AngularLexer),
  VueLexer: onDemand<LexerClass>(() => require('./templates/vue').VueLexer),
  SvelteLexer: onDemand<LexerClass>(() => require('./templates/svelte').SvelteLexer),
  AstroLexer: onDemand<LexerClass>(() => require('./templates/astro').AstroLexer),
  GlimmerLexer: onDemand<LexerClass>(() => require('./templates/glimmer').GlimmerLexer),
  VueStringLexer: onDemand<LexerClass>(() => require('./vue-string').VueStringLexer),
  EjsLexer: onDemand<LexerClass>(() => require('./views/ejs').EjsLexer),
  PugLexer: onDemand<LexerClass>(() => require('./views/pug').PugLexer),
  NunjucksLexer: onDemand<LexerClass>(() => require('./views/nunjucks').NunjucksLexer),
  MdxLexer: onDemand<LexerClass>(() => require('./views/mdx').MdxLexer),
};

export type LexerName = keyof typeof BUILTIN_LEXERS;

/** These do all that `TextLexer` does and more. They give way to a `default` of the user's, as it does. */
export const VIEW_LEXERS: Record<string, LexerName[]> = {
  ejs: ['EjsLexer'],
  pug: ['PugLexer'],
  jade: ['PugLexer'],
  njk: ['NunjucksLexer'],
  nunjucks: ['NunjucksLexer'],
  mdx: ['MdxLexer'],
};

export const DEFAULT_LEXERS: Record<string, LexerName[]> = {
  js: ['JavascriptLexer', 'VueStringLexer'],
  cjs: ['JavascriptLexer'],
  mjs: ['JavascriptLexer', 'VueStringLexer'],
  jsx: ['JavascriptLexer'],
  ts: ['JavascriptLexer', 'AngularLexer', 'VueStringLexer'],
  cts: ['JavascriptLexer'],
  mts: ['JavascriptLexer', 'VueStringLexer'],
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
  ...VIEW_LEXERS,
  default: ['TextLexer'],
};
