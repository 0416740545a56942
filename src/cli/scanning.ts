import type { Config } from '../config/config';
import { Progress } from '../report/progress';
import { ScanCache } from '../scan/cache';
import type { ScanOptions } from '../scan/scan';
import type { CommonFlags } from './command';

/** Past this many files to lex, a run is long enough for the optimizing compiler to matter. */
const MANY_FILES = 100;

const V8_FLAGS = [
  // Inlining into the parser costs more time and memory than it saves in a run this short.
  '--max-inlined-bytecode-size-cumulative=100',
  // One object that is taken for long-lived keeps its whole syntax tree past the quick garbage collections.
  '--no-allocation-site-pretenuring',
];

/** It comes late, because modules that load after it can't use their compile cache. */
function tuneV8(): void {
  const hasFlags = /^1[1-3]\./.test(process.versions.v8);
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  if (hasFlags) V8_FLAGS.forEach(setFlagsFromString);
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
