/**
 * How much a string looks like language, whatever its place.
 * - `code`: not at all, such as a URL, a selector or a list of classes.
 * - `token`: a word that is as likely a value in a program: `pending`.
 * - `name`: `CPU`, `ReadOnly`.
 * - `word`: `Save`, `OK`, or a few words in lower case.
 * - `phrase`: `Date of birth`.
 * - `sentence`: prose, or words of a script that programs are not written in.
 */
export const SHAPES = { code: 0, token: 1, name: 2, word: 3, phrase: 4, sentence: 5 } as const;
export type Shape = (typeof SHAPES)[keyof typeof SHAPES];

/** Stands in a text for a value that is filled in. */
export const VALUE = '{}';

const NON_LATIN = /[\p{sc=Han}\p{sc=Hangul}]|(?:(?!\p{sc=Latin}|\p{sc=Common})\p{L}\p{M}*){2}/u;
const MARKUP_OR_PLACEHOLDER =
  /<\/?[a-z][^<>]*>|\{\{[^{}]*\}\}|\{\w*\}|%[sd]\b|&#?\w+;|\\[nrt]|\p{Extended_Pictographic}\uFE0F?/giu;
const ADDRESS = /^(?:[a-z][\w+.-]*:\/\/|(?:data|mailto|tel|urn):|www\.|[.~]{0,2}\/\S|#\S+$|\S+@\S+\.\w+$)\S*$/i;
const PROGRAM = new RegExp(
  [
    /^(?:SELECT\s[^]*\bFROM|INSERT INTO|UPDATE\s\S+\sSET|DELETE FROM|(?:CREATE|ALTER|DROP)\s+[A-Z]{4})/,
    /^(?:query|mutation|subscription|fragment)\b[^{]*\{\s*\w/,
    /^(?:GET|POST|PUT|PATCH|DELETE|Bearer|Basic) (?:\/|\{\}$)/,
    /=>|[=!]==|&&|\|\||\);|\w\(\)|^[[{]\s*["'[]|^\(?[\w-]+\s*\(.*\)$(?<!\s\(.*)/,
    // Style sheets, fonts and command lines.
    /[a-z-]:[^:;]+;\s*(?:[a-z-]+:|\}|$)|\b(?:sans-serif|monospace|system-ui)\b|, ?serif\b|!important|\s--[a-z]/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const PROSE_START = /^\p{Lu}\p{Ll}+,? \p{L}+[ ,]/u;
const DATE_FORMAT = /^(?:(?:[YyMDdEHhmsSAaZzLTtP]|Do|do|\[[^\]]*\]|'[^']*')[\s\d,./:-]*)+$/;
const LEADING_MARKS = /^[\s"'“‘„«([¿¡*…]+/;
const TRAILING_MARKS = /[\s"'”’“»)\].,:;!?*…]+$/;
const PLAIN_WORD = /^\p{L}[\p{Ll}\p{M}]*(?:['’]\p{L}+|\(s)?$|^\p{Lu}{2,}s?$/u;
const COMPOUND = /^\p{Lu}\p{L}*(?:[-/]\p{L}+)*$/u;
const VOWEL = /[aeiouyAEIOUY\P{ASCII}]/u;
const MAX_FORMAT_LENGTH = 40;
/** A long text shows what it is in its first words. */
const MAX_JUDGED_LENGTH = 1000;

function bare(token: string): string {
  return token.replace(LEADING_MARKS, '').replace(TRAILING_MARKS, '');
}

function shapeOfOne(token: string, hasValues: boolean): Shape {
  const word = bare(token);
  if (!/^[\p{L}\p{M}'’/-]+$/u.test(word) || word.length < 2) return SHAPES.code;
  if (/^\p{Lu}\p{Ll}+$/u.test(word) && (hasValues || /(?:[!?…]|\.\.\.)$/.test(token))) return SHAPES.phrase;
  // A unit or an abbreviation: `px`, `GB`, `HTTP`.
  if (!VOWEL.test(word)) return SHAPES.code;
  if (COMPOUND.test(word)) return /\p{L}\p{Lu}/u.test(word) && word !== 'OK' ? SHAPES.name : SHAPES.word;
  if (hasValues && PLAIN_WORD.test(word)) return SHAPES.word;
  return /[/\p{Lu}-]/u.test(word) ? SHAPES.code : SHAPES.token;
}

function shapeOfMany(tokens: string[], text: string): Shape {
  const words = tokens.map(bare);
  const plain = words.filter((word) => PLAIN_WORD.test(word));
  const capitalized = words.filter((word) => COMPOUND.test(word));
  const isCapitalized = COMPOUND.test(words[0] ?? '');
  const readable = new Set([...plain, ...capitalized].filter((word) => word.length > 1 && VOWEL.test(word))).size;
  const odd = words.filter((word) => !COMPOUND.test(word) && !(PLAIN_WORD.test(word) && VOWEL.test(word))).length;
  // Lists of classes are in lower case, and most have a dash.
  if (!readable || odd > (capitalized.length ? 2 * readable : readable / 2))
    return readable ? SHAPES.token : SHAPES.code;
  const lower = plain.filter((word) => /^\p{Ll}/u.test(word)).length;
  if (isCapitalized && lower && (words.length > 2 || /[.!?…]$/.test(text))) return SHAPES.sentence;
  return capitalized.length || plain.length > 3 ? SHAPES.phrase : SHAPES.word;
}

export function shapeOf(whole: string): Shape {
  const given = whole.slice(0, MAX_JUDGED_LENGTH).trim();
  if (/^[a-z]+$/.test(given)) return given.length > 1 && VOWEL.test(given) ? SHAPES.token : SHAPES.code;
  if (!/\p{L}/u.test(given) || ADDRESS.test(given)) return SHAPES.code;
  // A value that touches a word is part of it, as in `row-{}` or `{}px`.
  const text = given
    .replace(/(?<![\w/.#-])\{\}(?![\w/-])/g, ' ')
    .replaceAll(VALUE, '0')
    .replace(MARKUP_OR_PLACEHOLDER, ' ')
    .trim();
  // In any alphabet, so few small letters may be a unit.
  if (/^\p{Ll}{2,3}\.?$/u.test(text) && NON_LATIN.test(text)) return SHAPES.token;
  if (NON_LATIN.test(text)) return /^\^|^\[.*\][+*]?\$?$/.test(text) ? SHAPES.code : SHAPES.sentence;
  if (PROGRAM.test(text) && !PROSE_START.test(text)) return SHAPES.code;
  if (text.length < MAX_FORMAT_LENGTH && /(\w)\1/.test(text) && isDateFormat(text)) return SHAPES.code;
  const tokens = text.split(/\s+/).filter((token) => /\p{L}/u.test(token) && !/^[\d.]+[a-z]{1,4},?$/.test(token));
  // Logs and the types of actions start with their origin in brackets.
  if (tokens.length > 1)
    return Math.min(shapeOfMany(tokens, text), text.startsWith('[') ? SHAPES.phrase : SHAPES.sentence) as Shape;
  return shapeOfOne(tokens[0] ?? '', /\{\}\s|\s\{\}/.test(given));
}

function isDateFormat(text: string): boolean {
  return /[\s,./:-]/.test(text) && DATE_FORMAT.test(text.replace(/(\w)\1+/g, '$1')) && !/[A-Z][a-z]{2}/.test(text);
}
