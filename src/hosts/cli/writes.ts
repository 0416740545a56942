import { dirname, resolve } from 'node:path';
import { readBytes } from '../../files/decode';
import { FileSet } from '../../files/globs';
import { withLock } from '../../files/lock';
import { writeFiles } from '../../files/write';
import type { FileWrite } from '../../model/change';
import type { Config, Input } from '../../model/config';
import { type Diagnostic, error, Failure, hasErrors } from '../../model/diagnostics';
import { counted, printable, shownPath } from '../../model/wording';
import type { Outcome } from '../../report/reporters';

export interface WriteFlags {
  config?: string;
  dryRun?: boolean;
  failOnUpdate?: boolean;
}

/** The folder of the project's config, which needn't be loaded for that. */
export function rootOf({ config }: WriteFlags): string {
  return config ? dirname(resolve(config)) : process.cwd();
}

export function writeOf(path: string, after: Buffer): FileWrite {
  return { path, before: readBytes(path), after };
}

/** The globs of the command line, or else those of the config. */
export function inputOf(globs: string[] | undefined, ...configured: Input[]): Input {
  const input = [{ patterns: globs ?? [], cwd: process.cwd() }, ...configured].find(({ patterns }) => patterns.length);
  if (!input)
    throw new Failure(error('no-input', 'There is nothing to read. Name the files, or set "input" in the config.'));
  return input;
}

export function filesOf(
  input: Input,
  diagnostics: Diagnostic[],
  isPassedOver: (file: string) => boolean = () => false,
): string[] {
  return new FileSet(input).list(isPassedOver, diagnostics);
}

/** Writes the files that differ, or only checks them, and says so. */
export async function concludeWrites(
  all: FileWrite[],
  { config, dryRun, failOnUpdate }: WriteFlags,
  diagnostics: Diagnostic[],
): Promise<Outcome> {
  if (hasErrors(diagnostics)) return { exitCode: 2, diagnostics, lines: ['Nothing was written.'] };
  const writes = all.filter(({ before, after }) => !before?.equals(after));
  const files = [...new Set(writes.map(({ path }) => path))];
  const written = !dryRun && !failOnUpdate && files.length > 0;
  const job = { root: rootOf({ config }), name: process.argv.slice(2).join(' ') };
  if (written) await withLock(files[0] ?? '', () => writeFiles(writes, job));
  const total = counted(files.length, 'file');
  const summary = !files.length
    ? 'Everything is up to date.'
    : written
      ? `Wrote ${total}.`
      : `Would write ${total}. Nothing was written.`;
  const failed = Boolean(failOnUpdate && files.length);
  return {
    exitCode: failed ? 1 : 0,
    diagnostics,
    lines: [
      ...files.map((file) => printable(shownPath(file))),
      summary,
      ...(failed ? ['Failed: run again without --fail-on-update, and commit the result.'] : []),
    ],
    data: { files: files.map((file) => ({ file })), written },
    findings: failed ? files.map((file) => error('out-of-date', 'This file is out of date.', { file })) : [],
  };
}

export function centralFileOf(config: Config, flag?: string): string {
  return flag ? resolve(flag) : resolve(config.root, config.collect?.file ?? 'i18nextract.json');
}
