import type * as t from '@babel/types';
import type { Text } from '../../contract';
import { ANY_TEXT } from '../../patterns';
import { markedTag } from '../../trans-tags';
import { asElement, attributeNamed, cleanJsxText, writtenChildren } from '../syntax/elements';
import { dottedPath, fixedName, isCall, isMember, lastName, type Node, withoutCasts } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { type Atom, concatenate, type Lazy, lazy, type ObjectAtom, truthOf } from '../values/values';

export type JsxParent = t.JSXElement | t.JSXFragment;

/** What React gets as `props.children`, as a list. */
export function childrenOfElement(element: JsxParent): Node[] {
  const written = writtenChildren(element);
  const prop = attributeNamed(element, 'children')?.value;
  const children = written.length || !prop ? written : [withoutCasts(prop)];
  const [only] = children;
  if (children.length > 1 || only?.type !== 'ArrayExpression') return children;
  return only.elements.map((item) => withoutCasts(item ?? only));
}

function isElement(node: Node): node is JsxParent {
  return node.type === 'JSXElement' || node.type === 'JSXFragment';
}

/** Builds the string that react-i18next makes of a `<Trans>`'s children, with marks for the tags that may go by name. */
export class TransChildren {
  /** The values that `{{ name }}` children pass. */
  readonly values = new Map<string, Lazy>();
  /** Children that make the string differ at run time, or that react-i18next leaves out. */
  readonly unmatchable: Node[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    /** Whether a variable of this name may stand as a placeholder. */
    private readonly isPassed: (name: string) => boolean,
  ) {}

  /** Every string that the children may give. */
  textsOf(children: Node[]): Text[] {
    return concatenate(children.map((child, index) => this.childTexts(child, index)));
  }

  private childTexts(child: Node, index: number): Text[] {
    const node = asElement(withoutCasts(child)) ?? withoutCasts(child);
    if (node.type === 'JSXText') return [cleanJsxText(node.value)];
    if (isElement(node)) return this.elementTexts(node, index);
    if (node.type === 'ConditionalExpression')
      return [node.consequent, node.alternate].flatMap((branch) => this.childTexts(branch, index));
    if (node.type === 'LogicalExpression' && node.operator === '&&') return [...this.childTexts(node.right, index), ''];
    const identities = this.evaluator.settings.options.transIdentityFunctionsToIgnore;
    if (isCall(node) && node.arguments[0] && identities?.includes(dottedPath(node.callee)))
      return this.childTexts(node.arguments[0], index);
    const texts = this.evaluator.evaluate(node).map((atom) => this.atomText(atom));
    if (texts.every((item) => typeof item === 'string')) return texts;
    const name = node.type === 'Identifier' || isMember(node) ? lastName(node) : undefined;
    if (name && this.isPassed(name)) return [`{{${name}}}`];
    this.unmatchable.push(node);
    if (node.type === 'Identifier' && this.evaluator.settings.options.transVariablesAsPlaceholders)
      return [`{{${name}}}`];
    return texts.map((item) => item ?? '');
  }

  /** Nothing for a value that react-i18next refuses. */
  private atomText(atom: Atom): Text | undefined {
    if (atom.kind === 'text') return atom.text;
    if (atom.kind === 'literal') return typeof atom.value === 'number' ? undefined : '';
    return atom.kind === 'object' && !atom.rest() ? this.placeholder(atom) : ANY_TEXT;
  }

  private placeholder(object: ObjectAtom): Text | undefined {
    const all = object.names();
    for (const name of all)
      this.values.set(
        name,
        lazy(() => object.get(name) ?? []),
      );
    const names = all.filter((name) => name !== 'format');
    if (names.length !== 1) return all.length === 1 ? '{{format}}' : undefined;
    const [format, ...otherFormats] = object.get('format') ?? [];
    if (!format || truthOf(format) === false) return `{{${names[0]}}}`;
    const isFixed = format.kind === 'text' && typeof format.text === 'string' && !otherFormats.length;
    return isFixed ? `{{${names[0]}, ${String(format.text)}}}` : [`{{${names[0]}`, '}}'];
  }

  private isFalsy(node: Node): boolean {
    if (node.type === 'JSXText' || isElement(node)) return false;
    return this.evaluator.evaluate(node).every((atom) => truthOf(atom) === false);
  }

  private isOneString([only, second]: Node[]): boolean {
    if (!only || second) return false;
    return only.type === 'JSXText' || this.evaluator.evaluate(only).every((atom) => atom.kind === 'text');
  }

  private elementTexts(element: JsxParent, index: number): Text[] {
    const children = childrenOfElement(element);
    const { name, attributes = [] } = element.type === 'JSXElement' ? element.openingElement : {};
    const tag = (name && fixedName(name)) ?? '';
    const hasProps = attributes.some(
      (item) => item.type !== 'JSXAttribute' || !/^(?:key|children)$/.test(fixedName(item.name) ?? ''),
    );
    const isBasic = /^[a-z]/.test(tag) && !hasProps;
    if (!children.length && isBasic) return [markedTag('empty', index, tag)];
    const dynamic = attributeNamed(element, 'i18nIsDynamicList');
    const isDynamicList = dynamic && !(dynamic.value && this.isFalsy(dynamic.value));
    const [only, second] = children;
    if (isDynamicList || !only || (!second && this.isFalsy(only))) return [`<${index}></${index}>`];
    const isNested = isBasic && !this.isOneString(children);
    const start = isBasic ? markedTag('open', index, tag, isNested) : `<${index}>`;
    const end = isBasic ? markedTag('close', index, tag, isNested) : `</${index}>`;
    return concatenate([[start], this.textsOf(children), [end]]);
  }
}
