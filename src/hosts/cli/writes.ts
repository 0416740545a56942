import { resolve } from 'node:path';
import type { FileWrite } from '../../model/change';
import type { Config, Input } from '../../model/config';
import { type Diagnostic, error, Failure, hasErrors } from '../../model/diagnostics';
import { counted, printable, shownPath } from '../../model/wording';
import type { Project } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import type { Outcome } from '../../report/reporters';
import { notWritten } from '../../report/summary';

export interface WriteFlags {
  dryRun?: boolean;
  failOnUpdate?: boolean;
}

/** The globs of the command line, or else those of the config. */
export function inputOf(globs: string[] | undefined, ...configured: Input[]): Input {
  const input = [{ patterns: globs ?? [], cwd: process.cwd() }, ...configured].find(({ patterns }) => patterns.length);
  if (!input)
    throw new Failure(error('no-input', 'There is nothing to read. Name the files, or set "input" in the config.'));
  return input;
}

/** Writes those of a command's files that differ, or only checks them, and says so. `propose` adds to `diagnostics`. */
export async function applyWrites(
  project: Project,
  name: string,
  flags: WriteFlags,
  propose: (snapshot: Snapshot, diagnostics: Diagnostic[]) => FileWrite[] | Promise<FileWrite[]>,
): Promise<Outcome> {
  const { writes, diagnostics, written } = await project.apply(
    name,
    async (snapshot) => {
      const own: Diagnostic[] = [];
      const all = await propose(snapshot, own);
      return { writes: all.filter(({ before, after }) => !before?.equals(after)), diagnostics: own };
    },
    { write: !flags.dryRun && !flags.failOnUpdate },
  );
  if (hasErrors(diagnostics)) return notWritten(diagnostics);
  const files = [...new Set(writes.map(({ path }) => path))];
  const total = counted(files.length, 'file');
  const summary = !files.length
    ? 'Everything is up to date.'
    : written
      ? `Wrote ${total}.`
      : `Would write ${total}. Nothing was written.`;
  const failed = Boolean(flags.failOnUpdate && files.length);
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
