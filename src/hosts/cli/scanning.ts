import type { Config } from '../../model/config';
import { Progress } from '../../report/progress-bar';
import { ScanCache } from '../../scan/cache';
import type { ScanOptions } from '../../scan/scan';
import type { CommonFlags } from './command';
import { tuneV8 } from './tune-v8';

/** Past this many files to lex, V8 is tuned. No sooner: modules that load after that can't use their compile cache. */
const MANY_FILES = 100;

/** Runs a command's scan with the cache, and with progress on a terminal. */
export async function scanning<Result>(
  config: Config,
  flags: CommonFlags,
  work: (options: ScanOptions) => Promise<Result>,
  ownCache?: ScanCache,
): Promise<Result> {
  const cache = ownCache ?? (flags.cache === false ? undefined : ScanCache.onDisk(config));
  const progress = flags.silent ? undefined : new Progress(process.stderr);
  let lexed = 0;
  const onProgress = (done: number, total: number): void => {
    if ((lexed += 1) === MANY_FILES) tuneV8();
    progress?.show(done, total);
  };
  try {
    return await work({ cache, onProgress });
  } finally {
    progress?.clear();
    if (!ownCache) cache?.save();
  }
}
