import { resultsOf } from '../../../../lexers/javascript/syntax/module';
import {
  fixedName,
  isCall,
  isFunction,
  isMember,
  type Node,
  withoutCasts,
} from '../../../../lexers/javascript/syntax/nodes';
import type { Strings } from './strings';

/** Past this many, a selector with computed steps adds no key. */
const MAX_PATHS = 10_000;

/** The paths that `$ => $.a[b]` may name. */
export function selectedPaths(selector: Node, strings: Strings): string[][] {
  let node = withoutCasts(selector);
  const choices = isFunction(node)
    ? resultsOf(node)
    : node.type === 'ConditionalExpression'
      ? [node.consequent, node.alternate]
      : node.type === 'LogicalExpression' && [node.left, node.right];
  if (choices) return choices.flatMap((choice) => selectedPaths(choice, strings));
  let paths: string[][] = [[]];
  for (; isMember(node); node = withoutCasts(node.object)) {
    const name = fixedName(node.property, node.computed);
    const names = name === undefined ? strings.of(node.property) : [name];
    if (names.length * paths.length > MAX_PATHS) return [];
    paths = names.flatMap((first) => paths.map((rest) => [first, ...rest]));
  }
  return isCall(node) ? [] : paths.filter((path) => path.length);
}
