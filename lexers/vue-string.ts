import type { Lexer, LexerContext, Usage } from './contract';
import type { JavascriptLexerOptions } from './javascript';
import { onDemand } from './on-demand';

const strings = onDemand<typeof import('./templates/vue-strings')>(() => require('./templates/vue-strings'));

const TEMPLATE_PROPERTY = /\btemplate['"]?\s*:\s*(?:['"`]|\/\*|html`)/;
const VUE_SYNTAX = /\{\{|\sv-[a-z]|\s[:@][\w.-]+=|<i18next\b/;

/** Runs on every script, so it loads nothing until one has a `template:` string that may be Vue's. */
export class VueStringLexer implements Lexer {
  constructor(private readonly options: JavascriptLexerOptions = {}) {}

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const start = source.includes('template') ? source.search(TEMPLATE_PROPERTY) : -1;
    if (start < 0 || source.includes('@angular/') || !VUE_SYNTAX.test(source.slice(start))) return [];
    return strings().extractVueStrings(source, file, context, this.options);
  }
}
