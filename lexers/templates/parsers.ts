import type { LexerName } from '../builtin';
import { onDemand } from '../on-demand';
import type { PageParser } from './page';

/** The parser of each template syntax, by the name of its lexer. Each is loaded at first use. */
export const PAGE_PARSERS: Partial<Record<LexerName, () => PageParser>> = {
  HTMLLexer: onDemand(() => require('./html').parseHtml),
  AngularLexer: onDemand(() => require('./angular').parseAngular),
  AureliaLexer: onDemand(() => require('./aurelia').parseAurelia),
  HandlebarsLexer: onDemand(() => require('./handlebars').parseHandlebars),
  GlimmerLexer: onDemand(() => require('./glimmer').parseGlimmer),
  VueLexer: onDemand(() => require('./vue').parseVue),
  SvelteLexer: onDemand(() => require('./svelte').parseSvelte),
  AstroLexer: onDemand(() => require('./astro').parseAstro),
  EjsLexer: onDemand(() => require('../views/ejs').parseEjs),
  PugLexer: onDemand(() => require('../views/pug').parsePug),
  NunjucksLexer: onDemand(() => require('../views/nunjucks').parseNunjucks),
  MdxLexer: onDemand(() => require('../views/mdx').parseMdx),
};
