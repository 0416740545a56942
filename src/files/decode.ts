import { isAscii, isUtf8 } from 'node:buffer';
import { error, errorIn, Failure } from '../model/diagnostics';

const SNIFFED_BYTES = 8000;

export interface Encoding {
  /** A WHATWG name, such as `utf-8` or `windows-1252`. */
  name: string;
  hasMark: boolean;
}

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** False if some bytes are not valid in the encoding. They stand in the text as U+FFFD. */
  isValid: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', hasMark: false };

/** UTF-16 without a mark shows in the zero bytes of its ASCII characters, which are all on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  for (let index = 0; index < length; index += 1)
    if (bytes[index] === 0) zeros[index % 2] = (zeros[index % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < length / 8 || Math.min(even, odd) * 10 > Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function declaredCharset(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 4096).replace(/<!--[^]*?-->/g, '');
  const label = /<meta\s[^<>]*charset\s*=\s*["']?\s*([\w:.-]+)|^<\?xml[^>]*encoding=["']([\w.-]+)/i
    .exec(head)
    ?.slice(1)
    .join('');
  try {
    const name = label && new TextDecoder(label).encoding;
    // Bytes that can be read as ASCII are not UTF-16, whatever they say.
    return name?.startsWith('utf-16') ? undefined : name;
  } catch {
    return undefined;
  }
}

export function encodingOf(bytes: Buffer, file: string): Encoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: 'utf-8', hasMark: true };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', hasMark: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', hasMark: true };
  const zero = bytes.indexOf(0);
  const unmarked = zero >= 0 && zero < SNIFFED_BYTES ? unmarkedUtf16(bytes) : undefined;
  const declared = /\.(?:x?html?|xlf|xliff|xml)$/i.test(file) ? declaredCharset(bytes) : undefined;
  return { name: unmarked ?? declared ?? 'utf-8', hasMark: false };
}

/** Node 20 reads windows-1252 as ISO 8859-1 unless it is told to stream. */
function decodeAs(name: string, bytes: Buffer, fatal: boolean): string {
  const decoder = new TextDecoder(name, { fatal });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function decode(bytes: Buffer, file: string, encoding: Encoding = encodingOf(bytes, file)): Decoded {
  if (encoding.name === 'utf-8' && isAscii(bytes)) return { text: bytes.toString('latin1'), encoding, isValid: true };
  if (encoding.name === 'utf-8')
    return { text: bytes.toString('utf8', encoding.hasMark ? 3 : 0), encoding, isValid: isUtf8(bytes) };
  if (bytes.length >= 4 && (bytes.readUInt32LE() === 0xfeff || bytes.readUInt32BE() === 0xfeff)) {
    throw new Failure(error('encoding', 'The file is UTF-32. Save it as UTF-8.', { file }));
  }
  try {
    return { text: decodeAs(encoding.name, bytes, true), encoding, isValid: true };
  } catch {
    return { text: decodeAs(encoding.name, bytes, false), encoding, isValid: false };
  }
}

export function invalidEncoding(file: string, { text, encoding }: Decoded, from = 0): Failure {
  const message = `These bytes are not valid ${encoding.name.toUpperCase()}, and guessing could garble a text. Save the file as UTF-8.`;
  return new Failure(errorIn('encoding', message, file, text, Math.max(from, text.indexOf('\uFFFD', from))));
}

/** For files that are written back, in which every byte counts. */
export function decodeStrictly(bytes: Buffer, file: string, encoding?: Encoding): Decoded {
  const decoded = decode(bytes, file, encoding);
  if (!decoded.isValid) throw invalidEncoding(file, decoded);
  return decoded;
}

/** Encodes as UTF-8 or UTF-16. */
export function encode(text: string, { name, hasMark }: Encoding): Buffer {
  const bytes = Buffer.from(hasMark ? `\uFEFF${text}` : text, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

export function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  return head.includes(0) && !encodingOf(head, '').name.startsWith('utf-16');
}
