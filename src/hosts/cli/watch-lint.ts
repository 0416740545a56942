import { baselinePathOf } from '../../features/lint/baseline';
import type { Config, Input } from '../../model/config';
import { Failure } from '../../model/diagnostics';
import { type Outcome, report } from '../../report/reporters';
import { refusal } from './command';
import { LintCaches, linting, outcomeOf } from './linting';
import { WATCHING, WatchSession } from './watch-session';

/** Reports all findings again whenever they differ. */
export class LintSession extends WatchSession {
  private caches?: LintCaches;
  private reported?: string;

  protected prepare(config: Config): Input {
    this.caches = new LintCaches(config, this.flags.cache !== false);
    return config.input;
  }

  protected saveCache(): void {
    this.caches?.save();
  }

  protected async runOnce(): Promise<void> {
    const outcome = await this.outcome();
    const told = JSON.stringify(outcome);
    const lines = [...(outcome.lines ?? []), ...(this.reported ? [] : [WATCHING])];
    if (told !== this.reported) report({ ...outcome, lines }, this.flags);
    this.reported = told;
  }

  private async outcome(): Promise<Outcome> {
    try {
      const config = await this.loadConfig();
      const result = await linting(config, this.flags, this.caches);
      this.watchAlso([baselinePathOf(config)], this.caches?.scans, result.files);
      return outcomeOf(result, config, this.flags);
    } catch (thrown) {
      if (thrown instanceof Failure) return refusal(thrown.diagnostics);
      throw thrown;
    }
  }
}
