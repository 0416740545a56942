import { catalogGlobs } from '../../catalog/layout';
import { WatchWrites } from '../../catalog/watch-writes';
import type { Overrides } from '../../dialects/common/dialect';
import type { Change } from '../../model/change';
import type { Config, Input } from '../../model/config';
import { type Diagnostic, Failure, hasErrors } from '../../model/diagnostics';
import {
  type CatalogPlan,
  type ExtractResult,
  failedResult,
  listSources,
  runExtraction,
  type Survey,
} from '../../pipeline';
import { report } from '../../report/reporters';
import { extractionOutcome } from '../../report/summary';
import { ScanCache } from '../../scan/cache';
import { type CommonFlags, followedUp, type FollowUp } from './command';
import { renameNotes } from './rename-notes';
import { scanning } from './scanning';
import { WATCHING, WatchSession } from './watch-session';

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

/** Keeps the catalogs in step. */
class ExtractSession extends WatchSession {
  private cache?: ScanCache;
  private readonly watchWrites = new WatchWrites();
  private plans: CatalogPlan[] = [];
  private reported?: Diagnostic[];

  constructor(
    flags: CommonFlags,
    overrides: Overrides,
    private readonly followUp?: FollowUp,
  ) {
    super(flags, overrides);
  }

  protected prepare(config: Config): Input {
    this.cache = this.flags.cache === false ? new ScanCache(config) : ScanCache.onDisk(config);
    return { ...config.input, patterns: [...config.input.patterns, ...catalogGlobs(config)] };
  }

  protected saveCache(): void {
    this.cache?.save();
  }

  protected override isOwnWork(file: string): boolean {
    return this.watchWrites.isOwnWork(file);
  }

  protected async runOnce(): Promise<void> {
    await this.tell(await this.run());
  }

  private async run(): Promise<ExtractResult> {
    try {
      const config = { ...(await this.loadConfig()), failOnUpdate: false, failOnWarnings: false };
      const { watchWrites, cache } = this;
      const onSurvey = (survey: Survey): void => void survey.diagnostics.push(...renameNotes(survey, this.flags));
      const listing = (this.listing ??= listSources(config));
      const result = await scanning(
        config,
        this.flags,
        (options) => runExtraction(config, { ...options, write: true, listing, watchWrites, onSurvey }),
        cache,
      );
      this.watchAlso(watchWrites.seen, cache, listing.files);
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
    const lines = [...(outcome.lines ?? []), ...(before ? [] : [WATCHING])];
    report({ ...outcome, lines }, this.flags);
  }
}

export function watch(flags: CommonFlags, overrides: Overrides, followUp?: FollowUp): Promise<undefined> {
  return new ExtractSession(flags, overrides, followUp).untilInterrupted();
}
