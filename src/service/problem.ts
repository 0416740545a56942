import type { Range } from '../../lexers/contract';
import type { Replacement } from '../files/rewrite';

/** Something to show at a range of an open file. */
export interface Problem extends Range {
  /** The one that the commands give it. */
  code: string;
  message: string;
  suggestion?: { message: string; edits: Replacement[] };
}
