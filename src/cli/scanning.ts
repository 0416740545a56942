import type { Config } from '../config/config';
import { Progress } from '../report/progress';
import { ScanCache } from '../scan/cache';
import type { ScanOptions } from '../scan/scan';
import type { CommonFlags } from './command';

/** Past this many files to lex, a run is long enough for the optimizing compiler to matter. */
const MANY_FILES = 100;

/**
 * V8 spends a third of a cold run's CPU time on inlining into the parser, more than the inlining ever saves. The flag
 * is set late, because modules that load after it can't use their compile cache.
 */
function limitInlining(): void {
  const isMeasured = /^1[1-3]\./.test(process.versions.v8);
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  if (isMeasured) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
}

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
    if ((lexed += 1) === MANY_FILES) limitInlining();
    progress?.show(done, total);
  };
  try {
    return await work({ cache, onProgress });
  } finally {
    progress?.clear();
    if (!ownCache) cache?.save();
  }
}
