import type * as t from '@babel/types';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import { callsInComments } from '../../../lexers/javascript/syntax/comments';
import { inSourceOrder, type Module } from '../../../lexers/javascript/syntax/module';
import {
  annotationOf,
  dottedPath,
  fixedName,
  isCall,
  isFunction,
  lastName,
  type Node,
  operandsOf,
  startOf,
  typeArgumentsOf,
} from '../../../lexers/javascript/syntax/nodes';
import { parentOf } from '../../../lexers/javascript/syntax/tree';
import { Names } from '../../../lexers/names';
import { plainTransText } from '../common/plain-trans';
import { type Entry, placed } from './entries';

type CallSite = t.CallExpression | t.OptionalCallExpression | t.TaggedTemplateExpression;

export interface ScriptOptions {
  functions?: string[];
  namespaceFunctions?: string[];
  attr?: string;
  componentFunctions?: string[];
  transSupportBasicHtmlNodes?: boolean;
  transKeepBasicHtmlNodesFor?: string[];
  transIdentityFunctionsToIgnore?: string[];
  parseGenerics?: boolean;
  typeMap?: Record<string, Record<string, unknown>>;
}

const knownNames = new Map<string, Names>();

/** Their expressions take longer to compile than a file takes to read. */
function namesOf(functions: string[]): Names {
  const names = knownNames.get(String(functions)) ?? new Names(functions);
  knownNames.set(String(functions), names);
  return names;
}

function isBare(node: Node): boolean {
  return !node.extra?.parenthesized;
}

/** A literal or a sum of literals, with no cast or bracket around it. */
function literalText(node: Node | undefined | null): string | undefined {
  if (!node || !isBare(node)) return undefined;
  if (node.type === 'StringLiteral') return node.value;
  if (node.type === 'TemplateLiteral')
    return node.expressions.length ? undefined : (node.quasis[0]?.value.cooked ?? undefined);
  const operands = node.type === 'BinaryExpression' && node.operator === '+' ? operandsOf(node) : [];
  return operands.length && operands.every((operand) => operand.type === 'StringLiteral')
    ? operands.map(literalText).join('')
    : undefined;
}

/** i18next-parser takes the name of a variable for its value. */
function optionValue(property: t.ObjectProperty | t.ObjectMethod): string | boolean {
  if (property.type === 'ObjectMethod' || property.shorthand) return '';
  const { key, value } = property;
  if (value.type === 'BooleanLiteral') return value.value;
  if (value.type === 'NumericLiteral') return String(value.value);
  // As a default that name would be shown to users, so here we don't follow it.
  if (value.type === 'Identifier') return fixedName(key)?.startsWith('defaultValue') ? '' : value.name;
  return value.type === 'BinaryExpression' ? '' : (literalText(value) ?? '');
}

