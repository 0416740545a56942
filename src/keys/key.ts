import type { Usage } from '../../lexers/contract';
import type { Config } from '../config/config';
import type { Place } from '../report/diagnostics';
import type { LocatedUsage } from '../scan/lex-file';
import { type Form, NO_FORM, type PluralKind, Plurals } from './plurals';

/** One thing to translate. A catalog holds it as one entry, or as one for each plural form. */
export interface Key {
  namespace: string;
  /** As the code names it, with its prefix. */
  name: string;
  context?: string;
  /** The name with its context: what a plural suffix is added to. */
  stem: string;
  plural?: PluralKind;
  isFlat: boolean;
  /** Whether the code asks for an object or an array. */
  readsObject: boolean;
  /** Whether every usage has options that are known only at run time, so that any variant may be the one it needs. */
  isOpen: boolean;
  /** What the runtime tries next: other namespaces, or the last of a list of keys. */
  fallbacks: { namespace: string; stem: string }[];
  defaultValue?: string;
  hasRuntimeDefault?: boolean;
  /** The fixed options of all its usages; of two values, the first. */
  options: NonNullable<Usage['options']>;
  usages: LocatedUsage[];
  /** For a key with no usage: where a string of the sources could name it. */
  mention?: Place;
}

/** The default that the code gives for one form, in the runtime's order. */
export function defaultFor({ options, defaultValue, plural }: Key, form: Form, config: Config): string | undefined {
  if (!plural) return defaultValue;
  const separator = config.pluralSeparator || '_';
  const option = (suffix: string): string | undefined => {
    const value = options[`defaultValue${suffix}`];
    return typeof value === 'string' ? value : undefined;
  };
  const other = plural === 'ordinal' ? option(`${separator}ordinal${separator}other`) : undefined;
  return (
    option(form.suffix) ?? option(separator + form.category) ?? defaultValue ?? other ?? option(`${separator}other`)
  );
}

const SINGLE = [NO_FORM];

/** The forms of a key that a locale's catalog needs. `zeroLocale` also gets one for a `defaultValue_zero`. */
export function formsOf(key: Key, locale: string, config: Config, zeroLocale = config.primaryLocale): Form[] {
  if (!key.plural) return SINGLE;
  const forms = Plurals.of(locale, config).formsOf(key.plural);
  if (key.plural !== 'cardinal' || config.compatibilityJSON === 'v3' || locale !== zeroLocale) return forms;
  // The language may have no form for zero, but the runtime looks for one, and the code has a text for it.
  const zero = `${config.pluralSeparator}zero`;
  const addsZero = `defaultValue${zero}` in key.options && forms[0]?.suffix !== zero;
  return addsZero ? [{ suffix: zero, category: 'zero', seeds: [] }, ...forms] : forms;
}
