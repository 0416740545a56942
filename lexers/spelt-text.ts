import type { Quoting, Spelling, Text } from './contract';
import { joinTexts, partsOf, startAfter } from './patterns';

type Position = Pick<Spelling, 'offset' | 'end' | 'quoting'>;

/** A text, with where each stretch of it comes from. `at` counts as in a spelling. */
export interface SpeltText<Origin = Position> {
  text: Text;
  pieces?: (Origin & { text: string; at: number })[];
}

/** The value of a string whose quotes stand at `start` and before `end`. Of one with holes, the start is spelt. */
export function speltString(text: Text, quote: string, start: number, end?: number): SpeltText {
  const position = { offset: start + 1, end: end && end - 1, quoting: [quote as Quoting] };
  return { text, pieces: [{ text: partsOf(text)[0] ?? '', at: 0, ...position }] };
}

export function joinSpelt<Origin>(texts: SpeltText<Origin>[]): SpeltText<Origin> {
  return texts.reduce(
    (head, { text, pieces = [] }) => {
      const shift = startAfter(head.text, text);
      const shifted = pieces.map((piece) => ({ ...piece, at: piece.at + shift }));
      return { text: joinTexts([head.text, text]), pieces: [...(head.pieces ?? []), ...shifted] };
    },
    { text: '' },
  );
}

export function spellingsOf(of: Spelling['of'], text: SpeltText | undefined): Spelling[] {
  return text?.pieces?.map((piece) => ({ of, ...piece })) ?? [];
}
