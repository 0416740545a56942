import type * as t from '@babel/types';
import type { Range } from '../../../../lexers/html/document';
import { asElement, attributeNamed, cleanJsxText, isIntrinsic } from '../../../../lexers/javascript/syntax/elements';
import {
  type Call,
  dottedPath,
  fixedName,
  isCall,
  isCast,
  isFunction,
  isMember,
  lastName,
  type Node,
  operandsOf,
  startOf,
  withoutCasts,
  writtenText,
} from '../../../../lexers/javascript/syntax/nodes';
import { childrenOf } from '../../../../lexers/javascript/syntax/tree';
import {
  ANYWHERE,
  argumentPlace,
  attributePlace,
  CHILD,
  type Destination,
  holdsCode,
  holdsNoLanguage,
  isForDevelopers,
  isIcon,
  namedPlace,
  NEEDS,
  NOWHERE,
  propertyPlace,
  type Tag,
} from '../places';
import { VALUE } from '../shape';
import { type Notes, trimmed } from './notes';
import { inlinePiece, kindOfValue, noteSplitSentences, type Piece } from './sentences';
import type { Vocabulary } from './vocabulary';

/** What is known on the way down to a node. */
interface Flow {
  /** Where the node's value goes. */
  to: Destination;
  /** Where the function around it returns to. */
  result: Destination;
  /** Set where nothing inside is text, at any depth. Inside `<Trans>`, attributes still are. */
  quiet?: 'all' | 'children';
}

/** These give back their object's text, changed a little. */
const TEXT_METHODS = /^(?:to(?:Locale)?(?:Upper|Lower)Case|trim\w*|join|concat|filter|replace(?:All)?)$/;
/** These give back their argument, or what it returns. */
const PASSING_CALLS =
  /^(?:useMemo|useCallback|useState|useRef|ref|computed|signal|writable|freeze|map|flatMap|\$state|\$derived|\$pipe)$/;
const KEY_PROPERTY = /^(?:i18n|translation|t)_?(?:key)$|^i18n$/i;
const MAX_SIBLINGS = 8;

function rangeOf(node: Node): Range {
  return { start: startOf(node), end: node.end ?? 0 };
}

function tagOf(element: t.JSXElement): Tag {
  const { name } = element.openingElement;
  return {
    name: writtenText(name) ?? dottedPath(name),
    isNative: isIntrinsic(element),
    attribute: (wanted) => writtenText(attributeNamed(element, wanted)?.value),
  };
}

function isSum(node: Node): boolean {
  return node.type === 'BinaryExpression' && node.operator === '+';
}

/** The texts and the expressions of a string that is put together. */
function partsOf(node: Node): Node[] {
  if (isSum(node))
    return operandsOf(node).flatMap((operand) => (operand.type === 'TemplateLiteral' ? partsOf(operand) : operand));
  if (node.type !== 'TemplateLiteral') return [node];
  return node.quasis.flatMap((quasi, index) => [quasi, ...node.expressions.slice(index, index + 1)]);
}

function textOfPart(part: Node): string | undefined {
  if (part.type === 'TemplateElement') return part.value.cooked ?? part.value.raw;
  return part.type === 'StringLiteral' ? part.value : undefined;
}

/** Follows each string of a script to where it goes. It keeps a stack of its own, since trees may be of any depth. */
export class ScriptReader {
  private readonly nodes: Node[] = [];
  private readonly flows: Flow[] = [];

  constructor(
    private readonly source: string,
    private readonly notes: Notes,
    private readonly vocabulary: Vocabulary,
    /** Reads the markup of a component's `template`. */
    private readonly readTemplate?: (literal: Range) => void,
  ) {}

  read(root: Node, to: Destination = ANYWHERE): void {
    this.push(root, { to, result: ANYWHERE });
    for (let node = this.nodes.pop(); node; node = this.nodes.pop()) {
      if (this.notes.hasIgnoreComments && node.type !== 'Program') this.notes.unit(rangeOf(node));
      this.visit(node, this.flows.pop() as Flow);
    }
  }

