import type * as t from '@babel/types';
import type { Imports } from '../../../../lexers/javascript/modules/imports';
import { Module } from '../../../../lexers/javascript/syntax/module';
import {
  type Call,
  closest,
  dottedPath,
  fixedName,
  isCall,
  isFunction,
  lastName,
  type Node,
  startOf,
} from '../../../../lexers/javascript/syntax/nodes';
import { namesIn } from '../../../../lexers/javascript/syntax/scopes';
import type { HookOptions } from '../../../../lexers/javascript/values/i18next-api';
import { ask } from '../../../../lexers/javascript/values/question';
import { propertiesOf } from './declarations';
import type { Strings } from './strings';
import { typedTranslators } from './typed-translators';

/** What i18next-cli takes a `t` to be tied to. */
export interface TranslatorScope {
  /** It adds a key to each of these. None means the default namespace. */
  namespaces: string[];
  /** The later ones of a hook's list. */
  others?: string[];
  keyPrefix?: string;
}

export type Declaration = t.VariableDeclarator | t.ClassProperty | t.ClassPrivateProperty | t.Function;

interface Declared {
  scope: TranslatorScope;
  offset: number;
  /** The function that it is declared in. */
  owner?: Node;
  /** Whether it also serves the later functions that have no `t` of their own. */
  lingers: boolean;
}

const LANGUAGE = /^[a-z]{2}(?:[-_][A-Za-z0-9-]+)?$/;

export function isDeclaration(node: Node): node is Declaration {
  return isFunction(node) || /^(?:VariableDeclarator|Class(?:Private)?Property)$/.test(node.type);
}

/** The `t` functions of a file. i18next-cli knows them by name and function, and not by JavaScript's scopes. */
export class CliTranslators {
  private readonly byName = new Map<string, Declared[]>();
  /** The names that `getFixedT` is given where it is taken out of an object. */
  private readonly fixers = new Set<string>();

  /** `declarations` are in the order of the source. */
  constructor(
    declarations: Declaration[],
    private readonly hooks: HookOptions[],
    private readonly imports: Imports,
    private readonly strings: Strings,
  ) {
    for (const node of declarations) {
      const fixer = node.type === 'VariableDeclarator' && propertiesOf(node.id).get('getFixedT');
      if (fixer) this.fixers.add(dottedPath(fixer));
      if (isFunction(node)) this.declareParameters(node);
      else if (node.type === 'VariableDeclarator')
        this.declare(
          node,
          namesIn(node.id).map(({ name }) => name),
          node.init,
        );
      else this.declare(node, [`this.${fixedName(node.key)}`], node.value);
    }
  }

  /** Of a `t`, or of `x.t` where `x` is what a hook gave. With no place, as it is left at the end of the file. */
  scopeOf(path: string, place?: Node): TranslatorScope | undefined {
    const holder = path.endsWith('.t') ? /^(?:this\.)?[^.]+/.exec(path)?.[0] : undefined;
    const all = this.byName.get(path) ?? this.byName.get(holder ?? path);
    if (!all) return undefined;
    const isBefore = ({ offset }: Declared): boolean => !place || offset <= startOf(place);
    for (let owner = place && closest(place, isFunction); ; owner = closest(owner, isFunction)) {
      const own = all.filter((item) => item.owner === owner);
      if (own.length) return (own.findLast(isBefore) ?? own[0])?.scope;
      if (!owner) return all.findLast((item) => item.lingers && isBefore(item))?.scope;
    }
  }

  private add(name: string, declared: Declared): void {
    if (!this.byName.get(name)?.push(declared)) this.byName.set(name, [declared]);
  }

  private declareParameters(owner: t.Function): void {
    for (const parameter of owner.params)
      for (const { name, namespace, keyPrefix } of ask(() => typedTranslators(parameter, this.imports, this.strings))) {
        const scope = { namespaces: namespace ? [namespace] : [], keyPrefix };
        this.add(name, { scope, offset: startOf(owner), owner, lingers: false });
      }
  }

  private declare(node: Node, names: string[], init: Node | null | undefined): void {
    const value = init?.type === 'AwaitExpression' ? init.argument : init;
    if (!value) return;
    const callee = isCall(value) && value.callee.type === 'Identifier' ? value.callee.name : undefined;
    const hook = this.hooks.find(({ name }) => name === callee);
    const scope = hook && isCall(value) ? this.ofHook(hook, value) : this.passedOn(value);
    if (!scope) return;
    const lingers = Boolean(hook && (scope.namespaces.length || scope.keyPrefix));
    const owner = closest(node, isFunction);
    for (const name of names) this.add(name, { scope, offset: startOf(node), owner, lingers });
  }

  private ofHook({ name, nsArg = 0, keyPrefixArg = 1 }: HookOptions, { arguments: args }: Call): TranslatorScope {
    const [first, second] = args;
    const startsWithLanguage =
      name === 'useTranslation' &&
      second?.type === 'StringLiteral' &&
      first?.type === 'StringLiteral' &&
      LANGUAGE.test(first.value);
    return startsWithLanguage ? this.scopeFrom(second, args[2]) : this.scopeFrom(args[nsArg], args[keyPrefixArg]);
  }

  /** The scope of a wrapper, of a class's field, or of `getFixedT`. */
  private passedOn(value: Node): TranslatorScope | undefined {
    const callee = isCall(value) ? value.callee : value;
    const wrapper = isCall(value) && lastName(callee) === 'useCallback' ? value.arguments[0] : value;
    if (isFunction(wrapper)) return this.ofWrapper(wrapper);
    const path = dottedPath(callee);
    if (path.startsWith('this.') && this.byName.has(path)) return this.scopeOf(path, value);
    if (!isCall(value) || (lastName(callee) !== 'getFixedT' && !this.fixers.has(path))) return undefined;
    // One that a hook gave has that hook's namespace and prefix, until it is given others.
    const given = this.scopeOf(path, value);
    const own = this.scopeFrom(value.arguments[1], value.arguments[2]);
    const scope = { ...(own.namespaces.length || !given ? own : given), keyPrefix: own.keyPrefix ?? given?.keyPrefix };
    return scope.namespaces.length || scope.keyPrefix ? scope : undefined;
  }

  /** A function that hands its first parameter to a `t`, as it is, is taken for that `t`. */
  private ofWrapper(fn: t.Function): TranslatorScope | undefined {
    const [key] = fn.params;
    if (key?.type !== 'Identifier' || !this.byName.size) return undefined;
    for (const site of Module.of(fn).sitesIn(fn)) {
      if (!isCall(site) || site.callee.type !== 'Identifier') continue;
      const [first] = site.arguments;
      const scope = first?.type === 'Identifier' && first.name === key.name && this.scopeOf(site.callee.name, site);
      if (scope) return scope;
    }
    return undefined;
  }

  private scopeFrom(namespace: Node | undefined, prefix: Node | undefined): TranslatorScope {
    const { strings } = this;
    const list = namespace && strings.behind(namespace);
    const [first, ...others] = list?.type === 'ArrayExpression' ? list.elements : [namespace];
    const given = prefix?.type === 'ObjectExpression' ? propertiesOf(prefix).get('keyPrefix') : prefix;
    return {
      namespaces: strings.namespaces(first ?? undefined).filter(Boolean),
      others: others.flatMap((item) => strings.namespaces(item ?? undefined)),
      keyPrefix:
        given?.type === 'TemplateLiteral' && given.expressions.length ? undefined : strings.namespaces(given)[0],
    };
  }
}
