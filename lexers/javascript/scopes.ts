import type * as t from '@babel/types';
import { closest, FUNCTION_TYPES, isFunction, type Node, Note, parentOf } from './nodes';

/** The identifiers that declare each name. Types are filed as `type Name`. */
type Declarations = Map<string, t.Identifier[]>;

const scopes = new Note<Declarations>();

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

function declare(into: Declarations, id: Node | null | undefined, ...spaces: string[]): void {
  if (id?.type !== 'Identifier') return;
  for (const space of spaces) {
    const known = into.get(space + id.name);
    if (known) known.push(id);
    else into.set(space + id.name, [id]);
  }
}

function declareStatement(into: Declarations, statement: Node | null | undefined): void {
  switch (statement?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declareStatement(into, statement.declaration);
    case 'VariableDeclaration':
      if (statement.kind === 'var') return;
      return statement.declarations.forEach(({ id }) => namesIn(id).forEach((name) => declare(into, name, '')));
    case 'ImportDeclaration':
      return statement.specifiers.forEach(({ local }) => declare(into, local, '', 'type '));
    case 'FunctionDeclaration':
      return declare(into, statement.id, '');
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return declare(into, statement.id, '', 'type ');
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return declare(into, statement.id, 'type ');
  }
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

/** A scope's names are collected when it is first asked for one; most scopes never are. */
function declarationsOf(node: Node): Declarations | undefined {
  if (!SCOPE_TYPES.has(node.type)) return undefined;
  let declarations = scopes.get(node);
  if (declarations) return declarations;
  declarations = new Map();
  scopes.set(node, declarations);
  for (const statement of statementsOf(node) ?? []) declareStatement(declarations, statement);
  const parameters = isFunction(node) ? node.params : node.type === 'CatchClause' && node.param ? [node.param] : [];
  for (const name of parameters.flatMap(namesIn)) declare(declarations, name, '');
  if (
    (node.type === 'FunctionExpression' || node.type === 'ClassExpression') &&
    !declarations.has(node.id?.name ?? '')
  ) {
    declare(declarations, node.id, '');
  }
  return declarations;
}

/** Files a `var` under the function or program that it belongs to. */
export function hoist(statement: t.VariableDeclaration): void {
  const owner = closest(statement, (node): node is Node => isFunction(node) || node.type === 'Program');
  const declarations = owner && declarationsOf(owner);
  for (const name of statement.declarations.flatMap(({ id }) => namesIn(id))) {
    if (declarations) declare(declarations, name, '');
  }
}

/** The identifiers that declare `name` as seen from a node: none for a global, several for a merged interface. */
export function findDeclarations(name: string, from: Node, space: 'value' | 'type' = 'value'): t.Identifier[] {
  const filed = space === 'type' ? `type ${name}` : name;
  for (let node: Node | undefined = from; node; node = parentOf(node)) {
    const found = declarationsOf(node)?.get(filed);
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
