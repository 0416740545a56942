import type { Attribute, Range } from '../../lexers/html/document';
import { type Decoded, encode } from '../files/decode';

export interface Replacement extends Range {
  text: string;
}

function inOrder(replacements: Replacement[]): Replacement[] {
  return replacements.toSorted((a, b) => a.start - b.start);
}

/** Replacements must not overlap. */
export function rewriteText(source: string, replacements: Replacement[]): string {
  let position = 0;
  let result = '';
  for (const { start, end, text } of inOrder(replacements)) {
    result += source.slice(position, start) + text;
    position = end;
  }
  return result + source.slice(position);
}

/**
 * The same on the bytes of a page, so that all others stay as they are. Node can't write the legacy charsets,
 * so in those what is not ASCII goes in as character references.
 */
export function rewriteBytes(bytes: Buffer, { text, encoding }: Decoded, replacements: Replacement[]): Buffer {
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
  const onBytes = inOrder(replacements).map((item) => ({
    start: byteAt(item.start),
    end: byteAt(item.end),
    text: toAscii(item.text),
  }));
  return Buffer.from(rewriteText(bytes.toString('latin1'), onBytes), 'latin1');
}

/** Gives an attribute another value. Whatever the value holds, it ends where the attribute does. */
export function newAttributeValue({ valueRange, quote, rawName, start }: Attribute, value: string): Replacement {
  const escaped = quote === "'" ? value.replaceAll("'", '&#39;') : value.replaceAll('"', '&quot;');
  const hasNoValue = valueRange.start === start + rawName.length;
  const needsNoQuotes = quote || (!hasNoValue && /^[\w.-]+$/.test(value));
  return { ...valueRange, text: needsNoQuotes ? escaped : `${hasNoValue ? '=' : ''}"${escaped}"` };
}
