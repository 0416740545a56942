import type * as t from '@babel/types';
import type { Module } from '../../../lexers/javascript/syntax/module';
import { fixedName, isCall, isName, type Node, startOf } from '../../../lexers/javascript/syntax/nodes';
import { isBare, isString, optionValue, type WarnAt } from './literals';

export interface ParserTransOptions {
  transSupportBasicHtmlNodes?: boolean;
  transKeepBasicHtmlNodesFor?: string[];
  transIdentityFunctionsToIgnore?: string[];
}

/** An expression, and the part of the source that lies between the tokens on either side of it. */
interface Enclosed {
  node: Node;
  start: number;
  end: number;
}

/** Unlike JSX, it leaves the spaces at the end of a line. */
export function joinLines(text: string): string {
  return text.replace(/[\r\n]\s*/g, (space, index: number) => (index && index + space.length < text.length ? ' ' : ''));
}

/** The string that i18next-parser makes of the children of a `<Trans>`. */
export class ParserTransText {
  constructor(
    private readonly module: Module,
    private readonly options: ParserTransOptions,
    private readonly warn: WarnAt,
  ) {}

  of(parent: t.JSXElement | t.JSXFragment): string {
    let index = 0;
    const texts = parent.children.map((child) => {
      const isElement = child.type === 'JSXElement' || child.type === 'JSXFragment';
      const text = isElement ? this.elementText(child, index) : this.leafText(child);
      if (text) index += 1;
      return text;
    });
    return texts.join('');
  }

  private elementText(element: t.JSXElement | t.JSXFragment, index: number): string {
    if (element.type === 'JSXFragment') return `<${index}>${this.of(element)}</${index}>`;
    const { transSupportBasicHtmlNodes, transKeepBasicHtmlNodesFor = ['br', 'strong', 'i', 'p'] } = this.options;
    const { name, attributes, selfClosing } = element.openingElement;
    const isList = attributes.some(
      (item) => item.type === 'JSXAttribute' && fixedName(item.name) === 'i18nIsDynamicList',
    );
    const content = isList ? '' : this.of(element);
    const tag = fixedName(name) ?? '';
    if (!transSupportBasicHtmlNodes || attributes.length || !transKeepBasicHtmlNodesFor.includes(tag))
      return `<${index}>${content}</${index}>`;
    return selfClosing ? `<${tag} />` : `<${tag}>${content}</${tag}>`;
  }

  private leafText(child: t.JSXText | t.JSXExpressionContainer | t.JSXSpreadChild): string {
    const { source } = this.module;
    if (child.type === 'JSXText') return joinLines(this.module.textOf(child));
    if (child.expression.type === 'JSXEmptyExpression') return '';
    const opener = child.type === 'JSXSpreadChild' ? '...' : '{';
    const start = source.indexOf(opener, startOf(child)) + opener.length;
    const { node, ...around } = this.unwrapped({ node: child.expression, start, end: child.end ?? 0 });
    if (isString(node)) return node.value;
    if (node.type === 'ObjectExpression' && isBare(node)) return this.placeholder(node);
    // Any other code stands as it is written, with the space before it but not that behind it.
    const end = isBare(node) ? node.end : source.lastIndexOf(')', around.end - 1) + 1;
    return `{${source.slice(around.start, end ?? 0)}}`;
  }

  /** Without its `as` casts, and then without a function that the config says to ignore. */
  private unwrapped({ node, start, end }: Enclosed): Enclosed {
    if (!isBare(node)) return { node, start, end };
    if (node.type === 'TSAsExpression')
      return this.unwrapped({ node: node.expression, start, end: startOf(node.typeAnnotation) });
    const { transIdentityFunctionsToIgnore: ignored = [] } = this.options;
    if (!isCall(node) || !isName(node.callee) || !ignored.includes(node.callee.name) || !node.arguments[0])
      return { node, start, end };
    const [first, second] = node.arguments;
    const bracket = this.module.source.indexOf('(', node.callee.end ?? 0);
    return { node: first, start: bracket + 1, end: second?.start ?? (node.end ?? 0) - 1 };
  }

  private placeholder(object: t.ObjectExpression): string {
    const properties = object.properties.filter((property) => property.type === 'ObjectProperty');
    const format = properties.find(({ key }) => fixedName(key) === 'format');
    const names = properties.filter((property) => property !== format).map(({ key }) => fixedName(key));
    if (names.length > 1) this.warn(object, 'This object has several values, so it gives no placeholder. Split it.');
    if (names.length !== 1) return '';
    return `{{${[...names, format && optionValue(format)].filter(Boolean).join(', ')}}}`;
  }
}
