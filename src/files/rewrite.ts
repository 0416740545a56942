import MagicString from 'magic-string';
import { type Decoded, encode } from './decode';

/** New text for a range of a source. An empty range is an insertion. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** Replacements must not overlap. Insertions at one place keep their order. */
export function rewriteText(source: string, replacements: readonly Replacement[]): string {
  const result = new MagicString(source);
  for (const { start, end, text } of replacements) {
    if (start === end) result.appendLeft(start, text);
    else result.update(start, end, text);
  }
  return result.toString();
}

/**
 * The same on the bytes of a file that decodes without a fault, so that all others stay as they are. Node can't write
 * the legacy charsets, which only markup declares, so in those what is not ASCII goes in as character references.
 */
export function rewriteBytes(bytes: Buffer, { text, encoding }: Decoded, replacements: readonly Replacement[]): Buffer {
  if (encoding.name.startsWith('utf-')) return encode(rewriteText(text, replacements), encoding);
  const decoder = new TextDecoder(encoding.name);
  let byte = 0;
  let character = 0;
  const byteAt = (offset: number): number => {
    while (character < offset && byte < bytes.length)
      character += decoder.decode(bytes.subarray(byte, ++byte), { stream: true }).length;
    return byte;
  };
  const toAscii = (replacement: string): string =>
    replacement.replace(/\P{ASCII}/gu, (char) => `&#${char.codePointAt(0)};`);
  const onBytes = replacements
    .toSorted((a, b) => a.start - b.start)
    .map((item) => ({ start: byteAt(item.start), end: byteAt(item.end), text: toAscii(item.text) }));
  return Buffer.from(rewriteText(bytes.toString('latin1'), onBytes), 'latin1');
}
