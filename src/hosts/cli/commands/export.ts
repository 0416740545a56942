import { join, resolve } from 'node:path';
import { FORMATS, readDelivery } from '../../../features/exchange/formats';
import { type LocaleHandoff, handoffOf, type ExchangeMessage, unitsByName } from '../../../features/exchange/message';
import { folderFor } from '../../../features/exchange/projects';
import { isBlank } from '../../../features/exchange/receive';
import { type Diagnostic, error, Failure, quote, warning } from '../../../model/diagnostics';
import { counted, printable, shownPath } from '../../../model/wording';
import { claimKey } from '../../../project/shares';
import type { Snapshot } from '../../../project/snapshot';
import type { WorkspaceSnapshot } from '../../../project/workspace-snapshot';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { forEachProject, isGrouped, type ProjectWork } from '../each-project';
import { flag, SCANNED, text } from '../flags';
import { localesNamed } from '../locales';
import { withWorkspace } from '../open-project';
import { writing } from '../writes';

interface ExportFlags extends InputFlags {
  locale?: string[];
  format: keyof typeof FORMATS;
  to: string;
  missing?: boolean;
  force?: boolean;
}

/** What neither XML nor gettext can hold. */
const UNWRITABLE = /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]/u;

/** A file that we are about to replace may be one that a translator has worked in. */
function checkImported(handoff: LocaleHandoff, file: string, bytes: Buffer | undefined): Diagnostic[] {
  const units = unitsByName(handoff);
  const translations = bytes?.length ? readDelivery(bytes, file).translations(handoff) : [];
  const found = translations.find(
    (item) => !isBlank(item, units.get(item.name)) && !item.isUntouched && item.text !== units.get(item.name)?.target,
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

function wanted(
  { index, locale, messages }: LocaleHandoff,
  flags: ExportFlags,
  diagnostics: Diagnostic[],
): ExchangeMessage[] {
  return messages.filter(({ name, key, units }) => {
    if (flags.missing && units.every(({ form }) => index.resolve(key, locale, form).isDone)) return false;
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

function localesOf(snapshot: Snapshot, all: WorkspaceSnapshot, flags: ExportFlags): string[] {
  if (flags.locale?.length) return localesNamed(snapshot, all.chosen, flags.locale);
  const othersOf = ({ config }: Snapshot): string[] =>
    config.locales.filter((locale) => locale !== config.sourceLocale);
  if (all.chosen.some((project) => othersOf(project).length)) return othersOf(snapshot);
  const message = `There is no locale to translate ${snapshot.config.sourceLocale} into. Add one to "locales" in the config.`;
  throw new Failure(error('usage', message));
}

/** A key that several projects have is in the file of one. */
function exportLocales(snapshot: Snapshot, all: WorkspaceSnapshot, flags: ExportFlags & CommonFlags): ProjectWork {
  const { extension, write } = FORMATS[flags.format];
  const folder = resolve(flags.to, isGrouped(all, flags) ? folderFor(snapshot.name) : '');
  const [locales, diagnostics] = [localesOf(snapshot, all, flags), [] as Diagnostic[]];
  const { index, files } = snapshot.checked();
  const exports = locales.map((locale) => {
    const [file, whole] = [join(folder, `${locale}.${extension}`), handoffOf(index, locale)];
    const before = files.read(file)?.bytes;
    if (!flags.force) diagnostics.push(...checkImported(whole, file, before));
    const own = { ...whole, messages: whole.messages.filter(({ key }) => claimKey(all, snapshot, key, locale)) };
    return { file, before, handoff: { ...own, messages: wanted(own, flags, diagnostics) } };
  });
  const filled = exports.filter(({ handoff }) => handoff.messages.length);
  const writes = filled.map(({ file, before, handoff }) => ({ path: file, before, after: write(handoff) }));
  const work = writing(snapshot, all, { writes, diagnostics });
  return {
    ...work,
    outcomeOf(applied) {
      const outcome = work.outcomeOf(applied);
      if (outcome.exitCode || (work.writes?.length && !applied.written)) return outcome;
      const lines = exports.map(({ file, handoff: { locale, messages } }) =>
        messages.length
          ? `${printable(shownPath(file))}: ${counted(messages.length, 'key')}`
          : `${locale}: nothing to translate`,
      );
      const listed = filled.map(({ file, handoff }) => ({
        file,
        locale: handoff.locale,
        keys: handoff.messages.length,
      }));
      return { ...outcome, lines, data: { ...outcome.data, files: listed } };
    },
  };
}

const run: Run<ExportFlags> = (flags) =>
  withWorkspace(flags, { overrides: { input: flags.input } }, (workspace) =>
    forEachProject(workspace, flags, {
      name: 'export',
      write: true,
      workOn: (snapshot, all) => exportLocales(snapshot, all, flags),
    }),
  );

export const command: Command = {
  usage: ['export [locale..]'],
  description: 'Write a PO or XLIFF file for each locale, for translators',
  positionals: { locale: { type: 'string', array: true, describe: 'Default: all but the primary one' } },
  options: {
    ...SCANNED,
    format: { ...text('xliff is version 1.2', 'f'), choices: ['po', 'xliff', 'xliff2'], default: 'po' },
    missing: flag('Only what is left to translate'),
    to: { ...text('The folder for the files'), default: 'translations' },
    force: flag('Overwrite a file whose translations are not imported'),
  },
  run,
};
