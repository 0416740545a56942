import type * as t from '@babel/types';
import type { Range, UsageRanges } from '../../contract';
import { parentOf } from './tree';

export type Node = t.Node;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Name = t.Identifier | t.JSXIdentifier;

/**
 * A fact that is noted on a node. In a WeakMap, the fact would keep its tree alive through the quick garbage
 * collections, which costs a sixth of a run.
 */
export class Note<Fact> {
  private readonly field = Symbol();

  get(node: object): Fact | undefined {
    return (node as Record<symbol, Fact | undefined>)[this.field];
  }

  set(node: object, fact: Fact): void {
    (node as Record<symbol, Fact>)[this.field] = fact;
  }

  /** Finds the fact out at first use. */
  of<Owner extends object>(node: Owner, find: (node: Owner) => Fact): Fact {
    let fact = this.get(node);
    if (fact === undefined) this.set(node, (fact = find(node)));
    return fact;
  }
}

export function startOf(node: Node): number {
  return node.start ?? 0;
}

/** A literal without its quotes, and any other expression whole. */
export function keyRangeOf(key: Node | null | undefined): Range | undefined {
  if (!key) return undefined;
  const node = withoutCasts(key);
  const quote = node.type === 'StringLiteral' || (node.type === 'TemplateLiteral' && !node.expressions.length) ? 1 : 0;
  return { start: startOf(node) + quote, end: (node.end ?? 0) - quote };
}

/** Of a usage at this call or element. */
export function rangesAt(site: Node, key?: Node | null): UsageRanges {
  return { offset: startOf(site), end: site.end ?? undefined, ...(key && { keyRange: keyRangeOf(key) }) };
}

export function closest<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined {
  let ancestor = parentOf(node);
  while (ancestor && !test(ancestor)) ancestor = parentOf(ancestor);
  return ancestor;
}

export function isName(node: Node | undefined): node is Name {
  return node?.type === 'Identifier' || node?.type === 'JSXIdentifier';
}

export function isCall(node: Node | undefined): node is Call {
  return node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';
}

export function isMember(node: Node | undefined): node is Member {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}

export const FUNCTION_TYPES = new Set<string | undefined>([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export function isFunction(node: Node | undefined): node is t.Function {
  return FUNCTION_TYPES.has(node?.type);
}

export function isClass(node: Node | undefined): node is t.Class {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

const CASTS = new Set<string | undefined>([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'JSXExpressionContainer',
]);

/** Syntax around an expression that leaves its value as it is. */
export function isCast(node: Node | undefined): node is Node & { expression: Node } {
  return CASTS.has(node?.type);
}

export function withoutCasts(node: Node): Node {
  let inner = node;
  while (isCast(inner)) inner = inner.expression;
  return inner;
}

export function withCasts(node: Node): Node {
  let outer = node;
  for (let parent = parentOf(outer); isCast(parent); parent = parentOf(outer)) outer = parent;
  return outer;
}

/** The name of a property, member or export, when it is written out. */
export function fixedName(key: Node, computed = false): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return !computed && (key.type === 'Identifier' || key.type === 'JSXIdentifier') ? key.name : undefined;
}

/** The last name of `a`, `a.b` or `<A.B>`. */
export function lastName(node: Node): string | undefined {
  const inner = withoutCasts(node);
  if (isMember(inner)) return fixedName(inner.property, inner.computed);
  if (inner.type === 'TSQualifiedName') return inner.right.name;
  // Compilers write an imported function's call as `(0, module.t)(…)`.
  if (inner.type === 'SequenceExpression') return lastName(inner.expressions.at(-1) ?? inner);
  return fixedName(inner.type === 'JSXMemberExpression' ? inner.property : inner, inner.type.endsWith('Literal'));
}

/** `this.props.t` as text. A step that has no name is `?`. */
export function dottedPath(node: Node): string {
  let path = '';
  for (let inner = withoutCasts(node); ; inner = withoutCasts(inner.object)) {
    path = (inner.type === 'ThisExpression' ? 'this' : (lastName(inner) ?? '?')) + path;
    if (!isMember(inner) && inner.type !== 'JSXMemberExpression') return path;
    path = `.${path}`;
  }
}

/** The operands of `a + b + c`, without recursion: generated code has chains of thousands. */
export function operandsOf(node: Node): Node[] {
  const operands: Node[] = [];
  let left = node;
  for (; left.type === 'BinaryExpression' && left.operator === '+'; left = left.left) operands.push(left.right);
  return [left, ...operands.reverse()];
}

/** The text of a literal, or of literals joined by `+`. */
export function writtenText(node: Node | null | undefined): string | undefined {
  const inner = node && withoutCasts(node);
  if (inner?.type === 'StringLiteral') return inner.value;
  if (inner?.type === 'TemplateLiteral')
    return inner.expressions.length ? undefined : (inner.quasis[0]?.value.cooked ?? undefined);
  if (inner?.type !== 'BinaryExpression' || inner.operator !== '+') return undefined;
  const texts = operandsOf(inner).map(writtenText);
  return texts.includes(undefined) ? undefined : texts.join('');
}

export function typeArgumentsOf(node: Node): Node[] {
  const { typeParameters, typeArguments } = node as {
    typeParameters?: { params: Node[] };
    typeArguments?: { params: Node[] };
  };
  return (typeParameters ?? typeArguments)?.params ?? [];
}

export function annotationOf(node: Node): Node | undefined {
  return (node as { typeAnnotation?: { typeAnnotation?: Node } }).typeAnnotation?.typeAnnotation;
}
