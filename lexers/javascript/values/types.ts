import type * as t from '@babel/types';
import { ANY_TEXT } from '../../patterns';
import { annotationOf, fixedName, lastName, type Node, typeArgumentsOf } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import { declaredValue } from './bindings';
import { instanceOf } from './classes';
import type { Evaluator } from './evaluator';
import { GLOBAL, UNKNOWN_T } from './i18next-api';
import { globalDeclarations, importedType } from './imported';
import { arrayFrom, mergeObjects, type ObjectPart } from './literals';
import { elementsOf, keysOf, memberOf, valuesOf } from './members';
import { step } from './question';
import {
  ABSENT,
  arrayOf,
  type Atom,
  fixed,
  isNullish,
  isVague,
  type Lazy,
  lazy,
  mapAtoms,
  objectOf,
  text,
  textsOf,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

/** The arguments of the generic type being read, by parameter name. */
type Substitutions = ReadonlyMap<string, Lazy>;

function translatorType([namespaces, keyPrefix]: Lazy[]): Value {
  if (!namespaces || namespaces().some(isVague)) return UNKNOWN_T;
  const prefix = keyPrefix?.().some(isVague) ? undefined : keyPrefix;
  return [
    { kind: 'translator', origin: 'bound', namespaces, keyPrefix: prefix, firstNamespaceOnly: true, isDeclared: true },
  ];
}

function recordType(keys: Value, value: Lazy): Value {
  return [
    mergeObjects(() => textsOf(keys).map((name) => ({ name: typeof name === 'string' ? name : undefined, value }))),
  ];
}

function withProperties(value: Value, keeps: (name: string) => boolean): Value {
  return mapAtoms(value, (atom): Value => {
    if (atom.kind !== 'object') return [atom];
    const get = (name: string): Value | undefined => (keeps(name) ? atom.get(name) : undefined);
    return [atom.with({ names: () => atom.names().filter(keeps), get })];
  });
}

/** TypeScript's, React's and i18next's own types. */
function libraryType(name: string, args: Lazy[]): Value {
  const [first = fixed(UNKNOWN), second = fixed(UNKNOWN)] = args;
  let listed: Set<unknown> | undefined;
  const isListed = (candidate: unknown): boolean => (listed ??= new Set(textsOf(second()))).has(candidate);
  const isListedText = (atom: Atom): boolean => atom.kind === 'text' && isListed(atom.text);
  if (name === 'TFunction') return translatorType(args);
  if (/^(?:ITranslationService|I18NextService|I18N)$/.test(name)) return [GLOBAL];
  if (/^(?:WithTranslation|WithT|UseTranslationResponse)$/.test(name)) {
    return [objectOf(new Map([['t', lazy(() => translatorType(args))]]))];
  }
  if (/^(?:Readonly|Partial|Required|Promise|Awaited|PropsWithChildren)$/.test(name)) return first();
  if (/^(?:Array|ReadonlyArray|Set|ReadonlySet|Iterable)$/.test(name)) return arrayOf(first);
  if (name === 'NonNullable') return first().filter((atom) => !isNullish(atom));
  if (name === 'Record') return recordType(first(), second);
  if (name === 'Exclude') return first().filter((atom) => !isListedText(atom));
  if (name === 'Extract')
    return second().some(isVague) ? first() : first().filter((atom) => isVague(atom) || isListedText(atom));
  if (name === 'Omit') return withProperties(first(), (property) => !isListed(property));
  return name === 'Pick' ? first() : UNKNOWN;
}

function asType(value: Value): Value {
  if (!value.some((atom) => 'pieces' in atom)) return value;
  return value.map((atom) =>
    'pieces' in atom ? { ...atom, pieces: atom.pieces?.map((piece) => ({ ...piece, isType: true })) } : atom,
  );
}

class TypeReader {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly substitutions?: Substitutions,
  ) {}

  read(node: Node): Value {
    const value = step(() => this.readNode(node), UNKNOWN);
    return this.evaluator.tracer.speller ? asType(value) : value;
  }

  memberParts(members: Node[]): ObjectPart[] {
    return members.flatMap((member): ObjectPart[] => {
      const type = member.type === 'TSMethodSignature' ? undefined : annotationOf(member);
      const isOptional = 'optional' in member && member.optional;
      const value = lazy(() => union([type ? this.read(type) : UNKNOWN, isOptional ? ABSENT : []]));
      if (!('key' in member)) return member.type === 'TSIndexSignature' ? [{ value }] : [];
      return [{ name: fixedName(member.key, 'computed' in member && Boolean(member.computed)), value }];
    });
  }

  lazy(node: Node): Lazy {
    return lazy(() => this.read(node));
  }

  private readNode(node: Node): Value {
    switch (node.type) {
      case 'TSLiteralType':
        return node.literal.type === 'TemplateLiteral'
          ? this.evaluator.template(node.literal, (inner) => this.read(inner))
          : this.evaluator.evaluate(node.literal);
      case 'TSStringKeyword':
        return text(ANY_TEXT);
      case 'TSUndefinedKeyword':
      case 'TSNullKeyword':
        return ABSENT;
      case 'TSNeverKeyword':
        return [];
      case 'TSUnionType':
        return unionOf(node.types, (type) => this.read(type));
      case 'TSIntersectionType':
        return this.intersection(node.types.map((type) => this.read(type)));
      case 'TSParenthesizedType':
      case 'TSOptionalType':
        return this.read(node.typeAnnotation);
      case 'TSNamedTupleMember':
        return this.read(node.elementType);
      case 'TSArrayType':
        return arrayOf(this.lazy(node.elementType));
      case 'TSTupleType':
        return arrayFrom({ items: node.elementTypes.map((type) => this.lazy(type)) });
      case 'TSTypeLiteral':
        return [mergeObjects(() => this.memberParts(node.members))];
      case 'TSMappedType': {
        const { constraint } = node.typeParameter;
        if (!constraint || !node.typeAnnotation || node.nameType) return UNKNOWN;
        return recordType(this.read(constraint), this.lazy(node.typeAnnotation));
      }
      case 'TSTypeOperator':
        return node.operator === 'keyof' ? keysOf(this.read(node.typeAnnotation)) : this.read(node.typeAnnotation);
      case 'TSIndexedAccessType': {
        const object = this.read(node.objectType);
        if (node.indexType.type === 'TSNumberKeyword') return elementsOf(object);
        return unionOf(textsOf(this.read(node.indexType)), (name) => memberOf(object, name));
      }
      case 'TSTypeQuery':
        return this.valueNamed(node.exprName);
      case 'TSTypeReference':
        return this.reference(node.typeName, node);
      case 'TSExpressionWithTypeArguments':
        return this.reference(node.expression, node);
      default:
        return UNKNOWN;
    }
  }

  private intersection(parts: Value[]): Value {
    if (parts.some((part) => part.some((atom) => atom.kind === 'text'))) {
      const texts = parts.filter((part) => part.some((atom) => atom.kind === 'text'));
      return texts.find((part) => !part.some(isVague)) ?? text(ANY_TEXT);
    }
    return [mergeObjects(() => parts.map((part) => ({ spread: (): Value => part })))];
  }

  private valueNamed(name: Node): Value {
    return name.type === 'TSQualifiedName'
      ? step(() => memberOf(this.valueNamed(name.left), name.right.name), UNKNOWN)
      : this.evaluator.evaluate(name);
  }

  private reference(name: t.TSEntityName, node: Node): Value {
    const args = typeArgumentsOf(node).map((type) => this.lazy(type));
    if (name.type === 'TSQualifiedName') {
      const library = libraryType(name.right.name, args);
      if (library !== UNKNOWN) return library;
      const [owner] = name.left.type === 'Identifier' ? findDeclarations(name.left.name, name, 'type') : [];
      if (!owner || parentOf(owner)?.type !== 'ImportNamespaceSpecifier') return this.valueNamed(name);
      return importedType(this.evaluator, owner, args, name.right.name) ?? UNKNOWN;
    }
    const substitution = this.substitutions?.get(name.name);
    if (substitution) return substitution();
    const parameter = typeParameterNamed(name.name, node);
    if (parameter) return parameter.constraint ? this.read(parameter.constraint) : UNKNOWN;
    const own = findDeclarations(name.name, node, 'type');
    const declarations = own.length ? own : globalDeclarations(this.evaluator, name, 'type');
    return declarations.length ? declaredType(this.evaluator, declarations, args) : libraryType(name.name, args);
  }
}

