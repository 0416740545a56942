import { onDemand } from '../../../lexers/on-demand';
import type { Span } from './finding';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** Fewer may be there by chance. */
const MIN_LANGUAGES = 2;
const MAX_NAME_LENGTH = 40;

/** What each language calls itself. Loading them takes as long as reading fifty files. */
const ownNames = onDemand((): string[] => {
  const codes = Intl.DisplayNames.supportedLocalesOf(
    LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
  );
  return codes.flatMap((code) => new Intl.DisplayNames(code, { type: 'language' }).of(code)?.toLowerCase() ?? []);
});

function namesLanguage({ text }: Span): boolean {
  const words = text.toLowerCase().split(/[^\p{L}\p{M}]+/u);
  // A name may be of two words, and Chinese has no space between a language and its variety.
  const isIn = (name: string): boolean =>
    /[\p{sc=Han} ]/u.test(name) ? text.toLowerCase().includes(name) : words.includes(name);
  return text.length <= MAX_NAME_LENGTH && words.length <= 4 && ownNames().some(isIn);
}

/** A menu of languages names each in that language, on purpose. `texts` are those of one file, in source order. */
export function withoutLanguageMenu<Text extends Span>(texts: Text[]): Text[] {
  if (!texts.some(({ text }) => /^English\b/.test(text))) return texts;
  const isName = texts.map(namesLanguage);
  if (isName.filter(Boolean).length < MIN_LANGUAGES) return texts;
  // One that stands between two of them is a language that Node doesn't know.
  return texts.filter((_, index) => !isName[index] && !(isName[index - 1] && isName[index + 1]));
}
