import { group } from '../../../../lexers/group';
import { isExchangeFile, readDelivery } from '../../../features/exchange/formats';
import { localeOfFile } from '../../../features/exchange/locale';
import { handoffOf } from '../../../features/exchange/message';
import { projectOfFile } from '../../../features/exchange/projects';
import { receive } from '../../../features/exchange/receive';
import { FileSet } from '../../../files/file-set';
import type { Config } from '../../../model/config';
import { collecting, type Diagnostic, error, Failure, hasErrors, info } from '../../../model/diagnostics';
import { counted } from '../../../model/wording';
import { CatalogEditors } from '../../../plan/editors';
import { writesOf } from '../../../plan/plan';
import { type CatalogPlan, hasWarnings, planOf } from '../../../project/extraction';
import type { Snapshot } from '../../../project/snapshot';
import type { WorkspaceSnapshot } from '../../../project/workspace-snapshot';
import type { Outcome } from '../../../report/reporters';
import { catalogLines, notWritten, tally } from '../../../report/summary';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { forEachProject, type ProjectWork } from '../each-project';
import { CHECKS, FAIL_ON_WARNINGS, flag, SCANNED, text } from '../flags';
import { localesNamed } from '../locales';
import { withWorkspace } from '../open-project';
import { inputOf } from '../writes';

interface ImportFlags extends InputFlags {
  files: string[];
  locale?: string;
  dryRun?: boolean;
  failOnWarnings?: boolean;
}

function importFiles(snapshot: Snapshot, all: WorkspaceSnapshot, flags: ImportFlags & CommonFlags): ProjectWork {
  const diagnostics: Diagnostic[] = [];
  const found = new FileSet(snapshot.files, inputOf(flags.files)).list(() => false, diagnostics).filter(isExchangeFile);
  if (!found.length) throw new Failure(error('no-input', 'None of these files ends in .po, .xlf or .xliff.'));
  const { config, files, index } = snapshot.checked();
  const paths = found.filter((file) => {
    const name = collecting(diagnostics, () => projectOfFile(file, all));
    if (name && !all.chosen.some((project) => project.name === name))
      diagnostics.push(info('other-project', `This file is for ${name}, and is not imported.`, { file }));
    return name === snapshot.name;
  });
  const [named] = localesNamed(snapshot, all.chosen, flags.locale ? [flags.locale] : []);
  const deliveries = (flags.locale && !named ? [] : paths).flatMap(
    (file) =>
      collecting(diagnostics, () => {
        const delivery = readDelivery(files.read(file)?.bytes ?? Buffer.alloc(0), file);
        return { delivery, locale: named || localeOfFile(file, delivery.language, config.locales) };
      }) ?? [],
  );
  const editors = new CatalogEditors(
    index.files.map((file) => ({ ...file, owner: file.owner && withBackups(file.owner) })),
    index.config,
  );
  // A locale is checked against what those before it have brought.
  const edited = index.over(editors);
  for (const [locale, own] of group(deliveries, (item) => item.locale)) {
    const handoff = handoffOf(edited, locale);
    const translations = own.flatMap(({ delivery }) => delivery.translations(handoff));
    for (const diagnostic of collecting(diagnostics, () => receive(handoff, editors, translations)) ?? [])
      diagnostics.push(diagnostic);
  }
  const edits = editors.files.filter(({ changes }) => changes.length).map((file) => file.finish(() => true));
  return {
    writes: writesOf(index.config, edits, diagnostics),
    diagnostics,
    failsCheck: flags.failOnWarnings && hasWarnings(diagnostics),
    outcomeOf: (applied) => outcomeOf({ ...applied, catalogs: planOf(edits) }, flags),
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

/** What an import replaces is backed up, even where removed keys are not. */
function withBackups(config: Config): Config {
  return { ...config, createOldCatalogs: true };
}

const run: Run<ImportFlags> = (flags) =>
  withWorkspace(flags, { overrides: { input: flags.input }, adjust: withBackups }, (workspace) =>
    forEachProject(workspace, flags, {
      name: 'import',
      write: !flags.dryRun,
      isCumulative: true,
      workOn: (snapshot, all) => importFiles(snapshot, all, flags),
    }),
  );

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
