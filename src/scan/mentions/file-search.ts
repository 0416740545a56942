import type { StringFinder } from '../../../lexers/strings';
import { commentTest } from '../../../lexers/strings/comments';
import type { Source } from '../../files/source';
import type { Mention } from '../../model/mention';
import type { LocatedUsage } from '../../model/usage';
import { accountedBy } from './accounted';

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

/** What each clue finds in a file that its usages don't account for. */
export function mentionsIn(
  { path, text, lines }: Source,
  usages: LocatedUsage[],
  clues: string[],
  finder: StringFinder,
): Map<string, Omit<Mention, 'file'>[]> {
  const mentions = new Map(clues.map((clue) => [clue, [] as Omit<Mention, 'file'>[]]));
  const strings = finder.in(text, path, mentions);
  if (!strings.length || isGeneratedTypes(path, text)) return mentions;
  const isAccounted = accountedBy(usages, text, lines);
  const isInComment = commentTest(text, path);
  const known = new Set<string>();
  for (const found of strings) {
    const { clue, offset, ...rest } = found;
    const id = JSON.stringify(rest);
    if (known.has(clue + id) || (!found.isPrefix && isAccounted(found)) || isInComment(offset)) continue;
    known.add(clue + id);
    // Parsed from its id, the text is a copy. One that is cut from the source would keep all of that in memory.
    mentions.get(clue)?.push({ ...(JSON.parse(id) as typeof rest), ...lines.positionOf(offset) });
  }
  return mentions;
}
