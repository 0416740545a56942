import { importOf, type Imports } from '../../../../lexers/javascript/modules/imports';
import { Module } from '../../../../lexers/javascript/syntax/module';
import {
  annotationOf,
  fixedName,
  isMember,
  lastName,
  type Node,
  typeArgumentsOf,
  withoutCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { findDeclarations } from '../../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { step } from '../../../../lexers/javascript/values/question';

const ITERATING = /^(?:map|flatMap|forEach|filter|find|some|every|reduce)$/;

/** The name that declares a variable, here or in the file that it is imported from. */
export function declarationOf(imports: Imports, node: Node, space: 'value' | 'type' = 'value'): Node | undefined {
  const exported = (module: Module, source: string, name: string): Node | undefined => {
    const target = name === '*' ? undefined : imports.follow(module, source, name);
    if (!target || 'json' in target) return undefined;
    const next = (): Node | undefined =>
      'node' in target
        ? declarationOf(imports, target.node, space)
        : exported(target.module, target.source, target.name);
    return step(next, undefined);
  };
  const variable = isMember(node) ? node.object : node;
  const [id] = variable.type === 'Identifier' ? findDeclarations(variable.name, variable, space) : [];
  if (!id || !parentOf(id)?.type.startsWith('Import')) return isMember(node) ? undefined : id;
  const { source, name } = importOf(id);
  if (!isMember(node)) return exported(Module.of(id), source, name);
  return name === '*' ? exported(Module.of(id), source, fixedName(node.property, node.computed) ?? '*') : undefined;
}

/** The expression, function or enum that a declared name starts as. Later assignments don't count. */
export function initialOf(id: Node | undefined): Node | undefined {
  const parent = id && parentOf(id);
  if (parent?.type === 'VariableDeclarator') return parent.init ? withoutCasts(parent.init) : undefined;
  const isOwnName = parent?.type === 'TSEnumDeclaration' || parent?.type === 'FunctionDeclaration';
  return isOwnName && parent.id === id ? parent : undefined;
}

/** The list whose items a name or a pattern takes, in a loop or in the callback of `map` and the like. */
export function listBehind(pattern: Node): Node | undefined {
  const owner = parentOf(pattern);
  const outer = owner && parentOf(owner);
  if (owner?.type === 'ArrowFunctionExpression') {
    if (outer?.type !== 'CallExpression' || outer.arguments[0] !== owner || !isMember(outer.callee)) return undefined;
    const method = lastName(outer.callee) ?? '';
    const takesItems = ITERATING.test(method) && owner.params[method === 'reduce' ? 1 : 0] === pattern;
    return takesItems ? outer.callee.object : undefined;
  }
  const loop = owner?.type === 'VariableDeclarator' && outer ? parentOf(outer) : undefined;
  return loop?.type === 'ForOfStatement' ? loop.right : undefined;
}

function typeParameterOf(name: Node): Node | undefined {
  for (let node = parentOf(name); node && name.type === 'Identifier'; node = parentOf(node)) {
    const found = typeArgumentsOf(node).find((item) => item.type === 'TSTypeParameter' && item.name === name.name);
    if (found) return found;
  }
  return undefined;
}

/** What a type's name stands for, through any aliases; or else the type itself. */
export function definitionOf(imports: Imports, type: Node): Node {
  if (type.type !== 'TSTypeReference') return type;
  const id = declarationOf(imports, type.typeName, 'type');
  const owner = typeParameterOf(type.typeName) ?? (id && parentOf(id));
  if (owner?.type !== 'TSTypeAliasDeclaration') return owner ?? type;
  return step(() => definitionOf(imports, owner.typeAnnotation), type);
}

/** The types of the properties that an interface or an object type lists itself. */
export function membersOf(type: Node): Map<string, Node> {
  const members =
    type.type === 'TSInterfaceDeclaration' ? type.body.body : type.type === 'TSTypeLiteral' && type.members;
  return new Map(
    (members || []).flatMap((member): [string, Node][] => {
      const [name, annotation] = [member.type === 'TSPropertySignature' && fixedName(member.key), annotationOf(member)];
      return name && annotation ? [[name, annotation]] : [];
    }),
  );
}

/** The written properties of an object, a pattern or an enum. Spreads are left out. */
export function propertiesOf(node: Node | undefined): Map<string, Node> {
  const pairs =
    node?.type === 'TSEnumDeclaration'
      ? node.members.map(({ id, initializer }) => [fixedName(id), initializer] as const)
      : (node?.type === 'ObjectExpression' || node?.type === 'ObjectPattern' ? node.properties : []).flatMap((item) =>
          item.type === 'ObjectProperty' ? [[fixedName(item.key, item.computed), item.value] as const] : [],
        );
  return new Map(pairs.flatMap(([name, value]) => (name !== undefined && value ? [[name, value as Node]] : [])));
}
