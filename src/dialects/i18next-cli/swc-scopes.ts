import type { CliConfig, ScopeInfo } from '../common/cli-contract';
import type { SwcNode } from './swc';

const HOOKS = ['useTranslation', 'getT', 'useT'];
const FIXED_T = { name: 'getFixedT', nsArg: 1, keyPrefixArg: 2 };

/** As `a.b.c`. What has no name is left empty. */
export function dottedNameOf(node: SwcNode | undefined): string {
  if (node?.object) return `${dottedNameOf(node.object)}.${dottedNameOf(node.property)}`;
  if (node?.type === 'ThisExpression') return 'this';
  return typeof node?.value === 'string' ? node.value : '';
}

/** The value of a property of an object literal. A shorthand is its own value. */
export function propertyOf(node: SwcNode | undefined, name: string): SwcNode | undefined {
  const property = node?.properties?.find((item) => dottedNameOf(item.key ?? item) === name);
  return property?.key ? ((property.value as SwcNode | null) ?? property.key) : property;
}

function stringsOf(node: SwcNode | undefined): string[] {
  if (node?.type === 'StringLiteral') return [node.value as string];
  return node?.elements?.flatMap((item) => stringsOf(item?.expression)) ?? [];
}

/** The `t`s that are in scope during a walk, for a plugin to ask about and add to. */
export class Scopes {
  private readonly stack = [new Map<string, ScopeInfo>()];

  constructor(private readonly hooks: NonNullable<CliConfig['extract']['useTranslationNames']> = HOOKS) {}

  get(name: string): ScopeInfo | undefined {
    return this.stack.findLast((scope) => scope.has(name))?.get(name);
  }

  set(name: string, info: ScopeInfo): void {
    this.stack.at(-1)?.set(name, info);
  }

  within(walk: () => void): void {
    this.stack.push(new Map());
    walk();
    this.stack.pop();
  }

  /** Notes the `t` that a declarator takes from a hook. */
  declare({ id, init }: SwcNode): void {
    const call = init?.type === 'AwaitExpression' ? init.argument : init;
    const called = dottedNameOf(call?.callee).split('.').at(-1);
    const hook = [...this.hooks, FIXED_T]
      .map((item) => (typeof item === 'string' ? { name: item } : item))
      .find(({ name }) => name === called);
    if (!hook) return;
    const [ns, prefix] = [hook.nsArg ?? 0, hook.keyPrefixArg ?? 1].map((index) => call?.arguments?.[index]?.expression);
    const namespaces = stringsOf(ns);
    const [keyPrefix] = stringsOf(propertyOf(prefix, 'keyPrefix') ?? prefix);
    const name = dottedNameOf(propertyOf(id, 't') ?? (id?.elements?.[0] as SwcNode | undefined) ?? id);
    if (name) this.set(name, { defaultNs: namespaces[0], namespaces, keyPrefix });
  }
}
