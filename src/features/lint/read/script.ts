import type * as t from '@babel/types';
import type { LexerName } from '../../../../lexers/builtin';
import type { Range } from '../../../../lexers/contract';
import { withoutHoles } from '../../../../lexers/html/holes';
import { takeLexed } from '../../../../lexers/javascript/modules/kept-modules';
import { asElement, attributeNamed } from '../../../../lexers/javascript/syntax/elements';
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
  startOf,
  writtenText,
} from '../../../../lexers/javascript/syntax/nodes';
import { parseProgram } from '../../../../lexers/javascript/syntax/parse';
import { childrenOf } from '../../../../lexers/javascript/syntax/tree';
import type { Snippet } from '../../../../lexers/templates/snippet';
import { templateAt } from '../../../../lexers/templates/template-strings';
import {
  ANYWHERE,
  argumentPlace,
  CHILD,
  type Destination,
  destinationOf,
  lastStep,
  NEEDS,
  NOWHERE,
  placeOf,
  type ValuePlace,
} from '../places';
import { VALUE } from '../shape';
import { keyNamesOf, partsOf, pieceOf, rangeOf, tagOf, textOfPart, usageAt } from './expressions';
import { type Notes, trimmed } from './notes';
import { noteSplitSentences } from './sentences';
import type { Vocabulary } from './vocabulary';

/** What all readers of one file share. */
export interface ReadContext {
  file: string;
  vocabulary: Vocabulary;
  readTemplate(syntax: LexerName, template: Snippet, notes: Notes): void;
}

/** What is known on the way down to a node. */
interface Flow {
  /** Where the node's value goes. */
  to: Destination;
  /** Where the function around it returns to. */
  result: Destination;
  /**
   * Set where nothing inside is text, at any depth. In a log or a style that holds for `strings`, but not for an element
   * or a block of code. In a `<Trans>` it holds for `children`, but not for attributes.
   */
  quiet?: 'all' | 'strings' | 'children';
}

const MAX_SIBLINGS = 8;

function isQuiet({ quiet, to }: Flow): boolean {
  return quiet === 'children' ? to.name === undefined && to.need <= NEEDS.mixed : quiet !== undefined;
}

function silenced(flow: Flow): Flow {
  return flow.quiet === 'all' ? flow : { ...flow, quiet: 'strings' };
}

function resumed(flow: Flow): Flow {
  return flow.quiet === 'strings' ? { ...flow, quiet: undefined } : flow;
}

