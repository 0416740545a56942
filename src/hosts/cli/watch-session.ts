import type { ConfigFile } from '../../config/read';
import type { Overrides } from '../../dialects/common/dialect';
import { configCandidates, configFromSource, findAndRead } from '../../dialects/load';
import { FileSet } from '../../files/globs';
import { isListing } from '../../files/listing';
import type { Config, Input } from '../../model/config';
import { messageOf, warning } from '../../model/diagnostics';
import { type Listing, listSources } from '../../pipeline';
import { report } from '../../report/reporters';
import type { ScanCache } from '../../scan/cache';
import { Watcher } from '../../scan/watcher';
import type { CommonFlags } from './command';

export const WATCHING = 'Watching for changes. Ctrl-C ends.';

/** Writing is synchronous, so a signal that is handled never lands in the middle of it. */
export function interruption(): Promise<unknown> {
  return new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
}

/** Runs a command again at each change of the sources or the config, one run at a time. */
export abstract class WatchSession {
  protected source?: ConfigFile;
  protected config?: Config;
  /** The sources, until a file comes or goes. */
  protected listing?: Listing;
  private watcher?: Watcher;
  private isConfigStale = true;
  private readonly configFiles: string[];
  private running: Promise<void> = Promise.resolve();
  private isQueued = false;

  constructor(
    protected readonly flags: CommonFlags,
    private readonly overrides: Overrides,
  ) {
    this.configFiles = configCandidates(overrides, process.cwd());
  }

  /** It throws for a config that is wrong from the start. */
  async untilInterrupted(): Promise<undefined> {
    const ended = interruption();
    try {
      const config = await this.loadConfig();
      if (!config.input.patterns.length) listSources(config);
      this.queueRun();
      await this.running;
      this.saveCache();
      await ended;
    } finally {
      await this.running;
      await this.watcher?.close();
      this.saveCache();
    }
    return undefined;
  }

  /** Comes before the first run with a config. It tells what to watch. */
  protected abstract prepare(config: Config): Input;

  /** One run, and its report. */
  protected abstract runOnce(): Promise<void>;

  protected abstract saveCache(): void;

  protected isOwnWork(_file: string): boolean {
    return false;
  }

  protected async loadConfig(): Promise<Config> {
    if (this.isConfigStale) this.source = await findAndRead(this.overrides, process.cwd());
    // It is resolved anew for each run: locales may have come, and hooks keep what one run found.
    const config = configFromSource(this.source, this.overrides, process.cwd());
    if (this.isConfigStale) await this.watchAnew(config);
    return (this.config = config);
  }

  /** Also watches these files, and those beyond the `inputs` that a scan has read. */
  protected watchAlso(files: Iterable<string>, cache: ScanCache | undefined, inputs: string[]): void {
    const known = new Set(inputs);
    const imported = [...(cache?.facts.byPath ?? [])]
      .filter(([file, [hash]]) => hash && !isListing(file) && !known.has(file))
      .map(([file]) => file);
    this.watcher?.add([...files, ...imported]);
  }

  private async watchAnew(config: Config): Promise<void> {
    this.isConfigStale = false;
    this.listing = undefined;
    const input = this.prepare(config);
    await this.watcher?.close();
    this.watcher = new Watcher(new FileSet(input), this.configFiles, {
      changed: (files, isListingStale) => {
        if (files.every((file) => this.isOwnWork(file))) return;
        this.isConfigStale ||= files.some((file) => this.configFiles.includes(file));
        if (isListingStale) this.listing = undefined;
        this.queueRun();
      },
      failed: (thrown) => {
        const diagnostics = [warning('watch', `Some changes may go unseen: ${messageOf(thrown)}`)];
        report({ exitCode: 0, diagnostics }, this.flags);
      },
    });
    await this.watcher.ready;
  }

  private queueRun(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.running = this.running.then(() => {
      this.isQueued = false;
      return this.runOnce();
    });
  }
}
