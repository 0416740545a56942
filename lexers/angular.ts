import type { Lexer, LexerContext, Usage } from './contract';
import { onDemand } from './on-demand';

const templates = onDemand<typeof import('./templates/angular')>(() => require('./templates/angular'));

/** Runs on every HTML and TypeScript file, so it loads nothing until one has a pipe of angular-i18next. */
export class AngularLexer implements Lexer {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (!source.includes('i18next') || !/(?<!\|)\|\s*i18next(?:Eager|Cap)?\b(?!\.)/.test(source)) return [];
    return templates().extractAngular(source, file, context);
  }
}
