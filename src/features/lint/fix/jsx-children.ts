import type * as t from '@babel/types';
import type { Range } from '../../../../lexers/contract';
import { cleanJsxText, writtenChildren } from '../../../../lexers/javascript/syntax/elements';
import { lastName, type Node, startOf, withoutCasts, writtenText } from '../../../../lexers/javascript/syntax/nodes';
import type { Script } from './parsed-sources';
import { type Child, isDecoration, roleOfTag, type Sentence, sentencesIn } from './sentences';
import { hasOwnWording, mayBeCondition, mayBeMarkup } from './values';

export type Parent = t.JSXElement | t.JSXFragment;

/** One of the children that React gets. */
export interface JsxChild extends Child, Range {
  node: Node;
}

const LEADING_SPACE = /^[ \t\r\n]*(?:(?:&nbsp;|\u00a0)+ *(?![ \t\r\n]))?/;
const TRAILING_SPACE = /^[ \t\r\n]*(?:(?:;psbn&|\u00a0)+ *(?![ \t\r\n]))?/;

export function isParent(node: Node | undefined): node is Parent {
  return node?.type === 'JSXElement' || node?.type === 'JSXFragment';
}

export function tagOf(element: Parent): string {
  return (element.type === 'JSXElement' && lastName(element.openingElement.name)) || '';
}

function reversed(text: string): string {
  return text.split('').reverse().join('');
}

/** The sentences among the children of the elements of one script. */
export class JsxChildren {
  private readonly children = new Map<Parent, JsxChild[]>();
  private readonly sentences = new Map<Parent, Map<Node, Sentence<JsxChild>>>();

  constructor(private readonly script: Script) {}

  of(parent: Parent): JsxChild[] {
    const children = this.children.get(parent) ?? parent.children.flatMap((node) => this.childOf(node) ?? []);
    this.children.set(parent, children);
    return children;
  }

  sentenceWith(child: Node, parent: Parent): Sentence<JsxChild> | undefined {
    if (!this.sentences.has(parent)) {
      const entries = sentencesIn(this.of(parent)).flatMap(({ items, isWhole }) => {
        const trimmed = items.map((item, index) => this.trimmed(item, index === 0, index === items.length - 1));
        const sentence = { items: trimmed, isWhole };
        return items.map(({ node }) => [node, sentence] as const);
      });
      this.sentences.set(parent, new Map(entries));
    }
    return this.sentences.get(parent)?.get(child);
  }

  /** The spaces around a sentence are layout, and stay where they are. */
  private trimmed(item: JsxChild, isFirst: boolean, isLast: boolean): JsxChild {
    const { node, start, end } = item;
    if (node.type !== 'JSXText') return item;
    const raw = this.script.module.textOf(node);
    const head = (isFirst && LEADING_SPACE.exec(raw)?.[0]) || '';
    // A pattern that ends in `$` would be tried from every space of the text.
    const tail = reversed((isLast && TRAILING_SPACE.exec(reversed(raw))?.[0]) || '');
    const decodedLength = (space: string): number => space.replace(/&nbsp;|\r\n/g, ' ').length;
    const value = node.value.replaceAll('\r\n', '\n');
    const text = cleanJsxText(value.slice(decodedLength(head), value.length - decodedLength(tail)));
    return { ...item, start: start + head.length, end: end - tail.length, text };
  }

  private childOf(node: Node): JsxChild | undefined {
    const child = this.sorted(node);
    return child && { ...child, node, start: startOf(node), end: node.end ?? 0 };
  }

  private sorted(node: Node): Child | undefined {
    if (node.type === 'JSXText') {
      const text = cleanJsxText(node.value);
      return text ? { role: 'text', text } : undefined;
    }
    if (isParent(node)) {
      const role = roleOfTag(tagOf(node), writtenChildren(node).length > 0);
      const hasOwnContent =
        node.type === 'JSXElement' &&
        (node.openingElement.attributes.some(givesContent) ||
          this.script.evaluator.settings.isComponent(node.openingElement.name));
      const isOpaque = (item: Child): boolean => Boolean(item.isOpaque) || item.role === 'block';
      if (role === 'block') return { role };
      const inner = this.of(node);
      const words = role === 'phrase' ? inner.map(({ text }) => text ?? '').join('') : undefined;
      return {
        role,
        words,
        isDecoration: isDecoration(tagOf(node)),
        isOpaque: hasOwnContent || inner.some(isOpaque),
      };
    }
    const expression = withoutCasts(node);
    if (expression.type === 'JSXEmptyExpression') return undefined;
    const text = writtenText(expression);
    if (text !== undefined) return { role: 'text', text };
    if (node.type === 'JSXSpreadChild' || mayBeMarkup(expression, this.script.evaluator))
      return { role: 'object', isOpaque: true, isDecoration: isDecoration(this.script.module.textOf(expression)) };
    return { role: 'value', isOpaque: hasOwnWording(expression) || mayBeCondition(expression) };
  }
}

function givesContent(attribute: t.JSXAttribute | t.JSXSpreadAttribute): boolean {
  if (attribute.type === 'JSXSpreadAttribute') return false;
  return /^(?:children|dangerouslySetInnerHTML|i18nKey)$/.test(lastName(attribute.name) ?? '');
}
