import { group } from '../../group';
import { inSourceOrder } from './module';
import { closest, fixedName, isCall, isClass, isFunction, type Node, Note } from './nodes';
import { childrenOf } from './tree';

const paths = new Note<string>();
const stepsInside = new Note<Map<Node, string>>();

/** What a variable, function, class, method or property is called. */
function declaredName(node: Node): string | undefined {
  const isNamed = node.type === 'VariableDeclarator' || isFunction(node) || isClass(node) || 'key' in node;
  const id = isNamed && ('key' in node ? !('computed' in node && node.computed) && node.key : 'id' in node && node.id);
  const name = id ? fixedName(id) : undefined;
  return name && /^[\w$]+$/.test(name) ? name : undefined;
}

function kindOf(node: Node): string | undefined {
  if (isFunction(node)) return 'function';
  return isClass(node) ? 'class' : isCall(node) || node.type === 'NewExpression' ? 'call' : undefined;
}

function isOwner(node: Node): node is Node {
  return node.type === 'Program' || declaredName(node) !== undefined;
}

/** The last step of each path that leads into a declaration, and not on into another. */
function stepsIn(owner: Node): Map<Node, string> {
  const found: Node[] = [];
  const pending = childrenOf(owner);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const name = declaredName(node);
    if (name ?? kindOf(node)) found.push(node);
    if (!name) childrenOf(node, pending);
  }
  const steps = new Map<Node, string>();
  for (const [word, nodes] of group(inSourceOrder(found), (node) => declaredName(node) ?? kindOf(node)))
    nodes.forEach((node, index) => steps.set(node, `${word}${index ? `~${index + 1}` : ''}`));
  return steps;
}

/**
 * Names a function, a class or a call by the declarations around it, as in `Table.render.function~2`. No other node of
 * its script has that name, and an edit of another declaration leaves it as it is.
 */
export function declarationPath(node: Node): string {
  return paths.of(node, () => {
    const steps: string[] = [];
    for (let inner = node, owner; (owner = closest(inner, isOwner)); inner = owner)
      // Only what stands in a comment is no child of its owner.
      steps.push(stepsInside.of(owner, stepsIn).get(inner) ?? '~');
    return steps.reverse().join('.');
  });
}
