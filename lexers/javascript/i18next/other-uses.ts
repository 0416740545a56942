import type * as t from '@babel/types';
import type { Spelling } from '../../contract';
import { isScript } from '../../paths';
import type { OtherUse, TextExport } from '../../tracing';
import { type Carrier, INSTANCE, matches } from '../flow/flow';
import { Follower } from '../flow/follower';
import { moduleName } from '../modules/imports';
import { asElement, cleanJsxText } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import {
  type Call,
  closest,
  fixedName,
  isCall,
  isMember,
  lastName,
  type Node,
  startOf,
  withCasts,
  withoutCasts,
} from '../syntax/nodes';
import { parentOf, walk } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import type { Callees } from './callees';
import { calleeOf, mappedBy } from './calls';
import type { UsageDraft } from './lookup';
import { NAMESPACE_OPTION, namespacesAt } from './namespace-uses';
import { spellingOf } from './spellings';

/** The options and props of a lookup that a usage has a spelling for. */
const LOOKUP_OPTION = /^(?:keyPrefix|ns|defaultValue\w*|defaults|children)$/;

function writtenIn(node: Node): string | undefined {
  if (node.type === 'JSXText') return cleanJsxText(node.value);
  if (node.type === 'TemplateElement') return node.value.cooked ?? node.value.raw;
  if (node.type !== 'StringLiteral' || parentOf(node)?.type === 'TSLiteralType') return undefined;
  return parentOf(node)?.type === 'JSXAttribute' ? node.value.replace(/\r?\n\s+/g, ' ') : node.value;
}

/** The selector that a text names a member of. */
function selectorAround(node: Node): Node | undefined {
  let outer = parentOf(node);
  if (!isMember(outer) || outer.property !== node) return undefined;
  let root: Node = outer;
  while (isMember(root)) root = root.object;
  while (isMember(outer)) outer = parentOf(outer);
  const [parameter] = outer?.type === 'ArrowFunctionExpression' ? outer.params : [];
  return parameter && root.type === 'Identifier' && lastName(parameter) === root.name ? outer : undefined;
}

/** Whether a node is part of what an `export` declares, and its own file makes no use of that. */
function isInUnreadExport(node: Node, name: string): boolean {
  const statement = closest(node, (outer): outer is t.ExportDefaultDeclaration => outer.type.startsWith('Export'));
  const declared = statement?.declaration && withoutCasts(statement.declaration);
  if (!declared || declared.type === 'Identifier') return false;
  const own = 'id' in declared && declared.id ? lastName(declared.id) : name;
  return Module.of(node).named(own ?? name).length <= 1;
}

/** Follows texts to their ends. All are other uses, but for the key of a usage that is known to be spelt with them. */
class KeyFollower extends Follower {
  spelling?: Spelling;
  private readonly spelt = new Map<Site, Set<string>>();

  constructor(
    evaluator: Evaluator,
    private readonly callees: Callees,
    private readonly draftsAt: (site: Site) => UsageDraft[],
  ) {
    super(evaluator);
  }

  override export(name: string, flow: Carrier, origin = Module.of(flow.node).file): void {
    // A component hands what it exports to its template.
    if (name === 'default' && !isScript(origin)) return this.escape(flow);
    const isOnlyExported = flow.isTakenOut && flow.path[0] !== INSTANCE && isInUnreadExport(flow.node, name);
    this.note(flow, { exported: { name, origin, path: flow.path, isSeen: flow.isSeen }, isOnlyExported });
  }

  protected escape(flow: Carrier): void {
    // Only a binding of i18next has such an option, and its usages tell what comes of it.
    if (flow.path.includes('keyPrefix')) return;
    const isInType = parentOf(flow.node)?.type === 'TSTypeQuery';
    const isProvided = flow.path.includes('useValue');
    this.note(flow, { isNamespace: isInType || isProvided || flow.path.some((step) => NAMESPACE_OPTION.test(step)) });
  }

  protected override step(flow: Carrier): void {
    const parent = parentOf(flow.node);
    const selector = selectorAround(flow.node);
    if (selector) this.to(selector, flow);
    else if (parent?.type === 'TaggedTemplateExpression' && parent.tag !== flow.node && this.callees.translates(parent))
      this.arrive(parent, flow, () => this.escape(flow));
    else super.step(flow);
  }

  protected override iterate(call: Call, flow: Carrier, steps?: string[]): void {
    if (!mappedBy(call) || !this.callees.translates(call)) super.iterate(call, flow, steps);
    else if (flow.path[0] === '0') this.arrive(call, flow, (seen) => super.iterate(call, seen, steps));
  }

  protected override pass(given: Site, flow: Carrier): void {
    const [index, option = ''] = flow.path;
    const isTrans = (node: Node): node is t.JSXElement => node.type === 'JSXElement' && this.callees.isTrans(node);
    // The text of the elements in a `<Trans>` is its own.
    const site = (option === 'children' && !isTrans(given) && closest(given, isTrans)) || given;
    const { settings } = this.evaluator;
    if (isCall(site) && !asElement(site)) {
      const argument = site.arguments[Number(index)] as Node;
      const name = lastName(site.callee);
      if (name === 'keyFromSelector') return this.to(site, flow, flow.path.slice(1));
      if (name === 'getResource' && index === '2') return;
      if (namespacesAt(this.evaluator, site).includes(argument)) return this.note(flow, { isNamespace: true });
      if (settings.hookNamed(withoutCasts(site.callee))) return;
    }
    if (!this.callees.translates(site)) return super.pass(site, flow);
    const isKey = asElement(site)
      ? option === (settings.options.attr ?? 'i18nKey')
      : index === '0' || (index === '1' && !option);
    if (option === 'key' && asElement(site)) return;
    this.arrive(site, flow, (seen) => super.pass(site, seen), isKey || LOOKUP_OPTION.test(option));
  }

