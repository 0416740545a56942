import type { LexerContext, Usage } from '../contract';
import { HandlebarsLexer } from '../handlebars';
import { VirtualText } from '../virtual-text';
import { endOfOpaque } from './brackets';
import { Page } from './page';
import type { TemplateScript } from './script';
import { slice, type Snippet } from './snippet';
import { TemplateLexer } from './template-lexer';

const OPENING = '<template>';
const CLOSING = '</template>';
/** A name is valid wherever a template is: as a value, a statement or a member of a class. */
const STAND_IN = '$template\n';

/** Ember's .gjs and .gts: scripts with Handlebars in `<template>` tags. */
export function parseGlimmer(source: Snippet): Page {
  const page = new Page({});
  const { text } = source;
  let script = '';
  for (let index = 0; index < text.length; index = endOfOpaque(text, index) ?? index + 1) {
    if (!text.startsWith(OPENING, index)) continue;
    const close = text.indexOf(CLOSING, index);
    if (close < 0) break;
    page.embedded.push({ syntax: 'HandlebarsLexer', source: slice(source, index + OPENING.length, close) });
    script += text.slice(script.length, index) + STAND_IN.padEnd(close + CLOSING.length - index);
    index = script.length - 1;
  }
  page.scripts.push({ ...source, text: script + text.slice(script.length) });
  return page;
}

export class GlimmerLexer extends TemplateLexer {
  protected readonly parse = parseGlimmer;

  protected override read(page: Page, script: TemplateScript, file: string, context: LexerContext): Usage[] {
    super.read(page, script, file, context);
    const lexer = new HandlebarsLexer(this.options);
    return page.embedded.flatMap(({ source }) =>
      new VirtualText().copy(source.text, source.start).lex(lexer, file, context),
    );
  }
}
