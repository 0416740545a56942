import type { LexerContext, Usage } from '../contract';
import { HandlebarsLexer } from '../handlebars';
import { VirtualText } from '../virtual-text';
import { endOfOpaque } from './brackets';
import { TemplateLexer, type TemplateScript } from './script';

const OPENING = '<template>';
const CLOSING = '</template>';

/** Ember's .gjs and .gts: scripts with Handlebars in `<template>` tags. */
export class GlimmerLexer extends TemplateLexer {
  protected read(source: string, script: TemplateScript, file: string, context: LexerContext): Usage[] {
    const templates = new HandlebarsLexer(this.options);
    const usages: Usage[] = [];
    let copied = 0;
    for (let index = 0; index < source.length; index = endOfOpaque(source, index) ?? index + 1) {
      if (!source.startsWith(OPENING, index)) continue;
      const end = source.indexOf(CLOSING, index);
      if (end < 0) break;
      const start = index + OPENING.length;
      usages.push(...new VirtualText().copy(source.slice(start, end), start).lex(templates, file, context));
      // A name is valid wherever a template is: as a value, a statement or a member of a class.
      script.add({ text: source.slice(copied, index), start: copied }, '$template\n');
      copied = end + CLOSING.length;
      index = copied - 1;
    }
    script.script({ text: source.slice(copied), start: copied });
    return usages;
  }
}
