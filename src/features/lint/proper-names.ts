import { group } from '../../../lexers/group';
import { onDemand } from '../../../lexers/on-demand';
import { TOP_LEVEL } from './read/sites';
import type { Candidate } from './reading';

/** The primary locale's entries by key. They are read at first use. */
export type PrimaryEntries = () => ReadonlyMap<string, unknown>;

/** With fewer, a word that the catalog lacks is no surprise. */
const MIN_KNOWN_WORDS = 300;
const MIN_LIST_LENGTH = 4;
const MIN_UNKNOWN_SHARE = 0.6;
/** A few words, of which none starts in lower case. */
const CAPITALIZED = /^(?=.{1,40}$)(?:[\p{Lu}\d]\S*(?: |$))+$/u;

function wordsIn(text: string): string[] {
  return text.match(/\p{L}{2,}/gu) ?? [];
}

/** In lower case: the words that a catalog writes so, and those with which its texts start. */
function vocabularyOf(entries: PrimaryEntries): Record<'common' | 'first', Set<string>> {
  const texts = [...entries().values()].flatMap((value) => (typeof value === 'string' ? [wordsIn(value)] : []));
  return {
    common: new Set(texts.flat().filter((word) => /^\p{Ll}/u.test(word))),
    first: new Set(texts.flatMap(([word]) => word?.toLowerCase() ?? [])),
  };
}

/** Tells the names of brands, people or programming languages from words, with the catalog as its dictionary. */
export class ProperNames {
  private readonly vocabulary: () => ReturnType<typeof vocabularyOf>;

  constructor(
    entries: PrimaryEntries,
    private readonly sites: ReadonlySet<string>,
  ) {
    this.vocabulary = onDemand(() => vocabularyOf(entries));
  }

  /** `suspects` are those of one file. All that it gives to one attribute or property is a list. */
  without(suspects: Candidate[]): Candidate[] {
    if (!suspects.length || this.vocabulary().common.size < MIN_KNOWN_WORDS) return suspects;
    const lists = [...group(suspects, ({ destination }) => destination.name)];
    const listed = new Set(lists.flatMap(([name, list]) => (name ? this.namesIn(list) : [])));
    return suspects.filter((suspect) => !listed.has(suspect) && !this.isSite(suspect));
  }

  private isSite({ text }: Candidate): boolean {
    const name = text
      .toLowerCase()
      .replace(TOP_LEVEL, '')
      .replace(/[\s.-]/g, '');
    return CAPITALIZED.test(text) && this.sites.has(name) && !this.vocabulary().common.has(name);
  }

  /** One unknown word may be a new one. Where most of a list are, they are names. */
  private namesIn(list: Candidate[]): Candidate[] {
    const { common, first } = this.vocabulary();
    const isKnown = (word: string): boolean => common.has(word) || first.has(word);
    const unknown = list.filter(({ text }) => CAPITALIZED.test(text) && !wordsIn(text.toLowerCase()).some(isKnown));
    const [all, unknowns] = [list, unknown].map((some) => new Set(some.map(({ text }) => text)).size) as [
      number,
      number,
    ];
    return all >= MIN_LIST_LENGTH && unknowns >= all * MIN_UNKNOWN_SHARE ? unknown : [];
  }
}
