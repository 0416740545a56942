import type { Module } from '../../../lexers/javascript/syntax/module';
import {
  annotationOf,
  type Call,
  fixedName,
  isName,
  type Node,
  typeArgumentsOf,
} from '../../../lexers/javascript/syntax/nodes';
import { parentOf } from '../../../lexers/javascript/syntax/tree';
import type { ParserEntry } from './entries';
import { isBare, isString, literalText, optionValue, propertiesOf, type WarnAt } from './literals';

interface HookScope {
  namespace?: string;
  keyPrefix?: string;
}

function isUndefined(node: Node | null | undefined): boolean {
  return node?.type === 'Identifier' && node.name === 'undefined';
}

/** The name that a hook's `t` gets, if it is the first thing that is taken from the hook. */
function variableOf(hook: Call): { name: string; isRenamed: boolean } | undefined {
  const declarator = parentOf(hook);
  if (declarator?.type !== 'VariableDeclarator' || !isBare(hook) || hook.callee.type !== 'Identifier') return undefined;
  const { id } = declarator;
  const first = id.type === 'ObjectPattern' ? id.properties[0] : id.type === 'ArrayPattern' ? id.elements[0] : null;
  const [key, value] = first?.type === 'ObjectProperty' ? [first.key, first.value] : [first, first];
  const target = value?.type === 'AssignmentPattern' ? value.left : value;
  if (key?.type !== 'Identifier' || key.name !== 't' || target?.type !== 'Identifier') return undefined;
  return { name: target.name, isRenamed: first?.type === 'ObjectProperty' && !first.shorthand };
}

function typedNamespace(name: Node): string | undefined {
  const parent = parentOf(name);
  const owner = parent?.type === 'AssignmentPattern' ? parentOf(parent) : parent;
  if (owner?.type !== 'FunctionDeclaration' && owner?.type !== 'ArrowFunctionExpression') return undefined;
  const type = annotationOf(name);
  const isTyped = type?.type === 'TSTypeReference' && isName(type.typeName) && type.typeName.name === 'TFunction';
  const [argument] = isTyped ? typeArgumentsOf(type) : [];
  return argument?.type === 'TSLiteralType' ? literalText(argument.literal) : undefined;
}

/**
 * Namespaces and prefixes as i18next-parser keeps them: one of each for the file, and one for each name of a `t`.
 * It knows no blocks, so the last one that is stated holds for the whole file.
 */
export class FileScope {
  private readonly file: HookScope = {};
  private readonly variables = new Map<string, HookScope>();

  constructor(
    private readonly functions: string[],
    private readonly warn: WarnAt,
  ) {}

  /** The parameters such as `t: TFunction<'shop'>`, which `readParameter` takes. */
  typedParameters(module: Module): Node[] {
    if (!module.source.includes('TFunction')) return [];
    return this.functions.flatMap((name) => module.named(name)).filter(typedNamespace);
  }

  readParameter(name: Node): void {
    this.setNamespace(typedNamespace(name));
  }

  setNamespace(namespace: string | undefined): void {
    this.file.namespace = namespace ?? this.file.namespace;
  }

  readHook(hook: Call): void {
    const [first, second] = hook.arguments;
    const choices = first?.type === 'ArrayExpression' ? first.elements : [first];
    const choice = choices.find((node) => isString(node) || isUndefined(node));
    if (first && !choice) this.warn(first, 'The namespace is not a quoted string, so it is not used for new keys.');
    const prefix = propertiesOf(second)
      .filter((property) => property.type === 'ObjectProperty')
      .find(({ key }) => key.type === 'Identifier' && fixedName(key) === 'keyPrefix');
    const scope = {
      ...(isString(choice) && { namespace: choice.value }),
      ...(prefix && { keyPrefix: String(optionValue(prefix)) }),
    };
    const variable = variableOf(hook);
    if (variable) this.variables.set(variable.name, scope);
    if (!variable?.isRenamed || !this.functions.includes(variable.name)) Object.assign(this.file, scope);
  }

  /** To be called when the whole file is read. `variable` is the name that the entry's `t` is called by. */
  applyTo(entry: ParserEntry, variable: string | undefined): void {
    const own = variable === undefined ? undefined : this.variables.get(variable);
    const namespace = own?.namespace || this.file.namespace;
    const keyPrefix = own?.keyPrefix || this.file.keyPrefix;
    // Only a call's `ns` option is stronger. That of a `<Trans>` is not.
    if (namespace && !('ns' in entry)) entry.namespace = namespace;
    if (keyPrefix) entry.keyPrefix = keyPrefix;
  }
}
