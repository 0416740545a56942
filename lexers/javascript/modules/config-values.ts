import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resultsOf } from '../syntax/module';
import {
  type Call,
  dottedPath,
  fixedName,
  isCall,
  isFunction,
  isMember,
  lastName,
  type Node,
  withoutCasts,
} from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';

/** What a part of a bundler's config is known to be. A Map stands for an object. */
export type ConfigValue = string | boolean | RegExp | ConfigValue[] | Map<string, ConfigValue> | undefined;

/** The arguments of the helper that is being read, by the identifiers of its parameters. */
type Bindings = ReadonlyMap<Node, ConfigValue>;

const MAX_STEPS = 20_000;
const MAX_DEPTH = 50;

function isText(value: ConfigValue): value is string {
  return typeof value === 'string';
}

function concatenated(parts: ConfigValue[]): string | undefined {
  return parts.every(isText) ? parts.join('') : undefined;
}

/** Works out the paths in a config from its syntax: constants, Node's path functions, and helpers that return one. */
export class ConfigValues {
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly file: string,
    /** The folder in which the bundler is run. */
    private readonly root: string,
  ) {}

  of(node: Node | null | undefined, bindings: Bindings = new Map()): ConfigValue {
    if (!node || this.steps++ > MAX_STEPS || this.depth > MAX_DEPTH) return undefined;
    this.depth += 1;
    try {
      return this.read(withoutCasts(node), bindings);
    } catch {
      // A URL or a regular expression that is not valid.
      return undefined;
    } finally {
      this.depth -= 1;
    }
  }

  private read(node: Node, bindings: Bindings): ConfigValue {
    const of = (inner: Node | null | undefined): ConfigValue => this.of(inner, bindings);
    if (isCall(node)) return this.call(node, this.list(node.arguments, bindings));
    if (isMember(node)) {
      const name = fixedName(node.property, node.computed) ?? '';
      if (node.object.type === 'MetaProperty') return this.ownPath(name);
      const object = of(node.object);
      if (object instanceof Map) return object.get(name);
      return name === 'pathname' && isText(object) ? fileURLToPath(object) : undefined;
    }
    switch (node.type) {
      case 'StringLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'RegExpLiteral':
        return new RegExp(node.pattern, node.flags);
      case 'TemplateLiteral':
        return concatenated(
          node.quasis.flatMap(({ value, tail }, index) => [
            value.cooked ?? '',
            tail ? '' : of(node.expressions[index]),
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? concatenated([of(node.left), of(node.right)]) : undefined;
      case 'LogicalExpression':
        return node.operator === '&&' ? of(node.right) : (of(node.left) ?? of(node.right));
      case 'ConditionalExpression':
        return of(node.consequent) ?? of(node.alternate);
      case 'ArrayExpression':
        return this.list(node.elements, bindings);
      case 'ObjectExpression':
        return new Map(node.properties.flatMap((property) => this.entries(property, bindings)));
      case 'NewExpression': {
        const [path, base] = node.arguments.map(of);
        if (lastName(node.callee) === 'RegExp') return isText(path) ? new RegExp(path) : undefined;
        return lastName(node.callee) === 'URL' && isText(path) && isText(base) ? new URL(path, base).href : undefined;
      }
      case 'Identifier': {
        if (/^__(?:dir|file)name$/.test(node.name)) return this.ownPath(node.name.slice(2));
        const [id = node] = findDeclarations(node.name, node);
        return bindings.has(id) ? bindings.get(id) : of(definitionOf(id));
      }
      default:
        return undefined;
    }
  }

  private ownPath(name: string): string | undefined {
    if (name === 'url') return pathToFileURL(this.file).href;
    return name === 'filename' ? this.file : name === 'dirname' ? dirname(this.file) : undefined;
  }

  private list(items: (Node | null)[], bindings: Bindings): ConfigValue[] {
    return items.flatMap((item) =>
      item?.type === 'SpreadElement' ? this.of(item.argument, bindings) : [this.of(item, bindings)],
    );
  }

  private entries(property: Node, bindings: Bindings): [string, ConfigValue][] {
    if (property.type === 'SpreadElement') {
      const spread = this.of(property.argument, bindings);
      return spread instanceof Map ? [...spread] : [];
    }
    if (property.type !== 'ObjectProperty') return [];
    const name = property.computed ? this.of(property.key, bindings) : fixedName(property.key);
    return isText(name) ? [[name, this.of(property.value, bindings)]] : [];
  }

  private call({ callee }: Call, args: ConfigValue[]): ConfigValue {
    const [id] = callee.type === 'Identifier' ? findDeclarations(callee.name, callee) : [];
    const helper = id && definitionOf(id);
    if (isFunction(helper)) {
      const bindings = helper.params.map((parameter, index): [Node, ConfigValue] =>
        parameter.type === 'RestElement' ? [parameter.argument, args.slice(index)] : [parameter, args[index]],
      );
      return this.of(resultsOf(helper)[0], new Map(bindings));
    }
    if (!args.every(isText)) return undefined;
    const [first = ''] = args;
    if (dottedPath(callee) === 'require.resolve')
      return first.startsWith('.') ? resolve(this.file, '..', first) : first;
    switch (lastName(callee)) {
      case 'resolve':
      case 'cwd':
      case 'realpathSync':
        return resolve(this.root, ...args);
      case 'join':
        return join(...args);
      case 'dirname':
        return dirname(first);
      case 'fileURLToPath':
        return fileURLToPath(first);
      case 'normalize':
      case 'normalizePath':
        return first;
      default:
        return undefined;
    }
  }
}

/** The function that an identifier names, or what its variable starts as. */
function definitionOf(id: Node): Node | undefined {
  const parent = parentOf(id);
  if (parent?.type === 'VariableDeclarator' && parent.id === id)
    return parent.init ? withoutCasts(parent.init) : undefined;
  return parent?.type === 'FunctionDeclaration' && parent.id === id ? parent : undefined;
}
