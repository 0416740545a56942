import { type Range, SourceError } from '../../../lexers/contract';
import type { YamlOptions } from '../../model/user-config';
import { isSame, MAX_DEPTH, type Tree, type CatalogValue } from '../tree';

/** By path, how values were typed that would be written otherwise, as `+49123` or `1.10` in YAML. */
export type Spellings = ReadonlyMap<string, { value: CatalogValue; source: string }>;

export interface PrintStyle {
  /** One level of indentation, where the file shows none of its own. */
  indent: string;
  /** Whether `indent` also replaces the file's own. */
  reindents: boolean;
  yamlOptions: YamlOptions;
  escaped?: RegExp;
  /** Those of the file that entries come from: the catalog for its `_old`, and the reverse. */
  spellings?: Spellings;
}

/** A piece of the text that is at fault, and the entry that it belongs to. */
export interface Flaw extends Range {
  path: string[];
}

/** Where an entry stands in a text. */
export interface MemberOffsets {
  start: number;
  nameEnd: number;
  valueStart: number;
  end: number;
  /** Another name, as it would be written in this one's place. */
  spell(name: string): string;
}

/** Quotes that a name has and doesn't need are its author's choice, and stay. */
export function spellLike(written: string, old: string, name: string, plainly: (name: string) => string): string {
  if (written === plainly(old) || !/^['"]/.test(written)) return plainly(name);
  return written.startsWith("'") && !/['\\\p{Cc}]/u.test(name) ? `'${name}'` : JSON.stringify(name);
}

/** A file's text, read. Lines end in LF, unless the file mixes line ends. */
export interface Parsed {
  tree: Tree;
  /** The keys that stand twice in one object with different values. The later one wins. */
  duplicates: Flaw[];
  /** One level of the file's indentation, if it shows any. */
  indent?: string;
  /** Entries that others depend on, as YAML's anchors and aliases do. They stay where and as they are. */
  pins?: { covers(path: string[]): boolean; standsIn(path: string[]): boolean };
  /** Members whose value is an import, which stand in the tree as null. Beside namespaces they do no harm. */
  imported?: Flaw[];
  spellings?: Spellings;
  memberAt(path: string[]): MemberOffsets | undefined;
  /** The text, edited as little as can be so that it holds `tree`. */
  print(tree: Tree, style: PrintStyle): string;
}

/** Throws a SourceError for a text that is not a catalog. */
export type Format = (text: string, file: string) => Parsed;

export const NOT_LITERAL = 'A catalog is read, never run, so it can hold only literal keys and values.';

export function checkDepth(path: readonly unknown[], offset: number): void {
  if (path.length > MAX_DEPTH)
    throw new SourceError(`The catalog is nested more than ${MAX_DEPTH} deep.`, offset, 'limit');
}

export function notAnObject(offset: number): SourceError {
  return new SourceError('The top level must be an object of keys and texts.', offset);
}

export function setMember(tree: Tree, path: string[], value: CatalogValue, key: Range, duplicates: Flaw[]): void {
  const name = path.at(-1) ?? '';
  if (tree.has(name) && !isSame(tree.get(name), value)) duplicates.push({ path: [...path], ...key });
  tree.set(name, value);
}
