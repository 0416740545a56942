import { relative, sep } from 'node:path';
import { group } from '../../../lexers/group';
import { escapeRegExp } from '../../../lexers/patterns';
import type { FrozenFiles } from '../../files/frozen';
import { type Replacement, rewriteBytes } from '../../files/rewrite';
import { Source } from '../../files/source';
import type { FileWrite } from '../../model/change';
import type { Place } from '../../model/diagnostics';
import type { Located } from './code/stretches';

export interface SourceEdit extends Replacement {
  /** The literal that it changes. */
  spelling: Located;
}

/** What a rename asks of the sources. */
export class SourceFiles {
  constructor(
    private readonly files: FrozenFiles,
    private readonly root: string,
    private readonly scanned: string[],
    private readonly writable: ReadonlySet<string>,
  ) {}

  textOf(file: string): string {
    return this.files.read(file, true)?.text ?? '';
  }

  /** A package's file is not the project's to change, and bytes that don't decode would not come back. */
  isWritable(file: string): boolean {
    const folders = relative(this.root, file).split(sep);
    const isOwn = this.writable.has(file) || (folders[0] !== '..' && !folders.includes('node_modules'));
    return isOwn && this.decodes(file);
  }

  decodes(file: string): boolean {
    return this.open(file).isValid;
  }

  /** Those that hold one of these texts. */
  holding(texts: string[]): string[] {
    const any = new RegExp(texts.map(escapeRegExp).join('|'));
    return texts.length ? this.scanned.filter((file) => any.test(this.textOf(file))) : [];
  }

  placeAt(file: string, offset: number): Place {
    return this.open(file).placeAt(offset);
  }

  offsetAt({ file, line = 1, column }: Place): number {
    return this.open(file).lines.offsetOf(line, column);
  }

  writesOf(edits: SourceEdit[]): FileWrite[] {
    return [...group(edits, ({ spelling }) => spelling.file)].map(([path, own]) => {
      const source = this.open(path);
      return { path, before: source.bytes, after: rewriteBytes(source.bytes, source, own) };
    });
  }

  /** The same files, once these writes are done. */
  after(writes: FileWrite[]): SourceFiles {
    return new SourceFiles(
      this.files.with(writes.map(({ path, after }) => [path, after])),
      this.root,
      this.scanned,
      this.writable,
    );
  }

  private open(file: string): Source {
    return this.files.read(file) ?? new Source(file, Buffer.alloc(0));
  }
}
