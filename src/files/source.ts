import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { Lines } from '../../lexers/lines';
import type { Point } from '../model/diagnostics';
import { decode, type Decoded, encode, type Encoding, encodingOf, isBinary } from './decode';

export function digest(content: Buffer | string): string {
  return hash('sha256', content, 'base64url').slice(0, 22);
}

/** What a file held when it was read. Its text is as an editor has it: with its CRs, and without a byte order mark. */
export class Source implements Decoded {
  readonly hash: string;
  readonly size: number;
  readonly isBinary: boolean;
  readonly encoding: Encoding;
  /** Left out where the text gives them back. */
  private readonly ownBytes?: Buffer;
  private decoded?: Decoded;
  private ownLines?: Lines;

  /** It doesn't hold on to `bytes`. */
  constructor(
    readonly path: string,
    bytes: Buffer,
  ) {
    this.hash = digest(bytes);
    this.size = bytes.length;
    this.isBinary = isBinary(bytes);
    this.encoding = encodingOf(bytes, path);
    if (this.encoding.name === 'utf-8' && isUtf8(bytes)) this.decoded = decode(bytes, path, this.encoding);
    else this.ownBytes = Buffer.from(bytes);
  }

  get bytes(): Buffer {
    return this.ownBytes ?? encode(this.text, this.encoding);
  }

  /** Throws a `Failure` for an encoding that we can't read. */
  get text(): string {
    return (this.decoded ??= decode(this.bytes, this.path, this.encoding)).text;
  }

  get isValid(): boolean {
    return (this.decoded ??= decode(this.bytes, this.path, this.encoding)).isValid;
  }

  get lines(): Lines {
    return (this.ownLines ??= new Lines(this.text));
  }

  placeAt(offset: number): Point {
    return { file: this.path, ...this.lines.positionOf(offset) };
  }

  /** With another text, in which bytes that didn't decode are still such. */
  withText(text: string): Source {
    const source = new Source(this.path, this.bytesWith(text));
    source.decoded = { text, encoding: source.encoding, isValid: this.isValid };
    return source;
  }

  /** The bytes of the file with another text. Node can't write the legacy charsets, so a mark overrules those. */
  bytesWith(text: string): Buffer {
    return encode(text, this.encoding.name.startsWith('utf-') ? this.encoding : { name: 'utf-8', hasMark: true });
  }
}
