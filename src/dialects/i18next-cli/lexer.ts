import { type Lexer, type LexerContext, SourceError, type Usage } from '../../../lexers/contract';
import type { JavascriptLexerOptions } from '../../../lexers/javascript';
import { isScript } from '../../../lexers/paths';
import { CallSearch } from '../../../lexers/text';
import { OwnReading, tolerating } from '../common/tolerant-lexer';
import type { CliConventions } from './emulation/request';
import { CliScriptLexer } from './reading';

/** i18next-cli reads scripts, and whatever a plugin has turned into one. In other files we only protect keys. */
export class CliLexer implements Lexer {
  static readonly cacheId: string = 'CliLexer';
  private readonly script: Lexer;
  private readonly other: Lexer;

  constructor(
    private readonly setup: { options: JavascriptLexerOptions; conventions: CliConventions; hasLoaders: boolean },
  ) {
    this.script = new CliScriptLexer(setup.options, setup.conventions);
    this.other = new OwnReading({ functions: setup.options.functions });
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const asScript = (): Usage[] => this.script.extract(source, file, context);
    if (isScript(file))
      return tolerating(context, asScript, () => new CallSearch(this.setup.options).extract(source, file, context));
    try {
      if (this.setup.hasLoaders) return asScript();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
    return this.other.extract(source, file, context).map((usage) => ({ ...usage, keepOnly: true }));
  }
}
