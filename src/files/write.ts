import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileWrite } from '../model/change';
import { error, Failure, messageOf } from '../model/diagnostics';
import { readBytes } from './decode';
import { isRunning } from './lock';
import { realPathOf } from './real-path';

/** With no bytes after it, the file is removed. */
export type FileStep = Omit<FileWrite, 'after'> & { after: Buffer | undefined };

export function isSameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

const STAGED_NAME = /^\.i18next-keyscan-(\d+)-\d+\.tmp$/;

/** The files that a killed run had staged in a folder. */
export function leftoversIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).flatMap((name) => {
      const pid = Number(STAGED_NAME.exec(name)?.[1]);
      return pid && (pid === process.pid || !isRunning(pid)) ? join(folder, name) : [];
    });
  } catch {
    return [];
  }
}

export function sweep(leftovers: Iterable<string>): void {
  for (const file of leftovers) fs.rmSync(file, { force: true });
}

function stage(staged: string, target: string, bytes: Buffer): void {
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  // A rename would replace a read-only file without asking.
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(staged, 'wx', existing?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (existing && process.getuid?.() === 0) fs.fchownSync(descriptor, existing.uid, existing.gid);
    if (existing) fs.fchmodSync(descriptor, existing.mode);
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

function removeIfEmpty(folder: string, upTo: string): void {
  try {
    for (let current = folder; current.length >= upTo.length; current = dirname(current)) fs.rmdirSync(current);
  } catch {
    // It holds a file, which is reason enough to stay.
  }
}

/** Stages every file beside its target, then renames them in order. Each file is whole at every moment. */
export function writeFiles(writes: FileStep[]): void {
  const steps = writes.map((write, index) => {
    const target = realPathOf(write.path);
    return { ...write, target, staged: join(dirname(target), `.i18next-keyscan-${process.pid}-${index}.tmp`) };
  });
  const folders = new Map<string, string | undefined>();
  let current: string | undefined;
  let renamed = 0;
  try {
    for (const { path, target, staged, after } of steps) {
      current = path;
      const folder = dirname(target);
      if (!folders.has(folder)) folders.set(folder, fs.mkdirSync(folder, { recursive: true }));
      // A killed run may have had this process's id.
      fs.rmSync(staged, { force: true });
      if (after) stage(staged, target, after);
    }
    checkUnchanged(writes);
    for (const { path, target, staged, after } of steps) {
      current = path;
      if (after) fs.renameSync(staged, target);
      else fs.rmSync(target, { force: true });
      renamed += 1;
    }
    // Last, since they tell the next run that there is something to tidy up.
    sweep([...folders.keys()].flatMap(leftoversIn));
  } catch (thrown) {
    for (const { staged } of steps) if (fs.existsSync(staged)) fs.rmSync(staged, { force: true });
    for (const [folder, firstMade] of [...folders].reverse()) if (firstMade) removeIfEmpty(folder, firstMade);
    if (thrown instanceof Failure) throw thrown;
    const state = renamed ? 'Some files were written before it; no translation is lost.' : 'Nothing was written.';
    throw new Failure(
      error('unwritable', `The file can't be written (${messageOf(thrown).split(',')[0]}). ${state}`, {
        file: current,
      }),
    );
  }
}
