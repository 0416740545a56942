import { resolve } from 'node:path';
import type { FileWrite } from '../../model/change';
import type { Config, Input } from '../../model/config';
import { type Diagnostic, error, Failure, hasErrors } from '../../model/diagnostics';
import { counted, printable, shownPath } from '../../model/wording';
import type { Project } from '../../project/project';
import { claim } from '../../project/shares';
import type { Snapshot } from '../../project/snapshot';
import type { Workspace } from '../../project/workspace';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import type { Outcome } from '../../report/reporters';
import { notWritten } from '../../report/summary';
import type { CommonFlags } from './command';
import { forEachProject, type ProjectWork } from './each-project';

export interface WriteFlags extends Pick<CommonFlags, 'project'> {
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

function writesOutcome(writes: FileWrite[], diagnostics: Diagnostic[], written: boolean, flags: WriteFlags): Outcome {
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

/** The work of writing those of these files that differ. No two projects can have one file made for them. */
export function writing(
  snapshot: Snapshot,
  all: WorkspaceSnapshot,
  { writes: wanted, diagnostics }: { writes: FileWrite[]; diagnostics: Diagnostic[] },
  flags: WriteFlags = {},
): ProjectWork {
  const writes = wanted.filter(({ before, after }) => !before?.equals(after));
  const message = `Both ${snapshot.name} and another project would write this file. Give each its own, in its config.`;
  const clashes = wanted.flatMap(({ path: file }) =>
    claim(all, snapshot, file) ? [] : error('config', message, { file }),
  );
  return {
    writes,
    diagnostics: [...diagnostics, ...clashes],
    outcomeOf: (applied) => writesOutcome(writes, applied.diagnostics, applied.written, flags),
  };
}

/** Writes a command's files, or only checks them, and says so. `propose` adds to `diagnostics`. */
export function applyWrites(
  target: Workspace | Project,
  name: string,
  flags: WriteFlags,
  propose: (
    snapshot: Snapshot,
    diagnostics: Diagnostic[],
    all: WorkspaceSnapshot,
  ) => FileWrite[] | Promise<FileWrite[]>,
): Promise<Outcome> {
  return forEachProject(target, flags, {
    name,
    write: !flags.dryRun && !flags.failOnUpdate,
    async workOn(snapshot, all) {
      const diagnostics: Diagnostic[] = [];
      return writing(snapshot, all, { writes: await propose(snapshot, diagnostics, all), diagnostics }, flags);
    },
  });
}

export function centralFileOf(config: Config, flag?: string): string {
  return flag ? resolve(flag) : resolve(config.root, config.collect?.file ?? 'i18nextract.json');
}
