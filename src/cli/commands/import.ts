import { basename, extname } from 'node:path';
import { isExchangeFile, readDelivery } from '../../features/exchange/formats';
import { handoffOf } from '../../features/exchange/message';
import { receive } from '../../features/exchange/receive';
import { readBytes } from '../../files/decode';
import { writeFiles } from '../../files/write';
import { variantChain } from '../../keys/languages';
import type { Config } from '../../model/config';
import { collecting, type Diagnostic, error, Failure, hasErrors, quote } from '../../model/diagnostics';
import { counted } from '../../model/wording';
import { hasWarnings, planOf, withCatalogLock } from '../../pipeline';
import { writesOf } from '../../plan/plan';
import type { Outcome } from '../../report/reporters';
import { catalogLines, tally } from '../../report/summary';
import { type Command, type CommonFlags, configFor, type Run } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, SCANNED, text } from '../flags';
import { findLocale, type InputFlags, inventoryFor, localeNamed } from '../inventory';
import { filesOf, inputOf } from '../writes';

interface Flags extends InputFlags {
  files: string[];
  locale?: string;
  dryRun?: boolean;
  failOnWarnings?: boolean;
}

/** A translation tool may write `de_DE` for `de`. The file's name counts only if the file names no language. */
function localeOf(config: Config, file: string, language: string | undefined): string {
  const code = language || basename(file, extname(file)).replace(/^.*\./, '');
  const locale = variantChain(code)
    .map((variant) => findLocale(config, variant))
    .find(Boolean);
  if (locale) return locale;
  const message = `The file is for ${quote(code)}, and the project has ${config.locales.join(', ')}. Add that locale, or name one with --locale.`;
  throw new Failure(error('unknown-locale', message, { file }));
}

async function importFiles(
  config: Config,
  files: string[],
  flags: Flags & CommonFlags,
  diagnostics: Diagnostic[],
): Promise<Outcome> {
  const named = flags.locale && localeNamed(config, flags.locale);
  const { inventory } = await inventoryFor(config, flags);
  let fuzzy = 0;
  for (const file of files) {
    collecting(diagnostics, () => {
      const delivery = readDelivery(readBytes(file) ?? Buffer.alloc(0), file);
      const handoff = handoffOf(inventory, named || localeOf(config, file, delivery.language));
      const result = receive(handoff, delivery.translations(handoff));
      fuzzy += result.fuzzy;
      for (const diagnostic of result.diagnostics) diagnostics.push(diagnostic);
    });
  }
  const edits = inventory.editors.files.filter(({ changes }) => changes.length).map((file) => file.finish(() => true));
  const writes = writesOf(inventory.config, edits, diagnostics);
  if (hasErrors(diagnostics)) return { exitCode: 2, diagnostics, lines: ['Nothing was written.'] };
  const failed = Boolean(flags.failOnWarnings) && hasWarnings(diagnostics);
  const written = !flags.dryRun && !failed && writes.length > 0;
  if (written) writeFiles(writes);
  const catalogs = planOf(edits);
  const total = `${counted(catalogs.length, 'catalog')}: ${tally(catalogs.flatMap(({ changes }) => changes))}.`;
  const lines = [
    ...catalogLines(catalogs, Boolean(flags.verbose || flags.dryRun)),
    ...(fuzzy ? [`Skipped ${counted(fuzzy, 'unfinished translation')}.`] : []),
    !catalogs.length
      ? 'There is nothing new to import.'
      : written
        ? `Updated ${total}`
        : `Would update ${total} Nothing was written.`,
  ];
  return { exitCode: failed ? 1 : 0, diagnostics, lines, data: { catalogs, fuzzy, written } };
}

const run: Run<Flags> = async (flags) => {
  // What an import replaces is backed up, even where removed keys are not.
  const config = { ...(await configFor(flags, { input: flags.input })), createOldCatalogs: true };
  const diagnostics: Diagnostic[] = [];
  const files = filesOf(inputOf(flags.files), diagnostics).filter(isExchangeFile);
  if (!files.length) throw new Failure(error('no-input', 'None of these files ends in .po, .xlf or .xliff.'));
  return withCatalogLock(config, () => importFiles(config, files, flags, diagnostics));
};

export const command: Command = {
  usage: ['import <files..>'],
  description: 'Take the translations of PO and XLIFF files into the catalogs',
  positionals: { files: { type: 'string', array: true, describe: 'Files, folders or globs' } },
  options: {
    ...SCANNED,
    locale: text('Their locale, in place of the one that they name'),
    'dry-run': CHECKS['dry-run'],
    'fail-on-warnings': FAIL_ON_WARNINGS,
    verbose: flag('List every key that changes'),
  },
  run,
};
