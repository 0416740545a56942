import { endOf, matchesOf, Names } from '../../names';
import { namesMacroModule } from '../i18next/icu-macro';
import { SAPPHIRE_BUILDER, ZOD_PACKAGE } from '../i18next/readers';
import { SET_UP_WORD } from '../i18next/set-ups';
import { INSTANCE_WORD, TRANSLATING_METHOD } from '../values/i18next-api';

const BUILTIN_WORDS = ['t', 'Trans', 'Translation', 'TFunction', 'IcuTrans', 'IcuTransWithoutContext'];

/** An identifier or a property name may be spelt with escapes. */
const ESCAPED_LETTER = /\\(?:u00|u\{0*|x)[4-7][\da-f]/i;
const DASH_AFTER = /-\w/y;
const USE_AFTER = /\s*[(.?!`<[/]/y;

/** Places in which a word is not called, and hands no `t` on. */
const IDLE_PLACES = [
  // t.name
  /t\.(?!bind\b)[a-z]/y,
  // (t: Tag, index) =>
  /(?<=\()t(?: =>|(?:: [\w.]{1,99})?(?:, \w{1,99})?\) =>)/y,
  // { useTranslation: () => ({ t: (key) => key }) }
  /(?<=[{,]\s{0,99})\w+: \([^()]{0,200}\) =>/y,
];

// In these two, `includes` rules most sources out in a fraction of the expression's time.
function hasEscapedLetter(source: string): boolean {
  return source.includes('\\') && ESCAPED_LETTER.test(source);
}

function mayTranslateByInstance(source: string): boolean {
  return source.includes('18') && /i18n/i.test(source) && TRANSLATING_METHOD.test(source);
}

/** Whether it may set i18next up, or imports what reads catalogs in its own way. */
function isReadWhole(source: string): boolean {
  if (source.includes(SAPPHIRE_BUILDER)) return true;
  if (!source.includes('18n')) return source.includes('defaultNS');
  return namesMacroModule(source) || SET_UP_WORD.test(source) || source.includes(ZOD_PACKAGE);
}

/** As the `t` of `border-t` or `t-shirt`. In code it would be one side of a subtraction, which leads nowhere. */
function isInDashedWord(source: string, { index, 0: word }: RegExpExecArray): boolean {
  const end = index + word.length;
  return Boolean(endOf(DASH_AFTER, source, end)) || (source[index - 1] === '-' && !endOf(USE_AFTER, source, end));
}

/**
 * What a source's text tells before it is parsed. Every way to a `t` or a `<Trans>` starts from one of a few words, or
 * from a name that another file shares.
 */
export class StartWords {
  private readonly words: Names;
  /** Most sources are asked twice in a row. */
  private last = { source: '', offsets: [] as number[] | undefined };

  constructor(configuredNames: string[]) {
    this.words = new Names([...configuredNames, ...BUILTIN_WORDS]);
  }

  /** False only for a source that has no usage and shares no name. */
  mayHoldUsage(source: string): boolean {
    const words = this.wordsIn(source);
    const isActive = (offset: number): boolean => !IDLE_PLACES.some((place) => endOf(place, source, offset));
    return !words || words.some(isActive) || mayTranslateByInstance(source);
  }

  /** The offset of every word that a translation can start from; nothing if those can't be told from the text. */
  offsetsIn(source: string): number[] | undefined {
    return this.wordsIn(source)?.concat(matchesOf(INSTANCE_WORD, source).map(({ index }) => index));
  }

  private wordsIn(source: string): number[] | undefined {
    if (this.last.source === source) return this.last.offsets;
    const words = hasEscapedLetter(source) || isReadWhole(source) ? undefined : this.words.wordsIn(source);
    this.last = { source, offsets: words?.filter((word) => !isInDashedWord(source, word)).map(({ index }) => index) };
    return this.last.offsets;
  }
}
