import { disk } from '../files/disk';
import type { Files } from '../files/files';
import { FrozenFiles, Outdated } from '../files/frozen';
import { Overlay } from '../files/overlay';
import type { FileStep } from '../files/write';
import { type Diagnostic, error, Failure, hasErrors } from '../model/diagnostics';
import type { WorkspaceMember, WorkspaceConfig } from '../model/workspace';
import type { ScanCache } from '../scan/cache';
import { type CacheLife, ScanCaches } from './scan-caches';
import { type Scanning, Snapshot } from './snapshot';
import { listNoSources, listSources } from './sources';
import { WorkspaceSnapshot } from './workspace-snapshot';
import { bufferWriter, DISK_WRITER, type Writer } from './writer';

/** `sources` and `onLexed` are for the chosen projects. */
export interface WorkspaceOptions extends Partial<Pick<Scanning, 'sources' | 'onLex' | 'onLexed'>> {
  /** Default: the disk. A workspace on buffers writes to those. */
  files?: Files;
  /** Whether to scan also the projects that have nothing to do with the chosen ones' catalogs. */
  scansAll?: boolean;
  /** Default: one run. */
  cache?: CacheLife;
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

/** The projects of a repository, and the only state that changes. It is told which paths did, and gives snapshots. */
export class Workspace {
  private frozen: FrozenFiles;
  private readonly writer: Writer;
  private readonly caches: ScanCaches;
  private configured?: Promise<WorkspaceConfig>;
  private current?: Promise<WorkspaceSnapshot>;
  /** What it has written, and has not looked at since. Most runs end before that matters. */
  private written: string[] = [];

  constructor(
    /** What it reads through `files` counts as part of the workspace. */
    private readonly configure: (files: Files) => Promise<WorkspaceConfig>,
    private readonly options: WorkspaceOptions = {},
  ) {
    const { files = disk, cache = 'run' } = options;
    this.caches = new ScanCaches(cache);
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

  config(): Promise<WorkspaceConfig> {
    if (this.written.length) this.changed([]);
    return (this.configured ??= this.configure(this.frozen));
  }

  /** The same one until something changes, also if it fails. Users' hooks run here. */
  snapshot(): Promise<WorkspaceSnapshot> {
    const [configured, files] = [this.config(), this.frozen];
    const { sources = listSources, onLex, onLexed } = this.options;
    return (this.current ??= configured.then((all) => {
      const cacheOf = ({ name, config }: WorkspaceMember): ScanCache => this.caches.of(name, config, all.root, files);
      // It has the listings that tell which projects share a catalog.
      for (const member of all.members) if (member.isChosen) cacheOf(member);
      return WorkspaceSnapshot.take(
        all,
        files,
        (member) => {
          const { name, config, isChosen, hasNoSources } = member;
          const own = isChosen ? { sources, onLexed } : { sources: listSources };
          const scanning = { name, cache: cacheOf(member), onLex, ...own };
          return Snapshot.take(config, files, hasNoSources ? { ...scanning, sources: listNoSources } : scanning);
        },
        this.options.scansAll,
      );
    }));
  }

  /** A snapshot reads some files only when it needs them. If one has changed by then, the question is asked again. */
  async ask<Answer>(question: (snapshot: WorkspaceSnapshot) => Answer | Promise<Answer>): Promise<Answer> {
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
   * The one way in which projects are written to, with one job for all. A proposal is carried out only if all that it was made from still
   * holds, under the lock; else it is made again. `name` is the command's, for the record of the job.
   */
  async apply<Planned extends Proposal>(
    name: string,
    propose: (snapshot: WorkspaceSnapshot) => Planned | Promise<Planned>,
    { write }: { write?: boolean },
  ): Promise<Planned & { written: boolean }> {
    const config = await this.config();
    const configs = config.members.map((member) => member.config);
    const work = async (): Promise<Planned & { written: boolean }> => {
      const stopped: Diagnostic[] = [];
      for (const root of new Set([config.root, ...configs.map((own) => own.root)]))
        stopped.push(...(await this.writer.settle(root, { write })));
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
    return this.writer.exclusively(configs, work);
  }

  /** Keeps the cache for the next process, if that is worth its time. */
  save(): void {
    this.caches.save(this.frozen);
  }

  /** A refusal may be as stale as a write. */
  private async proposalThatHolds<Planned extends Proposal>(
    propose: (snapshot: WorkspaceSnapshot) => Planned | Promise<Planned>,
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
}
