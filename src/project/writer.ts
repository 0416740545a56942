import { dirname } from 'node:path';
import { disk } from '../files/disk';
import type { Job } from '../files/job-record';
import { withLock } from '../files/lock';
import type { Overlay } from '../files/overlay';
import { settleStoppedJobs } from '../files/stopped-jobs';
import { type FileStep, writeFiles } from '../files/write';
import type { Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';

/** Where a project's edits go. */
export interface Writer {
  /** Runs that may write to these catalogs take turns. */
  exclusively<Result>(configs: Config[], work: () => Promise<Result>): Promise<Result>;
  /** Names the jobs that were stopped, and with `write` ends them. */
  settle(root: string, options: { write?: boolean }): Promise<Diagnostic[]>;
  write(steps: FileStep[], job: Job): Promise<void>;
}

function catalogFolderOf(config: Config): string {
  const [first, second] = [config.primaryLocale, config.locales.at(-1)].map((locale) =>
    disk.realPath(config.output(locale ?? '', config.defaultNamespace)),
  );
  let folder = dirname(dirname(first ?? ''));
  while (!second?.startsWith(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export const DISK_WRITER: Writer = {
  exclusively: (configs, work) => withLock([...new Set(configs.map(catalogFolderOf))], work),
  settle: settleStoppedJobs,
  write: writeFiles,
};

/** No other process sees buffers, and no kill leaves them half written. */
export function bufferWriter(buffers: Overlay): Writer {
  return {
    exclusively: (_, work) => work(),
    settle: async () => [],
    write: async (steps) => steps.forEach(({ path, after }) => buffers.set(path, after)),
  };
}
