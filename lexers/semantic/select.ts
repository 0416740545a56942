import { createHash } from 'node:crypto';
import type { Range } from '../contract';
import { type Attribute, attributeOf, type Element, isElement, parseElements } from '../html/document';
import { escapeQuote } from '../quoting';

type List = string | string[];

/** As in s18n. A directive, canceler or excluder is an attribute's name, or `name=value`. */
export interface SemanticOptions {
  elements?: List;
  attributes?: List;
  directives?: List;
  cancelers?: List;
  excluders?: List;
  attributeSetter?: string;
  attributeCanceler?: string;
  hashAlgorithm?: string;
  hashLength?: number;
  trimWhitespace?: boolean;
}

/** A text to translate, and where it stands. */
export interface Phrase {
  hash: string;
  text: string;
  element: Element;
  /** Left out for the element's content. */
  attribute?: Attribute;
}

const VOID_ELEMENT =
  /^(?:area|base|basefont|br|col|command|embed|frame|hr|img|input|isindex|keygen|link|meta|param|source|track|wbr)$/;

export function parsePage(source: string): Element {
  return parseElements(source, { loose: true })[0] as Element;
}

function hasAny(element: Element, marks: List): boolean {
  return [marks].flat().some((mark) => {
    const [name = '', value] = mark.split('=');
    const attribute = attributeOf(element, name);
    return attribute && (value === undefined || attribute.value === value);
  });
}

/** Selects the texts of a page, and names each by its hash. */
export class Selector {
  private readonly options: Required<SemanticOptions>;

  constructor(given: SemanticOptions = {}) {
    const {
      elements = ['title', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'p', 'small', 'a', 'button'],
      attributes = ['alt', 'title'],
      directives = ['s18n', 'translate=yes'],
      cancelers = 'cancel-s18n',
      excluders = ['s18n-exclude', 'translate=no'],
      attributeSetter = 's18n-attrs',
      attributeCanceler = 'cancel-s18n-attrs',
      hashAlgorithm = 'md5',
      hashLength = 8,
      trimWhitespace = true,
    } = given;
    this.options = {
      elements,
      attributes,
      directives,
      cancelers,
      excluders,
      attributeSetter,
      attributeCanceler,
      hashAlgorithm,
      hashLength,
      trimWhitespace,
    };
  }

  isExcluded(element: Element): boolean {
    return hasAny(element, this.options.excluders);
  }

  hashOf(text: string): string {
    return createHash(this.options.hashAlgorithm).update(text).digest('hex').slice(0, this.options.hashLength);
  }

  /** The phrases of a page, or of all below one element, in source order. */
  phrasesIn(source: string, parent: Element = parsePage(source)): Phrase[] {
    const children = parent.children.filter(isElement).filter((element) => !this.isExcluded(element));
    return children.flatMap((element) => [...this.phrasesOf(source, element), ...this.phrasesIn(source, element)]);
  }

  /** An element's own phrases: its attributes, then its content. */
  phrasesOf(source: string, element: Element): Phrase[] {
    const { elements, attributes, directives, cancelers, attributeSetter, attributeCanceler, trimWhitespace } =
      this.options;
    const listedIn = (name: string): string[] => attributeOf(element, name)?.value.toLowerCase().split(/\s+/) ?? [];
    const [selected, canceled] = [[attributes, listedIn(attributeSetter)].flat(), listedIn(attributeCanceler)];
    const found: { text: string; attribute?: Attribute }[] = element.attributes
      .filter(
        (attribute) =>
          selected.includes(attribute.name) &&
          !canceled.includes(attribute.name) &&
          attributeOf(element, attribute.name) === attribute,
      )
      .map((attribute) => ({ text: attribute.rawValue, attribute }));
    if (([elements].flat().includes(element.name) || hasAny(element, directives)) && !hasAny(element, cancelers))
      found.push({ text: this.contentOf(source, element) });
    return found.flatMap(({ text: raw, attribute }) => {
      const text = trimWhitespace ? raw.trim() : raw;
      return text ? [{ hash: this.hashOf(text), text, element, attribute }] : [];
    });
  }

  /** Content as s18n writes it, so that the hashes agree: tags in one form, entities as they are, excluded parts left out. */
  contentOf(source: string, element: Element, gap = '', isForeign = false): string {
    const between = ({ start, end }: Range): string => {
      const text = source.slice(start, end);
      return /^(?:script|style|title|textarea)$/.test(element.name)
        ? text
        : text.replace(/(<!--[^]*?-->)|<\/[a-z][^<>]*>/gi, '$1');
    };
    let position = element.content.start;
    let content = '';
    for (const child of element.children.filter(isElement)) {
      content +=
        between({ start: position, end: child.start }) +
        (this.isExcluded(child)
          ? gap
          : this.markupOf(source, child, gap, isForeign || /^(?:svg|math)$/.test(child.name)));
      position = child.end;
    }
    return content + between({ start: position, end: element.content.end });
  }

  /** SVG and MathML keep the case of their names, and close an empty element in its tag. */
  private markupOf(source: string, element: Element, gap: string, isForeign: boolean): string {
    const attributes = element.attributes
      .filter((attribute) => attributeOf(element, attribute.name) === attribute)
      .map(({ name, rawName, rawValue }) => {
        const value = escapeQuote(rawValue, '"');
        return value || isForeign
          ? ` ${isForeign ? rawName.replace(/^viewbox$/, 'viewBox') : name}="${value}"`
          : ` ${name}`;
      });
    const name = isForeign ? source.slice(element.start + 1, element.start + 1 + element.name.length) : element.name;
    const content = this.contentOf(source, element, gap, isForeign && name !== 'foreignObject');
    const tag = `<${name}${attributes.join('')}`;
    if (isForeign && !content) return `${tag}/>`;
    return VOID_ELEMENT.test(name) ? `${tag}>` : `${tag}>${content}</${name}>`;
  }
}
