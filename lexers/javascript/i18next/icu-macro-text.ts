/*
 * The message that react-i18next's icu.macro builds from JSX. It is the key where there is no `i18nKey`, so it has to
 * agree with the macro to the character, oddities included. The macro reads syntax only, and works nothing out.
 */
import type * as t from '@babel/types';
import { fixedName, type Node } from '../syntax/nodes';

/** What the macro takes for the text of an expression: a name, or a literal. */
function wordOf(node: Node): string {
  if (node.type === 'Identifier') return node.name;
  return 'value' in node && node.value ? String(node.value) : '';
}

/** Builds one message, and notes the values that the macro passes for it. */
export class MacroText {
  /** The tags of one level count on through templates and cases. */
  private nextTag = 0;

  constructor(readonly variables = new Set<string>()) {}

  ofChildren(children: Node[]): string {
    return children.map((child) => this.ofChild(child)).join('');
  }

  /** Every attribute but `i18nKey` and `values` becomes a case, even `ns`. */
  ofChoice({ attributes }: t.JSXOpeningElement, kind: string, selector: 'count' | 'switch'): string {
    let head = '';
    let cases = '';
    for (const attribute of attributes) {
      if (attribute.type !== 'JSXAttribute' || !attribute.value) continue;
      const name = fixedName(attribute.name) ?? '';
      const value = attribute.value.type === 'JSXExpressionContainer' ? attribute.value.expression : undefined;
      if (name === selector) {
        const variable = value?.type === 'Identifier' ? value.name : selector === 'count' ? 'count' : 'selectKey';
        this.variables.add(variable);
        head = `{${variable}, ${kind}, `;
      } else if (name !== 'i18nKey' && name !== 'values') {
        const label = selector === 'count' ? name.replace(/^\$/, '=') : name;
        cases += ` ${label} {${value ? this.ofCase(value) : wordOf(attribute.value)}}`;
      }
    }
    return `${head}${cases}}`;
  }

  /** The values that a case shows are not passed. */
  private ofCase(value: Node): string {
    const inner = new MacroText();
    inner.nextTag = this.nextTag;
    const text = inner.ofChildren('children' in value ? value.children : []);
    this.nextTag = inner.nextTag;
    return text;
  }

  private ofChild(child: Node): string {
    if (child.type === 'JSXText') return child.value.replace(/^\n\s+/, '').replace(/\n\s+$/, '');
    if (child.type === 'JSXElement') return this.ofElement(child);
    return child.type === 'JSXExpressionContainer' ? this.ofExpression(child.expression) : '';
  }

  private ofElement({ children }: t.JSXElement): string {
    const tag = this.nextTag++;
    return `<${tag}>${new MacroText(this.variables).ofChildren(children)}</${tag}>`;
  }

  private ofExpression(node: Node): string {
    if (node.type === 'TaggedTemplateExpression') return this.ofTemplate(node);
    if (node.type === 'ObjectExpression')
      for (const property of node.properties) if ('key' in property) this.variables.add(wordOf(property.key));
    // `{name}`, or `{when, date, short}`, which JavaScript takes for a sequence.
    const words = (node.type === 'Identifier' ? [node] : 'expressions' in node ? node.expressions : []).map(wordOf);
    if (!words[0]) return wordOf(node);
    this.variables.add(words[0]);
    return `{${words.join(', ')}}`;
  }

  private ofTemplate({ tag, quasi }: t.TaggedTemplateExpression): string {
    const parts = quasi.quasis.map(({ value }, index) => {
      const text = (value.cooked ?? '').replace(/\s+/g, ' ');
      const node = quasi.expressions[index];
      if (node?.type === 'JSXElement') return text + this.ofElement(node);
      if (node?.type === 'TaggedTemplateExpression') return text + this.ofTemplate(node);
      if (node?.type !== 'Identifier') return text;
      this.variables.add(node.name);
      return `${text}${node.name}, ${wordOf(tag)}`;
    });
    return `{${parts.join('')}}`;
  }
}
