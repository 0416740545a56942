import type { Lexer, LexerContext, Usage } from '../contract';
import { JavascriptLexer, type JavascriptLexerOptions } from '../javascript';
import { tracerOf } from '../tracing';
import type { Page } from './page';
import { TemplateScript } from './script';
import { slice, type Snippet } from './snippet';

const WORD = /(?<![\w$.])[A-Za-z_$][\w$]*/g;

/** A lexer that turns a page into a program, and leaves the rest to the JavaScript lexer. */
export abstract class TemplateLexer implements Lexer {
  private readonly scriptLexer: JavascriptLexer;

  constructor(protected readonly options: JavascriptLexerOptions = {}) {
    this.scriptLexer = new JavascriptLexer(options);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const page = this.parse({ text: source, start: 0 });
    const script = new TemplateScript();
    const usages = this.read(page, script, file, context);
    const expressions = tracerOf(context).speller?.examines(file, source) ? 'all' : 'calls';
    // Code that we don't parse may use any name that it has.
    for (const snippet of expressions === 'all' ? [...page.embedded.map((item) => item.source), ...page.unparsed] : [])
      for (const { 0: word, index } of snippet.text.matchAll(WORD))
        script.expression(slice(snippet, index, index + word.length));
    const code = page.program.compile({ expressions }, script.compile({ expressions }));
    return [...usages, ...code.lex(this.scriptLexer, file, context)].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  }

  protected abstract parse(source: Snippet): Page;

  /** Fills `script`, which runs before the page's own program, and returns the usages that need none. */
  protected read(page: Page, script: TemplateScript, _file: string, _context: LexerContext): Usage[] {
    for (const block of page.scripts) script.script(block);
    return [];
  }
}
