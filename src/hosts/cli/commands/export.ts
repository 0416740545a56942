import { resolve } from 'node:path';
import { FORMATS, readDelivery } from '../../../features/exchange/formats';
import { type LocaleHandoff, handoffOf, type ExchangeMessage, unitsByName } from '../../../features/exchange/message';
import { isBlank } from '../../../features/exchange/receive';
import type { Config } from '../../../model/config';
import { type Diagnostic, error, Failure, quote, warning } from '../../../model/diagnostics';
import { counted, printable, shownPath } from '../../../model/wording';
import type { Project } from '../../../project/project';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { flag, SCANNED, text } from '../flags';
import { localeNamed } from '../locales';
import { withProject } from '../open-project';
import { applyWrites } from '../writes';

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

function localesOf(config: Config, flags: ExportFlags): string[] {
  if (flags.locale?.length) return flags.locale.map((code) => localeNamed(config, code));
  const others = config.locales.filter((locale) => locale !== config.sourceLocale);
  if (others.length) return others;
  const message = `There is no locale to translate ${config.sourceLocale} into. Add one to "locales" in the config.`;
  throw new Failure(error('usage', message));
}

async function exportLocales(project: Project, flags: ExportFlags & CommonFlags): Promise<Outcome> {
  const { extension, write } = FORMATS[flags.format];
  let exports: { file: string; before?: Buffer; handoff: LocaleHandoff }[] = [];
  const filled = (): typeof exports => exports.filter(({ handoff }) => handoff.messages.length);
  const outcome = await applyWrites(project, 'export', {}, (snapshot, diagnostics) => {
    const locales = localesOf(snapshot.config, flags);
    const { index, files } = snapshot.checked();
    exports = locales.map((locale) => {
      const [file, handoff] = [resolve(flags.to, `${locale}.${extension}`), handoffOf(index, locale)];
      const before = files.read(file)?.bytes;
      if (!flags.force) diagnostics.push(...checkImported(handoff, file, before));
      return { file, before, handoff: { ...handoff, messages: wanted(handoff, flags, diagnostics) } };
    });
    return filled().map(({ file, before, handoff }) => ({ path: file, before, after: write(handoff) }));
  });
  if (outcome.exitCode) return outcome;
  const lines = exports.map(({ file, handoff: { locale, messages } }) =>
    messages.length
      ? `${printable(shownPath(file))}: ${counted(messages.length, 'key')}`
      : `${locale}: nothing to translate`,
  );
  const files = filled().map(({ file, handoff }) => ({ file, locale: handoff.locale, keys: handoff.messages.length }));
  return { ...outcome, lines, data: { ...outcome.data, files } };
}

const run: Run<ExportFlags> = (flags) =>
  withProject(flags, { overrides: { input: flags.input } }, (project) => exportLocales(project, flags));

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
