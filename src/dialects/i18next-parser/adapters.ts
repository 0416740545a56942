import { type Lexer, type LexerContext, SourceError, type Usage } from '../../../lexers/contract';
import { JavascriptLexer } from '../../../lexers/javascript';
import type { PlainFile } from '../../../lexers/javascript/shortcuts/plain-file';
import type { Module } from '../../../lexers/javascript/syntax/module';
import { ANY_TEXT } from '../../../lexers/patterns';
import { asInferred } from '../common/plain-usage';
import { isScript, OwnReading, tolerating } from '../common/tolerant-lexer';
import { type Entry, type KeyRules, usagesOfEntry } from './entries';
import { entriesOfText } from './lexers';
import { ScriptEntries, type ScriptOptions } from './script-entries';

export interface EntryLexer {
  extract(content: string, filename: string): Entry[] | undefined;
  on?(event: 'warning', listener: (message: unknown) => void): unknown;
}

export type EntryLexerClass = new (options: never) => EntryLexer;

/** i18next-parser's JavascriptLexer and JsxLexer, with both readings from one syntax tree. */
export class ScriptAdapter extends JavascriptLexer {
  static readonly cacheId: string = 'ScriptAdapter';
  private readonly ownReading: Lexer;

  constructor(private readonly setup: { options: ScriptOptions; rules: KeyRules; readsJsx: boolean }) {
    const { transSupportBasicHtmlNodes, ...options } = setup.options;
    super(options);
    this.ownReading = new OwnReading({ functions: options.functions });
  }

  override extract(source: string, file: string, context: LexerContext): Usage[] {
    const asText = (skipsQuoted: boolean): Usage[] =>
      this.usagesOf(entriesOfText(source, file, this.setup.options, { skipsQuoted }));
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
    const { entries, dynamic } = new ScriptEntries(module, this.setup.options, this.setup.readsJsx, sites);
    const own = super.extractModule(module, { ...context, warn: () => undefined }, plain);
    // A warning can fail a run, so there is one only where i18next-parser has one too.
    const unknown = new Set(
      own.filter(({ key, quiet }) => !quiet && String(key) === String(ANY_TEXT)).map((usage) => usage.offset),
    );
    const warned = dynamic.filter(({ offset }) => unknown.has(offset)).map(({ offset }) => ({ key: ANY_TEXT, offset }));
    return [...this.usagesOf(entries), ...warned, ...asInferred(own)];
  }

  private usagesOf(entries: Entry[]): Usage[] {
    return entries.flatMap((entry) => usagesOfEntry(entry, this.setup.rules));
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
    let entries: Entry[];
    try {
      entries = lexer.extract(source, file) ?? [];
    } catch (error) {
      // Our own reading of the file warns of it.
      if (!(error instanceof SourceError) || error.code !== 'syntax') throw error;
      entries = entriesOfText(source, file, options);
    }
    return entries.flatMap((entry) => usagesOfEntry(entry, rules));
  }
}
