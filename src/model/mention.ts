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

/** Gives every mention that fits one of the clues, and those that fit the clues of earlier searches. */
export type MentionSearch = (clues: ReadonlySet<string>) => Mention[];

/** What a search found in one file, and in the data files that it imports. Plain data. */
export interface FileMentions {
  /** That of the clues that they were found by. */
  generation: number;
  found: Mention[];
  /** The imported files that were passed over as catalogs. */
  catalogs: string[];
  /** Whether it imports all files of some folder. No cache knows when one is added there. */
  isListing?: boolean;
}
