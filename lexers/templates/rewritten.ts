import { type Lexer, type LexerContext, SourceError, type Usage } from '../contract';
import type { VirtualText } from '../virtual-text';

/**
 * What a rewritten script asks for beyond the script as it stands. The rest, and any error in it, is for the
 * JavaScript lexer to report.
 */
export function addedByRewriting(
  source: string,
  rewritten: VirtualText,
  lexer: Lexer,
  file: string,
  context: LexerContext,
): Usage[] {
  const known = new Set<number | undefined>();
  const share = (): void => undefined;
  const note: LexerContext['warn'] = (_code, _message, offset) => void known.add(offset);
  const warn: LexerContext['warn'] = (code, message, offset) => {
    if (!known.has(offset)) context.warn(code, message, offset);
  };
  try {
    for (const { offset } of lexer.extract(source, file, { ...context, share, warn: note })) known.add(offset);
    return rewritten.lex(lexer, file, { ...context, share, warn }).filter(({ offset }) => !known.has(offset));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return [];
  }
}
