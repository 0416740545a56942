import type { Diagnostic } from './diagnostics';
import type { Key, ReachRule } from './key';
import type { LocatedUsage } from './usage';

/* Where the replaced tools differ from us in ways that no option names, the core asks one of these. */

/** How sources and entries are put in order. */
export interface Order {
  /** They come in the order of their bytes. */
  sources(files: string[]): string[];
  /** New entries stand last when this is called. `inCode` are the catalog's keys in the order of their usages. */
  placeAdded(entries: { placeAdded(ids: string[]): void }, inCode: Iterable<string>): void;
  /** The last word on a catalog that changes, after the config's `sort`. */
  compare?(a: string, b: string): number;
}

/** How it is settled when the code contradicts itself, or the catalog. */
export interface Conflicts {
  /** Of two defaults for one key. */
  winner<Item>(first: Item, last: Item): Item;
  /** Of a key that is a text and one below it, the one that is not stored; if any. */
  loser(text: Key, child: Key, isTextFirst: boolean): Key | undefined;
  /** What is kept around a key, given what the program can read there. */
  kept(readable: ReachRule): ReachRule;
  /** Which of them are told, and as what. */
  grade(diagnostics: Diagnostic[]): Diagnostic[];
}

/** Which earlier texts are used again. */
export interface Reuse {
  /** Of the entries of `_old` that the program can reach without naming them, those that come back. */
  restored<Entry>(reachable: () => Entry[]): Entry[];
  /** Names under which the key's texts may stand where the runtime doesn't look. */
  formerNames(key: Key): string[];
  /** Whether a changed default makes the translations of this entry stale. */
  resets(id: string): boolean;
  /** Whether such a change leaves the key's other locales alone all the same. */
  keepsTranslations?(key: Key): boolean;
}

/** How namespaces lie in files. */
export interface Storage {
  /** Namespaces that count as named, and have a file even if it is empty. */
  listed: string[];
  /** More of those, which the code asks for. */
  listedBy?(usages: LocatedUsage[]): string[];
  /** What the faults of a catalog that no code names are told as. Below an error, the file is skipped. */
  gradeUnnamed?(faults: Diagnostic[]): Diagnostic[];
  /** The name that a namespace stands under in its file; nothing if its keys are at the top. */
  topOf(namespace: string): string | undefined;
  /** Where existing translations are read from, besides `output`. */
  loadPath?(locale: string, namespace: string): string;
  /** What catalogs are nested by, where the config has no key separator. */
  separatorIn?(usages: LocatedUsage[]): string | undefined;
  /** The text that a new .js or .ts catalog starts from. */
  emptyScript?: string;
  /** Characters that JSON gets escapes for. The expression is global. */
  escaped?: RegExp;
}
