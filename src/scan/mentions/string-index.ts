import { StringFinder } from '../../../lexers/strings';
import { hashOfClue } from '../../../lexers/strings/clues';
import { syntaxOf } from '../../../lexers/strings/syntax';
import type { Source } from '../../files/source';
import { copyOf } from '../file-scan';
import { type DataImports, dataImportsIn } from './data-imports';

/** Enough of a text to tell, without reading it again, whether a search would find anything. Plain data. */
export interface StringIndex extends DataImports {
  /** The hashes of the clues that find something, in base64. Left out for bulk data, in which any may. */
  clues?: string;
}

const MAX_DATA_BYTES = 256 * 1024;

export const FINDER = new StringFinder();

export function indexOf({ path, text, size }: Source): StringIndex {
  const imports = copyOf(dataImportsIn(text));
  if (size > MAX_DATA_BYTES && syntaxOf(path) !== 'script') return imports;
  const hashes = new Set<number>();
  FINDER.eachClue(text, path, (clue) => hashes.add(hashOfClue(clue)));
  const bytes = Buffer.allocUnsafe(hashes.size * 4);
  let at = 0;
  for (const hash of hashes) at = bytes.writeInt32LE(hash, at);
  return { ...imports, clues: bytes.toString('base64') };
}

/** Makes a test for which of these clues may find something in a file. */
export function clueFilter(clues: ReadonlySet<string>): (index: StringIndex) => string[] {
  const byHash = new Map<number, string[]>();
  for (const clue of clues) if (!byHash.get(hashOfClue(clue))?.push(clue)) byHash.set(hashOfClue(clue), [clue]);
  return (index) => {
    if (index.clues === undefined) return [...clues];
    const [bytes, fitting] = [Buffer.from(index.clues, 'base64'), [] as string[]];
    for (let at = 0; at < bytes.length; at += 4) {
      const own = byHash.get(bytes.readInt32LE(at));
      if (own) fitting.push(...own);
    }
    return fitting;
  };
}
