import type * as t from '@babel/types';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import type { Module } from '../../../lexers/javascript/syntax/module';
import { dottedPath, fixedName, type Node } from '../../../lexers/javascript/syntax/nodes';
import type { ParserEntry } from './entries';
import { isBare, literalText, type WarnAt } from './literals';
import { joinLines, type ParserTransOptions, ParserTransText } from './trans-text';

export interface ElementOptions extends ParserTransOptions {
  attr?: string;
  componentFunctions?: string[];
}

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  apos: "'",
  quot: '"',
  nbsp: ' ',
  '#160': ' ',
  copy: '©',
  reg: '®',
  hellip: '…',
  '#x2F': '/',
};

/** It knows only a few entities, and makes an ordinary space of `&nbsp;`. */
function decodeEntities(text: string): string {
  const known = /&(amp|lt|gt|apos|quot|nbsp|copy|reg|hellip|#x2F|#(?:34|38|39|47|60|62|160|169|174|8230));/g;
  return text.replace(known, (_, name: string) => ENTITIES[name] ?? String.fromCharCode(Number(name.slice(1))));
}

function fixedText(node: Node): string | undefined {
  return node.type === 'NumericLiteral' ? String(node.value) : literalText(node);
}

/** Reads `<Trans>`, `<Interpolate>` and `<Translation>` as i18next-parser does. */
export class ElementEntries {
  private readonly children: ParserTransText;

  constructor(
    private readonly module: Module,
    private readonly options: ElementOptions,
    private readonly warn: WarnAt,
  ) {
    this.children = new ParserTransText(module, options, warn);
  }

  /** The namespace that an element sets for its file. */
  namespaceOf(element: t.JSXElement): string | undefined {
    return dottedPath(element.openingElement.name) === 'Translation' ? this.textOf(element, 'ns') : undefined;
  }

  entryOf(element: t.JSXElement): ParserEntry | undefined {
    const { attr = 'i18nKey', componentFunctions = ['Trans'] } = this.options;
    const name = dottedPath(element.openingElement.name);
    const isTrans = componentFunctions.includes(name);
    const key = isTrans || name === 'Interpolate' ? this.textOf(element, attr) : undefined;
    if (!isTrans) return key ? { key } : undefined;
    const children = this.children.of(element);
    const defaultValue = this.textOf(element, 'defaults') || children;
    const namespace = this.textOf(element, 'ns');
    const entry: ParserEntry = {
      key: key || decodeEntities(children || defaultValue),
      ...(namespace && { namespace }),
    };
    for (const attribute of element.openingElement.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') {
        this.warn(attribute, 'Spread props are not read, so a key, count or context among them adds no entry.');
        continue;
      }
      const option = fixedName(attribute.name) ?? '';
      if (![attr, 'ns', 'defaults'].includes(option)) entry[option] = this.optionValue(attribute);
    }
    if (defaultValue) entry.defaultValue = entry.shouldUnescape === true ? defaultValue : decodeEntities(defaultValue);
    return entry.key ? entry : undefined;
  }

  /** A string attribute keeps its entities as they are written. */
  private textOf(element: t.JSXElement, name: string): string | undefined {
    const value = attributeNamed(element, name)?.value;
    if (value?.type === 'StringLiteral') return this.module.textOf(value).slice(1, -1);
    if (value?.type !== 'JSXExpressionContainer') return undefined;
    if (value.expression.type === 'Identifier' && isBare(value.expression))
      this.warn(element, `"${name}" is a variable, so it is not used for new keys.`);
    return fixedText(value.expression);
  }

  private optionValue({ value }: t.JSXAttribute): string | boolean {
    if (value?.type === 'StringLiteral') return this.module.textOf(value).slice(1, -1);
    if (value?.type !== 'JSXExpressionContainer') return true;
    const { expression } = value;
    if (expression.type === 'BooleanLiteral') return expression.value;
    return `{${fixedText(expression) ?? joinLines(this.module.textOf(expression))}}`;
  }
}
