import type { KeyText } from '../../contract';
import { ANY_TEXT } from '../../patterns';
import type { Evaluator } from '../values/evaluator';
import { elementsOf } from '../values/members';
import { type Atom, fixed, textsOf, UNKNOWN, type Value } from '../values/values';

/** A list of keys or namespaces holds no lists; one that seems to may hold itself. */
export function itemsOf(list: Atom): Value {
  return elementsOf([list]).flatMap((atom) => (atom.kind === 'array' ? UNKNOWN : atom));
}

/** What a selector gives for `$`. */
export function selectedBy(evaluator: Evaluator, selector: Atom): Value {
  return evaluator.apply([selector], { items: [fixed([{ kind: 'path', segments: [] }])] });
}

export function keyTexts(evaluator: Evaluator, atom: Atom): KeyText[] {
  if (atom.kind !== 'function') return textsOf([atom]);
  return selectedBy(evaluator, atom).map((result) =>
    result.kind === 'path' ? { path: result.segments.map(({ text }) => text) } : ANY_TEXT,
  );
}
