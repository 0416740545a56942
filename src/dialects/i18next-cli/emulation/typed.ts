import {
  annotationOf,
  fixedName,
  isCall,
  isFunction,
  isMember,
  lastName,
  type Node,
  typeArgumentsOf,
} from '../../../../lexers/javascript/syntax/nodes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import type { Evaluator } from '../../../../lexers/javascript/values/evaluator';
import { elementsOf, memberOf } from '../../../../lexers/javascript/values/members';
import { step } from '../../../../lexers/javascript/values/question';
import { typeValue } from '../../../../lexers/javascript/values/types';
import {
  arrayOf,
  type Lazy,
  lazy,
  objectOf,
  textsOf,
  unionOf,
  type Value,
} from '../../../../lexers/javascript/values/values';
import { declarationOf, definitionOf, initialOf, listBehind, membersOf } from './declarations';

const DERIVING_TYPES = /^(?:Omit|Pick|Partial|Required|Readonly)$/;
const UNFOLLOWED_TYPES = /^(?:Exclude|Extract|NonNullable)$/;

/** The type of the props in `const A: FC<Props> = …` or `forwardRef<Ref, Props>(…)`. */
function propsTypeOf(fn: Node): Node | undefined {
  const parent = parentOf(fn);
  if (isCall(parent)) return lastName(parent.callee) === 'forwardRef' ? typeArgumentsOf(parent)[1] : undefined;
  const type = parent?.type === 'VariableDeclarator' ? annotationOf(parent.id) : undefined;
  const isComponent = type?.type === 'TSTypeReference' && /FC$|^FunctionComponent$/.test(lastName(type.typeName) ?? '');
  return isComponent ? typeArgumentsOf(type)[0] : undefined;
}

/** Such a list or object counts by what it holds, and not by its type. */
function isWrittenOut(node: Node | undefined): boolean {
  if (node?.type !== 'ArrayExpression') return node?.type === 'ObjectExpression';
  return node.elements.some((item) => item && item.type !== 'SpreadElement');
}

/** What annotations say of an expression, as far as i18next-cli follows them. */
export class Typed {
  constructor(private readonly evaluator: Evaluator) {}

  /** The strings that the type of an expression lists. */
  stringsOf(node: Node): string[] {
    const isCast = node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression';
    const value = isCast ? this.ofType(node.typeAnnotation) : this.valueOf(node);
    const listed = value.filter((atom) => atom.kind !== 'literal' || typeof atom.value === 'number');
    return textsOf(listed).filter((text) => typeof text === 'string');
  }

  private valueOf(node: Node): Value {
    return step(() => this.ofExpression(node), []);
  }

  private ofType(type: Node | undefined): Value {
    return type ? step(() => this.ofDefinition(definitionOf(this.evaluator.imports, type), type), []) : [];
  }

  private ofDefinition(definition: Node, type: Node): Value {
    const whole = (): Value => typeValue(this.evaluator, type);
    switch (definition.type) {
      case 'TSTypeParameter':
        return [];
      case 'TSTypeReference': {
        const name = lastName(definition.typeName) ?? '';
        const isOfUnseen = DERIVING_TYPES.test(name) && !this.ofType(typeArgumentsOf(definition)[0]).length;
        return isOfUnseen || UNFOLLOWED_TYPES.test(name) ? [] : whole();
      }
      case 'TSIndexedAccessType':
        return definitionOf(this.evaluator.imports, definition.indexType).type === 'TSTypeParameter' ? [] : whole();
      case 'TSTypeOperator':
        return definition.operator === 'keyof' && definition.typeAnnotation.type !== 'TSTypeQuery' ? [] : whole();
      case 'TSEnumDeclaration':
        return whole().filter(({ kind }) => kind === 'text');
      case 'TSArrayType':
        return typeArgumentsOf(type).length ? whole() : arrayOf(() => this.ofType(definition.elementType));
      case 'TSUnionType':
      case 'TSIntersectionType':
        return typeArgumentsOf(type).length ? whole() : unionOf(definition.types, (item) => this.ofType(item));
      case 'TSInterfaceDeclaration':
      case 'TSTypeLiteral': {
        // What an interface inherits is not seen.
        const ofMember = (name: string, member: Node): Lazy =>
          lazy(() => (typeArgumentsOf(type).length ? memberOf(whole(), name) : this.ofType(member)));
        return [objectOf(new Map([...membersOf(definition)].map(([name, member]) => [name, ofMember(name, member)])))];
      }
      default:
        return whole();
    }
  }

  private ofExpression(node: Node): Value {
    if (isMember(node)) {
      const name = fixedName(node.property, node.computed);
      return name === undefined || /^\d+$/.test(name) ? [] : memberOf(this.valueOf(node.object), name);
    }
    if (isCall(node)) {
      const fn = initialOf(declarationOf(this.evaluator.imports, node.callee));
      return isFunction(fn) && fn.returnType?.type === 'TSTypeAnnotation'
        ? this.ofType(fn.returnType.typeAnnotation)
        : [];
    }
    const id = declarationOf(this.evaluator.imports, node);
    return id && !isWrittenOut(initialOf(id)) ? this.ofPattern(id) : [];
  }

  private ofPattern(pattern: Node): Value {
    const type = annotationOf(pattern);
    if (type) return this.ofType(type);
    const list = listBehind(pattern);
    if (list) return elementsOf(this.valueOf(list));
    const parent = parentOf(pattern);
    const outer = parent && parentOf(parent);
    if (isFunction(parent)) return parent.params[0] === pattern ? this.ofType(propsTypeOf(parent)) : [];
    if (parent?.type === 'AssignmentPattern') return this.ofPattern(parent);
    if (parent?.type === 'VariableDeclarator') return parent.init ? this.valueOf(parent.init) : [];
    if (parent?.type === 'ObjectProperty' && outer)
      return memberOf(this.ofPattern(outer), fixedName(parent.key, parent.computed) ?? '');
    const state = parent?.type === 'ArrayPattern' && parent.elements[0] === pattern && initialOf(parent);
    if (!state || !isCall(state) || lastName(state.callee) !== 'useState') return [];
    return this.ofType(typeArgumentsOf(state)[0]).filter(({ kind }) => kind !== 'object');
  }
}
