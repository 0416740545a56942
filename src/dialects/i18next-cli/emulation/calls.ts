import type * as t from '@babel/types';
import {
  type Call,
  fixedName,
  isFunction,
  isMember,
  type Node,
  withoutCasts,
  writtenText,
} from '../../../../lexers/javascript/syntax/nodes';
import { propertiesOf } from './declarations';
import { type CliConventions, nestedIn, type CliRequest, selectedKey } from './request';
import { selectedPaths } from './selectors';
import type { Strings } from './strings';
import type { TranslatorScope, CliTranslators } from './translators';

/** What reading one file needs. */
export interface CliFileContext {
  conventions: CliConventions;
  strings: Strings;
  translators: CliTranslators;
}

/** Nothing for a callee with a cast, a call or a `?.` in it. */
function pathOf(node: Node): string | undefined {
  if (node.type === 'ThisExpression') return 'this';
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' ? node.name : undefined;
  const object = node.computed ? undefined : pathOf(node.object);
  return object && `${object}.${fixedName(node.property)}`;
}

function isListed(path: string, functions: string[]): boolean {
  return functions.some((name) => {
    if (name.startsWith('*.')) return path.endsWith(name.slice(1));
    return name === path || name === path.replace(/\.[^.]+$/, '.*');
  });
}

export function keysOf(
  node: Node | undefined,
  scope: TranslatorScope | undefined,
  reading: CliFileContext,
): Pick<CliRequest, 'key' | 'dropsNamespace'>[] {
  const { strings, conventions } = reading;
  const inner = node?.type === 'JSXExpressionContainer' ? node.expression : node;
  if (isFunction(inner)) return selectedPaths(inner, strings).map((path) => selectedKey(path, scope, conventions));
  return inner?.type === 'ArrayExpression'
    ? inner.elements.flatMap((item) => keysOf(item ?? undefined, scope, reading))
    : strings.of(inner).map((key) => ({ key }));
}

/** A context that is not written out also asks for the key with none. */
export function contextsOf(node: Node | undefined, strings: Strings): string[] {
  const inner = node?.type === 'JSXExpressionContainer' ? node.expression : node;
  if (!inner) return [];
  return /^(?:String|Numeric|Boolean)Literal$/.test(inner.type) ? strings.of(inner) : [...strings.of(inner), ''];
}

/** The defaults of plural forms. */
export function formDefaultsIn(options: Map<string, Node>, strings: Strings): Record<string, string> {
  const named = [...options].filter(([name]) => /^defaultValue./.test(name));
  return Object.fromEntries(named.map(([name, node]) => [name, defaultIn(node, strings) ?? '']));
}

export function isTrue(node: Node | undefined): boolean {
  const inner = node && withoutCasts(node);
  return inner?.type === 'BooleanLiteral' && inner.value;
}

function defaultIn(node: Node | undefined, strings: Strings): string | undefined {
  return node?.type === 'Identifier' || isMember(node) ? strings.one(node) : writtenText(node);
}

export function requestsOfCall(call: Call | t.NewExpression, reading: CliFileContext): CliRequest[] {
  const { conventions, strings, translators } = reading;
  const path = pathOf(call.callee);
  if (path === undefined) return [];
  let scope = translators.scopeOf(path, call);
  if (!scope && !isListed(path, conventions.functions)) return [];
  const [first, second, third] = call.arguments;
  const objects = [second, third].flatMap((node) => (node ? strings.behind(node) : []));
  const options = propertiesOf(objects.find(({ type }) => type === 'ObjectExpression'));
  const stated = options.get('defaultValue');
  const defaultValue = stated ? (defaultIn(stated, strings) ?? '') : defaultIn(second, strings);
  const keyPrefix = strings.one(options.get('keyPrefix'));
  if (keyPrefix !== undefined) scope = { namespaces: [], ...scope, keyPrefix };
  const ns = options.get('ns');
  const [namespace, otherNamespace] = isMember(ns) ? [] : strings.namespaces(ns);
  const keys = keysOf(first, scope, reading);
  const requests = keys.map((key, index): CliRequest => {
    // Of several keys, the last has the default, and the others their bare names.
    const isLast = index === keys.length - 1;
    const hasDefault = defaultValue !== undefined && (isLast || options.has('count'));
    return {
      ...key,
      ...(!isLast && { dropsNamespace: true }),
      isCall: true,
      scope,
      namespace: otherNamespace === undefined ? namespace : undefined,
      defaults: { ...formDefaultsIn(options, strings), ...(hasDefault && { defaultValue }) },
      namesDefault: Boolean(stated),
      count: options.has('count'),
      ordinal: isTrue(options.get('ordinal')),
      contexts: contextsOf(options.get('context'), strings),
    };
  });
  return requests.flatMap((request) => [request, ...nestedIn(request, conventions)]);
}
