import { Module } from '../syntax/module';
import { type Call, isCall, isMember, lastName, type Node } from '../syntax/nodes';
import type { Evaluator } from './evaluator';
import { memberOf } from './members';
import { type Frame, lazy, mapAtoms, UNDEFINED, unionOf, type Value } from './values';

/** The options that a function gives to an instance which it has made: at once, or by `init`. */
function optionsOf(evaluator: Evaluator, made: Call, fn: Node, frame: Frame): Node[] {
  const isOfInstance = ({ callee }: Call): boolean =>
    isMember(callee) &&
    lastName(callee) === 'init' &&
    evaluator.evaluate(callee.object, frame).some((atom) => atom.kind === 'instance' && atom.source === made);
  const inits = Module.of(fn).sitesIn(fn).filter(isCall).filter(isOfInstance);
  return [made, ...inits].flatMap((call) => call.arguments.slice(0, 1));
}

/**
 * An instance that is made in a call may have the caller's namespace for its default, as on a server that makes one for
 * each request. One that is the same in every call is left to the set-ups.
 */
export function withInstance(evaluator: Evaluator, made: Call, result: Value, frame?: Frame): Value {
  const [instance] = result;
  if (!frame?.args || instance?.kind !== 'instance' || instance.source !== made) return result;
  const defaultIn = (options: Node[], within?: Frame): Value =>
    unionOf(options, (node) =>
      mapAtoms(evaluator.evaluate(node, within), (atom) =>
        atom.kind === 'object' && atom.get('defaultNS') ? memberOf([atom], 'defaultNS') : [],
      ),
    );
  const defaultNS = lazy(() => {
    const options = frame.fn ? optionsOf(evaluator, made, frame.fn, frame) : [];
    const [usual, other] = defaultIn(options);
    const isFixed = !other && (!usual || (usual.kind === 'text' && typeof usual.text === 'string'));
    const own = isFixed ? [] : defaultIn(options, frame);
    return own.length && own.every(({ kind }) => kind !== 'unknown') ? own : UNDEFINED;
  });
  return [{ ...instance, defaultNS }];
}
