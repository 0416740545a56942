import { Baseline } from '../../features/lint/baseline';
import { ReadingCache } from '../../features/lint/cache';
import { lintProject, type LintResult } from '../../features/lint/project';
import type { Config } from '../../model/config';
import { lintOutcome } from '../../report/lint';
import type { Outcome } from '../../report/reporters';
import { ScanCache } from '../../scan/cache';
import type { CommonFlags } from './command';
import { scanning } from './scanning';

export class LintCaches {
  readonly readings: ReadingCache;
  readonly scans: ScanCache;

  /** Lint scans only some files, and would undo the later rounds of a cache that it shared with extraction. */
  constructor(config: Config, isOnDisk: boolean) {
    this.readings = isOnDisk ? ReadingCache.onDisk(config.root) : new ReadingCache(config.root);
    this.scans = isOnDisk ? ScanCache.onDisk(config, 'lint') : new ScanCache(config);
  }

  save(): void {
    this.readings.save();
    this.scans.save();
  }
}

/** Runs lint with the cache, and with progress on a terminal. */
export async function linting(config: Config, flags: CommonFlags, ownCaches?: LintCaches): Promise<LintResult> {
  const caches = ownCaches ?? (flags.cache === false ? undefined : new LintCaches(config, true));
  const readings = caches?.readings;
  const result = await scanning(
    config,
    flags,
    (options) => lintProject(config, { ...options, readings }),
    caches?.scans,
  );
  if (!ownCaches) caches?.save();
  return result;
}

/** Tells of the findings that the baseline doesn't hold. */
export function outcomeOf(result: LintResult, config: Config, flags: CommonFlags): Outcome {
  const { fresh, stale } = new Baseline(config).compare(result.findings, result.files);
  const baseline = { accepted: result.findings.length - fresh.length, stale };
  return lintOutcome({ ...result, findings: fresh, baseline }, config, flags);
}