function optionsOf(node: Node | undefined): Record<string, string | boolean> {
  const properties =
    node?.type === 'ObjectExpression' ? node.properties.filter((item) => item.type !== 'SpreadElement') : [];
  return Object.fromEntries(properties.map((property) => [fixedName(property.key) ?? '', optionValue(property)]));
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

/** Reads a script as i18next-parser does: literals only, and one namespace and one prefix for the whole file. */
export class ScriptEntries {
  readonly entries: Entry[] = [];
  /** Calls and elements whose key is not a literal. */
  readonly dynamic: { offset: number; text: string }[] = [];
  private readonly functions: string[];
  private readonly translating = new Set<Node | undefined>();
  private hidden = { start: 0, end: 0 };
  private namespace?: string;
  private keyPrefix?: string;

  constructor(
    private readonly module: Module,
    private readonly options: ScriptOptions,
    readsJsx: boolean,
    sites = module.sites,
  ) {
    this.functions = options.functions ?? ['t'];
    for (const site of inSourceOrder([...sites, ...this.commentCalls()])) {
      if (this.isHidden(site)) continue;
      if (site.type !== 'JSXElement') this.readCall(site);
      else if (readsJsx) this.readElement(site);
    }
    this.namespace ??= this.typedNamespace();
    for (const entry of this.entries) {
      if (this.namespace) entry.namespace ||= this.namespace;
      if (this.keyPrefix) entry.keyPrefix = this.keyPrefix;
    }
  }

  /** It doesn't look inside a call of `t`, but for an option whose whole value is another. */
  private isHidden(site: Node): boolean {
    if (startOf(site) < this.hidden.start || startOf(site) >= this.hidden.end) return false;
    const property = parentOf(site);
    const options = property?.type === 'ObjectProperty' ? parentOf(property) : undefined;
    return site.type === 'JSXElement' || !isBare(site) || !options || !this.translating.has(parentOf(options));
  }

  /** Only a comment that starts a line and stands before some code is seen. */
  private commentCalls(): CallSite[] {
    const { source, ast } = this.module;
    const comments = ast.comments ?? [];
    let next = 0;
    return callsInComments(this.module, namesOf(this.functions)).filter((call) => {
      while ((comments[next]?.end ?? Infinity) <= startOf(call)) next += 1;
      let [first, last] = [next, next];
      const gap = (index: number): string =>
        source.slice(comments[index - 1]?.end ?? 0, comments[index]?.start ?? source.length);
      while (first > 0 && !gap(first).trim() && !gap(first).includes('\n')) first -= 1;
      while (last < comments.length - 1 && !gap(last + 1).trim()) last += 1;
      const startsLine = /(?:^|\n)[ \t]*$/.test(gap(first).slice(-200));
      const [callText = ''] = source.slice(startOf(call), comments[next]?.end).split('\n');
      return startsLine && !/^\s*[)\]}.,;:?|&]/.test(gap(last + 1)) && /\(\s*['"`].*\)/.test(callText);
    });
  }

  private typedNamespace(): string | undefined {
    if (!this.module.source.includes('TFunction')) return undefined;
    const parameters = this.functions
      .flatMap((name) => this.module.named(name))
      .filter((id) => isFunction(parentOf(id)));
    const types = inSourceOrder(parameters).flatMap((id) => annotationOf(id) ?? []);
    const namespaces = types
      .filter((type) => type.type === 'TSTypeReference' && lastName(type.typeName) === 'TFunction')
      .map((type) => typeArgumentsOf(type)[0]);
    return namespaces
      .map((type) => (type?.type === 'TSLiteralType' ? literalText(type.literal) : undefined))
      .findLast(Boolean);
  }

  private readHook([first, second]: Node[]): void {
    const candidates = first?.type === 'ArrayExpression' ? first.elements : [first];
    this.namespace =
      candidates.find((node): node is t.StringLiteral => node?.type === 'StringLiteral')?.value ?? this.namespace;
    const { keyPrefix } = optionsOf(second);
    if (typeof keyPrefix === 'string') this.keyPrefix = keyPrefix;
  }

  private readCall(site: CallSite): void {
    const [callee, args] =
      site.type === 'TaggedTemplateExpression' ? [site.tag, [site.quasi]] : [site.callee, site.arguments];
    const [key, second, third] = args;
    const { namespaceFunctions = ['useTranslation', 'withTranslation'] } = this.options;
    if (callee.type === 'Identifier' && namespaceFunctions.includes(callee.name)) this.readHook(args);
    const isNamed =
      callee.type === 'Identifier' ||
      (/MemberExpression$/.test(callee.type) && 'computed' in callee && !callee.computed);
    if (
      !key ||
      !isNamed ||
      !isBare(callee) ||
      !this.functions.some((name) => `.${dottedPath(callee)}`.endsWith(`.${name}`))
    )
      return;
    this.translating.add(site);
    if (startOf(site) >= this.hidden.end) this.hidden = { start: callee.end ?? 0, end: site.end ?? 0 };
    const text = literalText(key);
    if (text === undefined) return void this.dynamic.push({ offset: startOf(site), text: this.module.textOf(key) });
    const defaultValue = literalText(second);
    if (second?.type === 'BinaryExpression' && defaultValue === undefined) return;
    const options = { ...this.genericOptions(site), ...optionsOf(defaultValue === undefined ? second : third) };
    const entry: Entry = { key: text, ...(defaultValue !== undefined && { defaultValue }), ...options };
    if (typeof options.ns === 'string' && options.ns) entry.namespace = options.ns;
    this.entries.push(placed(entry, startOf(site)));
  }

  private genericOptions(site: CallSite): Record<string, unknown> {
    const [type] = this.options.parseGenerics && isCall(site) ? typeArgumentsOf(site) : [];
    if (type?.type === 'TSTypeReference') return this.options.typeMap?.[lastName(type.typeName) ?? ''] ?? {};
    const members = type?.type === 'TSTypeLiteral' ? type.members : [];
    return Object.fromEntries(members.map((member) => ['key' in member ? fixedName(member.key) : '', '']));
  }

  /** The source of a string attribute, with its entities as they are written. */
  private attributeText({ value }: t.JSXAttribute): string | undefined {
    if (value?.type === 'StringLiteral') return this.module.textOf(value).slice(1, -1);
    return value?.type === 'JSXExpressionContainer' && value.expression.type !== 'BinaryExpression'
      ? literalText(value.expression)
      : undefined;
  }

  private readElement(element: t.JSXElement): void {
    const { attr = 'i18nKey', componentFunctions = ['Trans'] } = this.options;
    const name = dottedPath(element.openingElement.name);
    const textOf = (attributeName: string): string | undefined => {
      const attribute = attributeNamed(element, attributeName);
      return attribute && this.attributeText(attribute);
    };
    const key = textOf(attr);
    if (name === 'Translation') this.namespace = textOf('ns') ?? this.namespace;
    if (name === 'Interpolate' && key) this.entries.push(placed({ key }, startOf(element)));
    if (!componentFunctions.includes(name)) return;
    const keyNode = attributeNamed(element, attr)?.value;
    if (keyNode && key === undefined)
      this.dynamic.push({ offset: startOf(element), text: this.module.textOf(keyNode) });
    const children = this.childrenText(element);
    const defaultValue = textOf('defaults') || children;
    const entry: Entry = {
      key: key || decodeEntities(children || defaultValue),
      ...(textOf('ns') && { namespace: textOf('ns') }),
    };
    for (const attribute of element.openingElement.attributes.filter((item) => item.type === 'JSXAttribute')) {
      const option = fixedName(attribute.name) ?? '';
      if ([attr, 'ns', 'defaults'].includes(option)) continue;
      const { value } = attribute;
      entry[option] =
        value?.type === 'JSXExpressionContainer'
          ? `{${literalText(value.expression) ?? this.module.textOf(value.expression)}}`
          : (this.attributeText(attribute) ?? true);
    }
    if (defaultValue) entry.defaultValue = entry.shouldUnescape ? defaultValue : decodeEntities(defaultValue);
    if (entry.key) this.entries.push(placed(entry, startOf(element)));
  }

  private childrenText(element: t.JSXElement): string {
    const { transSupportBasicHtmlNodes, transKeepBasicHtmlNodesFor = ['br', 'strong', 'i', 'p'] } = this.options;
    return plainTransText(element, {
      textOf: (node) => this.module.textOf(node),
      basicTags: transSupportBasicHtmlNodes ? transKeepBasicHtmlNodesFor : [],
      basicTag: (tag, content, { openingElement }) =>
        openingElement.selfClosing ? `<${tag} />` : `<${tag}>${content}</${tag}>`,
      placeholder: ([name, second], format) =>
        name === undefined || second !== undefined ? '' : `{{${format ? `${name}, ${format}` : name}}}`,
      expression: (node) => this.module.textOf(node),
      countsEmpty: false,
      identityFunctions: this.options.transIdentityFunctionsToIgnore,
    });
  }
}
