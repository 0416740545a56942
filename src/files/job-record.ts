import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { uptime } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { readBytes } from './disk';
import { readLink } from './links';
import { isRunning, runtimeFolder } from './lock';
import { realPathOf } from './real-path';
import { digest } from './source';

/** Some writes that belong together. */
export interface Job {
  /** The project's folder, where the record lies. */
  root: string;
  /** The command, as the user is told of it: `rename a b`. */
  name: string;
}

/** What a path holds: a hash, where a link leads, or nothing. */
export type Fingerprint = string | null;

export interface RecordedStep {
  target: string;
  /** At the start of the job, also if an earlier step has the same target. */
  before: Fingerprint;
  after: Fingerprint;
  /** How many of the folders around the target the job makes. */
  newFolders: number;
}

/** Enough to end a job with no scan. Each step has a staged file beside its target until it is done. */
export interface JobRecord extends Job {
  /** It starts with the id of the process, and is in the names of the record and the staged files. */
  id: string;
  steps: RecordedStep[];
}

/** A record on disk whose process is gone. */
export interface StoppedJob {
  file: string;
  /** Left out if the file is damaged, or was not written here. */
  record?: JobRecord;
  /** Whether all was staged and checked. */
  isCommitted: boolean;
}

const PREFIX = '.i18next-keyscan-';
const RECORD_NAME = /^\.i18next-keyscan-((\d+)-[\da-f]+)-job\.tmp$/;
/** Earlier releases had only the process in the id. */
const STAGED_NAME = /^\.i18next-keyscan-((\d+)(?:-[\da-f]+)?)-\d+\.tmp$/;
const COMMITTED = 'committed';

export function fingerprintOf(bytes: Buffer | undefined, link?: string | null): Fingerprint {
  return link ? `-> ${link}` : bytes ? digest(bytes) : null;
}

export function holds(path: string, wanted: Fingerprint): boolean {
  try {
    const link = readLink(path);
    return fingerprintOf(link ? undefined : readBytes(path), link) === wanted;
  } catch {
    return false;
  }
}

export function newRecord({ root, name }: Job, steps: RecordedStep[]): JobRecord {
  return { root: realPathOf(root), name, id: `${process.pid}-${randomBytes(4).toString('hex')}`, steps };
}

export function recordPathOf({ root, id }: Pick<JobRecord, 'root' | 'id'>): string {
  return join(root, `${PREFIX}${id}-job.tmp`);
}

export function stagedPathOf({ id }: JobRecord, { target }: RecordedStep, index: number): string {
  return join(dirname(target), `${PREFIX}${id}-${index}.tmp`);
}

/** Writing is synchronous, so what is found under our own id is from an earlier process. */
function isOtherProcess(pid: number): boolean {
  return pid !== process.pid && isRunning(pid);
}

/** Tells a process from a later one with its id, where the system says. One that has ended has none. */
function startOf(pid: number): string | undefined {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1)?.split(' ');
    return fields?.[0] === 'Z' ? undefined : fields?.[19];
  } catch {
    return undefined;
  }
}

/** A copy, such as a checkout makes, has another inode, and so fails as a damaged record does. */
function sealOf(body: string, { ino }: fs.BigIntStats): string {
  return digest(`${ino} ${body}`);
}

/** False if the project's folder takes no file. The job then goes ahead: its order alone keeps every text. */
export function saveRecord(record: JobRecord): boolean {
  const steps = record.steps.map((step) => ({ ...step, target: relative(record.root, step.target) }));
  const body = JSON.stringify({ name: record.name, start: startOf(process.pid), steps });
  let descriptor: number;
  try {
    descriptor = fs.openSync(recordPathOf(record), 'wx');
  } catch {
    return false;
  }
  try {
    fs.writeFileSync(descriptor, `${body}\n${sealOf(body, fs.fstatSync(descriptor, { bigint: true }))}\n`);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  return true;
}

export function markCommitted(record: JobRecord): void {
  fs.appendFileSync(recordPathOf(record), `${COMMITTED}\n`);
}

function readStopped(root: string, file: string, id: string, pid: number): StoppedJob | undefined {
  const stats = fs.lstatSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return undefined;
  const mayRun = isOtherProcess(pid) && Date.now() - Number(stats.mtimeMs) < uptime() * 1000;
  try {
    const text = stats.isFile() ? readBytes(file)?.toString() : '\n\n';
    if (text === undefined) return undefined;
    const [body = '', seal, mark] = text.split('\n');
    if (mark === undefined && mayRun) return undefined;
    // The process got no further than making the file.
    if (!text) return { file, record: { root, id, name: '', steps: [] }, isCommitted: false };
    if (seal !== sealOf(body, stats)) return { file, isCommitted: false };
    const { name, start, steps } = JSON.parse(body) as JobRecord & { start?: string };
    if (mayRun && (!start || start === startOf(pid))) return undefined;
    const located = steps.map((step) => ({ ...step, target: resolve(root, step.target) }));
    return { file, record: { root, id, name: String(name), steps: located }, isCommitted: mark === COMMITTED };
  } catch {
    return { file, isCommitted: false };
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

export function stoppedJobsIn(root: string): StoppedJob[] {
  return namesIn(root).flatMap((name) => {
    const [, id, pid] = RECORD_NAME.exec(name) ?? [];
    return (id && readStopped(realPathOf(root), join(root, name), id, Number(pid))) || [];
  });
}

/** The staged files in a folder that belong to no running process, and to no record in `root`. */
export function straysIn(folder: string, root: string): string[] {
  return namesIn(folder).flatMap((name) => {
    const [, id, pid] = STAGED_NAME.exec(name) ?? [];
    const isStray = id && !isOtherProcess(Number(pid)) && !fs.existsSync(recordPathOf({ root, id }));
    return isStray ? join(folder, name) : [];
  });
}

/*
 * A job that is done, but whose command never got to say so, leaves a receipt outside the project. By that the same
 * command knows that it has nothing to do, and needn't take a key that is gone for a typing error.
 */

function receiptPathOf({ root, name }: Job): string {
  return join(runtimeFolder(), `receipt-${digest(`${realPathOf(root)}\0${name}`)}`);
}

/** With no steps, the receipt goes. */
export function setReceipt(job: Job, steps?: RecordedStep[]): void {
  try {
    fs.rmSync(receiptPathOf(job), { force: true });
    if (steps) fs.writeFileSync(receiptPathOf(job), JSON.stringify(steps), { flag: 'wx' });
  } catch {
    // The job is done all the same.
  }
}

/** The last step of each target. */
export function outcomeOf(steps: RecordedStep[]): RecordedStep[] {
  return [...new Map(steps.map((step) => [step.target, step])).values()];
}

/** Whether this job was stopped and has been ended since, and nobody has undone it. It says so once. */
export function takeReceipt(job: Job): boolean {
  try {
    const steps = outcomeOf(JSON.parse(fs.readFileSync(receiptPathOf(job), 'utf8')) as RecordedStep[]);
    setReceipt(job);
    const isUndone = steps.some(({ target, before, after }) => before !== after && holds(target, before));
    return !isUndone && steps.some(({ target, after }) => holds(target, after));
  } catch {
    return false;
  }
}
