import type { Text } from '../../lexers/contract';

/** A whole string of the sources, or the pattern of one, that no usage accounts for and that may name an entry. */
export interface Mention {
  text: Text;
  /** Whether it is given as a `keyPrefix`. */
  isPrefix?: boolean;
  file: string;
  line: number;
  column: number;
}

/** Gives every mention that one of the clues finds, in the order of the sources. */
export type MentionSearch = (clues: ReadonlySet<string>) => Mention[];
