import { resolve } from 'node:path';
import { FORMATS, readDelivery } from '../exchange/formats';
import { type Bundle, bundleOf, type Message } from '../exchange/message';
import { unitsByName } from '../exchange/receive';
import { type Diagnostic, error, Failure, quote, warning } from '../report/diagnostics';
import { counted, printable, shownPath } from '../report/terminal';
import { readBytes } from '../scan/decode';
import { Resolver } from '../status/resolve';
import { configFor, type Run } from './command';
import { type InputFlags, inventoryFor, localeNamed } from './inventory';
import { concludeWrites, writeOf } from './writes';

interface Flags extends InputFlags {
  locale?: string[];
  format: keyof typeof FORMATS;
  to: string;
  missing?: boolean;
  force?: boolean;
}

/** What neither XML nor gettext can hold. */
const UNWRITABLE = /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]/u;

/** A file that we are about to replace may be one that a translator has worked in. */
function checkImported(bundle: Bundle, file: string): Diagnostic[] {
  const bytes = readBytes(file);
  const units = unitsByName(bundle);
  const translations = bytes ? readDelivery(bytes, file).translations(bundle) : [];
  const found = translations.find(
    ({ name, text, isUntouched }) => text && !isUntouched && text !== units.get(name)?.target,
  );
  if (!found) return [];
  const [cause, mend] = found.isFuzzy
    ? ['is a draft', 'Finish and import it']
    : units.has(found.name)
      ? ['is not in the catalog', 'Import it']
      : ['is for a key that no code uses', 'Delete it'];
  const message = `This translation of ${quote(found.name)} ${cause}, and would be lost. ${mend}, export --to another folder, or pass --force.`;
  return [error('not-imported', message, found.place)];
}

function wanted({ inventory, locale, messages }: Bundle, flags: Flags, diagnostics: Diagnostic[]): Message[] {
  const resolver = new Resolver(inventory, locale);
  return messages.filter(({ name, key, units }) => {
    if (flags.missing && units.every(({ form }) => resolver.resolve(key, form).isDone)) return false;
    const isWritable = !units.some((unit) => UNWRITABLE.test(`${unit.name} ${unit.source} ${unit.target}`));
    if (!isWritable)
      diagnostics.push(
        warning(
          'control-character',
          `${quote(name)} is left out for ${locale}: it holds a control character.`,
          key.usages[0],
        ),
      );
    return isWritable;
  });
}

export const run: Run<Flags> = async (flags) => {
  const config = await configFor(flags, { input: flags.input });
  const locales = flags.locale?.length
    ? flags.locale.map((code) => localeNamed(config, code))
    : config.locales.slice(1);
  if (!locales.length)
    throw new Failure(
      error(
        'usage',
        `There is no locale to translate ${config.primaryLocale} into. Add one to "locales" in the config.`,
      ),
    );
  const { inventory } = await inventoryFor(config, flags);
  const { extension, write } = FORMATS[flags.format];
  const diagnostics: Diagnostic[] = [];
  const exports = locales.map((locale) => {
    const [file, bundle] = [resolve(flags.to, `${locale}.${extension}`), bundleOf(inventory, locale)];
    if (!flags.force) diagnostics.push(...checkImported(bundle, file));
    return { file, bundle: { ...bundle, messages: wanted(bundle, flags, diagnostics) } };
  });
  const filled = exports.filter(({ bundle }) => bundle.messages.length);
  const outcome = await concludeWrites(
    filled.map(({ file, bundle }) => writeOf(file, write(bundle))),
    {},
    diagnostics,
  );
  if (outcome.exitCode) return outcome;
  const lines = exports.map(({ file, bundle: { locale, messages } }) =>
    messages.length
      ? `${printable(shownPath(file))}: ${counted(messages.length, 'key')}`
      : `${locale}: nothing to translate`,
  );
  const files = filled.map(({ file, bundle }) => ({ file, locale: bundle.locale, keys: bundle.messages.length }));
  return { ...outcome, lines, data: { ...outcome.data, files } };
};