  /** What an expression is to a sentence that it is printed in. */
  pieceOf(given: Node, range: Range = rangeOf(given)): Piece {
    const node = withoutCasts(given);
    const text = node.type === 'JSXText' ? cleanJsxText(node.value) : (textOfPart(node) ?? writtenText(node));
    if (text !== undefined || node.type === 'JSXEmptyExpression') return { ...range, kind: 'text', text: text ?? '' };
    if (isCall(node) && this.isTranslation(node))
      return { ...range, kind: 'translation', text: writtenText(node.arguments[0]) ?? '…' };
    if (node.type === 'JSXElement')
      return inlinePiece(tagOf(node).name, () => node.children.map((child) => this.pieceOf(child)), range);
    if (isCall(node) && isMember(node.callee) && /Case$/.test(lastName(node.callee) ?? ''))
      return this.pieceOf(node.callee.object, range);
    const name = isCall(node) ? lastName(node.callee) : lastName(node);
    return {
      ...range,
      kind: name === undefined || /^(?:render|map$)/.test(name) ? 'break' : kindOfValue(name),
      text: '',
    };
  }

  private isTranslation(node: Node): boolean {
    return isCall(node) && this.vocabulary.translates(dottedPath(node.callee));
  }

  private push(node: Node | null | undefined, flow: Flow): void {
    if (!node || node.type === 'Identifier') return;
    this.nodes.push(node);
    this.flows.push(flow);
  }

  /** `names` are those by which the options may know the place. */
  private into(flow: Flow, to: Destination, name = to.name): Flow {
    if (name === undefined) return flow.to === to ? flow : { ...flow, to };
    if (this.vocabulary.ignores(name)) return { ...flow, to: NOWHERE, quiet: 'all' };
    if (this.vocabulary.takesText(name)) return { ...flow, to: { ...to, need: NEEDS.text, ids: [] } };
    return to.name && holdsCode(to.name) ? { ...flow, to: NOWHERE, quiet: 'all' } : { ...flow, to };
  }

  private visit(node: Node, flow: Flow): void {
    switch (node.type) {
      case 'StringLiteral':
      case 'TemplateLiteral':
        return this.string(node, flow);
      case 'BinaryExpression':
        if (node.operator === '+') return this.string(node, flow);
        return this.children(node, this.into(flow, NOWHERE));
      case 'ConditionalExpression':
        this.push(node.test, this.into(flow, NOWHERE));
        this.push(node.consequent, flow);
        return this.push(node.alternate, flow);
      case 'LogicalExpression':
        this.push(node.left, node.operator === '&&' ? this.into(flow, NOWHERE) : flow);
        // What stands in for a missing translation is its default.
        return this.push(
          node.right,
          node.operator !== '&&' && this.isTranslation(node.left) ? this.into(flow, NOWHERE) : flow,
        );
      case 'ArrayExpression':
      case 'AwaitExpression':
      case 'SpreadElement':
        return this.children(node, flow);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        if (node.computed) this.push(node.property, this.into(flow, NOWHERE));
        return this.push(node.object, node.computed ? flow : this.into(flow, ANYWHERE));
      case 'ObjectExpression':
        return this.object(node, flow);
      case 'VariableDeclarator':
        if (node.id.type !== 'Identifier') this.push(node.id, this.into(flow, ANYWHERE));
        return this.assigned(node.id.type === 'ArrayPattern' ? node.id.elements[0] : node.id, node.init, flow);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return this.assigned(node.left, node.right, flow);
      case 'ClassProperty':
      case 'ClassPrivateProperty':
        return this.assigned(node.key, node.value, flow);
      case 'ReturnStatement':
        return this.push(node.argument, this.into(flow, flow.result));
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.call(node, flow);
      case 'JSXElement':
        return this.element(node, flow);
      case 'JSXFragment':
        return this.content(node.children, flow);
      case 'JSXText':
        return this.note(rangeOf(node), node.value, flow);
      case 'SwitchCase':
        return node.consequent.forEach((statement) => this.push(statement, flow));
      case 'ThrowStatement':
      case 'TaggedTemplateExpression':
        return this.children(node, { ...flow, quiet: 'all' });
      case 'ObjectProperty':
        return this.push(node.value, flow);
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
        return;
      case 'ExportNamedDeclaration':
        return this.push(node.declaration, flow);
      case 'TSModuleDeclaration':
        return this.push(node.body, flow);
    }
    if (isCast(node)) this.push(node.expression, flow);
    else if (isFunction(node)) this.function(node, flow);
    // Types, and enums, whose values are compared and stored.
    else if (
      !/^TS(?!ModuleBlock|ParameterProperty|ExportAssignment)|Type|^Declare|^Enum|^Interface|^Directive/.test(node.type)
    )
      this.children(node, this.into(flow, ANYWHERE));
  }

  private children(node: Node, flow: Flow): void {
    for (const child of childrenOf(node)) this.push(child, flow);
  }

