import type { Lexer, LexerContext, Usage } from './contract';
import { onDemand } from './on-demand';

const templates = onDemand<typeof import('./templates/angular')>(() => require('./templates/angular'));
const calls = onDemand<typeof import('./templates/angular-calls')>(() => require('./templates/angular-calls'));

/** Runs on every HTML and TypeScript file, so it loads nothing until one has a pipe of angular-i18next. */
export class AngularLexer implements Lexer {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    const hasPipe = source.includes('i18next') && /(?<!\|)\|\s*i18next(?:Eager|Cap)?\b(?!\.)/.test(source);
    const mayCallPipe = source.includes('I18Next') && source.includes('.transform');
    return [
      ...(hasPipe ? templates().extractAngular(source, file, context) : []),
      ...(mayCallPipe ? calls().extractPipeCalls(source, file, context) : []),
    ];
  }
}