  /** At a site that translates. A wrapper's own code tells what else becomes of the text. */
  private arrive(site: Site, flow: Carrier, enterWrapper: (flow: Carrier) => void, isOfLookup = true): void {
    const isSeen = flow.isSeen || this.textsAt(site).has(this.spelling?.text ?? '');
    const [callee, element] = [withoutCasts(calleeOf(site)), asElement(site)];
    const isDeclared = element ? this.callees.isTrans(element) : this.evaluator.settings.isFunction(callee);
    if (!isDeclared && this.functionsOf(callee).length) enterWrapper({ ...flow, isSeen });
    else if (!isSeen || !isOfLookup) this.escape(flow);
  }

  private textsAt(site: Site): Set<string> {
    const texts =
      this.spelt.get(site) ??
      new Set(this.draftsAt(site).flatMap(({ spellings = [] }) => spellings.map(({ text }) => text)));
    this.spelt.set(site, texts);
    return texts;
  }

  private note({ node }: Carrier, use: Partial<OtherUse>): void {
    const { spelling } = this;
    const place = { file: Module.of(node).file, offset: startOf(node) };
    if (spelling) this.evaluator.tracer.speller?.note({ ...place, spelling, isNamespace: false, ...use });
  }
}

/** Where a module gets something from another: a declaration, `require()` or `import()`. */
function requestOf(node: Node): string | undefined {
  if (/^(?:Import|ExportNamed)Declaration$/.test(node.type)) return (node as t.ImportDeclaration).source?.value;
  if (!isCall(node) || (node.callee.type !== 'Import' && lastName(node.callee) !== 'require')) return undefined;
  return node.arguments[0]?.type === 'StringLiteral' ? node.arguments[0].value : undefined;
}

/** Starts at each name that a request gives to an export. One that leads nowhere we know may lead there. */
function receive(follower: KeyFollower, { imports }: Evaluator, request: Node, exported: TextExport): void {
  const { name, origin, path, isSeen } = exported;
  const [module, source] = [Module.of(request), requestOf(request) ?? ''];
  const target = imports.follow(module, source, name);
  if (target && 'json' in target) return;
  const home = target && ('node' in target ? Module.of(target.node) : target.module).file;
  const isSure = home ? home === origin : moduleName(source) === moduleName(origin);
  if (home && !isSure) return;
  const flow = { node: request, path, isSeen };
  if (isCall(request)) {
    if (isSure) follower.to(request, flow, [name, ...path]);
    if (isSure && name === 'default' && request.callee.type !== 'Import') follower.to(request, flow);
    return;
  }
  for (const specifier of (request as t.ImportDeclaration | t.ExportNamedDeclaration).specifiers) {
    const isWhole = specifier.type.includes('Namespace');
    const inner =
      'imported' in specifier ? specifier.imported : specifier.type === 'ExportSpecifier' && specifier.local;
    const isNamed = matches(name, (inner && fixedName(inner)) || 'default');
    if (isWhole ? !isSure : !isNamed || (name === 'default' && !isSure)) continue;
    const held = { node: specifier, isSeen, path: isWhole ? [name, ...path] : path };
    if (!('exported' in specifier)) follower.assign(specifier.local, held);
    else follower.export(fixedName(specifier.exported) ?? '', held, isWhole ? module.file : origin);
  }
}

/** Tells the speller of each use that a module makes of the followed texts, other than as a key. */
export function noteOtherUses(
  evaluator: Evaluator,
  module: Module,
  callees: Callees,
  draftsAt: (site: Site) => UsageDraft[],
): void {
  const { texts, exports = [] } = evaluator.tracer.speller?.followed ?? {};
  const follower = new KeyFollower(evaluator, callees, draftsAt);
  const [literals, requests]: [Node[], Node[]] = [[], []];
  walk(module.ast.program, (node) => {
    if (requestOf(node) !== undefined) requests.push(node);
    else if (texts?.has(writtenIn(node) ?? '\0')) literals.push(node);
  });
  for (const node of literals) {
    follower.spelling = spellingOf('key', { node, text: writtenIn(node) ?? '', at: 0 });
    follower.follow(() => follower.to(withCasts(node), { node, path: [] }));
  }
  const names = new Set(exports.map(({ exported }) => exported.name));
  const free = new Map([...names].map((name) => [name, name === 'default' ? [] : module.freeNamed(name)]));
  for (const { spelling, exported } of exports) {
    const { name, origin, path, isSeen } = exported;
    follower.spelling = spelling;
    follower.follow(() => {
      for (const request of requests) receive(follower, evaluator, request, exported);
      // A bundler may import it unasked, and a classic script shares its names.
      for (const node of origin === module.file ? [] : (free.get(name) ?? []))
        follower.to(node, { node, path, isSeen });
    });
  }
}
