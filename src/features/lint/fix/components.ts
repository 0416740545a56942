/* The rules of hooks: which function may call one, and how its body takes the call. */
import type * as t from '@babel/types';
import { Module, resultsOf } from '../../../../lexers/javascript/syntax/module';
import {
  closest,
  isCall,
  isFunction,
  lastName,
  type Node,
  Note,
  startOf,
  withCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import { contains, parentOf } from '../../../../lexers/javascript/syntax/tree';
import { usesOf } from '../../../../lexers/javascript/syntax/uses';
import type { Addition, CodeStyle } from './draft';
import { indentAt, indenting, indentUnitOf } from './style';

export const HOOK_NAME = /^use[A-Z0-9]/;
const COMPONENT_WRAPPER = /^(?:memo|forwardRef|observer)$/;

const verdicts = new Note<boolean>();

export function functionsAround(node: Node): t.Function[] {
  const fn = closest(node, isFunction);
  return fn ? [fn, ...functionsAround(fn)] : [];
}

/** `default` for a default export that has none. */
function functionNameOf(fn: t.Function): string | undefined {
  let holder = parentOf(withCasts(fn));
  while (isCall(holder) && COMPONENT_WRAPPER.test(lastName(holder.callee) ?? '')) holder = parentOf(withCasts(holder));
  if ('id' in fn && fn.id) return fn.id.name;
  if (holder?.type === 'VariableDeclarator') return lastName(holder.id);
  return holder?.type === 'ExportDefaultDeclaration' ? 'default' : undefined;
}

export function isComponentOrHook(fn: t.Function): boolean {
  return verdicts.of(fn, mayCallHooks);
}

function mayCallHooks(fn: t.Function): boolean {
  const name = functionNameOf(fn) ?? '';
  if (fn.generator || !/Function/.test(fn.type) || !/^(?:[A-Z]|use[A-Z0-9]|default$)/.test(name)) return false;
  const sites = Module.of(fn).sitesIn(fn);
  const callsHook = sites.some(
    (site) => isCall(site) && HOOK_NAME.test(lastName(site.callee) ?? '') && closest(site, isFunction) === fn,
  );
  // One that calls a hook already is held to the rules already.
  if (callsHook) return true;
  const { calls, receivers } = usesOf(fn);
  if (HOOK_NAME.test(name)) return calls.every((call) => /^(?:[A-Z]|use)/.test(callerOf(call)));
  const isCalled = calls.length > 0 || receivers.some(({ callee }) => /^(?:map|flatMap)$/.test(lastName(callee) ?? ''));
  const takesProps = fn.params.length < 2 || receivers.some(({ callee }) => lastName(callee) === 'forwardRef');
  const hasJsx = sites.some(({ type }) => type === 'JSXElement') || Module.of(fn).textOf(fn).includes('</>');
  // Without a name, only what it gives back tells a component from a function that builds columns or routes.
  return !isCalled && takesProps && hasJsx && (name !== 'default' || givesMarkup(fn));
}

function callerOf(call: Node): string {
  const fn = closest(call, isFunction);
  return (fn && functionNameOf(fn)) ?? '';
}

function givesMarkup(fn: t.Function): boolean {
  return resultsOf(fn).some(({ type }) => type === 'JSXElement' || type === 'JSXFragment');
}

/** The outermost component or hook whose body holds the node. Functions inside of it share its `t`. */
export function componentAround(node: Node): t.Function | undefined {
  return functionsAround(node).findLast((fn) => contains(fn.body, startOf(node)) && isComponentOrHook(fn));
}

/** Where an arrow's expression starts and ends, with the parentheses around it. */
function extentOf({ body, end }: t.Function): [number, number] {
  return [(body.extra?.parenStart as number | undefined) ?? startOf(body), end ?? 0];
}

function intoBlock(fn: t.Function, statement: string, { lineEnd, semicolon }: CodeStyle): Addition[] {
  const module = Module.of(fn);
  const { source } = module;
  const [start, end] = extentOf(fn);
  const [outer, unit] = [indentAt(source, startOf(fn)), indentUnitOf(source)];
  const inner = lineEnd + outer + unit;
  const gap = /\s*$/.exec(source.slice(startOf(fn), start))?.[0] ?? '';
  const isBelow = /[\r\n]/.test(gap);

  return [
    { at: start - gap.length, item: ` {${inner}${statement}${semicolon}${isBelow ? '' : `${inner}return`}` },
    ...(isBelow || !gap ? [{ at: start, item: isBelow ? 'return ' : ' ' }] : indenting(module, start, end)),
    { at: end, item: `${semicolon}${lineEnd}${outer}}` },
  ];
}

/** Makes a statement the first of a function, before any early return. */
export function atTopOf(fn: t.Function, statement: string, style: CodeStyle): Addition[] {
  const { body } = fn;
  if (body.type !== 'BlockStatement') return intoBlock(fn, statement, style);
  const { source } = Module.of(fn);
  const at = body.directives.at(-1)?.end ?? startOf(body) + 1;
  const first = startOf(body.body[0] as Node);
  const gap = source.slice(at, first);
  if (!/[\r\n]/.test(gap)) return [{ at, item: ` ${statement};` }];
  // A comment on the line of the brace stays there.
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(gap)?.[0] ?? '';
  const semicolon = /[([`]/.test(source.charAt(first)) ? ';' : style.semicolon;
  return [{ at: at + comment.length, item: style.lineEnd + indentAt(source, first) + statement + semicolon }];
}

/** What is remembered between renders has to be made anew when the language changes. */
export function asDependency(name: string, node: Node, owner: Node): Addition[] {
  return functionsAround(node).flatMap((fn) => {
    const call = parentOf(fn);
    if (!isCall(call) || !/^use(?:Memo|Callback)$/.test(lastName(call.callee) ?? '')) return [];
    const [, list] = call.arguments;
    if (list?.type !== 'ArrayExpression' || closest(call, isFunction) !== owner) return [];
    if (list.elements.some((item) => item?.type === 'Identifier' && item.name === name)) return [];
    const last = list.elements.at(-1);
    const isPlain = last && !last.extra?.parenthesized;
    return isPlain
      ? { at: last.end ?? 0, before: ', ', item: name }
      : { at: startOf(list) + 1, item: name, after: last ? ', ' : '' };
  });
}
