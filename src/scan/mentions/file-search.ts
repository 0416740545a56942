import { Lines } from '../../../lexers/lines';
import { type FoundString, StringFinder } from '../../../lexers/strings';
import { commentTest } from '../../../lexers/strings/comments';
import type { FileMentions, Mention } from '../../model/mention';
import type { LocatedUsage } from '../../model/usage';
import type { FileScan } from '../lex-file';
import { accountedBy } from './accounted';
import { dataImportsOf, type Inputs } from './data-imports';

export interface Texts {
  input(file: string): string | undefined;
  imported(file: string): string | undefined;
}

const GENERATED = /@generated|auto(?:matically)?[- ]?generated|generated (?:by|from|automatically|file)|do not edit/i;
const ABOUT_CATALOGS =
  /i18n|(?:locale|translation)s?[ /-](?:key|file|type)|from (?:the )?(?:translations|locales|catalogs)|locales?,/i;

/** Types that list every key of the catalogs would mention them all. */
function isGeneratedTypes(file: string, source: string): boolean {
  if (!/\.[cm]?ts$/i.test(file)) return false;
  if (/\.d\.[cm]?ts$/i.test(file) && /\binterface\s+(?:Resources|CustomTypeOptions)\b/.test(source)) return true;
  const header = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(source.slice(0, 1000))?.[0] ?? '';
  return GENERATED.test(header) && ABOUT_CATALOGS.test(header + file.split(/[/\\]/).slice(-2).join());
}

/** Searches one file after another by the same clues. */
export class FileSearch {
  private readonly finder: StringFinder;
  private readonly inData = new Map<string, Mention[]>();

  constructor(
    clues: ReadonlySet<string>,
    private readonly inputs: Inputs,
    private readonly texts: Texts,
    private readonly isCatalog: (file: string) => boolean,
  ) {
    this.finder = new StringFinder(clues);
  }

  /** The files that it looks at are added to the scan's `reads`, which keeps the cache right. */
  search(file: string, scan: FileScan): Omit<FileMentions, 'generation'> {
    const source = this.texts.input(file) ?? '';
    const { files: imported, isListing } = dataImportsOf(source, file, this.inputs, (path) => {
      if (!scan.reads.includes(path)) scan.reads.push(path);
      return this.texts.imported(path);
    });
    const catalogs = imported.filter(this.isCatalog);
    const inData = imported.filter((path) => !catalogs.includes(path)).flatMap((path) => this.inDataFile(path));
    return {
      found: this.mentionsIn(file, source, scan.usages).concat(inData),
      catalogs,
      ...(isListing && { isListing }),
    };
  }

  private inDataFile(file: string): Mention[] {
    const found = this.inData.get(file) ?? this.mentionsIn(file, this.texts.imported(file) ?? '', []);
    this.inData.set(file, found);
    return found;
  }

  private mentionsIn(file: string, source: string, usages: LocatedUsage[]): Mention[] {
    const strings = this.finder.in(source, file);
    if (!strings.length || isGeneratedTypes(file, source)) return [];
    const lines = new Lines(source);
    const isAccounted = accountedBy(usages, source, lines);
    const isInComment = commentTest(source, file);
    const firsts = new Map<string, Mention>();
    for (const found of strings) {
      const { offset, ...rest } = found;
      const id = JSON.stringify(rest);
      if (firsts.has(id) || (!found.isPrefix && isAccounted(found)) || isInComment(offset)) continue;
      // Parsed from its id, the text is a copy. One that is cut from the source would keep all of that in memory.
      firsts.set(id, { ...(JSON.parse(id) as Omit<FoundString, 'offset'>), file, ...lines.positionOf(offset) });
    }
    return [...firsts.values()];
  }
}
