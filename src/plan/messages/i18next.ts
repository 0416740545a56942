import { nestedUsages, splitPlaceholders } from '../../keys/nesting';
import type { Config } from '../../model/config';
import type { Inventory } from '../inventory';
import { differences, tagsIn } from './marks';
import type { MessageSyntax, Translation } from './syntax';

type Interpolation = Config['interpolation'];

/** These stand for one number, or so few that a language may spell it out. */
const NEEDS_NO_COUNT: unknown[] = ['zero', 'one', 'two'];

/** The names of the values that a text shows, without their formats. */
function variablesIn(text: string, interpolation: Interpolation): string[] {
  const { formatSeparator, unescapePrefix } = interpolation;
  return splitPlaceholders(text, interpolation).inner.map((inner) => {
    const name = inner.startsWith(unescapePrefix) ? inner.slice(unescapePrefix.length) : inner;
    return name.split(formatSeparator)[0]?.trim() ?? '';
  });
}

/** What a translation has to carry over: placeholders, tags and references. */
function marksIn(text: string, interpolation: Interpolation, source = ''): string[] {
  const { prefix, suffix, nestingPrefix, nestingSuffix } = interpolation;
  return [
    ...variablesIn(text, interpolation).map((name) => prefix + name + suffix),
    ...tagsIn(text, source),
    ...nestedUsages(text, interpolation).map(({ key }) => nestingPrefix + [key].flat().join('*') + nestingSuffix),
  ];
}

function mismatchesOf({ key, form, text: translation }: Translation, inventory: Inventory): string[] {
  const { config } = inventory;
  const { interpolation, primaryLocale } = config;
  const source = inventory.sourceOf(key, form);
  if (source === undefined) return [];
  // Languages cut plurals differently, so a form may have what any source form has, and must have what all have.
  const sources = [
    source,
    ...inventory.formsOf(key, primaryLocale).flatMap((other) => inventory.sourceOf(key, other) ?? []),
  ];
  const marks = sources.map((text) => marksIn(text, interpolation));
  const count = key.plural && `${interpolation.prefix}count${interpolation.suffix}`;
  const isRequired = (mark: string): boolean =>
    mark === count ? !NEEDS_NO_COUNT.includes(form.category) : marks.every((list) => list.includes(mark));
  const own = marksIn(translation, interpolation, source);
  const lacking = marks[0]?.filter((mark) => isRequired(mark) && !own.includes(mark)) ?? [];
  const extra = own.filter((mark) => mark !== count && !marks.flat().includes(mark));
  return differences(lacking, extra, primaryLocale);
}

/** i18next's own format, in which any text is valid, and plural forms are entries of their own. */
export const I18NEXT_SYNTAX: MessageSyntax = {
  variablesIn: (text, { interpolation }) => variablesIn(text, interpolation),
  errorIn: () => undefined,
  mismatchesOf,
  gapsOf: () => [],
  notesOn: () => [],
  typeOptionsOf: ({ interpolation }) => [
    ['interpolationPrefix', interpolation.prefix, '{{'],
    ['interpolationSuffix', interpolation.suffix, '}}'],
  ],
};
