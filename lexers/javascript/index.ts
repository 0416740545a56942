import type { Lexer, LexerContext, Usage } from '../contract';
import { wordFinder } from '../names';
import { callsInComments, silencedLines } from './comments';
import { Evaluator } from './evaluator';
import { Imports } from './imports';
import type { Draft } from './lookup';
import { Module } from './module';
import { startOf } from './nodes';
import { parseProgram } from './parse';
import { type JavascriptLexerOptions, Settings } from './settings';
import { shareExports } from './sharing';
import { SiteReader } from './sites';
import { settleOrigins } from './unknown-origin';
import { runVisitor } from './visitor';

export type { JavascriptLexerOptions };

/** JavaScript and TypeScript, with JSX, Flow and decorators. */
export class JavascriptLexer implements Lexer {
  private readonly settings: Settings;

  constructor(options: JavascriptLexerOptions = {}) {
    this.settings = new Settings(options);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const isCandidate =
      this.settings.mayHoldUsage(source) ||
      (context.sharedNames.size > 0 && wordFinder(context.sharedNames).test(source));
    return isCandidate ? this.extractUnfiltered(source, file, context) : [];
  }

  extractUnfiltered(source: string, file: string, context: LexerContext): Usage[] {
    const { comments = true, parserPlugins, visitor } = this.settings.options;
    const module = new Module(file, source, parseProgram(source, file, parserPlugins));
    const evaluator = new Evaluator(this.settings, new Imports(context, module));
    const commentCalls = comments ? callsInComments(module, this.settings.functions) : [];
    const silenced = silencedLines(module, commentCalls);
    let isSilenced = false;
    const reader = new SiteReader(evaluator, (...warning) => isSilenced || context.warn(...warning));
    const drafts: Draft[] = [];
    for (const site of module.sites) {
      isSilenced = silenced.has(site.loc?.start.line ?? 0) || silenced.has(site.loc?.end.line ?? 0);
      for (const draft of reader.read(site))
        drafts.push({ ...draft, offset: startOf(site), ...(isSilenced && { quiet: true }) });
    }
    for (const call of commentCalls) {
      // A key that is built at run time, in code that is commented out, is not built at all.
      for (const draft of reader.read(call))
        if (!Array.isArray(draft.key)) drafts.push({ ...draft, offset: startOf(call), quiet: true });
    }
    shareExports(evaluator, reader, module, context);
    const usages = settleOrigins(evaluator, module, drafts).concat(
      visitor ? runVisitor(visitor, module.ast, file) : [],
    );
    return usages.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  }
}
