import { variantChain } from '../../keys/languages';
import type { Config } from '../../model/config';
import { error, Failure, quote } from '../../model/diagnostics';

function spellingIn({ locales }: Config, code: string): string | undefined {
  return locales.find((other) => variantChain(other)[0] === variantChain(code)[0]);
}

/** A project's spellings of those of these locales that it has. Some chosen project must have each. */
export function localesNamed({ config }: { config: Config }, chosen: { config: Config }[], codes: string[]): string[] {
  const unknown = codes.find((code) => !chosen.some((project) => spellingIn(project.config, code)));
  if (unknown === undefined) return codes.flatMap((code) => spellingIn(config, code) ?? []);
  throw new Failure(
    error('usage', `There is no locale ${quote(unknown)}. The project has ${config.locales.join(', ')}.`),
  );
}
