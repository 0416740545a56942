import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** After this long, a claim is from a process whose id has been given to another. */
const STALE_AFTER_MS = 120_000;

let claims = 0;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** This user's folder for what runs tell each other. Nothing in it is needed to end a job. */
export function runtimeFolder(): string {
  return join(tmpdir(), `i18next-keyscan-locks-${process.getuid?.() ?? 'user'}`);
}

function hasRival(folder: string, prefixes: string[], claim: string): boolean {
  return readdirSync(folder).some((name) => {
    const prefix = prefixes.find((item) => name.startsWith(item));
    if (!prefix || name === prefix + claim) return false;
    const age = Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const isLive = age < STALE_AFTER_MS && isRunning(parseInt(name.slice(prefix.length), 10));
    if (!isLive) rmSync(join(folder, name), { force: true });
    return isLive;
  });
}

/**
 * Lets runs on the same catalogs take turns. Each claimant has files of its own in the temporary folder, so a killed
 * run leaves nothing in the project, and its claim is dropped at once. Where no claim can be made, the work goes
 * ahead: `writeFiles` still refuses to overwrite what another run wrote.
 */
export async function withLock<Result>(subjects: string[], work: () => Result | Promise<Result>): Promise<Result> {
  const folder = runtimeFolder();
  const prefixes = subjects.map((subject) => `${createHash('sha1').update(subject).digest('hex')}-`);
  const claim = `${process.pid}-${++claims}`;
  const own = prefixes.map((prefix) => join(folder, prefix + claim));
  const take = (): void => own.forEach((file) => writeFileSync(file, '', { flag: 'wx' }));
  const release = (): void => own.forEach((file) => rmSync(file, { force: true }));
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (take(); hasRival(folder, prefixes, claim); take()) {
      release();
      await sleep(20 + Math.random() * 80);
    }
  } catch {
    return work();
  }
  try {
    return await work();
  } finally {
    release();
  }
}
