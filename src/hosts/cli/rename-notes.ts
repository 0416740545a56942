import { onDemand } from '../../../lexers/on-demand';
import { type KeyName, shownName } from '../../features/rename/names';
import { type Diagnostic, info, quote } from '../../model/diagnostics';
import { counted } from '../../model/wording';
import type { Snapshot } from '../../project/snapshot';
import type { CommonFlags } from './command';
import { commandLine } from './shell';

const likely = onDemand<typeof import('../../features/rename/likely')>(() => require('../../features/rename/likely'));

/** More than this are listed only with `--verbose`. */
const MAX_NOTES = 10;

interface ScanFlags extends CommonFlags {
  globs?: string[];
  functions?: string[];
  function?: string[];
  namespace?: string;
  parser?: string;
}

/** The flags that tell `rename` of the same project. */
function projectFlags({ configs = [], output, locales, globs = [], namespace, parser, ...flags }: ScanFlags): string[] {
  const functions = flags.functions ?? flags.function;
  return [
    ...configs.flatMap((config) => ['--config', config]),
    ...(output ? ['--output', output] : []),
    ...(locales ? ['--locales', locales.join()] : []),
    ...(namespace ? ['--namespace', namespace] : []),
    ...(functions ? ['--functions', functions.join()] : []),
    ...(parser ? ['--parser', parser] : []),
    ...globs.flatMap((glob) => ['--input', glob]),
  ];
}

/** Tells of keys that seem to have been renamed in the code alone, with the command that moves their texts. */
export function renameNotes(snapshot: Snapshot, flags: ScanFlags & { dryRun?: boolean }): Diagnostic[] {
  const [{ config }, { edits }] = [snapshot, snapshot.plan()];
  const parts = edits.flatMap((edit) => edit.parts);
  if (!parts.some(({ removed }) => removed.size) || !parts.some(({ invented }) => invented.size)) return [];
  const renames = likely().likelyRenames(snapshot);
  const shown = flags.verbose ? renames : renames.slice(0, MAX_NOTES);
  const isLost = !config.createOldCatalogs && !config.failOnUpdate && !flags.dryRun;
  const argument = (name: KeyName, isQualified: boolean): string =>
    isQualified || name.key.startsWith('-')
      ? `${name.namespace}${config.namespaceSeparator || ':'}${name.key}`
      : shownName(name, config);
  const notes = shown.map(({ from, to, place }) => {
    const names = [from, to].map((name) => argument(name, from.namespace !== to.namespace));
    const command = commandLine([
      'i18next',
      'rename',
      ...names,
      ...projectFlags(flags),
      ...(snapshot.name ? ['--project', snapshot.name] : []),
    ]);
    const advice = `To keep its translations, ${isLost ? 'restore the catalogs from version control, and ' : ''}run`;
    return info('likely-rename', `${quote(from.key)} may have become ${quote(to.key)}. ${advice}: ${command}`, place);
  });
  const more = `${counted(renames.length - shown.length, 'more key')} may have been renamed. --verbose lists them.`;
  return renames.length > shown.length ? [...notes, info('likely-rename', more)] : notes;
}
