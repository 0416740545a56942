import { basename, dirname } from 'node:path';
import { collecting } from '../model/diagnostics';
import { Files, type FolderEntry, type Stat } from './files';
import { Source } from './source';

/** Nothing stands for a file that is not there. */
type Content = string | Buffer | Source | undefined;

/** Other contents for some files. */
export type Contents = Iterable<readonly [path: string, content: Content]>;

/** Buffers, laid over other files. With none below, it is a project in memory. */
export class Overlay extends Files {
  private readonly buffers = new Map<string, Source | undefined>();
  /** The names in each folder that lead to a buffer. */
  private readonly names = new Map<string, Set<string>>();

  constructor(
    contents: Contents = [],
    private readonly below?: Files,
  ) {
    super();
    for (const [path, content] of contents) this.set(path, content);
  }

  /** A text takes the encoding of the file that it stands for. */
  set(path: string, content: Content): void {
    const encoded = (text: string): Buffer =>
      collecting([], () => this.read(path))?.bytesWith(text) ?? Buffer.from(text);
    const bytes = typeof content === 'string' ? encoded(content) : content;
    this.buffers.set(path, bytes instanceof Source ? bytes : bytes && new Source(path, bytes));
    for (let inner = path; dirname(inner) !== inner; inner = dirname(inner))
      this.names.set(dirname(inner), (this.names.get(dirname(inner)) ?? new Set<string>()).add(inner));
  }

  stat(path: string): Stat | undefined {
    const buffer = this.buffers.get(path);
    if (buffer) return { kind: 'file', stamp: buffer.hash };
    const inside = this.names.get(path);
    if (inside && (this.below?.exists(path) || [...inside].some((inner) => this.exists(inner))))
      return { kind: 'folder', stamp: '' };
    return this.buffers.has(path) ? undefined : this.below?.stat(path);
  }

  read(path: string, isBulk?: boolean): Source | undefined {
    return this.buffers.has(path) ? this.buffers.get(path) : this.below?.read(path, isBulk);
  }

  entriesOf(folder: string): FolderEntry[] {
    const entries = new Map(this.below?.entriesOf(folder).map((entry) => [entry.name, entry]));
    for (const path of this.names.get(folder) ?? []) {
      const [name, kind] = [basename(path), this.stat(path)?.kind];
      if (!kind) entries.delete(name);
      else if (!entries.has(name)) entries.set(name, { name, kind });
    }
    return [...entries.values()];
  }

  realPath(path: string): string {
    return this.below?.realPath(path) ?? path;
  }
}
