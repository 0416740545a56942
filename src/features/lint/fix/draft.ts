import type { Range } from '../../../../lexers/contract';
import type { Replacement } from '../../../files/rewrite';

/** What an expression gives to a sentence. */
export interface SentenceValue {
  name: string;
  code: string;
}

export type SentencePart = string | SentenceValue;

/**
 * An insertion that several fixes may need, such as a hook or an import. It is made once, and items that share their
 * place and their surroundings become one list.
 */
export interface Addition {
  at: number;
  item: string;
  before?: string;
  after?: string;
  /** Tells apart two that are alike and both needed, such as two steps of indentation. */
  owner?: number;
}

/** How a file writes its code. */
export interface CodeStyle {
  quote: string;
  semicolon: string;
  lineEnd: string;
}

/** A call of `t` takes the place of the range. */
interface CallForm {
  kind: 'call';
  before?: string;
  after?: string;
  /** Set in a template: the quote of the attribute that the call stands in, or nothing between `{{` and `}}`. */
  markupQuote?: string;
}

/** A `<Trans>` goes around the range. */
interface TransForm {
  kind: 'trans';
  component: string;
  /** Set if its tags get lines of their own: where the first line starts, its indent, and one step more. */
  lines?: { start: number; indent: string; step: string };
  /** What turns its values into placeholders. */
  inner: Replacement[];
  /** Whether every version of react-i18next makes the same text of its children, so that this can be the key. */
  hasStableText: boolean;
  /** Whether the project's lexer takes the children of a `<Trans>` for its key. */
  mayOmitKey: boolean;
}

/** A fix that lacks only its key. Plain data, so that no syntax tree outlives its file. */
export interface Draft extends Range {
  /** As the catalog holds it. */
  text: string;
  values: SentenceValue[];
  /** The `t`, as the code names it there. */
  callee: string;
  form: CallForm | TransForm;
  additions: Addition[];
  style: CodeStyle;
}

/** Why a text is left to a person. Each ends the sentence "Not fixed: …". */
export const REASONS = {
  template: 'only scripts, JSX and Vue templates are fixed',
  guess: 'nothing shows that this function takes text for people',
  place: 'no call can stand here',
  encoding: "the file has bytes that don't decode",
  importTime: 'it would be translated as the module loads, before the language is known',
  noT: 'there is no t here, and no hook may be called',
  lateT: 'it comes before the t of its function',
  noHook: 'the project shows no hook that could be copied',
  server: 'this may be a server component',
  nameTaken: 'a name that the fix needs is taken',
  commonJs: 'it needs an import, and the file is CommonJS',
  noTrans: 'it has markup, and <Trans> is not at hand',
  fragment: "it is part of a sentence that can't be kept whole",
  compared: 'the code may use it as a value too',
  syntax: 'i18next would read part of it as a placeholder or a tag',
  whitespace: 'its white space would change',
  unseen: "the catalog that this t reads can't be told",
  noVuePlugin: 'the project shows no $t of i18next',
  unparsed: "the file can't be parsed as it is, or with the fix",
} as const;

export type Reason = keyof typeof REASONS;

export class Unfixable extends Error {
  constructor(readonly reason: Reason) {
    super(REASONS[reason]);
  }
}

/** The result, or why there is none. */
export function attempt<Result extends object>(work: () => Result): Result | Reason {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unfixable) return thrown.reason;
    throw thrown;
  }
}

/** Drafts the fixes of one file. The findings of one sentence get the same draft. */
export interface Drafter {
  /** Throws an `Unfixable`. */
  draftAt(offset: number): Draft;
}
