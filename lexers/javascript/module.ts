import type * as t from '@babel/types';
import { floorIndex } from '../virtual-text';
import { type Call, closest, isFunction, isMember, link, type Name, type Node, Note, parentOf, startOf } from './nodes';
import { findDeclarations, hoist } from './scopes';

/** A place that may ask for a translation. */
export type Site = Call | t.TaggedTemplateExpression | t.JSXElement;

const MAX_SEARCHES = 6;

const modules = new Note<Module>();

function isReference(name: Name): boolean {
  const parent = parentOf(name);
  if (isMember(parent)) return parent.object === name || parent.computed;
  if (parent && 'key' in parent && parent.key === name) return 'computed' in parent && Boolean(parent.computed);
  if (parent?.type === 'JSXMemberExpression') return parent.object === name;
  if (parent?.type === 'ExportSpecifier') return parent.local === name;
  return name.type === 'Identifier' || (parent?.type === 'JSXOpeningElement' && !/^[a-z]/.test(name.name));
}

function group<Key, Item>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const known = groups.get(key);
    if (known) known.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A parsed file, with what one walk over it can tell. */
export class Module {
  readonly unorderedSites: Site[] = [];
  private orderedSites?: Site[];
  private readonly returns: t.ReturnStatement[] = [];
  private readonly names: Name[] = [];
  private searches = 0;
  private namesByText?: Map<string, Name[]>;
  private readonly references = new Map<string, Map<Node | undefined, Name[]>>();
  private siteStarts?: number[];
  private returnsByFunction?: Map<Node | undefined, t.ReturnStatement[]>;

  constructor(
    readonly file: string,
    readonly source: string,
    readonly ast: t.File,
  ) {
    modules.set(ast.program, this);
    link(ast.program, undefined, (node, type) => this.note(node, type));
  }

  /** In source order. */
  get sites(): Site[] {
    return (this.orderedSites ??= this.unorderedSites.toSorted((a, b) => startOf(a) - startOf(b)));
  }

  static of(node: Node): Module {
    const module = modules.get(closest(node, (ancestor) => ancestor.type === 'Program') ?? node);
    if (!module) throw new Error('A syntax node belongs to no module.');
    return module;
  }

  textOf(node: Node): string {
    return this.source.slice(startOf(node), node.end ?? 0);
  }

  /** Every identifier with this name, property names too. */
  named(name: string): Name[] {
    // Most files are asked for a few names only, and a search is then quicker than an index.
    if (this.searches++ < MAX_SEARCHES) return this.names.filter((node) => node.name === name);
    this.namesByText ??= group(this.names, (node) => node.name);
    return this.namesByText.get(name) ?? [];
  }

  /** Where the variable that `id` declares is used, in source order. */
  referencesTo(id: t.Identifier): Name[] {
    let byDeclaration = this.references.get(id.name);
    if (!byDeclaration) {
      const candidates = this.named(id.name)
        .filter(isReference)
        .sort((a, b) => startOf(a) - startOf(b));
      byDeclaration = group(candidates, (node) => findDeclarations(id.name, node)[0]);
      this.references.set(id.name, byDeclaration);
    }
    return (byDeclaration.get(findDeclarations(id.name, id)[0]) ?? []).filter((node) => node !== id);
  }

  /** The variables that it uses and doesn't declare. */
  freeNames(): string[] {
    return this.names
      .filter((name) => isReference(name) && !findDeclarations(name.name, name).length)
      .map(({ name }) => name);
  }

  sitesIn(node: Node): Site[] {
    this.siteStarts ??= this.sites.map(startOf);
    const first = floorIndex(this.siteStarts, startOf(node) - 1);
    const last = floorIndex(this.siteStarts, (node.end ?? 0) - 1);
    return this.sites
      .slice(first, last + 1)
      .filter((site) => startOf(site) >= startOf(node) && startOf(site) < (node.end ?? 0));
  }

  /** The expressions that a function returns. */
  resultsOf(fn: t.Function): Node[] {
    if (fn.body.type !== 'BlockStatement') return [fn.body];
    this.returnsByFunction ??= group(this.returns, (node) => closest(node, isFunction));
    const results = (this.returnsByFunction.get(fn) ?? []).flatMap(({ argument }) => argument ?? []);
    return results.sort((a, b) => startOf(a) - startOf(b));
  }

  private note(node: Node, type: Node['type']): void {
    switch (type) {
      case 'Identifier':
      case 'JSXIdentifier':
        this.names.push(node as Name);
        break;
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'TaggedTemplateExpression':
      case 'JSXElement':
        this.unorderedSites.push(node as Site);
        break;
      case 'ReturnStatement':
        this.returns.push(node as t.ReturnStatement);
        break;
      case 'VariableDeclaration':
        if ((node as t.VariableDeclaration).kind === 'var') hoist(node as t.VariableDeclaration);
    }
  }
}
