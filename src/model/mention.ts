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

export interface MentionSearch {
  /** Every mention that fits one of the clues, and maybe others. It reads the files that it has to. */
  find(clues: ReadonlySet<string>): Mention[];
  /** Those that earlier searches found, in files that have not changed since. */
  recall(): Mention[];
}
