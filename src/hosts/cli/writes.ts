import { dirname, resolve } from 'node:path';
import { disk } from '../../files/disk';
import { FileSet } from '../../files/file-set';
import type { Files } from '../../files/files';
import { withLock } from '../../files/lock';
import { writeFiles } from '../../files/write';
import type { FileWrite } from '../../model/change';
import type { Config, Input } from '../../model/config';
import { type Diagnostic, error, Failure, hasErrors } from '../../model/diagnostics';
import { counted, printable, shownPath } from '../../model/wording';
import type { Project } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import type { Outcome } from '../../report/reporters';
import { isWriteFault } from '../../report/summary';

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
  return { path, before: disk.read(path)?.bytes, after };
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
  files: Files = disk,
): string[] {
  return new FileSet(files, input).list(isPassedOver, diagnostics);
}

function differing(writes: FileWrite[]): FileWrite[] {
  return writes.filter(({ before, after }) => !before?.equals(after));
}

/** Writes those of a command's files that differ, or only checks them, and says so. `propose` adds to `diagnostics`. */
export async function applyWrites(
  project: Project,
  flags: WriteFlags,
  propose: (snapshot: Snapshot, diagnostics: Diagnostic[]) => FileWrite[] | Promise<FileWrite[]>,
): Promise<Outcome> {
  const { writes, diagnostics, written } = await project.apply(
    process.argv.slice(2).join(' '),
    async (snapshot) => {
      const own: Diagnostic[] = [];
      return { writes: differing(await propose(snapshot, own)), diagnostics: own };
    },
    { write: !flags.dryRun && !flags.failOnUpdate },
  );
  return outcomeOf(writes, written, flags, diagnostics);
}

/** The same for writes that are worked out already. */
export async function concludeWrites(all: FileWrite[], flags: WriteFlags, diagnostics: Diagnostic[]): Promise<Outcome> {
  const writes = differing(all);
  const written = !flags.dryRun && !flags.failOnUpdate && writes.length > 0 && !hasErrors(diagnostics);
  const job = { root: rootOf(flags), name: process.argv.slice(2).join(' ') };
  if (written) await withLock(writes[0]?.path ?? '', () => writeFiles(writes, job));
  return outcomeOf(writes, written, flags, diagnostics);
}

function outcomeOf(
  writes: FileWrite[],
  written: boolean,
  { failOnUpdate }: WriteFlags,
  diagnostics: Diagnostic[],
): Outcome {
  if (hasErrors(diagnostics))
    return { exitCode: 2, diagnostics, lines: diagnostics.some(isWriteFault) ? [] : ['Nothing was written.'] };
  const files = [...new Set(writes.map(({ path }) => path))];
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