/** Follows each string of a script to where it goes. It keeps a stack of its own, since trees may be of any depth. */
export class ScriptReader {
  private readonly nodes: Node[] = [];
  private readonly flows: Flow[] = [];
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly source: string,
    private readonly notes: Notes,
    private readonly context: ReadContext,
  ) {
    this.vocabulary = context.vocabulary;
  }

  read(root: Node, to: Destination = ANYWHERE): void {
    this.push(root, { to, result: ANYWHERE });
    for (let node = this.nodes.pop(); node; node = this.nodes.pop()) {
      if (this.notes.hasIgnoreComments && node.type !== 'Program') this.notes.unit(rangeOf(node));
      this.visit(node, this.flows.pop() as Flow);
    }
  }

  private push(node: Node | null | undefined, flow: Flow): void {
    if (!node) return;
    if (node.type === 'Identifier') return this.notes.use(node.name, isQuiet(flow) ? NEEDS.never : flow.to.need);
    this.nodes.push(node);
    this.flows.push(flow);
  }

  private into(flow: Flow, to: Destination): Flow {
    if (to.hides === 'all') return { ...flow, to: NOWHERE, quiet: 'all' };
    if (to.hides) return silenced(flow);
    return flow.to === to ? flow : { ...flow, to };
  }

  private intoPlace(flow: Flow, place: ValuePlace, more?: Partial<Destination>): Flow {
    const rule = this.vocabulary.ruleFor(place);
    return rule?.need === 'passed' ? flow : this.into(flow, { ...destinationOf(place, rule), ...more });
  }

  private hides(place: ValuePlace): Destination['hides'] {
    return this.vocabulary.ruleFor(place)?.hides;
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
          node.operator !== '&&' && usageAt(node.left, this.notes) ? this.into(flow, NOWHERE) : flow,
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
        if (node.id.type === 'ObjectPattern') this.push(node.id, this.into(flow, ANYWHERE));
        return this.assigned(node.id.type === 'ArrayPattern' ? node.id.elements[0] : node.id, node.init, flow);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return this.assigned(node.left, node.right, flow);
      case 'ClassProperty':
      case 'ClassPrivateProperty':
        return this.assigned(node.key, node.value, flow, true);
      case 'ReturnStatement':
        return this.push(node.argument, this.into(flow, flow.result));
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.call(node, flow);
      case 'JSXElement':
        return this.element(node, resumed(flow));
      case 'JSXFragment':
        return this.content(node.children, this.into(resumed(flow), CHILD));
      case 'JSXText':
        return this.note(rangeOf(node), node.value, flow);
      case 'SwitchCase':
        this.push(node.test, this.into(flow, NOWHERE));
        return node.consequent.forEach((statement) => this.push(statement, flow));
      case 'ThrowStatement':
      case 'TaggedTemplateExpression':
        return this.children(node, silenced(flow));
      case 'ClassDeclaration':
        if (node.superClass && this.hides(placeOf('superclass', lastName(node.superClass) ?? ''))) return;
        break;
      case 'ObjectProperty':
        return node.value.type === 'Identifier' ? undefined : this.push(node.value, flow);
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

  private note(range: Range, text: string, flow: Flow): void {
    if (!isQuiet(flow)) this.notes.text(trimmed(this.source, range), withoutHoles(text, VALUE), flow.to);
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
        parts.map((part) => pieceOf(part, this.notes)),
        this.notes,
      );
  }

  private assigned(target: Node | null | undefined, value: Node | null | undefined, flow: Flow, isField = false): void {
    // The `value` of a Vue ref, and the `current` of React's, say nothing.
    const isBox = isMember(target ?? undefined) && /^(?:value|current)$/.test(lastName(target as Node) ?? '');
    const name = target ? lastName(isBox ? (target as t.MemberExpression).object : target) : undefined;
    if (name === undefined) return this.push(value, this.into(flow, ANYWHERE));
    const isVariable = target?.type === 'Identifier' && !isField;
    const place = placeOf(isVariable || isBox ? 'variable' : 'property', name, { isAssigned: true });
    this.push(value, this.intoPlace(flow, place, isVariable ? { variable: name } : {}));
  }

  private function(node: t.Function, flow: Flow): void {
    const id = 'key' in node ? node.key : 'id' in node ? node.id : undefined;
    const name = id && node.type !== 'ObjectMethod' ? fixedName(id) : undefined;
    const variable = node.type === 'FunctionDeclaration' ? name : undefined;
    const isBlock = node.body.type === 'BlockStatement';
    const outer = isBlock ? resumed(flow) : flow;
    const { to, quiet } = name ? this.intoPlace(outer, placeOf('variable', name), { variable }) : outer;
    const result = outer === flow ? to : NOWHERE;
    const inner: Flow = { to: ANYWHERE, result, quiet };
    for (const parameter of node.params) if (parameter.type !== 'Identifier') this.push(parameter, inner);
    this.push(node.body, isBlock ? inner : { ...inner, to: result });
  }

  private object({ properties }: t.ObjectExpression, flow: Flow): void {
    const names = properties.map((item) =>
      item.type === 'SpreadElement' ? undefined : fixedName(item.key, item.computed),
    );
    const siblings = new Set(names.filter((name) => name !== undefined));
    if (this.hides(placeOf('object', '', { siblings }))) return;
    const isInSmallObject = names.length <= MAX_SIBLINGS;
    // The values of `statusLabels` are labels, whatever their own names.
    const { name: outerName, variable } = flow.to;
    const inherited =
      outerName && flow.to.need <= NEEDS.likely ? { ...flow.to, need: NEEDS.likely } : { ...ANYWHERE, variable };
    const valueItem = properties[names.indexOf('value')];
    const labels = valueItem?.type === 'ObjectProperty' ? writtenText(valueItem.value) : undefined;
    properties.forEach((item, index) => {
      const name = names[index];
      const value = item.type === 'ObjectProperty' ? item.value : item;
      if (item.type === 'SpreadElement') return this.push(item.argument, flow);
      if (name === undefined) return this.push(value, this.into(flow, inherited));
      if (name === 'template' && /^(?:String|Template)Literal$/.test(value.type) && /<[a-z]/i.test(this.textOf(value)))
        return this.template(value);
      const isLiteral = value.type === 'StringLiteral';
      const own = this.vocabulary.destinationOf(placeOf('property', name, { siblings, isInSmallObject, isLiteral }));
      const to =
        own.need === NEEDS.unknown && name !== 'value'
          ? { ...own, need: inherited.need, variable }
          : { ...own, labels };
      this.push(value, this.into(flow, to));
    });
  }

  /** The markup of a component. */
  private template(literal: Node): void {
    const template = templateAt(this.source, startOf(literal));
    this.context.readTemplate('HTMLLexer', { text: template.text, start: 0 }, this.notes.within(template));
  }

  private textOf(node: Node): string {
    return this.source.slice(startOf(node), node.end ?? 0);
  }

  private call(node: Call | t.NewExpression, flow: Flow): void {
    const element = asElement(node);
    if (element) return this.element(element, flow);
    const { callee } = node;
    const path = dottedPath(callee);
    const last = lastStep(path);
    const usage = usageAt(node, this.notes);
    if (usage) this.translation(node.arguments[0], flow);
    else if (this.hides(argumentPlace(isCall(callee) ? dottedPath(callee.callee) : path, 0)) === 'call')
      return this.children(node, silenced(flow));
    if (!isMember(callee)) this.push(callee, flow);
    else this.push(callee.object, this.intoPlace(flow, placeOf('receiver', last), { name: undefined }));
    node.arguments.forEach((argument, index) => {
      // What a wrapper does with its other arguments is not known.
      if (usage && (!index || !usage.isWrapped)) this.push(argument, { ...flow, quiet: 'all' });
      else if (last === 'push' && isMember(callee)) this.assigned(callee.object, argument, flow);
      else if (index === 1 && /^(?:setAttribute|attr)$/.test(last))
        this.push(argument, this.intoPlace(flow, placeOf('variable', writtenText(node.arguments[0]) ?? '')));
      else this.push(argument, this.intoPlace(flow, argumentPlace(path, index)));
    });
  }

  private translation(key: Node | null | undefined, flow: Flow): void {
    if (!flow.quiet) this.notes.translation(flow.to);
    for (const name of key ? keyNamesOf(key) : []) this.notes.keyName(name);
  }

  private element(element: t.JSXElement, flow: Flow): void {
    const tag = tagOf(element);
    const hides = this.hides(placeOf('element', tag.name, { tag }));
    const isUsage = this.notes.isTrans(rangeOf(element));
    const isTrans = isUsage || hides === 'children';
    const key = attributeNamed(element, 'i18nKey');
    if (isUsage) this.translation(key?.value, flow);
    const inner: Flow = hides === 'all' ? { ...flow, quiet: 'all' } : flow;
    for (const attribute of element.openingElement.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') {
        this.push(attribute.argument, this.into(inner, ANYWHERE));
        continue;
      }
      const name = fixedName(attribute.name) ?? '';
      if (attribute.start && this.notes.hasIgnoreComments) this.notes.unit(rangeOf(attribute));
      if (isTrans)
        this.push(attribute.value, {
          ...inner,
          to: NOWHERE,
          quiet: name === 'components' ? (inner.quiet ?? 'children') : 'all',
        });
      else this.push(attribute.value, this.intoPlace(inner, placeOf('attribute', name, { tag })));
    }
    const quiet = inner.quiet ?? (isTrans || key ? 'children' : undefined);
    this.content(element.children, this.intoPlace({ ...inner, quiet }, placeOf('content', tag.name, { tag })));
  }

  private content(children: Node[], flow: Flow): void {
    for (const child of children) if (child.type !== 'JSXText' || /\S/.test(child.value)) this.push(child, flow);
    const mayBeSplit =
      !flow.quiet && children.length > 1 && children.some(({ type }) => type === 'JSXExpressionContainer');
    if (mayBeSplit)
      noteSplitSentences(
        children.map((child) => pieceOf(child, this.notes)),
        this.notes,
      );
  }
}

export function readProgram(source: string, notes: Notes, context: ReadContext): void {
  const { file, vocabulary } = context;
  const { program } = takeLexed(file, source)?.ast ?? parseProgram(source, file, vocabulary.options.parserPlugins);
  new ScriptReader(source, notes, context).read(program);
}
