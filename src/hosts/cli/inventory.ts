import { variantChain } from '../../keys/languages';
import type { Config } from '../../model/config';
import { type Diagnostic, error, Failure, quote, throwErrors } from '../../model/diagnostics';
import type { Scan } from '../../model/usage';
import { scanSources, type Survey, survey } from '../../pipeline';
import type { KeyIndex } from '../../project/key-index';
import type { CommonFlags } from './command';
import { scanning } from './scanning';

export interface InputFlags {
  input?: string[];
}

/** What every command starts from. It throws if a source or a catalog can't be read. */
export async function surveyFor(config: Config, flags: CommonFlags): Promise<Survey & { scan: Scan }> {
  const scan = await scanning(config, flags, (options) => scanSources(config, options));
  const result = survey(config, scan);
  throwErrors(result.diagnostics);
  return { ...result, scan };
}

export async function inventoryFor(
  given: Config,
  flags: CommonFlags,
): Promise<{ inventory: KeyIndex; scan: Scan; diagnostics: Diagnostic[] }> {
  const { index, scan, diagnostics } = await surveyFor(given, flags);
  return { inventory: index, scan, diagnostics };
}

/** The project's spelling of a locale. */
export function findLocale({ locales }: Config, code: string): string | undefined {
  return locales.find((locale) => variantChain(locale)[0] === variantChain(code)[0]);
}

export function localeNamed(config: Config, code: string): string {
  const locale = findLocale(config, code);
  if (locale) return locale;
  throw new Failure(error('usage', `There is no locale ${quote(code)}. The project has ${config.locales.join(', ')}.`));
}
