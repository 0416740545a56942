import { type Diagnostic, info, messageOf, quote, warning } from '../model/diagnostics';
import { counted } from '../model/wording';
import { holds, type JobRecord, outcomeOf, stagedPathOf, type StoppedJob, stoppedJobsIn } from './job-record';
import { withLock } from './lock';
import { realPathOf } from './real-path';
import { uninterrupted } from './signals';
import { discard, finish, takeStep } from './write';

const MAX_NAMED_FILES = 20;

function titleOf({ name }: JobRecord): string {
  return name ? `A run of ${quote(name)}` : 'A run';
}

function isThere(path: string): boolean {
  return !holds(path, null);
}

/**
 * Why the steps from `next` on can't be taken. The files that are done count too: after a `git stash`, say, the rest of
 * a rename would take away the only name that a text has.
 */
function obstacleTo(record: JobRecord, next: number): string | undefined {
  const { steps } = record;
  const done = new Map(steps.slice(0, next).map(({ target, after }) => [target, after]));
  // A removal takes two calls, and the kill may have come between them.
  const halfDone = steps[next]?.after === null ? steps[next].target : undefined;
  const isAsLeft = outcomeOf(steps).every(
    ({ target, before }) =>
      holds(target, done.has(target) ? (done.get(target) ?? null) : before) ||
      (target === halfDone && !isThere(target)),
  );
  if (!isAsLeft) return 'its files have changed since';
  const isStaged = steps.every((step, index) => {
    const staged = stagedPathOf(record, step, index);
    return index < next || (step.after ? holds(staged, step.after) : isThere(staged));
  });
  return isStaged ? undefined : 'what it had staged is gone or damaged';
}

function rollForward(record: JobRecord, next: number): string | undefined {
  try {
    for (const [index, step] of record.steps.entries()) if (index >= next) takeStep(record, step, index);
    return undefined;
  } catch (thrown) {
    return `a file can't be written (${messageOf(thrown).split(',')[0]})`;
  }
}

function end(record: JobRecord, isCommitted: boolean): Diagnostic {
  const { steps } = record;
  const files = outcomeOf(steps);
  if (!isCommitted || files.every(({ target, before }) => holds(target, before))) {
    discard(record);
    return info('job-ended', `${titleOf(record)} was stopped, and has changed nothing. Its staged files are removed.`);
  }
  const staged = steps.findIndex((step, index) => isThere(stagedPathOf(record, step, index)));
  const next = staged < 0 ? steps.length : staged;
  const obstacle = obstacleTo(record, next) ?? rollForward(record, next);
  if (!obstacle) {
    finish(record);
    return info('job-ended', `${titleOf(record)} was stopped, and has now been finished.`);
  }
  discard(record);
  const left = files.filter(({ target, after }) => !holds(target, after)).map(({ target }) => ({ file: target }));
  const message =
    `${titleOf(record)} was stopped, and can't be finished: ${obstacle}. Its changes may be missing from ` +
    `${counted(left.length, 'file')} of ${files.length}. Give that command again, a rename with --force if its new name is taken.`;
  return warning('job-unfinished', message, left[0], ...left.slice(1, MAX_NAMED_FILES));
}

function describe({ file, record }: StoppedJob): Diagnostic {
  if (!record) {
    const message =
      'This record of a stopped run is damaged, or was copied here, so it is ignored. See in version control whether a change is half made, then delete all files named .i18next-keyscan-*.tmp.';
    return warning('job-record', message, { file });
  }
  const message = `${titleOf(record)} was stopped, and may have changed only some of its files. Give it again, or any command that writes.`;
  return warning('job-stopped', message, { file });
}

/**
 * Names the jobs that were stopped in a project. With `write` it ends them, for which the caller holds the lock on the
 * catalogs, and has yet to read what it plans from. Where there is none, it costs one listing of the folder.
 */
export async function settleStoppedJobs(root: string, { write }: { write?: boolean }): Promise<Diagnostic[]> {
  const stopped = stoppedJobsIn(root);
  if (!write || !stopped.length) return stopped.map(describe);
  const endAll = (): Diagnostic[] =>
    stoppedJobsIn(root).map((job) => (job.record ? end(job.record, job.isCommitted) : describe(job)));
  // Two configs in one folder have the same records, and may have different catalogs.
  return withLock([`records in ${realPathOf(root)}`], () => uninterrupted(endAll));
}
