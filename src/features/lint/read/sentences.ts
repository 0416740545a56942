import type { Range } from '../../../../lexers/contract';
import { VALUE } from '../shape';
import type { Notes } from './notes';

/** One of the things that are printed in a row. A `break` is whatever ends a sentence, such as a block or an icon. */
export interface SentencePiece extends Range {
  kind: 'translation' | 'value' | 'text' | 'break';
  /** Of a translation, its key. */
  text: string;
}

export const UNKNOWN_KEY = '…';
export const BREAK: SentencePiece = { kind: 'break', text: '', start: 0, end: 0 };

/** Elements that stand within a sentence. */
const INLINE_TAG = /^(?:a|b|i|u|em|strong|mark|code|(?:router-?|nuxt-?|external)?link)$/i;

const NO_WORDS = /icon|children|spinner|badge|emoji|avatar|arrow|symbol|flag|slot|yield/i;

/** What an expression is to the sentence around it, by the name that it ends in. */
export function kindOfValue(name: string): SentencePiece['kind'] {
  return NO_WORDS.test(name) ? 'break' : 'value';
}

/** What an element is to the sentence around it. A link with a text of its own is as often a sentence of its own. */
export function inlinePiece(tag: string, content: () => SentencePiece[], { start, end }: Range): SentencePiece {
  const [only, ...others] = INLINE_TAG.test(tag)
    ? content().filter(({ kind, text }) => kind !== 'text' || text.trim())
    : [];
  const isPart = only && !others.length && (only.kind === 'value' || !/^a$|link$/i.test(tag));
  return isPart ? { ...only, start, end } : BREAK;
}

export function endsSentence(text: string): boolean {
  return /[\p{Sentence_Terminal}:：…]\s*$/u.test(text);
}

function isTranslated({ kind }: SentencePiece): boolean {
  return kind === 'translation';
}

function shown({ kind, text }: SentencePiece): string {
  return kind === 'text' ? text : kind === 'value' ? VALUE : `t(${text})`;
}

/** A label and its value, or two whole sentences, keep their order in any language. Only a space joins words. */
function runsOf(pieces: SentencePiece[]): SentencePiece[][] {
  const runs: SentencePiece[][] = [[]];
  for (const piece of pieces) {
    const isJoint = piece.kind !== 'break' && (piece.kind !== 'text' || /^\s*$/.test(piece.text));
    if (isJoint) runs.at(-1)?.push(piece);
    if (!isJoint || (piece.kind === 'translation' && piece.text !== UNKNOWN_KEY && endsSentence(piece.text)))
      runs.push([]);
  }
  return runs;
}

export function noteSplitSentences(pieces: SentencePiece[], notes: Notes): void {
  if (!pieces.some(isTranslated)) return;
  for (const all of runsOf(pieces)) {
    const run = all.slice(
      all.findIndex(({ kind }) => kind !== 'text'),
      all.findLastIndex(({ kind }) => kind !== 'text') + 1,
    );
    const parts = run.filter(({ kind }) => kind !== 'text');
    const isSpaced = run.some(({ kind, text }) => (kind === 'text' ? text : /^\s|\s$/.test(text)));
    const [first, last] = [run[0], run.at(-1)];
    if (!first || !last || first === last || !parts.some(isTranslated) || !isSpaced) continue;
    const leading = parts.slice(0, -1);
    const leadingKeys = leading.every(isTranslated) ? leading.map(({ text }) => text) : undefined;
    notes.splitSentence({ start: first.start, end: last.end }, run.map(shown).join(''), leadingKeys);
  }
}
