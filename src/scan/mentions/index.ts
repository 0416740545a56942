import { Lines } from '../../../lexers/lines';
import { StringFinder } from '../../../lexers/strings';
import type { Mention } from '../../model/mention';
import type { FileScan, LocatedUsage } from '../lex-file';
import { accountedBy } from './accounted';
import { dataImportsOf } from './data-imports';

/** What a search found in one file, and in the data files that it imports. Plain data. */
export interface FileMentions {
  /** That of the clues that they were found by. */
  generation: number;
  found: Mention[];
  /** The imported files that were passed over as catalogs. */
  catalogs: string[];
}

/** It may outlive a scan, as the files' scans do. */
export interface SearchMemory {
  clues: ReadonlySet<string>;
  /** Goes up when the clues change. */
  generation: number;
  /** How many files have been searched since the cache was saved. */
  searches: number;
}

export interface Texts {
  input(file: string): string | undefined;
  imported(file: string): string | undefined;
}

const GENERATED = /generated|do not edit/i;
const ABOUT_CATALOGS = /i18n|translation|locale/i;

/** Types that list every key of the catalogs would mention them all. */
function isGeneratedTypes(file: string, source: string): boolean {
  if (!/\.[cm]?ts$/i.test(file)) return false;
  if (/\.d\.[cm]?ts$/i.test(file) && /\binterface\s+(?:Resources|CustomTypeOptions)\b/.test(source)) return true;
  const header = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(source.slice(0, 1000))?.[0] ?? '';
  return GENERATED.test(header) && ABOUT_CATALOGS.test(header + file.split(/[/\\]/).slice(-2).join());
}

function mentionsIn(file: string, source: string, finder: StringFinder, usages: LocatedUsage[] = []): Mention[] {
  const strings = finder.in(source, file);
  if (!strings.length || isGeneratedTypes(file, source)) return [];
  const lines = new Lines(source);
  const isAccounted = accountedBy(usages, source, lines);
  const firsts = new Map<string, Mention>();
  for (const found of strings) {
    const { offset, ...rest } = found;
    const id = JSON.stringify(rest);
    // Parsed from its id, the text is a copy. One that is cut from the source would keep all of that in memory.
    if (!firsts.has(id) && (found.isPrefix || !isAccounted(found)))
      firsts.set(id, { ...(JSON.parse(id) as typeof rest), file, ...lines.positionOf(offset) });
  }
  return [...firsts.values()];
}

/**
 * Looks for mentions in every file of a scan, whatever its lexer made of it. What a file gave is kept with its scan,
 * so a later search for the same clues, or for fewer, reads only the files that have changed.
 */
export function searchMentions(
  wanted: ReadonlySet<string>,
  scans: ReadonlyMap<string, FileScan>,
  { texts, memory, isCatalog }: { texts: Texts; memory: SearchMemory; isCatalog(file: string): boolean },
): Mention[] {
  if ([...wanted].some((clue) => !memory.clues.has(clue))) {
    // Commands ask for different clues in turn, so earlier ones stay until they are far too many.
    const earlier = memory.clues.size > 3 * wanted.size + 10_000 ? [] : memory.clues;
    memory.clues = new Set([...earlier, ...wanted]);
    memory.generation += 1;
  }
  const { generation } = memory;
  let finder: StringFinder | undefined;
  let inputs: Set<string> | undefined;
  const inData = new Map<string, Mention[]>();
  const search = (file: string, scan: FileScan): FileMentions => {
    finder ??= new StringFinder(memory.clues);
    inputs ??= new Set(scans.keys());
    const source = texts.input(file) ?? '';
    const result: FileMentions = { generation, found: mentionsIn(file, source, finder, scan.usages), catalogs: [] };
    const read = (path: string): string | undefined => {
      if (!scan.reads.includes(path)) scan.reads.push(path);
      return texts.imported(path);
    };
    for (const path of dataImportsOf(source, file, inputs, read)) {
      if (inputs.has(path)) continue;
      if (isCatalog(path)) result.catalogs.push(path);
      else if (!inData.has(path)) inData.set(path, mentionsIn(path, texts.imported(path) ?? '', finder));
      result.found = result.found.concat(inData.get(path) ?? []);
    }
    memory.searches += 1;
    return result;
  };
  const mentions: Mention[] = [];
  for (const [file, scan] of scans) {
    if (scan.mentions?.generation !== generation || !scan.mentions.catalogs.every(isCatalog))
      scan.mentions = search(file, scan);
    for (const mention of scan.mentions.found) if (!isCatalog(mention.file)) mentions.push(mention);
  }
  return mentions;
}
