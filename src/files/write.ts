import fs from 'node:fs';
import { dirname } from 'node:path';
import type { FileWrite } from '../model/change';
import { error, Failure, messageOf } from '../model/diagnostics';
import { readBytes } from './disk';
import {
  fingerprintOf,
  type Job,
  type JobRecord,
  markCommitted,
  newRecord,
  type RecordedStep,
  recordPathOf,
  saveRecord,
  setReceipt,
  stagedPathOf,
  straysIn,
} from './job-record';
import { locationOf, readLink } from './links';
import { realPathOf } from './real-path';
import { uninterrupted } from './signals';

const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1400];

export interface FileStep extends Omit<FileWrite, 'after'> {
  /** With none, the file is removed. */
  after: Buffer | undefined;
  /** A link is written through, unless this is set: then the path becomes a link that says this, or with `null` goes. */
  link?: string | null;
  /** The file whose mode and owner a new one gets. */
  movedFrom?: string;
}

export function isSameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

function missingFolders(folder: string): number {
  return fs.existsSync(folder) || dirname(folder) === folder ? 0 : 1 + missingFolders(dirname(folder));
}

function recorded({ path, before, after, link }: FileStep): RecordedStep {
  const target = link === undefined ? realPathOf(path) : locationOf(path);
  return {
    target,
    before: fingerprintOf(before, link === undefined ? undefined : readLink(path)),
    after: fingerprintOf(after, link),
    newFolders: missingFolders(dirname(target)),
  };
}

/** A removal is staged too, as an empty file: no record alone can make a later run remove anything. */
function stage({ after, link, movedFrom }: FileStep, target: string, staged: string): void {
  fs.mkdirSync(dirname(target), { recursive: true });
  if (link) return fs.symlinkSync(link, staged, 'file');
  if (!after) return fs.writeFileSync(staged, '', { flag: 'wx' });
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  // A rename would replace a read-only file without asking.
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const model = existing ?? (movedFrom ? fs.statSync(movedFrom, { throwIfNoEntry: false }) : undefined);
  const descriptor = fs.openSync(staged, 'wx', model?.mode);
  try {
    fs.writeFileSync(descriptor, after);
    if (model && process.getuid?.() === 0) fs.fchownSync(descriptor, model.uid, model.gid);
    if (model) fs.fchmodSync(descriptor, model.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function checkUnchanged(writes: FileStep[]): void {
  const isChanged = ({ path, before }: FileStep): boolean => !isSameBytes(readBytes(path), before);
  const message = 'The file changed while this run was working, so nothing was written. Run again.';
  const changed = new Set(writes.filter(isChanged).map((write) => write.path));
  if (changed.size) throw new Failure(...[...changed].map((file) => error('changed-meanwhile', message, { file })));
}

function remove(path: string): void {
  // In some versions of Node, `rmSync` leaves a link that leads nowhere.
  if (readLink(path)) fs.unlinkSync(path);
  else fs.rmSync(path, { force: true });
}

/** On Windows, a virus scanner or an editor that has a file open keeps it from being replaced, most often briefly. */
function retrying(change: () => void): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return change();
    } catch (thrown) {
      if (!/^(?:EPERM|EBUSY)$/.test((thrown as NodeJS.ErrnoException).code ?? '')) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  change();
}

export function takeStep(record: JobRecord, step: RecordedStep, index: number): void {
  const staged = stagedPathOf(record, step, index);
  if (step.after) return retrying(() => fs.renameSync(staged, step.target));
  retrying(() => remove(step.target));
  retrying(() => fs.rmSync(staged));
}

/** Removes what is still staged, and the record. It goes backwards, so that a kill makes no step look done too early. */
export function discard(record: JobRecord): void {
  for (const [index, step] of [...record.steps.entries()].reverse()) {
    tryToRemove(stagedPathOf(record, step, index));
    try {
      for (let level = 0, folder = step.target; level < step.newFolders; level += 1)
        fs.rmdirSync((folder = dirname(folder)));
    } catch {
      // It holds a file, which is reason enough to stay.
    }
  }
  tryToRemove(recordPathOf(record));
}

function tryToRemove(file: string): boolean {
  try {
    remove(file);
    return true;
  } catch {
    return false;
  }
}

export function finish(record: JobRecord): void {
  setReceipt(record, record.steps);
  tryToRemove(recordPathOf(record));
}

/** Removes what a killed run of an earlier release had staged beside these files. It tells whether there was any. */
export function clearStagedBeside(files: string[], root: string): boolean {
  const folders = [...new Set(files.map((file) => dirname(file)))];
  return folders.flatMap((folder) => straysIn(folder, root)).filter(tryToRemove).length > 0;
}

function carryOut(writes: FileStep[], record: JobRecord): void {
  let current: string | undefined = recordPathOf(record);
  let taken = 0;
  try {
    const isSaved = saveRecord(record);
    for (const [index, step] of record.steps.entries()) {
      const write = writes[index] as FileStep;
      current = write.path;
      stage(write, step.target, stagedPathOf(record, step, index));
    }
    checkUnchanged(writes);
    if (isSaved) markCommitted(record);
    for (const [index, step] of record.steps.entries()) {
      current = writes[index]?.path;
      takeStep(record, step, index);
      taken += 1;
    }
  } catch (thrown) {
    discard(record);
    if (thrown instanceof Failure) throw thrown;
    const state = taken ? 'Some files were written before it; no translation is lost.' : 'Nothing was written.';
    const message = `The file can't be written (${messageOf(thrown).split(',')[0]}). ${state}`;
    throw new Failure(error('unwritable', message, { file: current }));
  }
  finish(record);
  clearStagedBeside(
    record.steps.map(({ target }) => target),
    record.root,
  );
}

/**
 * Records the job, stages every file beside its target, then renames them in order. Each file is whole at every moment,
 * Ctrl-C waits for the end, and after a kill `settleStoppedJobs` takes over.
 */
export async function writeFiles(writes: FileStep[], job: Job): Promise<void> {
  if (!writes.length) return;
  await uninterrupted(() => carryOut(writes, newRecord(job, writes.map(recorded))));
  // The process has lived to tell of it.
  setReceipt(job);
}
