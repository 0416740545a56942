import { SourceError } from '../../lexers/contract';
import { type Decoded, decodeStrictly, type Encoding } from '../files/decode';
import type { Files } from '../files/files';
import { errorIn, Failure } from '../model/diagnostics';

/** An HTML file that is to be rewritten. */
export interface HtmlFile extends Decoded {
  file: string;
  bytes: Buffer;
}

export function readPage(file: string, from: Files | Buffer, encoding?: Encoding): HtmlFile {
  const bytes = Buffer.isBuffer(from) ? from : (from.read(file)?.bytes ?? Buffer.alloc(0));
  return { file, bytes, ...decodeStrictly(bytes, file, encoding) };
}

/** Runs a step on a page, and gives its errors their place. */
export function onPage<Result>({ file, text }: Pick<HtmlFile, 'file' | 'text'>, step: () => Result): Result {
  try {
    return step();
  } catch (thrown) {
    throw thrown instanceof SourceError
      ? new Failure(errorIn(thrown.code, thrown.message, file, text, thrown.offset))
      : thrown;
  }
}

/** A legacy encoding that the user names. UTF-8 and UTF-16 are told from the file, with its mark. */
export function encodingNamed(name: string | undefined): Encoding | undefined {
  const { encoding } = new TextDecoder(name?.replace('utf16', 'utf-16'));
  return encoding.startsWith('utf-') ? undefined : { name: encoding, hasMark: false };
}
