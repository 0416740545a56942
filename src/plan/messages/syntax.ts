import type { CatalogValue } from '../../catalog/tree';
import type { Config } from '../../model/config';
import type { Form, Key } from '../../model/key';

/** The text that a locale has, or is about to get, for one form of a key. */
export interface FormText {
  key: Key;
  form: Form;
  locale: string;
  text: string;
}

/** What translations are compared with. */
export interface SourceTexts {
  config: Config;
  formsOf(key: Key, locale: string): Form[];
  sourceOf(key: Key, form: Form): string | undefined;
}

/** A member of i18next's `CustomTypeOptions`. It is declared only if it differs from its default. */
export type TypeOption = [name: string, value: CatalogValue | undefined, byDefault: unknown];

/** What a message format makes of a text. A fault is told as a phrase that follows the text's name. */
export interface MessageSyntax {
  /** The names of the values that a call has to pass. */
  variablesIn(text: string, config: Config): string[];
  /** Why the runtime can't read the text. */
  errorIn(text: string, config: Config): string | undefined;
  /** How it differs from the primary locale's text. */
  mismatchesOf(translation: FormText, texts: SourceTexts): string[];
  /** The plural categories of its locale that the text itself has to hold, and doesn't. */
  gapsOf(translation: FormText, texts: SourceTexts): string[];
  /** What a translator has to know, given the source text. */
  notesOn(source: string, locale: string): string[];
  /** How i18next's types are to find the values in a text. */
  typeOptionsOf(config: Config): TypeOption[];
}
