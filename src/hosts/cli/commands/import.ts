import { group } from '../../../../lexers/group';
import { isExchangeFile, readDelivery } from '../../../features/exchange/formats';
import { localeOfFile } from '../../../features/exchange/locale';
import { handoffOf } from '../../../features/exchange/message';
import { receive } from '../../../features/exchange/receive';
import { FileSet } from '../../../files/file-set';
import { collecting, type Diagnostic, error, Failure, hasErrors } from '../../../model/diagnostics';
import { counted } from '../../../model/wording';
import { CatalogEditors } from '../../../plan/editors';
import { writesOf } from '../../../plan/plan';
import { type CatalogPlan, hasWarnings, planOf } from '../../../project/extraction';
import type { Configure, Proposal } from '../../../project/project';
import type { Snapshot } from '../../../project/snapshot';
import type { Outcome } from '../../../report/reporters';
import { catalogLines, notWritten, tally } from '../../../report/summary';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, SCANNED, text } from '../flags';
import { localeNamed } from '../locales';
import { loaderFor, withProject } from '../open-project';
import { inputOf } from '../writes';

interface ImportFlags extends InputFlags {
  files: string[];
  locale?: string;
  dryRun?: boolean;
  failOnWarnings?: boolean;
}

function propose(snapshot: Snapshot, flags: ImportFlags): Proposal & { catalogs: CatalogPlan[] } {
  const diagnostics: Diagnostic[] = [];
  const paths = new FileSet(snapshot.files, inputOf(flags.files)).list(() => false, diagnostics).filter(isExchangeFile);
  if (!paths.length) throw new Failure(error('no-input', 'None of these files ends in .po, .xlf or .xliff.'));
  const { config, files, index } = snapshot.checked();
  const named = flags.locale && localeNamed(config, flags.locale);
  const deliveries = paths.flatMap(
    (file) =>
      collecting(diagnostics, () => {
        const delivery = readDelivery(files.read(file)?.bytes ?? Buffer.alloc(0), file);
        return { delivery, locale: named || localeOfFile(file, delivery.language, config.locales) };
      }) ?? [],
  );
  const editors = new CatalogEditors(index.files, index.config);
  // A locale is checked against what those before it have brought.
  const edited = index.over(editors);
  for (const [locale, own] of group(deliveries, (item) => item.locale)) {
    const handoff = handoffOf(edited, locale);
    const translations = own.flatMap(({ delivery }) => delivery.translations(handoff));
    for (const diagnostic of collecting(diagnostics, () => receive(handoff, editors, translations)) ?? [])
      diagnostics.push(diagnostic);
  }
  const edits = editors.files.filter(({ changes }) => changes.length).map((file) => file.finish(() => true));
  const writes = writesOf(index.config, edits, diagnostics);
  return {
    writes: flags.failOnWarnings && hasWarnings(diagnostics) ? [] : writes,
    diagnostics,
    catalogs: planOf(edits),
  };
}

function outcomeOf(
  { catalogs, diagnostics, written }: { catalogs: CatalogPlan[]; diagnostics: Diagnostic[]; written: boolean },
  flags: ImportFlags & CommonFlags,
): Outcome {
  if (hasErrors(diagnostics)) return notWritten(diagnostics);
  const failed = Boolean(flags.failOnWarnings) && hasWarnings(diagnostics) && !written;
  const fuzzy = diagnostics.filter(({ code }) => code === 'unfinished').length;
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

const run: Run<ImportFlags> = async (flags) => {
  const { loadOne: load } = loaderFor(flags, { input: flags.input });
  // What an import replaces is backed up, even where removed keys are not.
  const config: Configure = async (files) => ({ ...(await load(files)), createOldCatalogs: true });
  const applied = await withProject(flags, { config }, (project) =>
    project.apply('import', (snapshot) => propose(snapshot, flags), { write: !flags.dryRun }),
  );
  return outcomeOf(applied, flags);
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
