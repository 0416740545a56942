import type { Imports } from '../../../../lexers/javascript/modules/imports';
import { annotationOf, lastName, type Node, typeArgumentsOf } from '../../../../lexers/javascript/syntax/nodes';
import { definitionOf, membersOf, propertiesOf } from './declarations';
import type { Strings } from './strings';

/** The type arguments of `TFunction<…>` or of `ReturnType<typeof useTranslation<…>>['t']`. */
function bindingArguments(type: Node | undefined): Node[] {
  if (type?.type === 'TSTypeReference') return lastName(type.typeName) === 'TFunction' ? typeArgumentsOf(type) : [];
  const [query] = type?.type === 'TSIndexedAccessType' ? typeArgumentsOf(type.objectType) : [];
  return query?.type === 'TSTypeQuery' ? typeArgumentsOf(query) : [];
}

/** Of a union that is written out, the first string counts. One that has a name may be that of the whole app. */
function firstString(type: Node | null | undefined, imports: Imports, strings: Strings): string | undefined {
  if (type?.type === 'TSTypeQuery') return strings.namespaces(type.exprName)[0];
  if (type?.type === 'TSLiteralType') return strings.one(type.literal);
  if (type?.type === 'TSUnionType') return firstString(type.types[0], imports, strings);
  const definition = type && definitionOf(imports, type);
  const constraint = definition?.type === 'TSTypeParameter' ? definition.constraint : undefined;
  return constraint && constraint.type !== 'TSTypeReference' ? firstString(constraint, imports, strings) : undefined;
}

/** The names under which a parameter brings a `t` whose type states a namespace or a prefix. */
export function typedTranslators(
  parameter: Node,
  imports: Imports,
  strings: Strings,
): { name: string; namespace?: string; keyPrefix?: string }[] {
  const pattern = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  const type = annotationOf(pattern);
  if (!type) return [];
  const parts = type.type === 'TSIntersectionType' ? type.types : [type];
  const members = new Map(parts.flatMap((part) => [...membersOf(definitionOf(imports, part))]));
  const typesByName: [string, Node | undefined][] =
    pattern.type === 'Identifier'
      ? [
          [pattern.name, type],
          ...[...members].map(([name, member]): [string, Node] => [`${pattern.name}.${name}`, member]),
        ]
      : [...propertiesOf(pattern)].map(([name, id]) => [lastName(id) ?? name, members.get(name)]);
  return typesByName.flatMap(([name, item]) => {
    const [namespace, keyPrefix] = bindingArguments(item).map((argument) => firstString(argument, imports, strings));
    return namespace || keyPrefix ? { name, namespace, keyPrefix } : [];
  });
}
