import type { ParserPlugin } from '@babel/parser';
import { Names } from '../../names';
import type { TagOptions } from '../../trans-tags';
import { dottedPath, lastName, type Node } from '../syntax/nodes';
import type { UsageVisitor } from '../syntax/visitor';
import { BUILTIN_HOOKS, type HookOptions } from './i18next-api';

export interface JavascriptLexerOptions extends TagOptions {
  /** Functions that translate. `t` also matches `anything.t`, and `*` stands for any characters. */
  functions?: string[];
  /** Functions that return a `t`, besides i18next's own. */
  namespaceFunctions?: (string | HookOptions)[];
  /** As in react-i18next: with `'fallback'`, a hook looks keys up in all of its namespaces. */
  nsMode?: 'default' | 'fallback';
  /** Whether calls in comments name keys. */
  comments?: boolean;
  componentFunctions?: (string | RegExp)[];
  /** Props that take a key, each with its component, as in `Label.textKey`. */
  keyProps?: string[];
  /** The attribute of `<Trans>` that holds the key. */
  attr?: string;
  defaultsAttr?: string;
  /** The key of a `<Trans>` that has none: its text, none, or what a function makes of its text. */
  fallbackKey?: boolean | ((namespace: string | undefined, text: string) => string);
  /** Whether a child `{name}` stands for `{{name}}` even if `values` doesn't pass that name. */
  transVariablesAsPlaceholders?: boolean;
  /** Functions that give back their argument, such as a cast of `{{ name }}`. */
  transIdentityFunctionsToIgnore?: string[];
  /** More plugins for @babel/parser. */
  parserPlugins?: ParserPlugin[];
  visitor?: UsageVisitor;
}

/** A lexer's options, made ready for matching. */
export class Settings {
  readonly functions: Names;
  /** The names that a `t` may go by. */
  readonly translatorNames: string[];
  /** All that the options name. Left out if a component is named by a pattern, which a search for words can't find. */
  readonly names?: string[];
  private readonly hooks: { hook: HookOptions; names: Names }[];
  private readonly hookNames: Names;
  private readonly components: Names;
  private readonly componentPatterns: RegExp[];

  constructor(readonly options: JavascriptLexerOptions) {
    const { functions = ['t', '$t'], namespaceFunctions = [], componentFunctions = ['Trans'] } = options;
    const configured = namespaceFunctions.map((hook) =>
      typeof hook === 'string' ? (BUILTIN_HOOKS.find(({ name }) => name === hook) ?? { name: hook }) : hook,
    );
    const hooks = [...configured, ...BUILTIN_HOOKS];
    const hookNames = hooks.map((hook) => hook.name);
    const componentNames = componentFunctions.filter((name) => typeof name === 'string');
    const keyPropOwners = (options.keyProps ?? []).map((prop) => prop.replace(/\.[^.]*$/, ''));
    this.functions = new Names(functions);
    this.translatorNames = [...new Set(['t', ...(options.functions ?? []).filter((name) => /^[\w$]+$/.test(name))])];
    this.hooks = hooks.map((hook) => ({ hook, names: new Names([hook.name]) }));
    this.hookNames = new Names(hookNames);
    this.components = new Names(componentNames);
    this.componentPatterns = componentFunctions.filter((name) => typeof name !== 'string');
    if (!this.componentPatterns.length) this.names = [...functions, ...hookNames, ...componentNames, ...keyPropOwners];
  }

  isFunction(callee: Node): boolean {
    return this.functions.mayEndWith(lastName(callee) ?? '') && this.functions.matches(dottedPath(callee));
  }

  isComponent(name: Node): boolean {
    const path = dottedPath(name);
    return this.components.matches(path) || this.componentPatterns.some((pattern) => path.search(pattern) >= 0);
  }

  hookNamed(callee: Node): HookOptions | undefined {
    if (!this.hookNames.mayEndWith(lastName(callee) ?? '')) return undefined;
    const path = dottedPath(callee);
    return this.hooks.find(({ names }) => names.matches(path))?.hook;
  }

  /** Whether the user said where the hook's arguments are, which is then taken at their word. */
  hasPlacedArguments(hook: HookOptions): boolean {
    return !BUILTIN_HOOKS.includes(hook) && (hook.nsArg ?? hook.keyPrefixArg) !== undefined;
  }
}
