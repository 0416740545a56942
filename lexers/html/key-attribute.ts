import { attributeOf, type Element, sourceOf, textOf } from './document';

/** One item of `[title,alt]tip;label`. With no target, the key stands for the element's content. */
export interface TargetedKey {
  targets: string[];
  key: string;
}

export function parseKeyAttribute(value: string): TargetedKey[] {
  return value.split(';').flatMap((item) => {
    const [, targets = '', key = ''] = /^(?:\[([^\]]*)\])?([^]*)$/.exec(item.trim()) ?? [];
    return key.trim() ? [{ targets: targets.split(/[\s,]+/).filter(Boolean), key: key.trim() }] : [];
  });
}

/** Markup is indented and wrapped at will, which is no part of its text. */
function unwrap(text: string): string {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  return lines.filter(Boolean).join(' ');
}

/** The text that a translation of `target` would replace. */
export function textOfTarget(source: string, element: Element, target = 'text'): string | undefined {
  if (target === 'append' || target === 'prepend') return undefined;
  if (target === 'text') return unwrap(textOf(element)) || undefined;
  if (target === 'html') return unwrap(sourceOf(source, element.content)) || undefined;
  return attributeOf(element, target)?.value || undefined;
}
