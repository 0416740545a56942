import type { Quoting } from '../contract';
import { VALUE_HOLE } from '../html/holes';
import { endOf } from '../names';
import { unescape } from '../text';
import { VirtualText } from '../virtual-text';
import { closingOf, endOfOpaque } from './brackets';

/** Editors highlight a string that has a comment or a tag in front. */
const PROPERTY = /(['"]?)\btemplate\1\s*:\s*(?:\/\*[^*]{0,50}\*\/\s*|html(?=`))?(?=['"`])/g;
const NEXT_STRING = /\s*\+\s*(?=['"`])/y;
const NEXT_VALUE = /\s*\+\s*[\w$.]+/y;

export interface TemplateString {
  /** Where the property starts. */
  start: number;
  /** The value of the string, with holes for what is put into it. */
  template: VirtualText;
}

/** Returns where the literal ends. */
function copyLiteral(source: string, start: number, template: VirtualText): number {
  const end = endOfOpaque(source, start) ?? start + 1;
  const body = source.slice(0, end - 1);
  const quote = source[start] as Quoting;
  const special = /\\(?:u[\da-f]{4}|x[\da-f]{2}|[^])|\$\{/gi;
  let copied = (special.lastIndex = start + 1);
  for (let match = special.exec(body); match; match = special.exec(body)) {
    const isHole = match[0] === '${';
    if (isHole && quote !== '`') continue;
    template.copy(body.slice(copied, match.index), copied, quote);
    if (isHole) template.write(VALUE_HOLE);
    else template.decode(unescape(match[0]), { start: match.index, end: special.lastIndex }, quote);
    if (isHole) special.lastIndex = (closingOf(source, match.index + 1) ?? end) + 1;
    copied = special.lastIndex;
  }
  template.copy(body.slice(copied), copied, quote);
  return end;
}

/** The value of the string, or of the sum, that starts here. */
export function templateAt(source: string, start: number): VirtualText {
  const template = new VirtualText();
  for (let next: number | undefined = start; next !== undefined;) {
    const end = copyLiteral(source, next, template);
    const valueEnd = endOf(NEXT_VALUE, source, end);
    if (valueEnd) template.write(VALUE_HOLE);
    next = endOf(NEXT_STRING, source, valueEnd ?? end);
  }
  return template;
}

/** The `template:` properties of a script whose value is a string, or a sum that starts with one. */
export function templateStringsIn(source: string): TemplateString[] {
  return [...source.matchAll(PROPERTY)].map(({ index, 0: property }) => ({
    start: index,
    template: templateAt(source, index + property.length),
  }));
}
