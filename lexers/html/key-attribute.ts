import type { Spelling, UsageRanges } from '../contract';
import {
  type Attribute,
  attributeOf,
  type Element,
  quotingOf,
  rangeInValue,
  sourceOf,
  textContentOf,
} from './document';

/** One item of `[title,alt]tip;label`. With no target, the key stands for the element's content. */
export interface TargetedKey {
  targets: string[];
  key: string;
  /** Where the key starts in the value. */
  index: number;
}

export function parseKeyAttribute(value: string): TargetedKey[] {
  return [...value.matchAll(/[^;]+/g)].flatMap(({ 0: item, index: start }) => {
    const [, targets = '', key = ''] = /^(?:\[([^\]]*)\])?([^]*)$/.exec(item.trim()) ?? [];
    const index = start + item.trimEnd().length - key.trim().length;
    return key.trim() ? [{ targets: targets.split(/[\s,]+/).filter(Boolean), key: key.trim(), index }] : [];
  });
}

/** Of a usage that an attribute makes. With no `index`, its key is not written there. */
export function rangesIn(attribute: Attribute, index: number | undefined, key: string): UsageRanges {
  const keyRange = index === undefined ? undefined : rangeInValue(attribute, index, key);
  return { offset: attribute.start, end: attribute.end, keyRange };
}

/** Of a text that starts at `index` of an attribute's value. */
export function spellingIn(attribute: Attribute, index: number, text: string, of: Spelling['of'] = 'key'): Spelling {
  const { start, end } = rangeInValue(attribute, index, text);
  return { of, text, offset: start, end, quoting: [quotingOf(attribute)] };
}

/** Markup is indented and wrapped at will, which is no part of its text. */
function unwrap(text: string): string {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  return lines.filter(Boolean).join(' ');
}

/** The text that a translation of `target` would replace. */
export function textOfTarget(source: string, element: Element, target = 'text'): string | undefined {
  if (target === 'append' || target === 'prepend') return undefined;
  if (target === 'text') return unwrap(textContentOf(element)) || undefined;
  if (target === 'html') return unwrap(sourceOf(source, element.content)) || undefined;
  return attributeOf(element, target)?.value || undefined;
}
