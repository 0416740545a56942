import type * as t from '@babel/types';
import { group } from '../../group';
import { FUNCTION_TYPES, isFunction, type Node, Note } from './nodes';
import { parentOf } from './tree';

type Space = 'value' | 'type';

/** The identifiers that declare a scope's names. */
type Declarations = t.Identifier[];

/** Up to this many names, comparing each is quicker than indexing them. */
const MAX_COMPARED = 100;

const indexes = new Note<Map<string, t.Identifier[]>>();
const scopes: Record<Space, Note<Declarations>> = { value: new Note(), type: new Note() };

/** The identifiers that a parameter or a destructuring pattern declares. */
export function namesIn(pattern: Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((item) => namesIn(item.type === 'RestElement' ? item : item.value));
    default:
      return [];
  }
}

function declare(into: Declarations, id: Node | null | undefined): void {
  if (id?.type === 'Identifier') into.push(id);
}

function declarePattern(into: Declarations, pattern: Node): void {
  if (pattern.type === 'Identifier') declare(into, pattern);
  else for (const name of namesIn(pattern)) declare(into, name);
}

function declareStatement(into: Declarations, statement: Node | null | undefined, space: Space): void {
  switch (statement?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declareStatement(into, statement.declaration, space);
    case 'VariableDeclaration':
      if (space === 'value' && statement.kind !== 'var')
        for (const { id } of statement.declarations) declarePattern(into, id);
      return;
    case 'ImportDeclaration':
      for (const { local } of statement.specifiers) declare(into, local);
      return;
    case 'FunctionDeclaration':
      return declare(into, space === 'value' ? statement.id : undefined);
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return declare(into, statement.id);
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return declare(into, space === 'type' ? statement.id : undefined);
  }
}

function innerStatements(node: Node): (Node | null | undefined)[] | undefined {
  switch (node.type) {
    case 'IfStatement':
      return [node.consequent, node.alternate];
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer];
    case 'ForStatement':
      return [node.init, node.body];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left, node.body];
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
    case 'WithStatement':
      return [node.body];
    case 'ExportNamedDeclaration':
      return [node.declaration];
    default:
      return statementsOf(node);
  }
}

/** The statements of a block at any depth, in source order, but for those of functions in it. */
export function statementsIn(block: Node, found: Node[] = []): Node[] {
  for (const statement of innerStatements(block) ?? []) {
    if (!statement) continue;
    found.push(statement);
    statementsIn(statement, found);
  }
  return found;
}

function statementsOf(node: Node): (Node | null | undefined)[] | undefined {
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return node.body;
    case 'SwitchStatement':
      return node.cases.flatMap((branch) => branch.consequent);
    case 'ForStatement':
      return [node.init];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left];
    default:
      return undefined;
  }
}

const SCOPE_TYPES = new Set([
  ...FUNCTION_TYPES,
  ...['Block', 'Switch', 'For', 'ForIn', 'ForOf'].map((kind) => `${kind}Statement`),
  ...['Program', 'StaticBlock', 'TSModuleBlock', 'CatchClause', 'ClassExpression'],
]);

/** A `var` belongs to the function, namespace or program around it. */
function hoist(into: Declarations, block: Node): void {
  for (const statement of statementsIn(block))
    if (statement.type === 'VariableDeclaration' && statement.kind === 'var')
      for (const { id } of statement.declarations) declarePattern(into, id);
}

function collect(node: Node, space: Space): Declarations {
  const into: Declarations = [];
  for (const statement of statementsOf(node) ?? []) declareStatement(into, statement, space);
  if (space === 'type') return into;
  const { type } = node;
  if (isFunction(node)) {
    for (const parameter of node.params) declarePattern(into, parameter);
    hoist(into, node.body);
  } else if (type === 'CatchClause' && node.param) declarePattern(into, node.param);
  else if (type === 'Program' || type === 'TSModuleBlock' || type === 'StaticBlock') hoist(into, node);
  if ((type === 'FunctionExpression' || type === 'ClassExpression') && !into.some(({ name }) => name === node.id?.name))
    declare(into, node.id);
  return into;
}

function lookUp(declarations: Declarations, name: string): t.Identifier[] | undefined {
  if (declarations.length > MAX_COMPARED) {
    if (!indexes.get(declarations))
      indexes.set(
        declarations,
        group(declarations, (id) => id.name),
      );
    return indexes.get(declarations)?.get(name);
  }
  let found: t.Identifier[] | undefined;
  for (const id of declarations) if (id.name === name) (found ??= []).push(id);
  return found;
}

/** The identifiers that declare `name` as seen from a node: none for a global, several for a merged interface. */
export function findDeclarations(name: string, from: Node, space: Space = 'value'): t.Identifier[] {
  const known = scopes[space];
  for (let node: Node | undefined = from; node; node = parentOf(node)) {
    if (!SCOPE_TYPES.has(node.type)) continue;
    // A scope's names are collected when it is first asked for one; most scopes never are.
    let declarations = known.get(node);
    if (!declarations) known.set(node, (declarations = collect(node, space)));
    const found = lookUp(declarations, name);
    if (found) return found;
  }
  return [];
}

/** The whole pattern or parameter that a declared name is part of. */
export function outermostPattern(id: Node): Node {
  let pattern = id;
  for (let parent = parentOf(pattern); parent; parent = parentOf(pattern)) {
    if (!/Pattern$|^RestElement$|^ObjectProperty$|^TSParameterProperty$/.test(parent.type)) break;
    pattern = parent;
  }
  return pattern;
}
