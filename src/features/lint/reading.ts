import type { Diagnostic } from '../../model/diagnostics';
import type { Span } from './finding';
import type { Destination } from './places';
import type { Shape } from './shape';

/** A string that may be text. Whether it is reported depends on what the whole project shows. */
export interface Candidate extends Span {
  shape: Shape;
  destination: Destination;
  isGuess?: true;
}

export interface SplitSentence extends Span {
  /** Where all parts before the last are translations: their keys. */
  leadingKeys?: string[];
}

/** How often a place is given a translation, and how often a string that is no language. */
export type Tally = [translated: number, code: number];

/** What lint needs to know of one file. Plain data: it is cached as JSON. */
export interface Reading {
  candidates: Candidate[];
  splitSentences: SplitSentence[];
  /** By the ids of destinations. */
  tallies: [id: string, ...Tally][];
  /** The last names of keys that are not written out, such as the `label` of `t(tab.label)`; `''` for one with none. */
  keyNames: string[];
  /** The sites that it links to, whose names are brands. */
  sites: string[];
  diagnostics: Diagnostic[];
}

export function emptyReading(): Reading {
  return { candidates: [], splitSentences: [], tallies: [], keyNames: [], sites: [], diagnostics: [] };
}