function typeParametersOf(node: Node): t.TSTypeParameter[] {
  return typeArgumentsOf(node).filter((parameter) => parameter.type === 'TSTypeParameter');
}

function typeParameterNamed(name: string, from: Node): t.TSTypeParameter | undefined {
  for (let node = parentOf(from); node; node = parentOf(node)) {
    const found = node.type === 'TSMappedType' ? [node.typeParameter] : typeParametersOf(node);
    const parameter = found.find((candidate) => candidate.name === name);
    if (parameter) return parameter;
  }
  return undefined;
}

/** The type that these identifiers declare: one, or several for an interface that is merged. */
export function declaredType(evaluator: Evaluator, ids: t.Identifier[], args: Lazy[]): Value {
  const [id] = ids;
  const declaration = id && parentOf(id);
  if (!id || !declaration) return UNKNOWN;
  if (declaration.type.startsWith('Import')) {
    const importedName = declaration.type === 'ImportSpecifier' ? lastName(declaration.imported) : undefined;
    return importedType(evaluator, id, args) ?? libraryType(importedName ?? id.name, args);
  }
  const substitutions = new Map<string, Lazy>();
  const reader = new TypeReader(evaluator, substitutions);
  typeParametersOf(declaration).forEach((parameter, index) => {
    const fallback = parameter.default;
    const argument = args[index] ?? (fallback && reader.lazy(fallback));
    if (argument) substitutions.set(parameter.name, argument);
  });
  if (declaration.type === 'TSEnumDeclaration') return valuesOf(declaredValue(evaluator, id));
  if (declaration.type === 'ClassDeclaration') return instanceOf(evaluator, declaredValue(evaluator, id));
  if (declaration.type === 'TSTypeAliasDeclaration') {
    const read = (): Value => reader.read(declaration.typeAnnotation);
    return substitutions.size ? read() : evaluator.remember(declaration, undefined, read);
  }
  const interfaces = ids.map(parentOf).filter((node) => node?.type === 'TSInterfaceDeclaration');
  const parts = (): ObjectPart[] =>
    interfaces.flatMap((node) => [
      ...(node.extends ?? []).map((base) => ({ spread: (): Value => reader.read(base) })),
      ...reader.memberParts(node.body.body),
    ]);
  if (!interfaces.length) return UNKNOWN;
  return substitutions.size
    ? [mergeObjects(parts)]
    : evaluator.remember(declaration, undefined, () => [mergeObjects(parts)]);
}

/** The values that a TypeScript type allows. */
export function typeValue(evaluator: Evaluator, node: Node): Value {
  return new TypeReader(evaluator).read(node);
}
