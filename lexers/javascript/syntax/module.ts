import type * as t from '@babel/types';
import { group } from '../../group';
import { matchesOf } from '../../names';
import { floorIndex } from '../../virtual-text';
import { type Call, isMember, isName, type Name, type Node, Note, startOf } from './nodes';
import { findDeclarations, statementsIn } from './scopes';
import { itemAt, parentOf, SyntaxTree, walk } from './tree';

/** A place that may ask for a translation. */
export type Site = Call | t.TaggedTemplateExpression | t.JSXElement;

/** What a walk over the whole tree finds. Most files are never walked. */
interface Index {
  /** In source order. */
  sites: Site[];
  siteStarts: number[];
  names: Name[];
  namesByText?: Map<string, Name[]>;
}

const MAX_SEARCHES = 100;
const WORD_CHARACTER = /[\w$]/;
const LONE_T = /(?<![\w$])t(?![\w$])/g;
const TEXT_TYPES = new Set(['StringLiteral', 'TemplateElement', 'JSXText', 'RegExpLiteral', 'DirectiveLiteral']);

const modules = new Note<Module>();
const results = new Note<Node[]>();

export function isReference(name: Name): boolean {
  const parent = parentOf(name);
  if (isMember(parent)) return parent.object === name || parent.computed;
  if (parent && 'key' in parent && parent.key === name) return 'computed' in parent && Boolean(parent.computed);
  if (parent?.type === 'JSXMemberExpression') return parent.object === name;
  if (parent?.type === 'ExportSpecifier') return parent.local === name;
  return name.type === 'Identifier' || (parent?.type === 'JSXOpeningElement' && !/^[a-z]/.test(name.name));
}

export function inSourceOrder<Item extends Node>(nodes: Item[]): Item[] {
  return nodes.sort((a, b) => startOf(a) - startOf(b));
}

export function isText({ type }: Node): boolean {
  return TEXT_TYPES.has(type);
}

function wordOffsets(source: string, word: string): number[] {
  // One letter in ten is a `t`.
  if (word === 't') return matchesOf(LONE_T, source).map(({ index }) => index);
  const offsets: number[] = [];
  for (let at = source.indexOf(word); at >= 0; at = source.indexOf(word, at + word.length))
    if (!WORD_CHARACTER.test(source.charAt(at - 1) + source.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

function indexOf(root: Node): Index {
  const sites: Site[] = [];
  const names: Name[] = [];
  walk(root, (node) => {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return void names.push(node);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'TaggedTemplateExpression':
      case 'JSXElement':
        sites.push(node);
    }
  });
  return { sites, siteStarts: inSourceOrder(sites).map(startOf), names };
}

/** The name, and the one that shares its place in `{ a }` or `export { a }`. */
function withTwin(name: Name): Name[] {
  const inner = parentOf(name);
  const parent = inner?.type === 'AssignmentPattern' ? parentOf(inner) : inner;
  const { key, local, imported, exported } = parent as Partial<Record<'key' | 'local' | 'imported' | 'exported', Node>>;
  const twin = [key, local, imported, exported].find((other) => other !== name && other?.start === name.start);
  return isName(twin) ? [twin, name] : [name];
}

/** The expressions that a function returns. */
export function resultsOf(fn: t.Function): Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  const found =
    results.get(fn) ??
    statementsIn(fn.body).flatMap((node) => (node.type === 'ReturnStatement' && node.argument) || []);
  results.set(fn, found);
  return found;
}

/** A parsed file, and the ways to search it. */
export class Module {
  private readonly tree: SyntaxTree;
  private index?: Index;
  private searches = 0;
  private hasEscapes?: boolean;
  private readonly references = new Map<string, Map<Node | undefined, Name[]>>();

  constructor(
    readonly file: string,
    readonly source: string,
    readonly ast: t.File,
  ) {
    this.tree = SyntaxTree.of(ast.program) as SyntaxTree;
    modules.set(this.tree, this);
  }

  /** In source order. */
  get sites(): Site[] {
    return this.indexed().sites;
  }

  static of(node: Node): Module {
    const module = modules.get(SyntaxTree.of(node) ?? node);
    if (!module) throw new Error('A syntax node belongs to no module.');
    return module;
  }

  textOf(node: Node): string {
    return this.source.slice(startOf(node), node.end ?? 0);
  }

  innermostAt(offset: number): Node {
    return this.tree.innermostAt(offset);
  }

  isInComment(offset: number): boolean {
    return itemAt(this.ast.comments ?? [], offset) !== undefined;
  }

  /** Every identifier with this name, property names too, in source order. */
  named(name: string): Name[] {
    const found = this.searches++ < MAX_SEARCHES && this.searchText(name);
    if (found) return found;
    const index = this.indexed();
    index.namesByText ??= group(inSourceOrder(index.names), (node) => node.name);
    return index.namesByText.get(name) ?? [];
  }

  /** Where the variable that `id` declares is used, in source order. */
  referencesTo(id: t.Identifier): Name[] {
    let byDeclaration = this.references.get(id.name);
    if (!byDeclaration) {
      byDeclaration = group(this.named(id.name).filter(isReference), (node) => findDeclarations(id.name, node)[0]);
      this.references.set(id.name, byDeclaration);
    }
    return (byDeclaration.get(findDeclarations(id.name, id)[0]) ?? []).filter((node) => node !== id);
  }

  /** The variables that it uses and doesn't declare. */
  freeNames(): string[] {
    return this.indexed()
      .names.filter((name) => isReference(name) && !findDeclarations(name.name, name).length)
      .map(({ name }) => name);
  }

  /** Where it uses a variable of this name that it doesn't declare. */
  freeNamed(name: string): Name[] {
    return this.named(name).filter((node) => isReference(node) && !findDeclarations(name, node).length);
  }

  sitesIn(node: Node): Site[] {
    const { sites, siteStarts } = this.indexed();
    const first = floorIndex(siteStarts, startOf(node) - 1);
    const last = floorIndex(siteStarts, (node.end ?? 0) - 1);
    return sites
      .slice(first, last + 1)
      .filter((site) => startOf(site) >= startOf(node) && startOf(site) < (node.end ?? 0));
  }

  private indexed(): Index {
    return (this.index ??= indexOf(this.ast.program));
  }

  /** Nothing if the text can't tell: the name may be spelt with escapes, or stand where offsets don't lead. */
  private searchText(name: string): Name[] | undefined {
    const { source } = this;
    if (!name || (this.hasEscapes ??= source.includes('\\u'))) return undefined;
    const found: Name[] = [];
    for (const at of wordOffsets(source, name)) {
      if (this.isInComment(at)) continue;
      const node = this.innermostAt(at);
      if (isName(node)) found.push(...(node.name === name && node.start === at ? withTwin(node) : []));
      else if (!isText(node)) return undefined;
    }
    return found;
  }
}
