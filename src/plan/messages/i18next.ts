import { nestedUsages, splitPlaceholders } from '../../keys/nesting';
import { Plurals } from '../../keys/plurals';
import { parseId } from '../../keys/suffixes';
import type { Config } from '../../model/config';
import { differences, misnesting, tagsIn } from './marks';
import type { MessageSyntax, SourceTexts, FormText } from './syntax';

/** The values that a text shows, without their formats, and whether each goes in unescaped. */
function placeholdersIn(text: string, interpolation: Config['interpolation']): { name: string; isRaw: boolean }[] {
  const { formatSeparator, unescapePrefix, unescapeSuffix } = interpolation;
  return splitPlaceholders(text, interpolation).inner.map((inner) => {
    const isRaw = unescapeSuffix ? inner.endsWith(unescapeSuffix) : inner.startsWith(unescapePrefix);
    const bare = unescapeSuffix ? inner.slice(0, -unescapeSuffix.length) : inner.slice(unescapePrefix.length);
    return { name: (isRaw ? bare : inner).split(formatSeparator)[0]?.trim() ?? '', isRaw };
  });
}

/** What a translation has to carry over: placeholders, tags and references. */
function marksIn(text: string, config: Config, source = ''): string[] {
  const { interpolation } = config;
  const { prefix, suffix, unescapePrefix, unescapeSuffix, nestingPrefix, nestingSuffix } = interpolation;
  const raw = (name: string): string => (unescapeSuffix ? name + unescapeSuffix : `${unescapePrefix} ${name}`);
  return [
    // A number is the same escaped or not.
    ...placeholdersIn(text, interpolation).map(
      ({ name, isRaw }) => prefix + (isRaw && name !== 'count' ? raw(name) : name) + suffix,
    ),
    ...tagsIn(text, source),
    // A language may need another form of the text that a reference names.
    ...nestedUsages(text, interpolation).map(
      ({ key }) => nestingPrefix + parseId([key].flat().join('*'), config).stem + nestingSuffix,
    ),
  ];
}

function mismatchesOf({ key, form, locale, text: translation }: FormText, texts: SourceTexts): string[] {
  const { config } = texts;
  const { interpolation, sourceLocale } = config;
  const source = texts.sourceOf(key, form);
  if (source === undefined) return [];
  // Languages cut plurals differently, so a form may have what any source form has, and must have what all have.
  const sources = [source, ...texts.formsOf(key, sourceLocale).flatMap((other) => texts.sourceOf(key, other) ?? [])];
  const marks = sources.map((text) => marksIn(text, config));
  const count = key.plural && `${interpolation.prefix}count${interpolation.suffix}`;
  const needsCount = key.plural && Plurals.of(locale, config).servesManyCounts(form, key.plural);
  const isRequired = (mark: string): boolean =>
    mark === count ? Boolean(needsCount) : marks.every((list) => list.includes(mark));
  const own = marksIn(translation, config, source);
  const lacking = marks.flat().filter((mark) => isRequired(mark) && !own.includes(mark));
  const extra = own.filter((mark) => mark !== count && !marks.flat().includes(mark));
  return [...differences(lacking, extra, sourceLocale), ...misnesting(translation, source)];
}

/** i18next's own format, in which any text is valid, and plural forms are entries of their own. */
export const I18NEXT_SYNTAX: MessageSyntax = {
  variablesIn: (text, { interpolation }) => placeholdersIn(text, interpolation).map(({ name }) => name),
  errorIn: () => undefined,
  mismatchesOf,
  gapsOf: () => [],
  notesOn: () => [],
  typeOptionsOf: ({ interpolation }) => [
    ['interpolationPrefix', interpolation.prefix, '{{'],
    ['interpolationSuffix', interpolation.suffix, '}}'],
    ['interpolationFormatSeparator', interpolation.formatSeparator, ','],
    ['unescapePrefix', interpolation.unescapeSuffix ? '' : interpolation.unescapePrefix, '-'],
    ['unescapeSuffix', interpolation.unescapeSuffix, ''],
  ],
};
