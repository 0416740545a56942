import { statSync } from 'node:fs';
import { decode, type Decoded, isBinary, readBytes } from '../files/decode';
import { isListing, readListing } from '../files/listing';
import { error, Failure } from '../model/diagnostics';
import { DECLARATION_HEADER } from '../model/wording';
import type { ScanCache } from './cache';
import type { Read } from './cache/facts';
import type { Lexers } from './lex-file';

/** Later rounds and the search for mentions go through all inputs again, so this much of them stays in memory. */
const MAX_KEPT_CHARACTERS = 16_000_000;

/** The texts of one scan. */
export class Sources {
  /** What a plugin gave in place of a file. */
  readonly loaded = new Map<string, Decoded>();
  private readonly imported = new Map<string, Decoded | undefined>();
  private readonly kept = new Map<string, Decoded>();
  private keptCharacters = 0;

  constructor(
    private readonly lexers: Lexers,
    private readonly options: { contents?: ReadonlyMap<string, Buffer>; cache?: ScanCache },
  ) {}

  /** Nothing for a binary file, nor for the type declaration, wherever it was written to. */
  input(file: string): Decoded | undefined {
    const known = this.loaded.get(file) ?? this.kept.get(file);
    if (known) return known;
    const mayBeBinary = this.lexers.extensionOf(file) === 'default';
    const bytes =
      this.options.contents?.get(file) ??
      this.observe(file, (onOpen) => readBytes(file, { mayBeBinary, borrowed: true, onOpen }));
    if (!bytes) throw new Failure(error('unreadable', 'The file is gone.', { file }));
    if (mayBeBinary && isBinary(bytes)) return undefined;
    const source = decode(bytes, file);
    if (source.text.startsWith(DECLARATION_HEADER)) return undefined;
    this.keptCharacters += source.text.length;
    if (this.keptCharacters <= MAX_KEPT_CHARACTERS) this.kept.set(file, source);
    return source;
  }

  /** A file that a lexer asks for. */
  readonly read = (file: string): Decoded | undefined => {
    if (this.imported.has(file)) return this.imported.get(file);
    this.imported.set(file, undefined);
    try {
      const bytes =
        this.options.contents?.get(file) ??
        this.observe(file, (onOpen) => {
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
