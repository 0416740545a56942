import type { Config } from '../model/config';
import type { PluralKind } from '../model/key';
import { lookupRulesOf } from './message-format';

export const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'] as const;

/** What the suffixes of the older formats end in. */
const NUMBERED = { v1: /\d{1,3}$/, v2: /\d{1,3}$/, v3: /[0-5]$/, v4: undefined };

const DEFAULT_SEPARATOR = '_';

export type SuffixOptions = Partial<
  Pick<Config, 'pluralSeparator' | 'contextSeparator' | 'compatibilityJSON' | 'messageFormat'>
>;

/** An entry's id, taken apart. */
export interface ParsedId {
  /** The name with its context. */
  stem: string;
  /** The plural's, such as `_ordinal_one`. Empty if there is none. */
  suffix: string;
  kind?: PluralKind;
  /** The suffixes of JSON v3 name none. */
  category?: Intl.LDMLPluralRule;
  context?: string;
}

/** `false` only keeps us from writing such entries. i18next can't turn them off, and looks for them all the same. */
export function separatorsOf(options: SuffixOptions): { plural: string; context: string } {
  return {
    plural: options.pluralSeparator || DEFAULT_SEPARATOR,
    context: options.contextSeparator || DEFAULT_SEPARATOR,
  };
}

function pluralOf(id: string, separator: string, format: SuffixOptions['compatibilityJSON']): ParsedId {
  const cut = (suffix: string, kind: PluralKind, category?: Intl.LDMLPluralRule): ParsedId => ({
    stem: id.slice(0, -suffix.length),
    suffix,
    kind,
    category,
  });
  const category = CATEGORIES.find((name) => id.endsWith(name) && id.endsWith(separator + name));
  if (category) {
    const ordinal = `${separator}ordinal${separator}${category}`;
    return id.endsWith(ordinal) ? cut(ordinal, 'ordinal', category) : cut(separator + category, 'cardinal', category);
  }
  // A catalog that has moved on to v4 may still hold these.
  const plural = [`${separator}plural`, '_plural'].find((suffix) => id.endsWith(suffix));
  if (plural) return cut(plural, 'cardinal');
  const [number] = (format && NUMBERED[format]?.exec(id)) ?? [];
  const numbered = number && (format === 'v1' ? '_plural_' : separator) + number;
  return numbered && id.endsWith(numbered) ? cut(numbered, 'cardinal') : { stem: id, suffix: '' };
}

/** Any word may be a context, so that is told only for an id that starts with a given `name`. */
export function parseId(id: string, options: SuffixOptions, name?: string): ParsedId {
  const separators = separatorsOf(options);
  const parsed = lookupRulesOf(options).hasSuffixes
    ? pluralOf(id, separators.plural, options.compatibilityJSON)
    : { stem: id, suffix: '' };
  if (name === undefined || !parsed.stem.startsWith(name + separators.context)) return parsed;
  return { ...parsed, context: parsed.stem.slice(name.length + separators.context.length) };
}

/** The id as the replaced tools cut it: `_ordinal` stays, and so do the suffixes of v3. */
export function withoutCategory(id: string, { pluralSeparator }: SuffixOptions): string {
  const { category } = parseId(id, { pluralSeparator });
  return category ? id.slice(0, -(separatorsOf({ pluralSeparator }).plural + category).length) : id;
}
