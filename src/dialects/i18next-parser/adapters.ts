import { type Lexer, type LexerContext, SourceError, type Usage } from '../../../lexers/contract';
import { JavascriptLexer } from '../../../lexers/javascript';
import type { PlainFile } from '../../../lexers/javascript/shortcuts/plain-file';
import { isOnLines, silencedLines } from '../../../lexers/javascript/syntax/comments';
import type { Module } from '../../../lexers/javascript/syntax/module';
import { startOf } from '../../../lexers/javascript/syntax/nodes';
import { isScript } from '../../../lexers/paths';
import { ANY_TEXT } from '../../../lexers/patterns';
import { asInferred } from '../common/emulated-usage';
import { OwnReading, tolerating } from '../common/tolerant-lexer';
import { type ParserEntry, type KeyRules, usagesOfEntries } from './entries';
import { entriesOfText, LEXERS } from './lexers';
import { ScriptEntries, type ScriptOptions } from './script-entries';

export interface EntryLexer {
  extract(content: string, filename: string): ParserEntry[] | undefined;
  on?(event: 'warning', listener: (message: unknown) => void): unknown;
}

export type EntryLexerClass = new (options: never) => EntryLexer;

interface ScriptSetup {
  options: ScriptOptions;
  rules: KeyRules;
  readsJsx: boolean;
  /** Whether our reading adds keys too, so that code which only i18next-parser can't read is no cause for a warning. */
  addsInferred: boolean;
}

/** i18next-parser's JavascriptLexer and JsxLexer, with both readings from one syntax tree. */
export class ScriptAdapter extends JavascriptLexer {
  static readonly cacheId: string = 'ScriptAdapter';
  private readonly ownReading: Lexer;

  constructor(private readonly setup: ScriptSetup) {
    const { transSupportBasicHtmlNodes, ...options } = setup.options;
    super(options);
    this.ownReading = new OwnReading({ functions: options.functions });
  }

  override extract(source: string, file: string, context: LexerContext): Usage[] {
    const asText = (skipsQuoted: boolean): Usage[] =>
      usagesOfEntries(entriesOfText(source, file, this.setup.options, { skipsQuoted }), this.setup.rules);
    if (isScript(file))
      return tolerating(
        context,
        () => super.extract(source, file, context),
        () => asText(false),
      );
    // It takes any file for JavaScript, and finds the calls that happen to parse.
    return [...asText(true), ...this.ownReading.extract(source, file, context)];
  }

  protected override isCandidate(source: string): boolean {
    return super.isCandidate(source) || source.includes('Interpolate');
  }

  protected override extractModule(module: Module, context: LexerContext, plain?: PlainFile): Usage[] {
    const sites = module.source.includes('Interpolate') ? undefined : plain?.sites;
    const { options, rules, readsJsx, addsInferred } = this.setup;
    const { entries, warnings } = new ScriptEntries(module, options, readsJsx, sites);
    const own = super.extractModule(module, { ...context, warn: () => undefined }, plain);
    const unknown = new Map(
      own.filter(({ key, quiet }) => !quiet && String(key) === String(ANY_TEXT)).map((usage) => [usage.offset, usage]),
    );
    const ignored = silencedLines(module, []);
    const dynamic: Usage[] = [];
    for (const { node, message } of warnings) {
      // Where neither reading knows the key, the store has more to say about it.
      const ours = unknown.get(startOf(node));
      if (ours) dynamic.push({ key: ANY_TEXT, offset: ours.offset, end: ours.end, keyRange: ours.keyRange });
      else if (!addsInferred && !isOnLines(node, ignored))
        context.warn('lexer-warning', message, startOf(node), node.end ?? undefined);
    }
    return [...usagesOfEntries(entries, rules), ...dynamic, ...asInferred(own)];
  }
}

/** Runs a lexer class of i18next-parser's kind, made anew for each file as it expects. */
export class ClassAdapter implements Lexer {
  static readonly cacheId: string = 'ClassAdapter';
  constructor(private readonly setup: { Lexer: EntryLexerClass; options: object; rules: KeyRules }) {}

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const { Lexer, options, rules } = this.setup;
    const lexer = new Lexer(options as never);
    lexer.on?.('warning', (message) => context.warn('lexer-warning', String(message)));
    let entries: ParserEntry[];
    try {
      entries = lexer.extract(source, file) ?? [];
    } catch (error) {
      // Our own reading of the file warns of it.
      if (!(error instanceof SourceError) || error.code !== 'syntax') throw error;
      entries = entriesOfText(source, file, options);
    }
    return usagesOfEntries(entries, rules);
  }
}

/** A lexer that doesn't exist is no fault until a file needs it. */
export class MissingLexer implements Lexer {
  static readonly cacheId: string = 'MissingLexer';
  constructor(private readonly setup: { name: string }) {}

  extract(): never {
    const mend = `Use a class, or one of ${Object.keys(LEXERS).join(', ')}.`;
    throw new SourceError(`"lexers" has ${this.setup.name} for this file, which is no lexer. ${mend}`, 0, 'config');
  }
}
