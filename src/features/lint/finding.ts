import { type Diagnostic, quote } from '../../model/diagnostics';

/** A piece of a source. Offsets count UTF-16 units of its text; line and column are those of `start`. */
export interface Span {
  line: number;
  column: number;
  /** The text's first character: inside its quotes, and past the white space of markup. */
  start: number;
  end: number;
  /** As it is read: escapes and entities decoded, white space collapsed, and `{}` for each value in it. */
  text: string;
}

export interface Finding extends Span {
  code: 'hardcoded-text' | 'split-sentence';
  /** An absolute path. */
  file: string;
  /** Set if only its wording speaks for it: nothing shows that the function which gets it takes text. */
  isGuess?: true;
  /** Why `--fix` has left it. */
  notFixed?: string;
}

export function messageFor({ code, text, notFixed }: Finding): string {
  return code === 'hardcoded-text'
    ? `The text ${quote(text)} is not translated.${notFixed ? ` Not fixed: ${notFixed}.` : ''}`
    : `${quote(text)} is put together from translated parts, whose order differs between languages. Use one key with placeholders.`;
}

export function asDiagnostic(finding: Finding, severity: Diagnostic['severity']): Diagnostic & Finding {
  return { severity, ...finding, message: messageFor(finding) };
}
