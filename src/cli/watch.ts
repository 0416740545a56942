import { catalogGlobs } from '../catalog/layout';
import { WatchWrites } from '../catalog/watch-writes';
import type { ConfigFile } from '../config/read';
import type { Overrides } from '../dialects/common/dialect';
import { configCandidates, configFromSource, findAndRead } from '../dialects/load';
import { FileSet } from '../files/globs';
import { isListing } from '../files/listing';
import type { Change } from '../model/change';
import type { Config } from '../model/config';
import { type Diagnostic, Failure, hasErrors, messageOf, warning } from '../model/diagnostics';
import {
  type CatalogPlan,
  type ExtractResult,
  failedResult,
  type Listing,
  listSources,
  runExtraction,
} from '../pipeline';
import { report } from '../report/reporters';
import { extractionOutcome } from '../report/summary';
import { ScanCache } from '../scan/cache';
import { Watcher } from '../scan/watcher';
import { type CommonFlags, followedUp, type FollowUp } from './command';
import { scanning } from './scanning';

const UNDONE = { added: 'removed', removed: 'restored', restored: 'removed', updated: 'updated' } as const;

/** Both plans start from the same catalogs. This is the step from one to the other. */
function stepBetween(before: CatalogPlan[], after: CatalogPlan[], files: string[]): CatalogPlan[] {
  const without = (changes: Change[] = [], others: Change[] = []): Change[] => {
    const known = new Set(others.map((change) => JSON.stringify(change)));
    return changes.filter((change) => !known.has(JSON.stringify(change)));
  };
  return files.flatMap((file) => {
    const [earlier, later] = [before, after].map((plans) => plans.find((plan) => plan.file === file));
    const undone = without(earlier?.changes, later?.changes).map((change) => ({
      ...change,
      type: UNDONE[change.type],
    }));
    const plan = later ?? earlier;
    return plan ? [{ ...plan, changes: [...without(later?.changes, earlier?.changes), ...undone] }] : [];
  });
}

/** A warning that has only moved to another line is no news. */
function identityOf({ severity, file, line, message }: Diagnostic): string {
  return JSON.stringify([file, severity === 'error' && line, message]);
}

/** Keeps the catalogs in step, one run at a time. */
class Session {
  private source?: ConfigFile;
  private cache?: ScanCache;
  private watcher?: Watcher;
  private listing?: Listing;
  private isConfigStale = true;
  private readonly watchWrites = new WatchWrites();
  private readonly configFiles: string[];
  private plans: CatalogPlan[] = [];
  private reported?: Diagnostic[];
  private running: Promise<void> = Promise.resolve();
  private isQueued = false;
  private config?: Config;

  constructor(
    private readonly flags: CommonFlags,
    private readonly overrides: Overrides,
    private readonly followUp?: FollowUp,
  ) {
    this.configFiles = configCandidates(overrides, process.cwd());
  }

  /** It throws for a config that is wrong from the start. */
  async start(): Promise<void> {
    const config = await this.loadConfig();
    if (!config.input.patterns.length) listSources(config);
    this.queueRun();
    await this.running;
    this.cache?.save();
  }

  async stop(): Promise<void> {
    await this.running;
    await this.watcher?.close();
    this.cache?.save();
  }

  private async loadConfig(): Promise<Config> {
    if (this.isConfigStale) this.source = await findAndRead(this.overrides, process.cwd());
    // It is resolved anew for each run: locales may have come, and hooks keep what one run found.
    const config = configFromSource(this.source, this.overrides, process.cwd());
    if (this.isConfigStale) await this.watchAnew(config);
    this.config = config;
    return { ...config, failOnUpdate: false, failOnWarnings: false };
  }

  private async watchAnew(config: Config): Promise<void> {
    this.isConfigStale = false;
    this.listing = undefined;
    this.cache = this.flags.cache === false ? new ScanCache(config) : ScanCache.onDisk(config);
    await this.watcher?.close();
    this.watcher = new Watcher(
      new FileSet({ ...config.input, patterns: [...config.input.patterns, ...catalogGlobs(config)] }),
      this.configFiles,
      {
        changed: (files, isListingStale) => {
          if (files.every((file) => this.watchWrites.isOwnWork(file))) return;
          this.isConfigStale ||= files.some((file) => this.configFiles.includes(file));
          if (isListingStale) this.listing = undefined;
          this.queueRun();
        },
        failed: (thrown) => {
          const diagnostics = [warning('watch', `Some changes may go unseen: ${messageOf(thrown)}`)];
          report({ exitCode: 0, diagnostics }, this.flags);
        },
      },
    );
    await this.watcher.ready;
  }

  private queueRun(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.running = this.running.then(async () => {
      this.isQueued = false;
      await this.tell(await this.run());
    });
  }

  private async run(): Promise<ExtractResult> {
    try {
      const config = await this.loadConfig();
      const { watchWrites, cache } = this;
      const listing = (this.listing ??= listSources(config));
      const result = await scanning(
        config,
        this.flags,
        (options) => runExtraction(config, { ...options, write: true, listing, watchWrites }),
        cache,
      );
      const imported = [...(cache?.facts.byPath ?? [])]
        .filter(([file, [hash]]) => hash && !isListing(file))
        .map(([file]) => file);
      const inputs = new Set(listing.files);
      this.watcher?.add([...watchWrites.seen, ...imported.filter((file) => !inputs.has(file))]);
      if (hasErrors(result.diagnostics) || config.hooks.flush) return result;
      const catalogs = stepBetween(
        watchWrites.isFreshStart ? [] : this.plans,
        result.plan.catalogs,
        watchWrites.touched,
      );
      this.plans = result.plan.catalogs;
      return { ...result, plan: { ...result.plan, catalogs }, written: catalogs.length > 0 };
    } catch (thrown) {
      if (thrown instanceof Failure) return failedResult(thrown.diagnostics);
      throw thrown;
    }
  }

  private async tell(result: ExtractResult): Promise<void> {
    const { config, source, followUp } = this;
    const before = this.reported;
    const known = new Set(before?.map(identityOf));
    const fails = hasErrors(result.diagnostics);
    const news = result.diagnostics.filter((diagnostic) => !known.has(identityOf(diagnostic)));
    this.reported = result.diagnostics;
    if (before && !news.length && !result.plan.catalogs.length && fails === hasErrors(before)) return;
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    const own = extractionOutcome(
      { ...result, diagnostics: fails ? errors : news },
      { createOldCatalogs: config?.createOldCatalogs },
      Boolean(before || this.flags.verbose),
    );
    const outcome = followUp && config && result.written ? await followedUp(own, () => followUp(config, source)) : own;
    const lines = [...(outcome.lines ?? []), ...(before ? [] : ['Watching for changes. Ctrl-C ends.'])];
    report({ ...outcome, lines }, this.flags);
  }
}

/** Writing is synchronous, so a signal that is handled never lands in the middle of it. */
export function interruption(): Promise<unknown> {
  return new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
}

export async function watch(flags: CommonFlags, overrides: Overrides, followUp?: FollowUp): Promise<undefined> {
  const session = new Session(flags, overrides, followUp);
  const ended = interruption();
  try {
    await session.start();
    await ended;
  } finally {
    await session.stop();
  }
  return undefined;
}
