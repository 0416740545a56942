import type * as t from '@babel/types';
import { sourcesOfProps } from '../i18next/callees';
import { argumentNodes } from '../i18next/calls';
import { forwardingOf } from '../i18next/wrappers';
import { I18NEXT_PACKAGE } from '../modules/i18next-packages';
import { inSourceOrder, isText, type Module, type Site } from '../syntax/module';
import {
  type Call,
  fixedName,
  isCall,
  isFunction,
  isMember,
  isName,
  lastName,
  type Name,
  type Node,
  withCasts,
} from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { injects, INSTANCE_NAME, instanceMember } from '../values/i18next-api';
import { GLOBAL_FUNCTIONS, LIBRARY_FUNCTIONS } from '../values/natives';
import { glance } from '../values/question';
import { type Atom, UNKNOWN } from '../values/values';

const TAKES_DEPENDENCIES = /^use(?:Memo|Callback|(?:Layout)?Effect)$/;
const MAX_ARGUMENTS = 50;
const HOOK_RESULTS = ['t', 'i18n', 'ready'];

export interface PlainFile {
  sites: Site[];
  /** Whether a `t` may go to other code. */
  handsOn: boolean;
}

function identifierName(node: Node | null | undefined): string | undefined {
  const inner = node?.type === 'AssignmentPattern' ? node.left : node;
  return inner?.type === 'Identifier' ? inner.name : undefined;
}

/** `t`, `[t, i18n]` or `{ t, i18n }`. */
function keepsNames(pattern: Node): boolean {
  if (pattern.type === 'ArrayPattern')
    return pattern.elements.every((item, index) => !item || identifierName(item) === HOOK_RESULTS[index]);
  if (pattern.type !== 'ObjectPattern') return identifierName(pattern) === 't';
  return pattern.properties.every(
    (item) =>
      item.type === 'ObjectProperty' && item.shorthand && HOOK_RESULTS.includes(identifierName(item.value) ?? ''),
  );
}

function isExported(declaration: Node): boolean {
  const statement = declaration.type === 'VariableDeclarator' ? parentOf(declaration) : declaration;
  return Boolean(statement && parentOf(statement)?.type.startsWith('Export'));
}

/** Accounts for one start word after another, and collects the sites among them. */
class StartWordCheck {
  readonly sites = new Set<Site>();
  handsOn = false;
  private isCommonJs?: boolean;

  constructor(
    private readonly module: Module,
    private readonly evaluator: Evaluator,
    private readonly startWords: Set<number>,
  ) {}

  isHarmless(offset: number): boolean {
    if (this.module.isInComment(offset)) return true;
    const node = this.module.innermostAt(offset);
    return isName(node) ? this.isHarmlessName(node) : isText(node) && this.isHarmlessText(node);
  }

  private isStartWord(node: Node): boolean {
    return this.startWords.has(node.start ?? -1);
  }

