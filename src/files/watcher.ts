import { type FSWatcher, watch } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { FrozenFiles } from './frozen';
import { nextPoll } from './signals';

/** Lets an editor finish the steps of one save. */
const SETTLE_MS = 5;
const POLL_MS = 500;
/** Among more, as from a checkout, the system may have dropped some. */
const MAX_TRUSTED_EVENTS = 100;

export interface Listener {
  /** `take` tells where. */
  changed(): void;
  failed(thrown: unknown): void;
}

/** Watches the folders of all that was read or looked for. What it tells of may turn out not to have changed. */
export class Watcher {
  private readonly folders = new Set<string>();
  private readonly watchers = new Map<string, FSWatcher>();
  /** Where each path really lies, which is where its events come from. Nothing while that has to be found out again. */
  private readonly realPaths = new Map<string, string | undefined>();
  private readonly links = new Map<string, Set<string>>();
  private pending?: string[] = [];
  private settling?: NodeJS.Timeout;
  private polling?: NodeJS.Timeout;
  private isClosed = false;

  constructor(private readonly listener: Listener) {
    // The usual way to say that a mounted folder sends no events.
    if (/^(?!false$|0$)./i.test(process.env.CHOKIDAR_USEPOLLING ?? '')) this.poll();
  }

  /** Whether a path is watched only from now on, so that a change of it may have been missed. */
  follow(files: FrozenFiles): boolean {
    if (this.isClosed || this.polling) return false;
    const size = this.watchers.size + this.realPaths.size;
    for (const path of files.paths) if (!this.realPaths.get(path)) this.note(path, files.realPath(path));
    for (const { facts } of files.searches) for (const { path } of facts) this.folders.add(path);
    for (const folder of this.folders) this.watchNearest(folder, files);
    return this.watchers.size + this.realPaths.size > size;
  }

  /** The paths of the events since it was last asked. Nothing if any path may have changed. */
  take(): string[] | undefined {
    const paths = this.polling || this.isClosed ? undefined : this.pending;
    this.pending = [];
    return paths;
  }

  /** The same for every change up to this moment. Only Linux has an event ready as soon as a write is done. */
  async takeAll(files: FrozenFiles): Promise<string[] | undefined> {
    const isSure = !this.follow(files) && process.platform === 'linux';
    await nextPoll();
    const paths = this.take();
    return isSure ? paths : undefined;
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.settling);
    clearInterval(this.polling);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private note(path: string, real: string): void {
    this.realPaths.set(path, real);
    this.folders.add(dirname(path)).add(dirname(real));
    if (real !== path) this.links.set(real, (this.links.get(real) ?? new Set<string>()).add(path));
  }

  /** For a folder that is not there yet, the one in which it would appear. */
  private watchNearest(folder: string, files: FrozenFiles): void {
    if (this.watchers.has(folder) || this.polling) return;
    if (files.stat(folder)?.kind !== 'folder') {
      if (dirname(folder) !== folder) this.watchNearest(dirname(folder), files);
      return;
    }
    try {
      const watcher = watch(folder, (event, name) => this.queue(name === null ? undefined : join(folder, name), event));
      this.watchers.set(
        folder,
        watcher.on('error', () => this.queue(folder, 'rename')),
      );
    } catch (thrown) {
      // A folder may have gone, and those above the project may be closed to us.
      if (/^(?:ENOENT|EACCES|EPERM)$/.test((thrown as NodeJS.ErrnoException).code ?? '')) return;
      this.listener.failed(thrown);
      this.poll();
    }
  }

  private poll(): void {
    this.polling ??= setInterval(() => this.listener.changed(), POLL_MS);
  }

  private queue(path: string | undefined, event: string): void {
    // A log that grows beside the sources is no news.
    const isIdle = event === 'change' && path !== undefined && !this.realPaths.has(path) && !this.links.has(path);
    if (this.isClosed || isIdle) return;
    if (path === undefined || (this.pending?.push(path, ...(this.links.get(path) ?? [])) ?? 0) > MAX_TRUSTED_EVENTS)
      this.pending = undefined;
    if (path !== undefined && event === 'rename') this.forget(path);
    // A busy folder must not put the others off.
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.listener.changed();
    }, SETTLE_MS);
  }

  /** What is made anew may be another link, and a folder that is made anew sends its old watcher no events. */
  private forget(path: string): void {
    if (this.realPaths.has(path)) this.realPaths.set(path, undefined);
    if (!this.watchers.has(path)) return;
    for (const [folder, watcher] of this.watchers) {
      if (folder !== path && !folder.startsWith(path + sep)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
  }
}
