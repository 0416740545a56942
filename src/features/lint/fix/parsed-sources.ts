import { loneContext, type LexerContext } from '../../../../lexers/contract';
import { Imports } from '../../../../lexers/javascript/modules/imports';
import { Module } from '../../../../lexers/javascript/syntax/module';
import { parseProgram } from '../../../../lexers/javascript/syntax/parse';
import { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { type JavascriptLexerOptions, Settings } from '../../../../lexers/javascript/values/settings';
import type { Files } from '../../../files/files';
import { resolverFiles } from '../../../files/glob';
import type { Config } from '../../../model/config';
import { Lexers } from '../../../scan/lexers';

export interface Script {
  module: Module;
  evaluator: Evaluator;
}

/** The project's files, parsed as its lexers would. */
export class ParsedSources {
  readonly context: LexerContext;
  private readonly lexers: Lexers;

  constructor(
    private readonly config: Config,
    files: Files,
  ) {
    this.lexers = new Lexers(config.lexers);
    this.context = { ...loneContext(), ...resolverFiles(files) };
  }

  /** Throws a `SourceError`. */
  parse(file: string, source: string): Script {
    const [setup] = this.config.lexers.get(this.lexers.extensionOf(file)) ?? [];
    // A dialect's lexer holds our options beside its own.
    const given = (setup?.options ?? {}) as JavascriptLexerOptions & { options?: JavascriptLexerOptions };
    const options = given.options ?? given;
    const module = new Module(file, source, parseProgram(source, file, options.parserPlugins));
    return { module, evaluator: new Evaluator(new Settings(options), new Imports(this.context, module)) };
  }
}
