import { variantChain } from '../../keys/languages';
import type { Config } from '../../model/config';
import { error, Failure, quote } from '../../model/diagnostics';

/** The project's spelling of a locale. */
export function localeNamed(config: Config, code: string): string {
  const locale = config.locales.find((other) => variantChain(other)[0] === variantChain(code)[0]);
  if (locale) return locale;
  throw new Failure(error('usage', `There is no locale ${quote(code)}. The project has ${config.locales.join(', ')}.`));
}
