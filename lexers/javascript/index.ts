import type { Lexer, LexerContext, Usage } from '../contract';
import { wordFinder } from '../names';
import type { Draft } from './i18next/lookup';
import { shareExports } from './i18next/sharing';
import { SiteReader } from './i18next/sites';
import { settleOrigins } from './i18next/unknown-origin';
import { Imports } from './modules/imports';
import { plainSites } from './shortcuts/plain-file';
import { StartWords } from './shortcuts/start-words';
import { callsInComments, silencedLines } from './syntax/comments';
import { Module, type Site } from './syntax/module';
import { startOf } from './syntax/nodes';
import { parseProgram } from './syntax/parse';
import { runVisitor } from './syntax/visitor';
import { Evaluator } from './values/evaluator';
import { type JavascriptLexerOptions, Settings } from './values/settings';

export type { JavascriptLexerOptions };

/** For a call that draws no warning, neither for its key nor for its variables. */
const UNCHECKED = { quiet: true, variables: undefined };

function holdsSharedName(source: string, { sharedNames }: LexerContext): boolean {
  return sharedNames.size > 0 && wordFinder(sharedNames).test(source);
}

/** JavaScript and TypeScript, with JSX, Flow and decorators. */
export class JavascriptLexer implements Lexer {
  protected readonly settings: Settings;
  private readonly startWords?: StartWords;

  constructor(options: JavascriptLexerOptions = {}) {
    this.settings = new Settings(options);
    this.startWords = this.settings.names && new StartWords(this.settings.names);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (!this.isCandidate(source, context)) return [];
    const module = new Module(file, source, parseProgram(source, file, this.settings.options.parserPlugins));
    return this.extractModule(module, context, this.plainSites(module, context));
  }

  protected isCandidate(source: string, context: LexerContext): boolean {
    if (!this.startWords || this.settings.options.visitor) return true;
    return this.startWords.mayHoldUsage(source) || holdsSharedName(source, context);
  }

  protected plainSites(module: Module, context: LexerContext): Site[] | undefined {
    if (holdsSharedName(module.source, context)) return undefined;
    const offsets = this.startWords?.offsetsIn(module.source);
    return offsets && plainSites(module, new Evaluator(this.settings, new Imports(context, module)), offsets);
  }

  protected extractModule(module: Module, context: LexerContext, plain?: Site[]): Usage[] {
    const { visitor } = this.settings.options;
    const evaluator = new Evaluator(this.settings, new Imports(context, module));
    const reader = new SiteReader(evaluator);
    const drafts = this.draftsOf(module, reader, context, plain);
    if (!plain) shareExports(evaluator, reader, module, context);
    const usages = settleOrigins(evaluator, plain ?? module.sites, drafts).concat(
      visitor ? runVisitor(visitor, module.ast, module.file) : [],
    );
    return usages.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  }

  protected draftsOf(module: Module, reader: SiteReader, { warn }: LexerContext, sites = module.sites): Draft[] {
    const commentCalls =
      this.settings.options.comments === false ? [] : callsInComments(module, this.settings.functions);
    const silenced = silencedLines(module, commentCalls);
    const ignore = (): void => undefined;
    const drafts: Draft[] = [];
    for (const site of sites) {
      const isSilenced =
        silenced.size > 0 && (silenced.has(site.loc?.start.line ?? 0) || silenced.has(site.loc?.end.line ?? 0));
      for (const draft of reader.read(site, isSilenced ? ignore : warn)) {
        draft.offset = startOf(site);
        drafts.push(isSilenced ? { ...draft, ...UNCHECKED } : draft);
      }
    }
    for (const call of commentCalls) {
      // A key that is built at run time, in code that is commented out, is not built at all.
      for (const draft of reader.read(call, ignore))
        if (!Array.isArray(draft.key)) drafts.push({ ...draft, offset: startOf(call), ...UNCHECKED });
    }
    return drafts;
  }
}
