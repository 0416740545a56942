import type * as t from '@babel/types';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import { inSourceOrder, type Module } from '../../../lexers/javascript/syntax/module';
import {
  type Call,
  fixedName,
  isCall,
  lastName,
  type Node,
  rangesAt,
  startOf,
  typeArgumentsOf,
} from '../../../lexers/javascript/syntax/nodes';
import { commentCalls } from './comment-calls';
import { ElementEntries, type ElementOptions } from './element-entries';
import { type ParserEntry, placed } from './entries';
import { FileScope } from './file-scope';
import { isBare, optionValue, propertiesOf, summedText, trailingNames, type WarnAt } from './literals';

type CallSite = Call | t.TaggedTemplateExpression;

export interface ScriptOptions extends ElementOptions {
  functions?: string[];
  namespaceFunctions?: string[];
  parseGenerics?: boolean;
  typeMap?: Record<string, Record<string, unknown>>;
}

/** A default of these kinds makes i18next-parser drop the whole call, unless it is a sum of strings. */
const OPERATIONS = ['BinaryExpression', 'LogicalExpression', 'AssignmentExpression'];

function calleeOf(site: CallSite): Node {
  return isCall(site) ? site.callee : site.tag;
}

/** Reads a script as i18next-parser does: literals only, and with no regard for blocks. */
export class ScriptEntries {
  readonly entries: ParserEntry[] = [];
  /** One for each that i18next-parser has, since a warning can fail a run. */
  readonly warnings: { node: Node; message: string }[] = [];
  private readonly warn: WarnAt = (node, message) => this.warnings.push({ node, message });
  private readonly functions: string[];
  private readonly scope: FileScope;
  /** The name by which an entry's `t` is called, where that is a plain variable. */
  private readonly variables = new Map<ParserEntry, string>();
  private readonly inComments: Set<Node>;
  /** The arguments that were read as a key, a default or options. It looks for no other calls in those. */
  private taken: Node[] = [];

  constructor(
    module: Module,
    private readonly options: ScriptOptions,
    readsJsx: boolean,
    sites = module.sites,
  ) {
    this.functions = options.functions ?? ['t'];
    this.scope = new FileScope(this.functions, this.warn);
    this.inComments = new Set(commentCalls(module, this.functions));
    const elements = readsJsx ? new ElementEntries(module, options, this.warn) : undefined;
    const parameters = readsJsx ? [] : this.scope.typedParameters(module);
    for (const node of inSourceOrder<Node>([...sites, ...this.inComments, ...parameters])) {
      if (this.isTaken(node)) continue;
      if (node.type === 'JSXElement') {
        this.scope.setNamespace(elements?.namespaceOf(node));
        this.add(elements?.entryOf(node), node, attributeNamed(node, options.attr ?? 'i18nKey')?.value);
      } else if (!isCall(node) && node.type !== 'TaggedTemplateExpression') this.scope.readParameter(node);
      else if (this.translates(node)) this.readCall(node);
      else if (isCall(node) && this.isHook(node)) this.scope.readHook(node);
    }
    for (const entry of this.entries) this.scope.applyTo(entry, this.variables.get(entry));
  }

  private isTaken(node: Node): boolean {
    this.taken = this.taken.filter(({ end }) => (end ?? 0) > startOf(node));
    return this.taken.some((argument) => startOf(argument) <= startOf(node));
  }

  private add(entry: ParserEntry | undefined, site: Node, key?: Node | null): void {
    if (entry) this.entries.push(placed(entry, rangesAt(site, key)));
  }

  private isHook({ callee }: Call): boolean {
    const { namespaceFunctions = ['useTranslation', 'withTranslation'] } = this.options;
    return namespaceFunctions.includes(trailingNames(callee).join('.'));
  }

  private translates(site: CallSite): boolean {
    const names = trailingNames(calleeOf(site));
    return this.functions.some((name) => name === names.at(-1) || name === names.join('.'));
  }

  /** Whether the call gives an entry. */
  private readCall(site: CallSite): boolean {
    const [keyNode, second, third] = isCall(site) ? site.arguments : [site.quasi];
    if (!keyNode) return false;
    const [key, defaultValue] = [summedText(keyNode), summedText(second)];
    const isDropped = second && defaultValue === undefined && isBare(second) && OPERATIONS.includes(second.type);
    const read = key === undefined ? 1 : defaultValue === undefined ? 2 : 3;
    if (isCall(site)) this.taken.push(...site.arguments.slice(0, read));
    if (key === undefined) this.warn(site, 'The key is not a literal, so no entry is added for it.');
    else if (isDropped) this.warn(site, 'The default is not a literal, so no entry is added for this call.');
    if (key === undefined || isDropped) return false;
    const generic = this.options.parseGenerics && isCall(site) && this.optionsOfType(typeArgumentsOf(site)[0]);
    const entry: ParserEntry = { key, ...(defaultValue !== undefined && { defaultValue }), ...generic };
    this.add(entry, site, keyNode);
    if (isCall(site) && site.callee.type === 'Identifier' && !this.inComments.has(site))
      this.variables.set(entry, site.callee.name);
    Object.assign(entry, this.optionsOf(defaultValue === undefined ? second : third));
    if (typeof entry.ns === 'string' && entry.ns) entry.namespace = entry.ns;
    return true;
  }

  /** An option whose value is a call of `t` gives an entry of its own instead. */
  private optionsOf(object: Node | undefined): Record<string, string | boolean> {
    const options = propertiesOf(object).flatMap((property) => {
      if (property.type === 'SpreadElement') {
        this.warn(property, 'Spread options are not read, so a count or context among them adds no entry.');
        return [];
      }
      const value = property.type === 'ObjectProperty' ? property.value : undefined;
      const isEntry = isCall(value) && isBare(value) && this.translates(value) && this.readCall(value);
      return isEntry ? [] : [[fixedName(property.key) ?? '', optionValue(property)] as const];
    });
    return Object.fromEntries(options);
  }

  private optionsOfType(type: Node | undefined): Record<string, unknown> {
    if (type?.type === 'TSIntersectionType' || type?.type === 'TSUnionType')
      return Object.fromEntries(type.types.flatMap((part) => Object.entries(this.optionsOfType(part))));
    if (type?.type === 'TSTypeReference') return this.options.typeMap?.[lastName(type.typeName) ?? ''] ?? {};
    const members = type?.type === 'TSTypeLiteral' ? type.members : [];
    return Object.fromEntries(members.map((member) => ['key' in member ? fixedName(member.key) : '', '']));
  }
}
