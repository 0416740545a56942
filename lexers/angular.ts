import type { Lexer, LexerContext, Usage } from './contract';

/** Runs on every HTML and TypeScript file, so it loads nothing until one has a pipe of angular-i18next. */
export class AngularLexer implements Lexer {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (!source.includes('i18next') || !/(?<!\|)\|\s*i18next(?:Eager|Cap)?\b(?!\.)/.test(source)) return [];
    return (require('./templates/angular') as typeof import('./templates/angular')).extractAngular(
      source,
      file,
      context,
    );
  }
}
