import type { Module } from '../syntax/module';
import { dottedPath, fixedName, isMember, lastName, type Node, Note } from '../syntax/nodes';
import { namesIn } from '../syntax/scopes';

/** What stands behind an exported name: a name or expression of this file, or an export of another. */
export type Export = { node: Node } | { from: string; name: string };

export interface Exports {
  named: Map<string, Export>;
  /** The sources of `export * from`. */
  stars: string[];
}

const known = new Note<Exports>();

function declaredNames(declaration: Node | null | undefined): Node[] {
  if (declaration?.type === 'VariableDeclaration') return declaration.declarations.flatMap(({ id }) => namesIn(id));
  return declaration && 'id' in declaration && declaration.id ? [declaration.id] : [];
}

function addCommonJs(named: Exports['named'], expression: Node): void {
  if (expression.type !== 'AssignmentExpression' || !isMember(expression.left)) return;
  const { left, right } = expression;
  if (/^(?:module\.)?exports$/.test(dottedPath(left.object))) named.set(lastName(left) ?? '', { node: right });
  if (dottedPath(left) !== 'module.exports') return;
  named.set('default', { node: right });
  for (const property of right.type === 'ObjectExpression' ? right.properties : []) {
    if (property.type === 'SpreadElement') continue;
    named.set(fixedName(property.key, property.computed) ?? '', {
      node: property.type === 'ObjectMethod' ? property : property.value,
    });
  }
}

export function exportsOf(module: Module): Exports {
  let exports = known.get(module);
  if (exports) return exports;
  exports = { named: new Map(), stars: [] };
  const { named, stars } = exports;
  for (const statement of module.ast.program.body) {
    if (statement.type === 'ExportAllDeclaration') stars.push(statement.source.value);
    else if (statement.type === 'ExpressionStatement') addCommonJs(named, statement.expression);
    else if (statement.type === 'ExportDefaultDeclaration') {
      named.set('default', { node: declaredNames(statement.declaration)[0] ?? statement.declaration });
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const node of declaredNames(statement.declaration)) named.set(fixedName(node) ?? '', { node });
      for (const specifier of statement.specifiers) {
        const local = specifier.type === 'ExportSpecifier' ? specifier.local : undefined;
        const name = (local && fixedName(local)) ?? (specifier.type === 'ExportNamespaceSpecifier' ? '*' : 'default');
        const origin = statement.source ? { from: statement.source.value, name } : { node: local ?? specifier };
        named.set(fixedName(specifier.exported) ?? '', origin);
      }
    }
  }
  known.set(module, exports);
  return exports;
}