  private note(range: Range, text: string, { to, quiet }: Flow): void {
    if (quiet === 'all' || (quiet && to === CHILD)) return;
    this.notes.text(trimmed(this.source, range), text, to);
  }

  private string(node: Node, flow: Flow): void {
    const parts = partsOf(node);
    const texts = parts.map(textOfPart);
    const written = parts.filter((_, index) => /\S/.test(texts[index] ?? ''));
    const [first, last] = [written[0], written.at(-1)];
    if (first && last) {
      const quotes = (part: Node): number => Number(part.type === 'StringLiteral');
      const range = { start: startOf(first) + quotes(first), end: (last.end ?? 0) - quotes(last) };
      this.note(range, texts.map((text) => text ?? VALUE).join(''), flow);
    }
    if (parts.length < 2) return;
    // In `item-${open ? 'Open' : 'Shut'}`, the words are part of a name.
    const isName = texts.some((text) => text && /\w/.test(text)) && !texts.some((text) => text && /\s/.test(text));
    const inner = isName ? this.into(flow, NOWHERE) : flow;
    parts.forEach((part, index) => texts[index] === undefined && this.push(part, inner));
    if (!flow.quiet && flow.to.need !== NEEDS.never)
      noteSplitSentences(
        parts.map((part) => this.pieceOf(part)),
        this.notes,
      );
  }

  private assigned(target: Node | null | undefined, value: Node | null | undefined, flow: Flow): void {
    // The `value` of a Vue ref, and the `current` of React's, say nothing.
    const isBox = isMember(target ?? undefined) && /^(?:value|current)$/.test(lastName(target as Node) ?? '');
    const name = target ? lastName(isBox ? (target as t.MemberExpression).object : target) : undefined;
    if (name === undefined) return this.push(value, this.into(flow, ANYWHERE));
    // React's developer tools show this one.
    if (name === 'displayName' && target?.type !== 'Identifier') return this.push(value, this.into(flow, NOWHERE));
    const isDom = /^(?:inner(?:Text|HTML)|textContent)$/.test(name);
    const to = isDom
      ? { ...namedPlace(name), need: NEEDS.text }
      : isMember(target ?? undefined)
        ? propertyPlace(name)
        : namedPlace(name);
    this.push(value, this.into(flow, to));
  }

  private function(node: t.Function, flow: Flow): void {
    const id = 'key' in node ? node.key : 'id' in node ? node.id : undefined;
    const name = id && node.type !== 'ObjectMethod' ? fixedName(id) : undefined;
    const { to: result, quiet } = name ? this.into(flow, namedPlace(name)) : flow;
    const inner: Flow = { to: ANYWHERE, result, quiet };
    for (const parameter of node.params) this.push(parameter, inner);
    this.push(node.body, node.body.type === 'BlockStatement' ? inner : { ...inner, to: result });
  }

  private object({ properties }: t.ObjectExpression, flow: Flow): void {
    const names = properties.map((item) =>
      item.type === 'SpreadElement' ? undefined : fixedName(item.key, item.computed),
    );
    const siblings = names.length > MAX_SIBLINGS ? [] : names.filter((name) => name !== undefined);
    const known = new Set(names);
    const hasKey = names.some((name) => name && KEY_PROPERTY.test(name));
    // The values of `statusLabels` are labels, whatever their own names.
    const inherited = flow.to.need <= NEEDS.text && flow.to.name ? { ...flow.to, need: NEEDS.text } : undefined;
    properties.forEach((item, index) => {
      const name = names[index];
      const value = item.type === 'ObjectProperty' ? item.value : item;
      if (item.type === 'SpreadElement') return this.push(item.argument, flow);
      if (name === undefined) return this.push(value, this.into(flow, inherited ?? ANYWHERE));
      if (name === 'template' && /^(?:String|Template)Literal$/.test(value.type) && /<[a-z]/i.test(this.textOf(value)))
        return this.readTemplate?.(rangeOf(value));
      // A text beside its key is that key's default.
      const isDefault = known.has(`${name}Key`) || (hasKey && value.type === 'StringLiteral');
      const own = isDefault ? NOWHERE : propertyPlace(name, siblings);
      const to = inherited && own.need === NEEDS.unknown ? { ...own, need: inherited.need } : own;
      this.push(value, this.into(flow, to));
    });
  }

  private textOf(node: Node): string {
    return this.source.slice(startOf(node), node.end ?? 0);
  }

