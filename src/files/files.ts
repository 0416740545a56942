import { collecting } from '../model/diagnostics';
import type { Source } from './source';

export type FileKind = 'file' | 'folder' | 'other';

export interface Stat {
  /** Of what a link leads to. */
  kind: FileKind;
  /** It differs whenever the content does. Empty where that can't be told, as of a file that was just written. */
  stamp: string;
}

export interface FolderEntry {
  name: string;
  kind: FileKind | 'link';
}

/** The only way to read: the disk, memory, or buffers laid over either. All paths are absolute. */
export abstract class Files {
  abstract stat(path: string): Stat | undefined;

  /**
   * Nothing if there is no such file. Throws a `Failure` for one that can't be read. `isBulk`: it is one of so many that
   * they need not all stay in memory.
   */
  abstract read(path: string, isBulk?: boolean): Source | undefined;

  /** Empty if there is no such folder. Throws Node's error for one that can't be read. */
  abstract entriesOf(folder: string): FolderEntry[];

  /** Where a path really leads, through links, even if the file is not there yet. */
  abstract realPath(path: string): string;

  /**
   * The paths that `search` finds from a folder, relative to it. `name` tells one search from another, so that its
   * answer may be kept for as long as what it looked at stays the same.
   */
  list(_folder: string, _name: string, search: (files: Files) => string[]): string[] {
    return search(this);
  }

  exists(path: string): boolean {
    return this.stat(path) !== undefined;
  }

  /** Nothing for a file that is not there or can't be read. */
  textOf(path: string): string | undefined {
    return this.stat(path)?.kind === 'file' ? collecting([], () => this.read(path)?.text) : undefined;
  }
}