  private isHarmlessText(node: Node): boolean {
    const parent = parentOf(node);
    if (parent?.type === 'ImportDeclaration')
      return !I18NEXT_PACKAGE.test(parent.source.value) || parent.specifiers.every((item) => this.isPlainImport(item));
    const isRequired = isCall(parent) && (parent.callee.type === 'Import' || lastName(parent.callee) === 'require');
    if (isRequired || parent?.type.startsWith('Export')) return false;
    // A lone word may be the name of a property.
    return parent?.type === 'JSXAttribute' || !/^['"]?(?!i18next)[\w$]+['"]?$/.test(this.module.textOf(node));
  }

  private isPlainImport(item: t.ImportDeclaration['specifiers'][number]): boolean {
    const { name } = item.local;
    if (item.type !== 'ImportSpecifier') return INSTANCE_NAME.test(name);
    return fixedName(item.imported) === name && (this.isStartWord(item.local) || instanceMember(name) === UNKNOWN);
  }

  private isHarmlessName(id: Name): boolean {
    const parent = parentOf(id) as Node;
    switch (parent.type) {
      case 'ImportSpecifier':
        return fixedName(parent.imported) === parent.local.name;
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
      case 'JSXAttribute':
      case 'JSXClosingElement':
      case 'TSFunctionType':
      case 'TSMethodSignature':
      case 'TSPropertySignature':
        return true;
      case 'JSXOpeningElement':
        return this.isHarmlessElement(parentOf(parent) as t.JSXElement);
      case 'TSTypeReference':
        return this.isTypeOfT(parent);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.isHarmlessValue(parent.property === id && !parent.computed ? parent : id, id.name);
      case 'ObjectProperty':
        if (parent.key !== id || parent.computed) break;
        return parentOf(parent)?.type === 'ObjectExpression' || identifierName(parent.value) === id.name;
    }
    const pattern = outermostPattern(id);
    const owner = parentOf(pattern) as Node;
    if (parent.type === 'AssignmentPattern' && parent.right === id) return false;
    if (isFunction(owner) && (owner.params as Node[]).includes(pattern)) return true;
    return 'id' in owner && owner.id === pattern ? !isExported(owner) : this.isHarmlessValue(id, id.name);
  }

  private isHarmlessElement(element: t.JSXElement): boolean {
    const { settings } = this.evaluator;
    this.sites.add(element);
    return (
      settings.isComponent(element.openingElement.name) &&
      !forwardingOf(sourcesOfProps(element, [settings.options.attr ?? 'i18nKey']))
    );
  }

  /** `t: TFunction`, or `const t = … as TFunction`. */
  private isTypeOfT(type: Node): boolean {
    const annotation = parentOf(type);
    if (annotation?.type === 'TSAsExpression') return this.staysT(withCasts(annotation));
    const owner = annotation?.type === 'TSTypeAnnotation' ? parentOf(annotation) : undefined;
    return identifierName(owner?.type === 'TSPropertySignature' ? owner.key : owner) === 't';
  }

  private isHarmlessValue(expression: Node, name: string): boolean {
    const node = withCasts(expression);
    const parent = parentOf(node);
    if (isCall(parent) ? parent.callee === node : parent?.type === 'TaggedTemplateExpression')
      return this.isHarmlessCall(parent as Site, expression);
    if (!isMember(parent) || parent.object !== node) return name === 't' && this.staysT(node);
    const member = fixedName(parent.property, parent.computed);
    if (member === undefined) return false;
    return this.isStartWord(parent.property) || (instanceMember(member) === UNKNOWN && !/^(?:bind|\d)$/.test(member));
  }

  private isHarmlessCall(site: Site, callee: Node): boolean {
    this.sites.add(site);
    const [key] = argumentNodes(site);
    const hook = this.evaluator.settings.hookNamed(callee);
    if (key && key.type !== 'StringLiteral' && forwardingOf([{ node: key }])) return false;
    if (!hook) return true;
    this.handsOn ||= injects(hook.name);
    const parent = parentOf(site);
    return injects(hook.name) ? isCall(parent) && parent.callee === site : this.staysT(withCasts(site));
  }

  /** Whether a `t` goes only to a place that is named `t` too, or to code that is not followed. */
  private staysT(node: Node): boolean {
    const parent = parentOf(node) as Node;
    this.handsOn ||= parent.type !== 'VariableDeclarator' && parent.type !== 'ArrayExpression';
    switch (parent.type) {
      case 'ExpressionStatement':
      case 'BinaryExpression':
      case 'NewExpression':
        return true;
      case 'VariableDeclarator':
        return keepsNames(parent.id);
      case 'JSXAttribute':
        return fixedName(parent.name) === 't';
      case 'ObjectProperty':
        return (
          fixedName(parent.key, parent.computed) === 't' &&
          !(this.isCommonJs ??= /\bexports\b/.test(this.module.source))
        );
      case 'ArrayExpression': {
        const call = parentOf(parent);
        return isCall(call) && call.arguments[1] === parent && TAKES_DEPENDENCIES.test(lastName(call.callee) ?? '');
      }
      default:
        return isCall(parent) && this.takesAsT(parent, node);
    }
  }

  private takesAsT({ callee, arguments: args }: Call, argument: Node): boolean {
    const { evaluator } = this;
    const name = identifierName(callee);
    if (
      !name ||
      name === 'useState' ||
      GLOBAL_FUNCTIONS.has(name) ||
      LIBRARY_FUNCTIONS.has(name) ||
      this.isStartWord(callee)
    )
      return false;
    if (args.length > MAX_ARGUMENTS || args.some(({ type }) => type === 'SpreadElement')) return false;
    // An import that is not shared is not followed.
    if (findDeclarations(name, callee).every((id) => parentOf(id)?.type.startsWith('Import'))) return true;
    const index = (args as Node[]).indexOf(argument);
    const takesT = (atom: Atom): boolean =>
      atom.kind === 'function' &&
      identifierName(atom.node.params[0]) !== 'this' &&
      identifierName(atom.node.params[index]) === 't';
    return glance(() => evaluator.evaluate(callee).every(takesT));
  }
}

/**
 * The sites of a file in which `t` keeps its name wherever it goes, as in most files. Such a file has no alias,
 * wrapper or export to look for, which spares walking its tree and working out every other callee in it.
 * `startWords` are the offsets of all words that a translation can start from; each has to be accounted for.
 */
export function plainSites(module: Module, evaluator: Evaluator, startWords: number[]): PlainFile | undefined {
  const accounts = new StartWordCheck(module, evaluator, new Set(startWords));
  if (!startWords.every((offset) => accounts.isHarmless(offset))) return undefined;
  return { sites: inSourceOrder([...accounts.sites]), handsOn: accounts.handsOn };
}
