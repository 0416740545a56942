import type { Mention, MentionSearch } from '../../model/mention';
import type { FileScan } from '../lex-file';
import { FileSearch, type Texts } from './file-search';

/** It may outlive a scan, as the files' scans do. */
export interface SearchMemory {
  clues: ReadonlySet<string>;
  /** Goes up when the clues change. */
  generation: number;
  /** How many files have been searched since the cache was saved. */
  searches: number;
}

/**
 * Looks for mentions in every file of a scan, whatever its lexer made of it. What a file gave is kept with its scan,
 * so a later search for the same clues, or for fewer, reads only the files that have changed.
 */
export function mentionSearch(
  scans: ReadonlyMap<string, FileScan>,
  texts: Texts,
  memory: SearchMemory,
  isCatalog: (file: string) => boolean,
): MentionSearch {
  return (wanted) => {
    if ([...wanted].some((clue) => !memory.clues.has(clue))) {
      // Commands ask for different clues in turn, so earlier ones stay until they are far too many.
      const earlier = memory.clues.size > 3 * wanted.size + 10_000 ? [] : memory.clues;
      memory.clues = new Set([...earlier, ...wanted]);
      memory.generation += 1;
    }
    const { clues, generation } = memory;
    const mentions: Mention[] = [];
    let files: FileSearch | undefined;
    for (const [file, scan] of clues.size ? scans : []) {
      if (
        scan.mentions?.generation !== generation ||
        scan.mentions.isListing ||
        !scan.mentions.catalogs.every(isCatalog)
      ) {
        files ??= new FileSearch(clues, scans, texts, isCatalog);
        scan.mentions = { generation, ...files.search(file, scan) };
        memory.searches += 1;
      }
      for (const mention of scan.mentions.found) if (!isCatalog(mention.file)) mentions.push(mention);
    }
    return mentions;
  };
}
