import type { Lexer, LexerContext, Usage } from '../contract';
import { NEXT_CONFIG, tracerOf } from '../tracing';
import { reportHandoffs } from './i18next/handoffs';
import { onlyKept } from './i18next/inferred';
import { draftsOfKeyProps } from './i18next/key-props';
import type { UsageDraft } from './i18next/lookup';
import { otherReads } from './i18next/readers';
import { setUpsIn } from './i18next/set-ups';
import { shareExports } from './i18next/sharing';
import { SiteReader } from './i18next/sites';
import { settleOrigins } from './i18next/unknown-origin';
import { Imports } from './modules/imports';
import { keep, moduleOf, noteLexed } from './modules/kept-modules';
import { BareCalls } from './shortcuts/bare-calls';
import { type PlainFile, plainSites } from './shortcuts/plain-file';
import { StartWords } from './shortcuts/start-words';
import { callsInComments, isCommentedOut, isOnLines, silencedLines } from './syntax/comments';
import { Module, type Site } from './syntax/module';
import { rangesAt } from './syntax/nodes';
import { parseProgram } from './syntax/parse';
import { runVisitor } from './syntax/visitor';
import { Evaluator } from './values/evaluator';
import { type JavascriptLexerOptions, Settings } from './values/settings';

export type { JavascriptLexerOptions };

/** For a call that draws no warning, neither for its key nor for its variables. */
const UNCHECKED = { quiet: true, variables: undefined };

/** In a comment, `t('size.<name>')` and `t('...')` tell of keys, and are none. */
const STAND_IN = /^(?:\S+[.:]<[\w-]+>\S*|\.{3}|…)$/;

/** Whether another file puts a `t` into a parameter or context of this one that is not named so. */
function holdsSlots(file: string, context: LexerContext): boolean {
  return tracerOf(context).heldSlotsIn(file).length > 0;
}

/** Whether a file has to be read whole, whatever words of i18next it has. */
function isCalledFor(source: string, file: string, context: LexerContext): boolean {
  const { speller, usesSharedName } = tracerOf(context);
  return usesSharedName || speller?.examines(file, source) || NEXT_CONFIG.test(file) || holdsSlots(file, context);
}

/** JavaScript and TypeScript, with JSX, Flow and decorators. */
export class JavascriptLexer implements Lexer {
  protected readonly settings: Settings;
  private readonly startWords?: StartWords;
  private readonly bareCalls: BareCalls;

  constructor(options: JavascriptLexerOptions = {}) {
    this.settings = new Settings(options);
    this.startWords = this.settings.names && new StartWords(this.settings.names);
    this.bareCalls = new BareCalls(this.settings);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const isWhole = isCalledFor(source, file, context);
    if (!isWhole && !this.isCandidate(source)) return [];
    const module = this.parse(source, file, isWhole);
    return this.extractModule(module, context, isWhole ? undefined : this.plainSites(module, context));
  }

  protected isCandidate(source: string): boolean {
    if (!this.startWords || this.settings.options.visitor) return true;
    return this.startWords.mayHoldUsage(source);
  }

  protected plainSites(module: Module, context: LexerContext): PlainFile | undefined {
    const offsets = this.startWords?.offsetsIn(module.source);
    return offsets && plainSites(module, new Evaluator(this.settings, new Imports(context, module)), offsets);
  }

  protected extractModule(module: Module, context: LexerContext, plain?: PlainFile): Usage[] {
    const { visitor } = this.settings.options;
    const tracer = tracerOf(context);
    const evaluator = new Evaluator(this.settings, new Imports(context, module), tracer);
    const reader = new SiteReader(evaluator);
    if (tracer.speller?.examines(module.file, module.source)) reader.noteOtherUses(module);
    const sites = plain?.sites ?? module.sites;
    const drafts = this.draftsOf(module, reader, context, sites).concat(draftsOfKeyProps(evaluator, module));
    const seesSlots = !plain && (tracer.areSlotsShared || holdsSlots(module.file, context));
    if (plain?.handsOn !== false) reportHandoffs(evaluator, module, sites, seesSlots);
    if (!plain) shareExports(evaluator, reader, module, context);
    if (!plain) setUpsIn(evaluator, module, context).forEach(tracer.setUp);
    const usages = settleOrigins(evaluator, sites, drafts).concat(
      plain ? [] : otherReads(evaluator, module),
      visitor ? runVisitor(visitor, module.ast, module.file) : [],
    );
    return usages.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  }

  /** The files that later rounds read import each other, and are often read once more. */
  private parse(source: string, file: string, isWanted: boolean): Module {
    const { parserPlugins, visitor } = this.settings.options;
    // Such a tree is not the one that an import would get.
    if (parserPlugins?.length || visitor) return new Module(file, source, parseProgram(source, file, parserPlugins));
    const module = moduleOf(file, source);
    noteLexed(module);
    return isWanted ? keep(module) : module;
  }

  protected draftsOf(module: Module, reader: SiteReader, context: LexerContext, sites = module.sites): UsageDraft[] {
    const commentCalls =
      this.settings.options.comments === false ? [] : callsInComments(module, this.settings.functions);
    const silenced = silencedLines(module, commentCalls);
    const ignore = (): void => undefined;
    // Spellings differ from call to call.
    const bareCalls = tracerOf(context).speller ? undefined : this.bareCalls;
    const read = (site: Site, warn: LexerContext['warn']): UsageDraft[] =>
      bareCalls?.draftsOf(site, () => reader.read(site, warn)) ?? reader.read(site, warn);
    const drafts: UsageDraft[] = [];
    for (const site of sites) {
      const isSilenced = isOnLines(site, silenced);
      for (const draft of read(site, isSilenced ? ignore : context.warn)) {
        Object.assign(draft, rangesAt(site));
        drafts.push(isSilenced ? { ...draft, ...UNCHECKED } : draft);
      }
    }
    for (const call of commentCalls) {
      // A key that is built at run time, in code that is commented out, is not built at all.
      for (const draft of read(call, ignore))
        if (!Array.isArray(draft.key) && !STAND_IN.test(String(draft.key)))
          drafts.push({ ...(isCommentedOut(module, call) ? onlyKept(draft) : draft), ...rangesAt(call), ...UNCHECKED });
    }
    return drafts;
  }
}
