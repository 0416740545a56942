import { StringFinder } from '../../../lexers/strings';
import { hashOfClue } from '../../../lexers/strings/clues';
import { syntaxOf } from '../../../lexers/strings/syntax';
import type { Source } from '../../files/source';
import type { Inputs } from '../inputs';
import { type DataImports, dataImportsOf } from './data-imports';

/** Enough of a text to tell, without reading it again, whether a search would find anything. */
export interface StringIndex extends DataImports {
  /** The hashes of the clues that find something, in base64. Left out for bulk data, in which any may. */
  clues?: string;
}

const MAX_DATA_BYTES = 256 * 1024;

export const FINDER = new StringFinder();

export function indexOf(source: Source, inputs: Inputs): StringIndex {
  const { path, text, size } = source;
  const imports = dataImportsOf(source, inputs);
  if (size > MAX_DATA_BYTES && syntaxOf(path) !== 'script') return imports;
  const hashes = new Set<number>();
  FINDER.eachClue(text, path, (clue) => hashes.add(hashOfClue(clue)));
  return { ...imports, clues: Buffer.from(Int32Array.from(hashes).buffer).toString('base64') };
}

/** Makes a test for which of these clues may find something in a file. */
export function clueFilter(clues: ReadonlySet<string>): (index: StringIndex) => string[] {
  const byHash = new Map<number, string[]>();
  for (const clue of clues) if (!byHash.get(hashOfClue(clue))?.push(clue)) byHash.set(hashOfClue(clue), [clue]);
  let hashes = new Int32Array(0);
  let bytes = Buffer.from(hashes.buffer);
  return (index) => {
    if (index.clues === undefined) return [...clues];
    if (hashes.byteLength < index.clues.length)
      bytes = Buffer.from((hashes = new Int32Array(index.clues.length)).buffer);
    const fitting: string[] = [];
    for (let at = bytes.write(index.clues, 'base64') / 4 - 1; at >= 0; at -= 1) {
      const own = byHash.get(hashes[at] as number);
      if (own) fitting.push(...own);
    }
    return fitting.sort();
  };
}
