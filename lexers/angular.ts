import type { Lexer, LexerContext, Usage } from './contract';
import { onDemand } from './on-demand';

const templates = onDemand<typeof import('./templates/angular')>(() => require('./templates/angular'));
const calls = onDemand<typeof import('./templates/angular-calls')>(() => require('./templates/angular-calls'));

export interface AngularLexerOptions {
  /** The app's own pipes that take the arguments of `t`. */
  pipes?: string[];
}

/** Runs on every HTML and TypeScript file, so it loads nothing until one has a pipe of angular-i18next. */
export class AngularLexer implements Lexer {
  private readonly pipes: string[];

  constructor({ pipes = [] }: AngularLexerOptions = {}) {
    this.pipes = pipes;
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const isOwn = ([, name = '']: string[]): boolean => this.pipes.includes(name);
    const hasPipe =
      (source.includes('i18next') && /(?<!\|)\|\s*i18next(?:Eager|Cap)?\b(?!\.)/.test(source)) ||
      (this.pipes.length > 0 && [...source.matchAll(/(?<!\|)\|\s*([\w$]+)/g)].some(isOwn));
    const mayCallPipe = source.includes('I18Next') && source.includes('.transform');
    return [
      ...(hasPipe ? templates().extractAngular(source, file, context, this.pipes) : []),
      ...(mayCallPipe ? calls().extractPipeCalls(source, file, context) : []),
    ];
  }
}
