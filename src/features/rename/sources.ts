import { relative, sep } from 'node:path';
import { group } from '../../../lexers/group';
import { Lines } from '../../../lexers/lines';
import { escapeRegExp } from '../../../lexers/patterns';
import { decode, type Decoded, readBytes } from '../../files/decode';
import { type Replacement, rewriteBytes } from '../../files/rewrite';
import type { FileWrite } from '../../model/change';
import type { Place } from '../../model/diagnostics';
import type { Located } from './code/stretches';

export interface SourceEdit extends Replacement {
  /** The literal that it changes. */
  spelling: Located;
}

/** The sources that a rename reads, as they were when it first did. */
export class SourceFiles {
  private readonly files = new Map<string, { bytes: Buffer; decoded: Decoded; lines?: Lines }>();

  constructor(
    private readonly root: string,
    private readonly scanned: ReadonlySet<string>,
  ) {}

  textOf(file: string): string {
    return this.open(file).decoded.text;
  }

  /** A package's file is not the project's to change, and bytes that don't decode would not come back. */
  isWritable(file: string): boolean {
    const folders = relative(this.root, file).split(sep);
    const isOwn = this.scanned.has(file) || (folders[0] !== '..' && !folders.includes('node_modules'));
    return isOwn && this.open(file).decoded.isValid;
  }

  /** These names, and those under which some file exports or imports them. */
  withAliases(names: string[]): string[] {
    const all = new Set(names);
    for (const name of all) {
      const alias = new RegExp(`(?<![\\w$])${escapeRegExp(name)}\\s+as\\s+(?!const\\b)([\\w$]+)\\s*[,}]`, 'g');
      for (const file of this.scanned) for (const [, other = ''] of this.textOf(file).matchAll(alias)) all.add(other);
    }
    return [...all];
  }

  placeAt(file: string, offset: number): Place {
    return { file, ...this.linesOf(file).positionOf(offset) };
  }

  offsetAt({ file, line = 1, column }: Place): number {
    return this.linesOf(file).offsetOf(line, column);
  }

  writesOf(edits: SourceEdit[]): FileWrite[] {
    return [...group(edits, ({ spelling }) => spelling.file)].map(([path, own]) => {
      const { bytes, decoded } = this.open(path);
      return { path, before: bytes, after: rewriteBytes(bytes, decoded, own) };
    });
  }

  /** The same files, once these writes are done. */
  after(writes: FileWrite[]): SourceFiles {
    const later = new SourceFiles(this.root, this.scanned);
    for (const { path, after } of writes) later.files.set(path, { bytes: after, decoded: decode(after, path) });
    return later;
  }

  private linesOf(file: string): Lines {
    return (this.open(file).lines ??= new Lines(this.textOf(file)));
  }

  private open(file: string): { bytes: Buffer; decoded: Decoded; lines?: Lines } {
    const known = this.files.get(file);
    if (known) return known;
    const bytes = readBytes(file) ?? Buffer.alloc(0);
    const opened = { bytes, decoded: decode(bytes, file) };
    this.files.set(file, opened);
    return opened;
  }
}
