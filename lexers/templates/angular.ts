import { extname } from 'node:path';
import type { Lexer, LexerContext, Usage } from '../contract';
import { withHolesOpen } from '../html/holes';
import { closingOf, slice, type Snippet, splitTopLevel } from './brackets';
import { decoded, interpolationsIn, parseTemplate, snippetOf, valueOf, walk } from './elements';
import { type PipeSyntax, withoutPipes } from './pipes';
import { TemplateLexer, type TemplateScript } from './script';
import { templateStringsIn } from './template-strings';

const SYNTAX: PipeSyntax = {
  sign: /(?<!\|)\|(?!\|)/y,
  translates: (name) => /^i18next(?:Eager|Cap)?$/.test(name),
  bindsTighterThanConditional: true,
};

/** Also reads the clauses of `*ngIf="a as b; else c"`, `@for (a of b; track a)` and the like. */
function readExpressions(value: Snippet, script: TemplateScript): void {
  for (const clause of splitTopLevel(value, /;/y).filter(({ text }) => text.includes('i18next'))) {
    const start = /^\s*(?:(?:let\s+)?\w+\s+of\s|\w+\s*:(?!.*\?)|context\s*:)/.exec(clause.text)?.[0].length ?? 0;
    const [expression = clause] = splitTopLevel(slice(clause, start), /\sas\s/y);
    script.expression(...withoutPipes(expression, SYNTAX));
  }
}

function readText(text: Snippet, script: TemplateScript): void {
  for (const expression of interpolationsIn(text, '{{')) readExpressions(decoded(expression), script);
  for (const block of text.text.matchAll(/@(?:if|else if|for|switch|case)\s*\(|@let\s+\w+\s*=/g)) {
    const start = block.index + block[0].length;
    const end = block[0].endsWith('(')
      ? closingOf(text.text, start - 1)
      : start + (splitTopLevel(slice(text, start), /;/y)[0]?.text.length ?? 0);
    if (end === undefined) return;
    readExpressions(slice(text, start, end), script);
  }
}

class AngularTemplateLexer extends TemplateLexer {
  protected read(source: string, script: TemplateScript): Usage[] {
    walk(parseTemplate(source), {
      element({ attributes }) {
        if (attributes.some(({ name }) => name === 'ngnonbindable')) return false;
        const loop = attributes.find(({ name }) => name === '*ngfor');
        const value = loop && valueOf(source, loop);
        const { name, list } =
          (value && /^\s*let\s+(?<name>\w+)\s+of\s(?<list>[^;|]*)(?:;|$)/d.exec(value.text)?.indices?.groups) ?? {};
        const opensLoop = value && name && list;
        if (opensLoop) script.openLoop(slice(value, ...name), [slice(value, ...list)]);
        for (const attribute of attributes) {
          if (/^(?:[[(*]|bind-)/.test(attribute.name)) readExpressions(valueOf(source, attribute), script);
          else
            for (const expression of interpolationsIn(valueOf(source, attribute), '{{'))
              readExpressions(expression, script);
        }
        return opensLoop ? () => script.closeScope() : undefined;
      },
      text: (range) => readText(snippetOf(source, range), script),
    });
    return [];
  }
}

/** The pipes of angular-i18next, in an HTML file or in the `template` of a component. */
export function extractAngular(source: string, file: string, context: LexerContext): Usage[] {
  const lexer: Lexer = new AngularTemplateLexer();
  if (!/^\.[cm]?[jt]sx?$/i.test(extname(file))) return lexer.extract(source, file, context);
  return templateStringsIn(source).flatMap(({ template }) => template.lex(lexer, file, context).map(withHolesOpen));
}