  private call(node: Call | t.NewExpression, flow: Flow): void {
    const element = asElement(node);
    if (element) return this.element(element, flow);
    const { callee } = node;
    const path = dottedPath(callee);
    const last = path.slice(path.lastIndexOf('.') + 1);
    if (this.vocabulary.translates(path)) return this.translation(node, flow);
    const isQuiet = isForDevelopers(isCall(callee) ? dottedPath(callee.callee) : path);
    if (isQuiet && !this.vocabulary.takesText(path)) return this.children(node, { ...flow, quiet: 'all' });
    if (!isMember(callee)) this.push(callee, isFunction(callee) ? flow : this.into(flow, ANYWHERE));
    else if (TEXT_METHODS.test(last)) this.push(callee.object, flow);
    else this.push(callee.object, this.into(flow, argumentPlace(last, 0).need === NEEDS.never ? NOWHERE : ANYWHERE));
    node.arguments.forEach((argument, index) => {
      if (argument.type === 'Identifier') return;
      if (!index && PASSING_CALLS.test(last)) this.push(argument, flow);
      else if (!index && last.startsWith('replace')) this.push(argument, this.into(flow, NOWHERE));
      else if (last === 'push' && isMember(callee)) this.assigned(callee.object, argument, flow);
      else if (index === 1 && /^(?:setAttribute|attr)$/.test(last))
        this.push(argument, this.into(flow, namedPlace(writtenText(node.arguments[0]) ?? '')));
      else this.push(argument, this.into(flow, argumentPlace(path, index)));
    });
  }

  private translation({ arguments: [key, ...rest] }: Call | t.NewExpression, flow: Flow): void {
    if (!flow.quiet) this.notes.translation(flow.to);
    if (key) this.key(key);
    for (const argument of [key, ...rest]) this.push(argument, { ...flow, quiet: 'all' });
  }

  private key(given: Node): void {
    const key = withoutCasts(given);
    if (writtenText(key) !== undefined || isFunction(key)) return;
    if (key.type === 'ConditionalExpression')
      return [key.consequent, key.alternate].forEach((branch) => this.key(branch));
    if (key.type === 'LogicalExpression') return [key.left, key.right].forEach((branch) => this.key(branch));
    if (key.type === 'TemplateLiteral') return key.expressions.forEach((part) => this.key(part));
    // In `t(LABELS[state])` and `t(labelOf(state))`, the name in front tells.
    const holder = isCall(key) ? key.callee : isMember(key) && lastName(key) === undefined ? key.object : key;
    this.notes.keyName(lastName(holder) ?? '');
  }

  private element(element: t.JSXElement, flow: Flow): void {
    const tag = tagOf(element);
    const isTrans = this.vocabulary.translatesChildren(tag);
    if (isTrans && !flow.quiet) this.notes.translation(flow.to);
    const isSkipped = this.vocabulary.ignoresTag(tag) || tag.attribute('translate') === 'no';
    const inner: Flow = isSkipped ? { ...flow, quiet: 'all' } : flow;
    for (const attribute of element.openingElement.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') {
        this.push(attribute.argument, this.into(inner, ANYWHERE));
        continue;
      }
      const name = fixedName(attribute.name) ?? '';
      if (attribute.start && this.notes.hasIgnoreComments) this.notes.unit(rangeOf(attribute));
      if (isTrans && name === 'i18nKey' && attribute.value) this.key(attribute.value);
      if (isTrans)
        this.push(attribute.value, {
          ...inner,
          to: NOWHERE,
          quiet: name === 'components' ? (inner.quiet ?? 'children') : 'all',
        });
      else this.push(attribute.value, this.into(inner, attributePlace(name, tag), `${tag.name}.${name}`));
    }
    if (holdsNoLanguage(tag) || isIcon(tag)) this.content(element.children, { ...inner, quiet: 'all' });
    else
      this.content(
        element.children,
        isTrans || attributeNamed(element, 'i18nKey') ? { ...inner, quiet: inner.quiet ?? 'children' } : inner,
      );
  }

  private content(children: Node[], flow: Flow): void {
    const inner = this.into(flow, CHILD);
    for (const child of children) if (child.type !== 'JSXText' || /\S/.test(child.value)) this.push(child, inner);
    const mayBeSplit =
      !flow.quiet && children.length > 2 && children.some(({ type }) => type === 'JSXExpressionContainer');
    if (mayBeSplit)
      noteSplitSentences(
        children.map((child) => this.pieceOf(child)),
        this.notes,
      );
  }
}
