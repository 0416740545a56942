import { statSync } from 'node:fs';
import { decode, type Decoded, isBinary, readBytes } from '../files/decode';
import { isListing, readListing } from '../files/listing';
import { error, Failure } from '../model/diagnostics';
import { DECLARATION_HEADER } from '../model/wording';
import type { ScanCache } from './cache';
import type { Read } from './cache/facts';
import type { Lexers } from './lex-file';

/** The texts of one scan. */
export class Sources {
  /** What a plugin gave in place of a file. */
  readonly loaded = new Map<string, Decoded>();
  private readonly imported = new Map<string, Decoded | undefined>();

  constructor(
    private readonly lexers: Lexers,
    private readonly options: { contents?: ReadonlyMap<string, Buffer>; cache?: ScanCache },
  ) {}

  /** Nothing for a binary file, nor for the type declaration, wherever it was written to. */
  input(file: string): Decoded | undefined {
    if (this.loaded.has(file)) return this.loaded.get(file);
    const mayBeBinary = this.lexers.extensionOf(file) === 'default';
    const bytes =
      this.options.contents?.get(file) ??
      this.observe(file, (onOpen) => readBytes(file, { mayBeBinary, borrowed: true, onOpen }));
    if (!bytes) throw new Failure(error('unreadable', 'The file is gone.', { file }));
    if (mayBeBinary && isBinary(bytes)) return undefined;
    const source = decode(bytes, file);
    return source.text.startsWith(DECLARATION_HEADER) ? undefined : source;
  }

  /** A file that a lexer asks for. */
  readonly read = (file: string): Decoded | undefined => {
    if (this.imported.has(file)) return this.imported.get(file);
    this.imported.set(file, undefined);
    try {
      const bytes = this.observe(file, (onOpen) => {
        if (isListing(file)) return readListing(file);
        const isFile = statSync(file, { throwIfNoEntry: false })?.isFile();
        return isFile ? readBytes(file, { borrowed: true, onOpen }) : undefined;
      });
      this.imported.set(file, bytes && decode(bytes, file));
    } catch {
      // To a lexer, it is not there.
    }
    return this.imported.get(file);
  };

  private observe(file: string, read: Read): Buffer | undefined {
    return this.options.cache ? this.options.cache.facts.observe(file, read) : read();
  }
}
