/* The `t` that code at some place can use as it is. */
import type * as t from '@babel/types';
import type { Module } from '../../../../lexers/javascript/syntax/module';
import {
  annotationOf,
  closest,
  dottedPath,
  fixedName,
  isCall,
  isClass,
  isFunction,
  isMember,
  lastName,
  type Node,
  startOf,
  withCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { findDeclarations, outermostPattern } from '../../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { usesOf } from '../../../../lexers/javascript/syntax/uses';
import type { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { INSTANCE_NAME } from '../../../../lexers/javascript/values/i18next-api';
import { ask } from '../../../../lexers/javascript/values/question';
import { functionsAround, isComponentOrHook } from './components';

const TRANSLATING_TYPE = /^(?:\w*Translat(?:e|or|(?:e|ion)F\w+)|\(key: string\b[^]*=> string)$/;

export interface ScopedT {
  callee: string;
  /** What declares its first name. For `this.props.t`, the class. */
  declaration: Node;
  /** Whether it is a function of the project's around `t`, which `<Trans>` can't take and which may change each render. */
  isWrapper: boolean;
}

/** Whether a node runs while `scope` does, as far as the file shows. With no scope: while the module loads. */
export function runsWith(node: Node, scope: Node | undefined, before = Infinity, seen = new Set<Node>()): boolean {
  const fn = closest(node, isFunction);
  if (!fn || fn === scope) return fn === scope && startOf(node) < before;
  if (seen.has(fn) || !/Function/.test(fn.type) || isComponentOrHook(fn)) return false;
  seen.add(fn);
  const { calls, receivers } = usesOf(fn);
  return [...calls, ...receivers].some((call) => runsWith(call, scope, before, seen));
}

function rootOf(callee: Node): Node {
  return isMember(callee) && !callee.computed ? rootOf(callee.object) : callee;
}

/** The class whose instance `this` is. */
function classOfThis(node: Node): Node | undefined {
  const isOwner = (outer: Node): outer is Node =>
    outer.type === 'ClassProperty' || (isFunction(outer) && outer.type !== 'ArrowFunctionExpression');
  const owner = closest(node, isOwner);
  const isMethod = owner?.type.startsWith('Class') && !(owner as t.ClassMethod).static;
  return owner && isMethod ? closest(owner, isClass) : undefined;
}

function declarationOf(root: Node, from: Node): Node | undefined {
  if (root.type === 'ThisExpression') return classOfThis(from);
  return root.type === 'Identifier' ? findDeclarations(root.name, from)[0] : undefined;
}

/** One that is assigned later may not be set yet. */
function isConstant(declaration: Node): boolean {
  const owner = parentOf(outermostPattern(declaration));
  return owner?.type !== 'VariableDeclarator' || Boolean(owner.init);
}

/** The ways to translate that one file has. */
export class Translators {
  private readonly found = new Map<string, Map<Node, ScopedT>>();
  private readonly roots = new Map<string, Node>();

  constructor(
    private readonly module: Module,
    private readonly evaluator: Evaluator,
  ) {
    for (const site of module.sites) if (site.type === 'CallExpression') this.noteCall(site);
    for (const id of module.named('t')) {
      const parent = parentOf(id);
      const local = parent?.type === 'ObjectProperty' && fixedName(parent.key) === 't' ? parent.value : id;
      if (local.type === 'Identifier' && declarationOf(local, local) === local) this.noteName(local);
    }
    for (const statement of module.ast.program.body)
      for (const { local } of statement.type === 'ImportDeclaration' ? statement.specifiers : [])
        if (INSTANCE_NAME.test(local.name) && this.kindsOf(local).includes('instance'))
          this.note(`${local.name}.t`, local, local, false);
  }

  /** Those that are visible from a node, the innermost first. */
  visibleFrom(node: Node): ScopedT[] {
    const depthOf = ({ declaration }: ScopedT): number => functionsAround(declaration).length;
    return [...this.found]
      .flatMap(([callee, byDeclaration]) => {
        const declaration = declarationOf(this.roots.get(callee) as Node, node);
        return (declaration && byDeclaration.get(declaration)) ?? [];
      })
      .sort((a, b) => depthOf(b) - depthOf(a) || a.callee.length - b.callee.length);
  }

  declares(id: t.Identifier): ScopedT | undefined {
    return this.found.get(id.name)?.get(id);
  }

  private kindsOf(node: Node): string[] {
    return ask(() => this.evaluator.evaluate(node).map(({ kind }) => kind));
  }

  private note(callee: string, root: Node, declaration: Node, isWrapper: boolean): void {
    if (!isConstant(declaration)) return;
    this.roots.set(callee, root);
    this.found.set(callee, (this.found.get(callee) ?? new Map()).set(declaration, { callee, declaration, isWrapper }));
  }

  /** What the file translates with already. */
  private noteCall({ callee, arguments: [key] }: t.CallExpression): void {
    const isKey = key && /^(?:StringLiteral|TemplateLiteral|ArrowFunctionExpression)$/.test(key.type);
    const root = rootOf(callee);
    const declaration = isKey && this.evaluator.settings.isFunction(callee) && declarationOf(root, callee);
    const path = dottedPath(callee);
    if (!declaration || this.found.get(path)?.has(declaration) || this.module.textOf(callee) !== path) return;
    this.note(path, root, declaration, this.kindsOf(callee).includes('function'));
  }

  /** A `t` that may not be called yet. The result of a hook evaluates as its `t` does, and is told by its use. */
  private noteName(id: t.Identifier): void {
    const type = annotationOf(id);
    if (id.name === 't' && type && TRANSLATING_TYPE.test(this.module.textOf(type)) && !id.optional)
      return this.note(
        id.name,
        id,
        id,
        this.kindsOf(id).some((kind) => kind !== 'translator'),
      );
    const kinds = this.kindsOf(id);
    if (!kinds.includes('translator') || kinds.some((kind) => kind !== 'translator' && kind !== 'unknown')) return;
    const parents = this.module.referencesTo(id).map((reference) => parentOf(withCasts(reference)));
    const isOptional = parents.some((parent) => isCall(parent) && parent.optional);
    if (!isOptional && !parents.some((parent) => isMember(parent) && lastName(parent) === 't'))
      this.note(id.name, id, id, false);
  }
}
