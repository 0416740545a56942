import type { Config } from '../../model/config';
import { I18NEXT_SYNTAX } from './i18next';
import { ICU_SYNTAX } from './icu';
import type { MessageSyntax, SourceTexts, FormText } from './syntax';

export interface Fault {
  code: 'invalid-message' | 'mismatch' | 'missing-plural';
  /** It follows the name of the text. */
  phrase: string;
}

const SYNTAXES: Record<Config['messageFormat'], MessageSyntax> = { i18next: I18NEXT_SYNTAX, icu: ICU_SYNTAX };

export function syntaxOf({ messageFormat }: Config): MessageSyntax {
  return SYNTAXES[messageFormat];
}

function faults(code: Fault['code'], phrases: string[]): Fault[] {
  return phrases.length ? [{ code, phrase: phrases.join(', and ') }] : [];
}

/** Whether the runtime can read a text, and finds a form in it for every count. */
export function isComplete(texts: SourceTexts, translation: FormText): boolean {
  const syntax = syntaxOf(texts.config);
  return !syntax.errorIn(translation.text, texts.config) && !syntax.gapsOf(translation, texts).length;
}

export function faultsOf(texts: SourceTexts, translation: FormText): Fault[] {
  const syntax = syntaxOf(texts.config);
  const error = syntax.errorIn(translation.text, texts.config);
  if (error) return faults('invalid-message', [error]);
  return [
    ...faults('mismatch', syntax.mismatchesOf(translation, texts)),
    ...faults('missing-plural', syntax.gapsOf(translation, texts)),
  ];
}
