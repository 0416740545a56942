import { disk } from '../files/disk';
import type { Files } from '../files/files';
import { FrozenFiles, Outdated } from '../files/frozen';
import { Overlay } from '../files/overlay';
import type { FileStep } from '../files/write';
import type { Config } from '../model/config';
import { type Diagnostic, error, Failure, hasErrors } from '../model/diagnostics';
import { ScanCache } from '../scan/cache';
import { type Scanning, Snapshot } from './snapshot';
import { listSources } from './sources';
import { bufferWriter, DISK_WRITER, type Writer } from './writer';

/** Gives the config. What it reads through `files` counts as part of the project. */
export type Configure = (files: Files) => Config | Promise<Config>;

export interface ProjectOptions extends Partial<Pick<Scanning, 'sources' | 'onLex' | 'onLexed'>> {
  /** Default: the disk. A project on buffers writes to those. */
  files?: Files;
  /** How long what is worked out has to serve: one run, the life of the process, or later processes too. Default: one run. */
  cache?: 'run' | 'process' | 'disk';
  /** Of a host with events: all changes that it has not passed on yet, if it can be sure. That spares a `verify`. */
  unreported?(): Promise<string[] | undefined>;
}

/** What a feature makes of a snapshot. Nothing is written if there is an error among its diagnostics. */
export interface Proposal {
  writes: FileStep[];
  diagnostics: Diagnostic[];
}

/** How often an answer is worked out again because files changed meanwhile. */
const MAX_RETRIES = 2;

function keepsChanging(file: string | undefined): Failure {
  const message = 'The file keeps changing while this run is working, so nothing was written. Run again.';
  return new Failure(error('changed-meanwhile', message, { file }));
}

/** The only state that changes. It is told which paths did, and gives snapshots. */
export class Project {
  private frozen: FrozenFiles;
  private readonly writer: Writer;
  private cache?: { scans: ScanCache; config: Config };
  private configured?: Promise<Config>;
  private current?: Promise<Snapshot>;
  /** What it has written, and has not looked at since. Most runs end before that matters. */
  private written: string[] = [];

  constructor(
    private readonly configure: Config | Configure,
    private readonly options: ProjectOptions = {},
  ) {
    const { files = disk } = options;
    this.frozen = new FrozenFiles(files);
    this.writer = files instanceof Overlay ? bufferWriter(files) : DISK_WRITER;
  }

  /** All that it has read. */
  get files(): FrozenFiles {
    return this.frozen;
  }

  /** Looks at these paths again, and tells for which that makes a difference to any answer. */
  changed(paths: string[]): string[] {
    return this.refresh(paths);
  }

  /** The same for all that it has read: for a host that has no events. */
  verify(): string[] {
    return this.refresh();
  }

  config(): Promise<Config> {
    if (this.written.length) this.changed([]);
    const { configure, frozen } = this;
    return (this.configured ??= (async () => (typeof configure === 'function' ? configure(frozen) : configure))());
  }

  /** The same one until something changes, also if it fails. Users' hooks run here. */
  snapshot(): Promise<Snapshot> {
    const [configured, files] = [this.config(), this.frozen];
    const { sources = listSources, onLex, onLexed } = this.options;
    return (this.current ??= configured.then((config) =>
      Snapshot.take(config, files, { cache: this.cacheFor(config, files), sources, onLex, onLexed }),
    ));
  }

  /** A snapshot reads some files only when it needs them. If one has changed by then, the question is asked again. */
  async ask<Answer>(question: (snapshot: Snapshot) => Answer | Promise<Answer>): Promise<Answer> {
    for (let retries = 0; ; retries += 1) {
      try {
        return await question(await this.snapshot());
      } catch (thrown) {
        if (!(thrown instanceof Outdated)) throw thrown;
        if (retries === MAX_RETRIES) throw keepsChanging(thrown.path);
        this.verify();
        this.configured = this.current = undefined;
      }
    }
  }

  /**
   * The one way in which a project is written to. A proposal is carried out only if all that it was made from still
   * holds, under the lock; else it is made again. `name` is the command's, for the record of the job.
   */
  async apply<Planned extends Proposal>(
    name: string,
    propose: (snapshot: Snapshot) => Planned | Promise<Planned>,
    { write }: { write?: boolean },
  ): Promise<Planned & { written: boolean }> {
    const config = await this.config();
    const work = async (): Promise<Planned & { written: boolean }> => {
      const stopped = await this.writer.settle(config.root, { write });
      if (write && stopped.length) this.verify();
      try {
        const planned = await (write ? this.proposalThatHolds(propose) : this.ask(propose));
        const diagnostics = [...stopped, ...planned.diagnostics];
        const writes = write && !hasErrors(diagnostics) ? planned.writes : [];
        this.written.push(...writes.map(({ path }) => path));
        await this.writer.write(writes, { root: config.root, name }).catch((thrown: unknown) => {
          if (!(thrown instanceof Failure)) throw thrown;
          diagnostics.push(...thrown.diagnostics);
        });
        return { ...planned, diagnostics, written: writes.length > 0 && !hasErrors(diagnostics) };
      } catch (thrown) {
        throw thrown instanceof Failure ? new Failure(...stopped, ...thrown.diagnostics) : thrown;
      }
    };
    if (!write) return work();
    // The scan takes longest, and others need not wait for it. A failure comes up again under the lock.
    await this.snapshot().catch(() => undefined);
    return this.writer.exclusively(config, work);
  }

  /** Keeps the cache for the next process, if that is worth its time. */
  save(): void {
    this.cache?.scans.save(this.cache.config.root, this.frozen);
  }

  /** A refusal may be as stale as a write. */
  private async proposalThatHolds<Planned extends Proposal>(
    propose: (snapshot: Snapshot) => Planned | Promise<Planned>,
  ): Promise<Planned> {
    for (let retries = 0; ; retries += 1) {
      let changes: string[] = [];
      const holds = async (): Promise<boolean> => !(changes = this.refresh(await this.options.unreported?.())).length;
      try {
        const planned = await this.ask(propose);
        if ((!planned.writes.length && !hasErrors(planned.diagnostics)) || (await holds())) return planned;
      } catch (thrown) {
        if (!(thrown instanceof Failure) || (await holds())) throw thrown;
      }
      if (retries === MAX_RETRIES) throw keepsChanging(changes[0]);
    }
  }

  private refresh(suspects?: string[]): string[] {
    const { files, changes } = this.frozen.refreshed(suspects && [...suspects, ...this.written]);
    this.written = [];
    if (files !== this.frozen) [this.frozen, this.configured, this.current] = [files, undefined, undefined];
    return changes;
  }

  private cacheFor(config: Config, files: FrozenFiles): ScanCache {
    const { cache = 'run' } = this.options;
    if (!this.cache || this.cache.config.origin !== config.origin)
      this.cache = {
        config,
        scans: cache === 'disk' ? ScanCache.onDisk(config, files) : new ScanCache(cache !== 'run'),
      };
    return this.cache.scans;
  }
}
