import { group } from '../../../../lexers/group';
import { isExchangeFile, readDelivery } from '../../../features/exchange/formats';
import { localeOfFile } from '../../../features/exchange/locale';
import { handoffOf } from '../../../features/exchange/message';
import { receive } from '../../../features/exchange/receive';
import { readBytes } from '../../../files/decode';
import { writeFiles } from '../../../files/write';
import type { Config } from '../../../model/config';
import { collecting, type Diagnostic, error, Failure, hasErrors } from '../../../model/diagnostics';
import { counted } from '../../../model/wording';
import { hasWarnings, planOf, withCatalogLock } from '../../../pipeline';
import { CatalogEditors } from '../../../plan/editors';
import { writesOf } from '../../../plan/plan';
import type { Outcome } from '../../../report/reporters';
import { catalogLines, tally } from '../../../report/summary';
import { type Command, type CommonFlags, configFor, type Run } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, SCANNED, text } from '../flags';
import { type InputFlags, inventoryFor, localeNamed } from '../inventory';
import { filesOf, inputOf } from '../writes';

interface Flags extends InputFlags {
  files: string[];
  locale?: string;
  dryRun?: boolean;
  failOnWarnings?: boolean;
}

async function importFiles(
  config: Config,
  files: string[],
  flags: Flags & CommonFlags,
  diagnostics: Diagnostic[],
): Promise<Outcome> {
  const named = flags.locale && localeNamed(config, flags.locale);
  const { inventory } = await inventoryFor(config, flags);
  const deliveries = files.flatMap(
    (file) =>
      collecting(diagnostics, () => {
        const delivery = readDelivery(readBytes(file) ?? Buffer.alloc(0), file);
        return { delivery, locale: named || localeOfFile(file, delivery.language, config.locales) };
      }) ?? [],
  );
  const editors = new CatalogEditors(inventory.files, inventory.config);
  // A locale is checked against what those before it have brought.
  const edited = inventory.over(editors);
  for (const [locale, own] of group(deliveries, (item) => item.locale)) {
    const handoff = handoffOf(edited, locale);
    const translations = own.flatMap(({ delivery }) => delivery.translations(handoff));
    for (const diagnostic of collecting(diagnostics, () => receive(handoff, editors, translations)) ?? [])
      diagnostics.push(diagnostic);
  }
  const fuzzy = diagnostics.filter(({ code }) => code === 'unfinished').length;
  const edits = editors.files.filter(({ changes }) => changes.length).map((file) => file.finish(() => true));
  const writes = writesOf(inventory.config, edits, diagnostics);
  if (hasErrors(diagnostics)) return { exitCode: 2, diagnostics, lines: ['Nothing was written.'] };
  const failed = Boolean(flags.failOnWarnings) && hasWarnings(diagnostics);
  const written = !flags.dryRun && !failed && writes.length > 0;
  if (written) await writeFiles(writes, { root: config.root, name: 'import' });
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
  writes: () => true,
  run,
};
