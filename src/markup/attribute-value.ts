import type { Attribute } from '../../lexers/html/document';
import { escapeQuote } from '../../lexers/quoting';
import type { Replacement } from '../files/rewrite';

/** Gives an attribute another value. Whatever the value holds, it ends where the attribute does. */
export function newAttributeValue({ valueRange, quote, rawName, start }: Attribute, value: string): Replacement {
  const escaped = escapeQuote(value, quote || '"');
  const hasNoValue = valueRange.start === start + rawName.length;
  const needsNoQuotes = quote || (!hasNoValue && /^[\w.-]+$/.test(value));
  return { ...valueRange, text: needsNoQuotes ? escaped : `${hasNoValue ? '=' : ''}"${escaped}"` };
}
