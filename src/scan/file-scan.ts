import type { Handoff, SlotId } from '../../lexers/tracing';
import type { Fact } from '../files/frozen';
import type { LocatedSetUp } from '../model/app-options';
import type { Diagnostic } from '../model/diagnostics';
import type { Mention } from '../model/mention';
import type { LocatedUsage } from '../model/usage';

/** A file that a lexer asked for, whether it exists or not. With `globs`, its version is what those match in a folder. */
export interface Dependency extends Fact {
  globs?: readonly string[];
}

/** What a lexer asked about the names and slots of other files, with the answers. */
export interface Asked {
  usesSharedName: boolean;
  areSlotsShared: boolean;
  names: [name: string, isShared: boolean][];
  /** By the names of their files. */
  slots: [file: string, held: SlotId[]][];
  /** A lexer of the user's sees all names. */
  allNames?: string;
}

export interface Searched {
  /** What each clue that it has been searched for found. */
  mentions?: [clue: string, found: Omit<Mention, 'file'>[]][];
}

/** What one file gave. Plain data. */
export interface FileScan extends Searched {
  usages: LocatedUsage[];
  diagnostics: Diagnostic[];
  sharedNames: string[];
  /** Left out where there are none, as in most files. */
  setUps?: LocatedSetUp[];
  handoffs?: Handoff[];
  dependencies: Dependency[];
  /** Left out in the first round, when nothing is shared yet. */
  asked?: Asked;
}

export function emptyScan(): FileScan {
  return { usages: [], diagnostics: [], sharedNames: [], dependencies: [] };
}

/** The files that its lexers asked for, whether they exist or not. */
export function filesAskedFor({ dependencies }: FileScan): string[] {
  return dependencies.flatMap(({ path, globs }) => (globs ? [] : path));
}

export function marksPartialFile({ code }: Diagnostic): boolean {
  return code === 'syntax' || code === 'internal';
}

/** Whether some file could be read only as text, so that what the code asks for is not known for sure. */
export function isPartial(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(marksPartialFile);
}

/** A copy, just as the cache would give it. A string that is cut from a source would keep all of that in memory. */
export function copyOf<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
