import type { Lexer, Usage } from '../contract';
import { Selector, type SemanticOptions } from './select';

/** Plain HTML with no keys in it: each text is its own default, under its hash. */
export class SemanticHTMLLexer implements Lexer {
  private readonly selector: Selector;

  constructor(options?: SemanticOptions) {
    this.selector = new Selector(options);
  }

  extract(source: string): Usage[] {
    return this.selector.phrasesIn(source).map(({ hash, text, element, attribute }) => ({
      key: hash,
      defaultValue: text,
      isHash: true,
      offset: (attribute ?? element).start,
      end: (attribute ?? element).end,
    }));
  }
}
