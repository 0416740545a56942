import { XmlElement, type XmlNode, XmlText } from '@rgrove/parse-xml';

/** Stands for a line break that may only be the layout of the file. XML can't hold this character. */
const SOFT = '\0';
const DELETED = /(?:^|[-:])del(?:eted?|etion)?$/i;
const LINE_BREAK = /^(?:lb|xlf:lb|x-lb)$/;

export function localNameOf({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childrenNamed(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && names.includes(localNameOf(child)),
  );
}

export function descendantsOf(parent: XmlElement): XmlElement[] {
  return parent.children.flatMap((child) => (child instanceof XmlElement ? [child, ...descendantsOf(child)] : []));
}

/** How Trados, memoQ and others mark what a reviewer has struck out. */
function isDeleted(element: XmlElement): boolean {
  const marks = Object.entries(element.attributes).filter(([name]) => /(?:^|:)(?:m|tc)?type$/.test(name));
  return (
    localNameOf(element) === 'del' || (localNameOf(element) === 'mrk' && marks.some(([, value]) => DELETED.test(value)))
  );
}

/** Reads the sources and targets of one unit, in which a tool may have put markers and placeholders. */
export class UnitText {
  private readonly data: Map<string | undefined, string>;
  private readonly inSource: Map<string, XmlElement>;

  constructor(unit: XmlElement, sources: XmlElement[]) {
    const data = childrenNamed(unit, 'originalData').flatMap((list) => childrenNamed(list, 'data'));
    const codes = sources.flatMap(descendantsOf).filter((element) => localNameOf(element) !== 'mrk');
    this.inSource = new Map(codes.map((code) => [this.idOf(code), code]));
    this.data = new Map();
    for (const item of data)
      this.data.set(item.attributes.id, item.children.map((child) => this.of(child, true)).join(''));
  }

  of(node: XmlNode, isExact = false): string {
    if (node instanceof XmlText)
      return isExact || (node.parent as XmlElement).preserveWhitespace
        ? node.text
        : node.text.replace(/(?<![ \t])[ \t]*\n[ \t]*|\n[ \t]*/g, SOFT);
    if (!(node instanceof XmlElement) || isDeleted(node)) return '';
    const name = localNameOf(node);
    if (name === 'cp' && /^(?:10|0?[\da-f])?[\da-f]{1,4}$/i.test(node.attributes.hex ?? ''))
      return String.fromCodePoint(parseInt(node.attributes.hex ?? '', 16));
    const original = this.inSource.get(this.idOf(node));
    const attributes = { ...original?.attributes, ...node.attributes };
    const isNative = /^(?:ph|bpt|ept|it)$/.test(name);
    const content = node.children.length || !isNative ? node.children : (original?.children ?? []);
    const inner = content.map((child) => this.of(child, isExact || isNative)).join('');
    if (name === 'pc') return (this.codeOf(attributes, 'Start') ?? '') + inner + (this.codeOf(attributes, 'End') ?? '');
    if (content.length || name === 'g' || name === 'mrk') return inner;
    return this.codeOf(attributes, '') ?? (LINE_BREAK.test(attributes.ctype ?? attributes.subType ?? '') ? '\n' : '');
  }

  /** A placeholder of the target stands for the one with its id in the source, or is a copy of one. */
  private idOf(code: XmlElement): string {
    const { copyOf, id, startRef, rid } = code.attributes;
    return `${localNameOf(code)} ${copyOf ?? id ?? startRef ?? rid}`;
  }

  private codeOf(attributes: Record<string, string | undefined>, end: '' | 'Start' | 'End'): string | undefined {
    const [reference, equivalent, shown] = ['dataRef', 'equiv', 'disp'].map((name) => attributes[name + end]);
    // Angular has a placeholder's name in `equiv`, and its text in `disp`.
    const isName = shown !== undefined && /^[A-Z][A-Z\d_]*$/.test(equivalent ?? '');
    const data = reference === undefined ? undefined : this.data.get(reference);
    return data ?? attributes['equiv-text'] ?? (isName ? shown : equivalent || shown);
  }
}

function squashed(text: string): string {
  return text.replace(/[\s\0]+/g, ' ').trim();
}

/**
 * Without `xml:space="preserve"`, a tool may indent a text, or wrap its lines. The text that we exported tells which
 * of the white space is meant.
 */
export function targetWithoutLayout(target: string, source: string, exported = ''): string {
  const body = target.replace(/^[ \t\0]+|(?<![ \t\0])[ \t\0]+$/g, '');
  const edge = (pattern: RegExp): string =>
    pattern.test(target) && /\S/.test(exported) ? (pattern.exec(exported)?.[0] ?? '') : '';
  const hasOwnLines = source.includes(SOFT) && exported.trim().includes('\n');
  const unwrapped = hasOwnLines ? body.replaceAll(SOFT, '\n') : body.replace(/\0*\n\0*/g, '\n').replace(/\0+/g, ' ');
  return body && edge(/^[ \t\n\0]+/) + unwrapped + edge(/(?<![ \t\n\0])[ \t\n\0]+$/);
}

export function sourceWithoutLayout(source: string, exported = ''): string {
  return squashed(source) === squashed(exported) ? exported : source.replaceAll(SOFT, ' ');
}
