import { Parser } from 'htmlparser2';
import { type Quoting, type Range, SourceError } from '../contract';
import { VirtualText } from '../virtual-text';

/** Browsers flatten a document that is nested deeper than 512. */
const MAX_DEPTH = 2000;

export interface Attribute extends Range {
  /** In lower case; `rawName` is as written. */
  name: string;
  rawName: string;
  /** With entities decoded. */
  value: string;
  rawValue: string;
  /** Where the value stands in the source, without its quotes. */
  valueRange: Range;
  quote: string;
}

export interface TextNode extends Range {
  /** With entities decoded. */
  text: string;
}

export interface Element extends Range {
  name: string;
  attributes: Attribute[];
  /** What stands between the tags. */
  content: Range;
  children: (Element | TextNode)[];
  parent?: Element;
}

export function isElement(node: Element | TextNode): node is Element {
  return 'name' in node;
}

function locateAttribute(source: string, start: number, end: number, name: string, value: string): Attribute {
  const [opening = '', quote = ''] = /^\s*=\s*(["']?)/.exec(source.slice(start + name.length, end)) ?? [];
  const valueStart = start + name.length + opening.length;
  const valueEnd = opening ? end - quote.length : valueStart;
  const valueRange = { start: valueStart, end: valueEnd };
  const rawName = source.slice(start, start + name.length);
  return {
    name,
    rawName,
    value: value.replace(/\r\n?/g, '\n'),
    rawValue: source.slice(valueStart, valueEnd),
    valueRange,
    quote,
    start,
    end: valueEnd + quote.length,
  };
}

/**
 * The parser that s18n uses ends a paragraph only at another or at a heading, and lets headings and links nest. Its
 * hashes depend on that. htmlparser2 has no option for it, so the open element is hidden while a tag opens.
 */
class LooseParser extends Parser {
  override onopentagname(start: number, end: number): void {
    const internals = this as unknown as { stack: string[]; getSlice(start: number, end: number): string };
    const { stack } = internals;
    const [open = ''] = stack;
    const name = internals.getSlice(start, end);
    const staysOpen = /^(?:a|h[1-6])$/.test(open) || (open === 'p' && !/^(?:p|h[1-6])$/i.test(name));
    if (staysOpen) stack[0] = ' ';
    super.onopentagname(start, end);
    if (staysOpen) stack[stack.indexOf(' ')] = open;
  }
}

/** Every element of a document in source order, after a nameless root that holds them. */
export function parseElements(source: string, { selfClosing = false, loose = false } = {}): Element[] {
  const whole = { start: 0, end: source.length };
  const root: Element = { name: '', attributes: [], children: [], content: whole, ...whole };
  const elements = [root];
  let current = root;
  let depth = 0;
  let attributes: Attribute[] = [];
  let lastEnd = 0;
  const parser: Parser = new (loose ? LooseParser : Parser)(
    {
      onattribute(name, value) {
        attributes.push(locateAttribute(source, parser.startIndex, parser.endIndex, name, value));
      },
      onopentag(name, _, isImplied) {
        const start = isImplied ? lastEnd : source.indexOf('<', lastEnd);
        const end = isImplied ? start : parser.endIndex + 1;
        if (++depth > MAX_DEPTH)
          throw new SourceError(`Elements are nested more than ${MAX_DEPTH} deep.`, start, 'limit');
        const element = { name, attributes, start, end, content: { start: end, end }, children: [], parent: current };
        current.children.push(element);
        elements.push(element);
        current = element;
        attributes = [];
        lastEnd = end;
      },
      onclosetag(_, isImplied) {
        current.content.end = lastEnd;
        if (!isImplied) lastEnd = source.indexOf('>', parser.endIndex) + 1 || source.length;
        current.end = lastEnd;
        current = current.parent ?? root;
        depth -= 1;
      },
      ontext(text) {
        lastEnd = parser.endIndex + 1;
        const last = current.children.at(-1);
        if (last && !isElement(last) && last.end === parser.startIndex) {
          last.text += text;
          last.end = lastEnd;
        } else current.children.push({ text, start: parser.startIndex, end: lastEnd });
      },
      oncomment: () => (lastEnd = parser.endIndex + 1),
      onprocessinginstruction: () => (lastEnd = parser.endIndex + 1),
    },
    { recognizeSelfClosing: selfClosing },
  );
  parser.end(source);
  return elements;
}

export function attributeOf(element: Element, name: string): Attribute | undefined {
  const wanted = name.toLowerCase();
  return element.attributes.find((attribute) => attribute.name === wanted);
}

export function quotingOf({ quote }: Attribute): Quoting {
  return `markup${quote}` as Quoting;
}

/** The value of an attribute, which knows where each of its characters is written. */
export function valueTextOf(attribute: Attribute): VirtualText {
  const { value, rawValue, valueRange } = attribute;
  const text = new VirtualText();
  for (const { 0: raw, index } of rawValue.matchAll(/&#?\w*;?|\r\n?|[^&\r]+/g)) {
    const meant = raw.startsWith('&') ? textContentOf(parseElements(raw)[0] as Element) : raw.replace(/\r\n?/, '\n');
    const start = valueRange.start + index;
    // Some references with no semicolon count only between tags.
    const piece = value.startsWith(meant, text.text.length) ? meant : raw;
    text.decode(piece, { start, end: start + raw.length }, quotingOf(attribute));
  }
  return text;
}

/** Where a stretch of an attribute's value stands in the source. */
export function rangeInValue(attribute: Attribute, index: number, { length }: string): Range {
  if (attribute.value !== attribute.rawValue)
    return valueTextOf(attribute).rangeOf({ start: index, end: index + length });
  const start = attribute.valueRange.start + index;
  return { start, end: start + length };
}

/** Like the DOM's `textContent`. */
export function textContentOf(node: Element | TextNode): string {
  return isElement(node) ? node.children.map(textContentOf).join('') : node.text;
}

/** The source of a range, with the line ends that a browser would see. */
export function sourceOf(source: string, { start, end }: Range): string {
  return source.slice(start, end).replace(/\r\n?/g, '\n');
}
