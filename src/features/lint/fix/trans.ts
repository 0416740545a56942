import { Module } from '../../../../lexers/javascript/syntax/module';
import { lastName, type Node, withoutCasts } from '../../../../lexers/javascript/syntax/nodes';
import type { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { basicTagsOf, tagOptionsIn } from '../../../../lexers/trans-tags';
import type { Replacement } from '../../../files/rewrite';
import type { Config } from '../../../model/config';
import { Unfixable } from './draft';
import { isParent, type JsxChild, type JsxChildren, type Parent, tagOf } from './jsx-children';
import { Message } from './message';
import { mayBeUndefined, valueOf } from './values';

/** `<Trans>` reads its text as HTML. */
const HTML_SYNTAX = /<|&#?\w+;/;

export function valueIn(child: Node): ReturnType<typeof valueOf> {
  const expression = 'expression' in child && typeof child.expression === 'object' ? child.expression : child;
  const code = Module.of(child).textOf(expression as Node);
  return valueOf(expression as Node, withoutCasts(child).type === 'SequenceExpression' ? `(${code})` : code);
}

/** The text that `<Trans>` makes of a sentence, once its values are written as `{{ name }}`. */
export class TransText {
  readonly text: string;
  readonly inner: Replacement[] = [];
  hasStableText = true;
  readonly message: Message;
  private readonly basicTags: readonly string[];

  constructor(
    items: JsxChild[],
    private readonly children: JsxChildren,
    config: Config,
    private readonly evaluator: Evaluator,
  ) {
    this.message = new Message(config);
    this.basicTags = basicTagsOf({ ...config.app.options, ...tagOptionsIn(evaluator.settings.options) });
    this.text = this.textOf(items, false);
    this.message.literal(this.text.replace(/\{\{\w+\}\}/g, ' '), this.inner.length > 0);
    // Its parser makes one space of whatever white space stands between two tags.
    if (/>(?! <)\s+</.test(this.text)) throw new Unfixable('whitespace');
    if (/^ | $/.test(this.text)) throw new Unfixable('fragment');
  }

  private textOf(items: JsxChild[], isNested: boolean): string {
    const words = items.map(({ text }) => text ?? ' ').join('');
    if (HTML_SYNTAX.test(words) || words.includes('{{')) throw new Unfixable('syntax');
    return items
      .map(
        ({ node, text }, index) =>
          text ?? (isParent(node) ? this.tagged(node, index) : this.placeholder(node, isNested)),
      )
      .join('');
  }

  private placeholder(node: Node, isNested: boolean): string {
    const value = valueIn(node);
    const name = this.message.nameOf(value);
    // `<Trans>` writes its placeholders in this way, whatever the project's format is.
    if (this.message.placeholder(name) !== `{{${name}}}`) throw new Unfixable('syntax');
    // React's types allow an object only as a child of `<Trans>` itself.
    const cast = isNested && /\.[cm]?tsx?$/i.test(Module.of(node).file) ? ' as never' : '';
    // JSX shows nothing for `undefined`, where `<Trans>` would show the placeholder.
    const code = mayBeUndefined(node, this.evaluator) ? `${value.code} ?? ''` : value.code;
    const property = name === code ? name : `${name}: ${code}`;
    this.inner.push({ start: node.start ?? 0, end: node.end ?? 0, text: `{{ ${property} }${cast}}` });
    return `{{${name}}}`;
  }

  private tagged(element: Parent, index: number): string {
    const children = this.children.of(element);
    const attributes = element.type === 'JSXElement' ? element.openingElement.attributes : [];
    const hasProps = attributes.some((item) => item.type !== 'JSXAttribute' || lastName(item.name) !== 'key');
    const tag = tagOf(element);
    const content = this.textOf(children, true);
    if (hasProps || !this.basicTags.includes(tag)) return `<${index}>${content}</${index}>`;
    // Before version 17, react-i18next numbers such a tag unless it holds one string, and loses elements inside of it.
    if (children.some(({ node }) => isParent(node)) || (!content && tag !== 'br')) throw new Unfixable('fragment');
    if (children.length > 1 || children[0]?.role === 'value') this.hasStableText = false;
    return content ? `<${tag}>${content}</${tag}>` : `<${tag}/>`;
  }
}
