import { type Argument, type ArgumentKind, parseIcu } from '../../keys/icu-message';
import { everydayCounts } from '../../keys/plurals';
import type { Key, PluralKind } from '../../model/key';
import { differences, tagsIn } from './marks';
import type { MessageSyntax, SourceTexts, FormText } from './syntax';

/** For each use of a value, the uses in the source which show that the value is fit for it. */
const FITS: Record<ArgumentKind, ArgumentKind[]> = {
  plain: ['plain', 'number', 'plural', 'selectordinal'],
  number: ['plain', 'number', 'plural', 'selectordinal'],
  plural: ['plain', 'number', 'plural'],
  selectordinal: ['plain', 'number', 'selectordinal'],
  select: ['plain', 'select'],
  date: ['date', 'time'],
  time: ['date', 'time'],
};

const PLURAL_KINDS: Partial<Record<ArgumentKind, PluralKind>> = { plural: 'cardinal', selectordinal: 'ordinal' };

function argumentsOf(text = ''): Argument[] {
  return parseIcu(text).args ?? [];
}

function named(args: Argument[], name: string): Argument[] {
  return args.filter((argument) => argument.name === name);
}

function written({ name, kind }: Argument): string {
  return kind === 'plain' ? `{${name}}` : `{${name}, ${kind}}`;
}

function distinct(phrases: string[]): string[] {
  return [...new Set(phrases)];
}

/** A language may need a value that the source can do without, such as a gender. */
function isAlwaysPassed(name: string, { usages }: Key, { config }: SourceTexts): boolean {
  if (Object.hasOwn(config.interpolation.defaultVariables, name)) return true;
  return usages.length > 0 && usages.every(({ variables }) => variables?.includes(name));
}

/** A plural that shows no number only bends words, which not every language does. */
function isCarriedOver({ kind, isShown }: Argument, uses: Argument[]): boolean {
  return isShown ? uses.some((use) => use.isShown) : kind !== 'select' || uses.length > 0;
}

/** A language may need fewer cases of a select, or more. Both at once means that a case's name was translated. */
function renamedCases(use: Argument, originals: Argument[]): string[] {
  const known = originals.flatMap(({ kind, cases }) => (kind === use.kind && kind === 'select' ? cases : []));
  const lacking = distinct(known.filter((name) => !use.cases.includes(name)));
  const extra = use.cases.filter((name) => !known.includes(name));
  return lacking.length && extra.length
    ? [`has the case ${extra.join(', ')} in place of ${lacking.join(', ')} in ${written(use)}`]
    : [];
}

function mismatchesOf({ key, form, text }: FormText, texts: SourceTexts): string[] {
  const { sourceLocale } = texts.config;
  const source = texts.sourceOf(key, form);
  const wanted = source === undefined || source === text ? undefined : parseIcu(source).args;
  if (source === undefined || !wanted) return [];
  const own = argumentsOf(text);
  const [wantedTags, ownTags] = [tagsIn(source), tagsIn(text, source)];
  const lacking = wanted.filter((argument) => !isCarriedOver(argument, named(own, argument.name)));
  const extra = own.filter(({ name }) => !named(wanted, name).length && !isAlwaysPassed(name, key, texts));
  const misused = own.flatMap((use) => {
    const originals = named(wanted, use.name);
    if (!originals[0] || originals.some(({ kind }) => FITS[use.kind].includes(kind)))
      return renamedCases(use, originals);
    return [`has ${written(use)} where the ${sourceLocale} text has ${written(originals[0])}`];
  });
  const marks = (args: Argument[]): string[] => args.map(({ name }) => `{${name}}`);
  const isQuoted = lacking.some(({ name }) => text.includes(`{${name}`)) && /(?<!')'[{}<>]/.test(text);
  return [
    ...differences(
      [...marks(lacking), ...wantedTags.filter((tag) => !ownTags.includes(tag))],
      [...marks(extra), ...ownTags.filter((tag) => !wantedTags.includes(tag))],
      sourceLocale,
    ),
    ...distinct(misused),
    ...(isQuoted ? ["has an apostrophe that quotes what follows it (write '' or ’)"] : []),
  ];
}

/** The categories for which some count would get `other`, each with that count. `=1` serves the count 1 alone. */
function lackingCategories({ kind, cases, offset }: Argument, locale: string): string[] {
  const pluralKind = PLURAL_KINDS[kind];
  return [...(pluralKind ? everydayCounts(locale, pluralKind) : [])].flatMap(([category, counts]) => {
    if (category === 'other' || cases.includes(category)) return [];
    const unserved = counts.find((count) => !cases.includes(`=${count + offset}`));
    return unserved === undefined ? [] : [`${category} (as for ${unserved + offset})`];
  });
}

function gapsOf({ key, form, locale, text }: FormText, texts: SourceTexts): string[] {
  const own = argumentsOf(text);
  // A text that drops the source's plural has one form for all counts.
  const dropped = argumentsOf(texts.sourceOf(key, form))
    .filter(({ name, cases }) => !named(own, name).some((use) => use.cases.length) && cases.some(isCategory))
    .map((argument) => ({ ...argument, cases: [] }));
  return distinct(
    [...own, ...dropped].flatMap((argument) => {
      const lacking = lackingCategories(argument, locale);
      return lacking.length ? [`lacks ${lacking.join(', ')} in ${written(argument)}`] : [];
    }),
  );
}

/** `=0` is mostly a text of its own, such as "No files", and tells nothing of grammar. */
function isCategory(name: string): boolean {
  return name !== 'other' && name !== '=0';
}

function notesOn(source: string, locale: string): string[] {
  const args = argumentsOf(source);
  const needs = args.flatMap((argument) => {
    const categories = [...lackingCategories({ ...argument, cases: [] }, locale), 'other'];
    return PLURAL_KINDS[argument.kind] ? [`${written(argument)} needs ${categories.join(', ')}`] : [];
  });
  return args.length ? ['ICU MessageFormat', ...distinct(needs)] : [];
}

/** ICU MessageFormat, as i18next-icu reads it. */
export const ICU_SYNTAX: MessageSyntax = {
  variablesIn: (text) => argumentsOf(text).map(({ name }) => name),
  errorIn(text, { app }) {
    const { error } = parseIcu(text, app.options.requiresOtherClause ?? true);
    return error && `is not valid ICU: ${error}`;
  },
  mismatchesOf,
  gapsOf,
  notesOn,
  typeOptionsOf: () => [
    ['parseInterpolation', 'icu', true],
    // Versions that don't know that would take `other {{n} rows}}` for a placeholder, so they get a prefix that no text has.
    ['interpolationPrefix', '(no placeholders)', '{{'],
  ],
};
