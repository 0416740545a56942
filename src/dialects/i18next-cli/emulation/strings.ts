import type * as t from '@babel/types';
import { Module, resultsOf } from '../../../../lexers/javascript/syntax/module';
import {
  type Call,
  dottedPath,
  fixedName,
  isCall,
  isFunction,
  isMember,
  lastName,
  type Member,
  type Node,
  operandsOf,
  startOf,
  withoutCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { outermostPattern } from '../../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import type { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { ask, step } from '../../../../lexers/javascript/values/question';
import { concatenate } from '../../../../lexers/javascript/values/values';
import { declarationOf, initialOf, listBehind, propertiesOf } from './declarations';
import { Typed } from './typed';

function joined(operands: string[][]): string[] {
  return concatenate(operands).filter((text) => typeof text === 'string');
}

function isDeclarator(node: Node | undefined, id: Node): node is t.VariableDeclarator {
  return node?.type === 'VariableDeclarator' && node.id === id;
}

function isParameter(id: Node): boolean {
  return isFunction(parentOf(outermostPattern(id)));
}

function isConstCast(node: Node): boolean {
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined;
  return type?.type === 'TSTypeReference' && lastName(type.typeName) === 'const';
}

/**
 * The strings that i18next-cli sees in an expression. It sees less than our evaluator, and a key that it doesn't see
 * must not be added, so this lists the shapes that it follows. What it can't tell gives no string.
 */
export class Strings {
  private readonly typed: Typed;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly module: Module,
  ) {
    this.typed = new Typed(evaluator);
  }

  of(node: Node | undefined): string[] {
    if (node?.type === 'StringLiteral') return [node.value];
    return node ? [...new Set(ask(() => this.read(node)))] : [];
  }

  /** Nothing if it may be several. */
  one(node: Node | undefined): string | undefined {
    const strings = this.of(node);
    return strings.length === 1 ? strings[0] : undefined;
  }

  /** What an expression stands for, if it names a constant; or else itself. */
  behind(node: Node): Node {
    const inner = withoutCasts(node);
    return inner.type === 'Identifier' ? (ask(() => this.initial(inner)) ?? inner) : inner;
  }

  /**
   * A namespace may be a string that is imported, which a key can't. Of a parameter it takes the default, or else the
   * first string of its type.
   */
  namespaces(node: Node | undefined): string[] {
    if (!node || isCall(node)) return [];
    if (node.type === 'LogicalExpression') return this.namespaces(node.right);
    const id = ask(() => declarationOf(this.evaluator.imports, withoutCasts(node)));
    const parent = id && parentOf(id);
    if (parent?.type === 'AssignmentPattern') return this.of(parent.right);
    const strings = this.of(withoutCasts(node));
    if (id && isParameter(id)) return strings.slice(0, 1);
    return strings.length ? strings : this.of(this.behind(node));
  }

  private initial(node: Node): Node | undefined {
    return initialOf(declarationOf(this.evaluator.imports, withoutCasts(node)));
  }

  private read(node: Node | null | undefined): string[] {
    return node ? step(() => this.readNode(node), []) : [];
  }

  private readNode(node: Node): string[] {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return [String(node.value)];
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, index) => [
            [value.cooked ?? value.raw],
            ...(node.expressions[index] ? [this.read(node.expressions[index])] : []),
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? joined(operandsOf(node).map((operand) => this.read(operand))) : [];
      case 'ConditionalExpression':
        return [...this.read(node.consequent), ...this.read(node.alternate)];
      case 'LogicalExpression':
        return node.operator === '??' ? [...this.read(node.left), ...this.read(node.right)] : [];
      case 'JSXExpressionContainer':
        return this.read(node.expression);
      case 'TSSatisfiesExpression':
      case 'TSAsExpression':
        return isConstCast(node) ? this.read(node.expression) : this.typed.stringsOf(node);
      case 'Identifier':
        return this.readVariable(node);
      default: {
        if (!isMember(node) && !isCall(node)) return [];
        const typed = this.typed.stringsOf(node);
        return typed.length ? typed : isCall(node) ? this.readCall(node) : this.readMember(node);
      }
    }
  }

  /** What a function returns, whatever it is passed. A declared type hides that. */
  private readCall({ callee }: Call): string[] {
    const fn = callee.type === 'Identifier' ? this.initial(callee) : undefined;
    return isFunction(fn) && !fn.returnType ? resultsOf(fn).flatMap((result) => this.read(result)) : [];
  }

  private readVariable(name: t.Identifier): string[] {
    const id = declarationOf(this.evaluator.imports, name);
    if (id && Module.of(id) !== Module.of(name)) return [];
    const typed = this.typed.stringsOf(name);
    const strings = typed.length || !id ? typed : this.readDeclared(id);
    return strings.length || (id && isParameter(id)) ? strings : this.readNamesake(name);
  }

  /** It knows variables by their names, so one that it can't tell has the strings of an earlier one. */
  private readNamesake(name: t.Identifier): string[] {
    const earlier = Module.of(name)
      .named(name.name)
      .filter((other) => (parentOf(other)?.end ?? Infinity) < startOf(name) && isDeclarator(parentOf(other), other));
    for (const other of earlier.reverse()) {
      const strings = this.readDeclared(other);
      if (strings.length) return strings;
    }
    return [];
  }

  private readDeclared(id: Node): string[] {
    const list = listBehind(id);
    if (list) return this.itemsOf(list);
    const parent = parentOf(id);
    if (isDeclarator(parent, id)) return this.read(parent.init);
    const property = parent?.type === 'AssignmentPattern' ? parentOf(parent) : parent;
    const pattern = property?.type === 'ObjectProperty' ? parentOf(property) : undefined;
    const name = property?.type === 'ObjectProperty' ? fixedName(property.key, property.computed) : undefined;
    if (!pattern || name === undefined) return [];
    const source = initialOf(pattern);
    return source ? this.readProperty(source, [name]) : this.fieldOfItems(pattern, name);
  }

  private readMember({ object, property, computed }: Member): string[] {
    const name = fixedName(property, computed);
    const container = this.initial(object);
    if (container?.type !== 'ArrayExpression')
      return this.readProperty(object, name === undefined ? this.read(property) : [name], name === undefined);
    if (!computed) return [];
    return name === undefined ? this.itemsOf(object) : this.read(container.elements[Number(name)]);
  }

  /** A computed name that matches no property may be any. */
  private readProperty(object: Node, names: string[], mayBeAny = false): string[] {
    const container = this.initial(object);
    if (!container) return this.fieldOfItems(declarationOf(this.evaluator.imports, object), names[0]);
    const properties = propertiesOf(container);
    const named = names.flatMap((name) => properties.get(name) ?? []);
    const values = named.length || !mayBeAny ? named : [...properties.values()];
    const isText = (value: Node): boolean => container.type !== 'TSEnumDeclaration' || value.type === 'StringLiteral';
    return values.filter(isText).flatMap((value) => this.readStored(value));
  }

  /** A value in an object has to be one string. */
  private readStored(value: Node | undefined): string[] {
    const strings = this.read(value);
    return strings.length === 1 ? strings : [];
  }

  private listOf(node: Node): Node[] {
    const list = this.initial(node) ?? withoutCasts(node);
    if (list.type === 'Identifier' && list !== withoutCasts(node)) return step(() => this.listOf(list), []);
    return list.type === 'ArrayExpression' ? list.elements.flatMap((item) => (item ? withoutCasts(item) : [])) : [];
  }

  private itemsOf(list: Node): string[] {
    if (!isCall(list)) return this.listOf(list).flatMap((item) => this.read(item));
    const properties = propertiesOf(list.arguments[0] && this.initial(list.arguments[0]));
    if (dottedPath(list.callee) === 'Object.keys') return [...properties.keys()];
    return dottedPath(list.callee) === 'Object.values'
      ? [...properties.values()].flatMap((item) => this.readStored(item))
      : [];
  }

  /** One field of the objects that a loop goes through. Their list must stand in the file that is read. */
  private fieldOfItems(pattern: Node | undefined, name: string | undefined): string[] {
    const list = pattern && listBehind(pattern);
    if (!list || name === undefined) return [];
    const items = this.listOf(list).filter((item) => Module.of(item) === this.module);
    return items.flatMap((item) => this.readStored(propertiesOf(item).get(name)));
  }
}
