import { type FSWatcher, watch } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { FrozenFiles } from './frozen';

/** Lets an editor finish the steps of one save. */
const SETTLE_MS = 5;
const POLL_MS = 500;

export interface Listener {
  /** With no paths, any may have changed. */
  changed(paths?: string[]): void;
  failed(thrown: unknown): void;
}

/** Watches the folders of all that was read or looked for. What it tells of may turn out not to have changed. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  /** Where each path really lies, which is where its events come from. */
  private readonly realPaths = new Map<string, string | undefined>();
  private readonly links = new Map<string, Set<string>>();
  private pending?: Set<string> = new Set();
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
    const folders = new Set(files.searches.flatMap(({ facts }) => facts.map(({ path }) => path)));
    for (const path of files.paths) {
      if (!this.realPaths.get(path)) this.noteLink(path, files.realPath(path));
      folders.add(dirname(path)).add(dirname(this.realPaths.get(path) ?? path));
    }
    for (const folder of folders) this.watchNearest(folder, files);
    return this.watchers.size + this.realPaths.size > size;
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.settling);
    clearInterval(this.polling);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private noteLink(path: string, real: string): void {
    this.realPaths.set(path, real);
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
    if (path === undefined) this.pending = undefined;
    else {
      for (const item of [path, ...(this.links.get(path) ?? [])]) this.pending?.add(item);
      if (event === 'rename') this.forget(path);
    }
    // A busy folder must not put the others off.
    this.settling ??= setTimeout(() => {
      const paths = this.pending && [...this.pending];
      [this.pending, this.settling] = [new Set(), undefined];
      this.listener.changed(paths);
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
