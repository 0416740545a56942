import { Module, type Site } from '../syntax/module';
import { isCall, isMember, lastName, type Node, withCasts, withoutCasts, writtenText } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';

/** How far around a call the text is looked at, before its parents are worked out. */
const NEAR = 40;
const MAY_FOLLOW = /^\s*(?:[=!]=|\.\s*(?:startsWith|endsWith|includes)\b)/;

function isKey(node: Node | undefined, key: Node): boolean {
  if (!node) return false;
  const module = Module.of(key);
  const [own, whole] = [writtenText(withoutCasts(node)), module.textOf(withoutCasts(key))];
  // A missing key comes back without its namespace.
  return own ? whole.includes(own) : module.textOf(withoutCasts(node)) === whole;
}

function isTestedFor(key: Node, result: Node): boolean {
  const node = withCasts(result);
  const parent = parentOf(node);
  if (parent?.type === 'BinaryExpression')
    return /^[=!]=/.test(parent.operator) && isKey(parent.left === node ? parent.right : parent.left, key);
  if (!isMember(parent) || !/^(?:startsWith|endsWith|includes)$/.test(lastName(parent) ?? '')) return false;
  const call = parentOf(parent);
  return isCall(call) && isKey(call.arguments[0], key);
}

/** Whether the code tells a missing entry by getting its key back, as in `t(key) === key`. */
export function isComparedWithKey(site: Site): boolean {
  const key = isCall(site) ? site.arguments[0] : undefined;
  if (!key) return false;
  const module = Module.of(site);
  const [start, end] = [site.start ?? 0, site.end ?? 0];
  const isAfterEquals = module.source
    .slice(Math.max(0, start - NEAR), start)
    .trimEnd()
    .endsWith('=');
  if (!isAfterEquals && !MAY_FOLLOW.test(module.source.slice(end, end + NEAR))) return false;
  const parent = parentOf(withCasts(site));
  const name = parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  return (name?.type === 'Identifier' ? module.referencesTo(name) : [site]).some((result) => isTestedFor(key, result));
}
