import type { Lexer, LexerContext, Usage } from '../contract';
import { withHolesOpen } from '../html/holes';
import { isScript } from '../paths';
import { inScript } from '../tracing';
import { splitTopLevel } from './brackets';
import { decoded, valueOf, walk } from './elements';
import { parseMarkup } from './html';
import type { Segment } from './interpolations';
import type { MarkupSyntax, Page } from './page';
import { type PipeSyntax, withTranslators } from './pipes';
import type { TemplateScript } from './script';
import { slice, type Snippet } from './snippet';
import { TemplateLexer } from './template-lexer';
import { templateStringsIn } from './template-strings';

const PIPES: PipeSyntax = {
  sign: /(?<!\|)\|(?!\|)/y,
  translators: ['i18next', 'i18nextEager', 'i18nextCap'],
  bindsTighterThanConditional: true,
};

const ANGULAR: MarkupSyntax = {
  interpolations: ['{{'],
  interpolatesAttributes: true,
  hasBlocks: true,
  verbatim: ['ngnonbindable'],
  pipes: PIPES,
  shielded: /</g,
};

export function parseAngular(source: Snippet): Page {
  return parseMarkup(source, ANGULAR);
}

/** Also reads the clauses of `*ngIf="a as b; else c"`, `@for (a of b; track a)` and the like. */
function readExpressions(value: Snippet, page: Page, script: TemplateScript): void {
  const mayTranslate = ({ text }: Snippet): boolean =>
    Boolean(page.syntax.pipes?.translators?.some((name) => text.includes(name)));
  for (const clause of splitTopLevel(value, /;/y).filter(mayTranslate)) {
    const start = /^\s*(?:(?:let\s+)?\w+\s+of\s|\w+\s*:(?!.*\?)|context\s*:)/.exec(clause.text)?.[0].length ?? 0;
    const [expression = clause] = splitTopLevel(slice(clause, start), /\sas\s/y);
    script.expression(...page.asScript(expression));
  }
}

class AngularTemplateLexer extends TemplateLexer {
  constructor(private readonly pipes: string[]) {
    super();
  }

  protected parse(source: Snippet): Page {
    return parseMarkup(source, { ...ANGULAR, pipes: withTranslators(PIPES, this.pipes) });
  }

  protected override read(page: Page, script: TemplateScript): Usage[] {
    const source = page.html.text;
    const readSegments = (segments: Segment[]): void =>
      segments.forEach(({ written }) => written && readExpressions(decoded(written), page, script));
    walk(page.root, {
      element(element) {
        if (page.isVerbatim(element)) return false;
        const { attributes } = element;
        const loop = attributes.find(({ name }) => name === '*ngfor');
        const value = loop && valueOf(source, loop);
        const { name, list } =
          (value && /^\s*let\s+(?<name>\w+)\s+of\s(?<list>[^;|]*)(?:;|$)/d.exec(value.text)?.indices?.groups) ?? {};
        const opensLoop = value && name && list;
        if (opensLoop) script.openLoop(slice(value, ...name), [slice(value, ...list)]);
        const branch = attributes.find(({ name }) => name === '*ngif');
        const [test] = branch ? splitTopLevel(valueOf(source, branch), /;|\sas\s/y) : [];
        // One with a pipe is read below, and once.
        if (test) script.openBranch(/(?<!\|)\|(?!\|)/.test(test.text) ? ['$unknown'] : [test], true);
        for (const attribute of attributes) {
          if (/^(?:[[(*]|bind-)/.test(attribute.name)) readExpressions(valueOf(source, attribute), page, script);
          else readSegments(page.segmentsOf(attribute, element));
        }
        return () => [opensLoop, test].forEach((scope) => scope && script.closeScope());
      },
      text: (text, parent) => readSegments(page.segmentsOf(text, parent)),
    });
    return [];
  }
}

/** The pipes of angular-i18next and the app's own, in an HTML file or in the `template` of a component. */
export function extractAngular(source: string, file: string, context: LexerContext, pipes: string[]): Usage[] {
  const lexer: Lexer = new AngularTemplateLexer(pipes);
  if (!isScript(file)) return lexer.extract(source, file, context);
  return templateStringsIn(source).flatMap(({ template }, index) =>
    template.lex(lexer, file, inScript(context, file, index)).map(withHolesOpen),
  );
}
