import { existsSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import type { FSWatcher } from 'chokidar' with { 'resolution-mode': 'import' };
import { onDemand } from '../../lexers/on-demand';
import type { FileSet } from '../files/globs';

const chokidar = onDemand<typeof import('chokidar', { with: { 'resolution-mode': 'import' } })>(() =>
  require('chokidar'),
);

/** Lets an editor finish the steps of one save. */
const SETTLE_MS = 8;
/** chokidar drops a change that comes within 50 ms of the one before, so each file gets a second look. */
const SECOND_LOOK_MS = 70;

export interface Listener {
  /** `isListingStale`: a file came or went. */
  changed(files: string[], isListingStale: boolean): void;
  failed(thrown: unknown): void;
}

function stampOf(file: string): string {
  try {
    const { size, mtimeMs, ino } = statSync(file);
    return `${size} ${mtimeMs} ${ino}`;
  } catch {
    return '';
  }
}

/** Watches the files that some globs name, now or later, and single files besides. */
export class Watcher {
  readonly ready: Promise<void>;
  private readonly watcher: FSWatcher;
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  private readonly pending = new Set<string>();
  private isListingStale = false;
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly sources: FileSet,
    files: string[],
    private readonly listener: Listener,
  ) {
    const named = sources.selections.filter(({ isFile }) => isFile).map(({ base }) => base);
    const bases = sources.selections.filter(({ isFile }) => !isFile).map(({ base }) => base);
    this.watcher = chokidar().watch([...bases, ...this.note([...files, ...named])], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      atomic: false,
      ignored: (path, stats) => stats !== undefined && !this.isWatched(path, stats),
    });
    this.watcher.on('all', (event, path) => this.queue(path, event !== 'change')).on('error', listener.failed);
    this.ready = new Promise((resolve) => this.watcher.once('ready', resolve));
  }

  add(files: string[]): void {
    const paths = this.note(files.filter((file) => !this.files.has(file)));
    if (paths.length && !this.isClosed) this.watcher.add(paths);
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    return this.watcher.close();
  }

  /** A file's folder is watched too, for the file may be replaced, or not be there yet. */
  private note(files: string[]): string[] {
    const paths = new Set<string>();
    for (const file of files) {
      if (existsSync(file)) paths.add(file);
      if (!existsSync(dirname(file))) continue;
      this.files.add(file);
      if (!this.folders.has(dirname(file))) paths.add(dirname(file));
      this.folders.add(dirname(file));
    }
    return [...paths];
  }

  private isWatched(path: string, stats: Stats): boolean {
    if (!stats.isDirectory() && !stats.isSymbolicLink()) return this.files.has(path) || this.sources.has(path);
    if (this.folders.has(path) || this.files.has(path)) return true;
    const name = basename(path);
    const isSkipped = name === 'node_modules' || name.startsWith('.');
    const mayHoldSources = this.sources.selections.some(
      ({ base, globs }) => path === base || (path.startsWith(base + sep) && (!isSkipped || globs[0]?.includes(name))),
    );
    return mayHoldSources && !this.sources.excludesFolder(path);
  }

  private queue(path: string, isListingStale: boolean): void {
    if (this.isClosed) return;
    this.pending.add(path);
    this.isListingStale ||= isListingStale;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), SETTLE_MS);
  }

  private flush(): void {
    const stamps = new Map([...this.pending].map((file) => [file, stampOf(file)]));
    const { isListingStale } = this;
    this.pending.clear();
    this.isListingStale = false;
    const lookAgain = (): void => stamps.forEach((stamp, file) => stampOf(file) !== stamp && this.queue(file, true));
    setTimeout(lookAgain, SECOND_LOOK_MS).unref();
    this.listener.changed([...stamps.keys()], isListingStale);
  }
}
