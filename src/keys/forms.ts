import type { Config } from '../model/config';
import type { Form, Key } from '../model/key';
import { NO_FORM, Plurals } from './plurals';
import { separatorsOf } from './suffixes';

/** The default that the code gives for one form, in the runtime's order. */
export function defaultFor({ options, defaultValue, plural }: Key, form: Form, config: Config): string | undefined {
  if (!plural) return defaultValue;
  const separator = separatorsOf(config).plural;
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
  if (key.plural !== 'cardinal' || config.compatibilityJSON !== 'v4' || locale !== zeroLocale) return forms;
  // The language may have no form for zero, but the runtime looks for one, and the code has a text for it.
  const zero = `${config.pluralSeparator}zero`;
  const addsZero = `defaultValue${zero}` in key.options && forms[0]?.suffix !== zero;
  return addsZero ? [{ suffix: zero, category: 'zero', seeds: [] }, ...forms] : forms;
}
