/*
 * A strict question gives only the values that surely get past the conditions on their way. It tells them by cases: a
 * variable that a value and a condition both read is given one of its values at a time, and the condition is worked out.
 */
import { group } from '../../group';
import { comesTo, type Guard, conditionsOf, holds, type Test, testsIn } from '../syntax/conditions';
import { resultsOf } from '../syntax/module';
import { isFunction, isMember, isName, lastName, type Node, startOf } from '../syntax/nodes';
import { type VariableRead, readsOfTest, readsOfValue, twinsIn } from '../syntax/reads';
import { parentOf } from '../syntax/tree';
import { rootValue } from './bindings';
import type { Evaluator } from './evaluator';
import { memberOf } from './members';
import { binary, commonTruth, scalarOf } from './operators';
import { afford, isStrict, step, widely } from './question';
import {
  assumedValue,
  assumptionsOf,
  type Atom,
  fixed,
  type Frame,
  isNullish,
  type Lazy,
  mapAtoms,
  truthOf,
  UNDEFINED,
  unionOf,
  UNKNOWN,
  type Value,
} from './values';

type MemberPath = VariableRead['names'];

/** Where a value and a test read the same variable. */
interface Overlap extends VariableRead {
  /** What the test looks at. `names` are those that have to be told apart. */
  tested: MemberPath;
  /**
   * Whether the test looks at the value itself, at a member of it, or at another member of the same object. A `part` is no
   * test: in `${item.group}.${item.name}`, both parts read the same item.
   */
  at: 'value' | 'member' | 'sibling' | 'part';
  /** The test asks only that the object is there which the value is read from, as in `rows[0] && rows[0].kind`. */
  isOfPresence?: boolean;
}

/** What making a case costs. */
const ITEMS_PER_CASE = 16;

function commonStart(a: MemberPath, b: MemberPath): MemberPath {
  const end = a.findIndex((name, index) => name === undefined || name !== b[index]);
  return end < 0 ? a : a.slice(0, end);
}

function readsOf({ node, equals }: Test): VariableRead[] {
  return typeof equals === 'object' ? [...readsOfTest(node), ...readsOfTest(equals)] : readsOfTest(node);
}

function overlapsOf(reads: VariableRead[], test: Test): Overlap[] {
  const looked = readsOf(test);
  const present = test.needed && !test.equals && (isMember(test.node) || isName(test.node)) ? looked[0] : undefined;
  return reads.flatMap(({ root, names }) =>
    looked.flatMap((other): Overlap[] => {
      if (other.root !== root) return [];
      const common = commonStart(names, other.names);
      const isWhole = common.length === names.length;
      if (common.length === other.names.length)
        return [{ root, names, tested: names, at: 'value', isOfPresence: other === present && !isWhole }];
      return [{ root, names: isWhole ? other.names : common, tested: other.names, at: isWhole ? 'member' : 'sibling' }];
    }),
  );
}

function sharedBy(parts: VariableRead[][]): Overlap[] {
  const sharing = ({ root, names }: VariableRead, other: VariableRead): Overlap[] =>
    other.root === root
      ? [names, other.names].map((tested) => ({ root, names: commonStart(names, other.names), tested, at: 'part' }))
      : [];
  return parts.flatMap((reads, index) =>
    parts
      .slice(0, index)
      .flat()
      .flatMap((other) => reads.flatMap((read) => sharing(read, other))),
  );
}

function withMember(owner: Atom, name: string, member: Atom): Atom {
  if (owner.kind === 'object') return owner.with({ get: (other) => (other === name ? [member] : owner.get(other)) });
  const replaced = (item: Lazy, index: number): Lazy => (String(index) === name ? fixed([member]) : item);
  return owner.kind === 'array' ? { ...owner, items: owner.items.map(replaced) } : owner;
}

/** One atom for each choice of the members at these paths. */
function split(value: Value, paths: MemberPath[]): Value {
  const byName = group(paths, ([name]) => name);
  return value.flatMap((atom) => {
    let owners: Value = [atom];
    if (atom.kind !== 'object' && !(atom.kind === 'array' && atom.ordered)) return owners;
    for (const [name, inner] of byName) {
      if (name === undefined) continue;
      const rests = inner.map((path) => path.slice(1));
      const members = step(() => split(memberOf([atom], name), rests), []);
      if (!afford(owners.length * members.length * ITEMS_PER_CASE)) return [];
      if (members.length > 1) owners = owners.flatMap((owner) => members.map((item) => withMember(owner, name, item)));
    }
    return owners;
  });
}

/** What lies at a path, and whether it is one of several. What is read of a string is read of that string. */
function follow(value: Value, names: MemberPath): { end: Value; isEnumerated: boolean } {
  const isSeveral = (atoms: Value): boolean => atoms.filter((atom) => !isNullish(atom)).length > 1;
  let [end, isEnumerated] = [value, isSeveral(value)];
  for (const name of names) {
    end = name === undefined ? UNKNOWN : mapAtoms(end, (atom) => (scalarOf(atom) ? [atom] : memberOf([atom], name)));
    isEnumerated ||= isSeveral(end);
  }
  return { end, isEnumerated };
}

/** Whether a value is one that a test can be about, and not some state of the app that comes along with it. */
function isTestable({ tested, at }: Overlap, value: Value): boolean {
  const { end } = follow(value, tested);
  // Another member that may be this or that, as `isShown: a && b`, doesn't tell one object from the next.
  if (at === 'sibling' && end.length > 1) return false;
  return end.some((atom) => scalarOf(atom) ?? (at === 'value' && atom.kind === 'object'));
}

/** Whether the cases can differ in the outcome of the test. A wrapper's parameter differs from call to call. */
function matters(overlap: Overlap, among: Value): boolean {
  const { root, names, at } = overlap;
  if (follow(among, names).isEnumerated) return at !== 'part' || isTestable(overlap, among);
  return (
    at === 'value' &&
    (isFunction(parentOf(root)) || follow(among, names).end.some(isNullish)) &&
    isTestable(overlap, among)
  );
}

/** Undefined if it is not decided. Outside of a strict question, only a call's arguments decide it. */
export function outcomeOf(evaluator: Evaluator, { node, equals }: Test, frame: Frame | undefined): boolean | undefined {
  if (!isStrict()) return equals ? undefined : evaluator.truthInCall(node, frame);
  return widely(() => {
    const value = evaluator.evaluate(node, frame);
    if (equals === 'nullish') return commonTruth(binary('==', value, UNDEFINED));
    return commonTruth(equals ? binary('===', value, evaluator.evaluate(equals, frame)) : value);
  });
}

function casesOf(evaluator: Evaluator, parts: VariableRead[][], given: Guard[], frame?: Frame): (Frame | undefined)[] {
  const reads = parts.flat();
  const earlier = assumptionsOf(frame).flatMap(({ conditions }) => conditions);
  const tests = given.flatMap((condition) => (earlier.includes(condition) ? [] : testsIn(condition)));
  if (!afford((tests.length + (parts.length > 1 ? reads.length : 0)) * reads.length)) return [];
  const counts = (overlap: Overlap): boolean =>
    matters(
      overlap,
      assumptionsOf(frame).findLast(({ root }) => root === overlap.root)?.among ??
        rootValue(evaluator, overlap.root, frame),
    );
  const overlaps = new Map(tests.map((test) => [test, overlapsOf(reads, test).filter(counts)]));
  const subjects = group([...sharedBy(parts).filter(counts), ...[...overlaps.values()].flat()], ({ root }) => root);
  if (!subjects.size) return [frame];
  const conditions = given.filter((condition) => testsIn(condition).some((test) => overlaps.get(test)?.length));
  const variables = [...reads, ...conditions.flatMap(testsIn).flatMap(readsOf)].flatMap(({ root, via = [] }) => [
    root,
    ...via,
  ]);
  let cases = [frame];
  for (const [root, paths] of [...subjects].sort(([a], [b]) => startOf(a) - startOf(b))) {
    const dependents = new Set(variables.filter((other) => startOf(other) >= startOf(root)));
    const names = paths.map((path) => path.names);
    cases = cases.flatMap((parent) => {
      const among = rootValue(evaluator, root, parent);
      const { fn, args, caller } = parent ?? {};
      return (afford(among.length * ITEMS_PER_CASE) ? split(among, names) : []).map((atom): Frame => ({
        fn,
        args,
        caller,
        parent,
        assumption: { root, value: [atom], among, dependents, conditions },
      }));
    });
  }
  const passes = (test: Test, within: Frame | undefined): boolean => {
    const shared = overlaps.get(test) ?? [];
    const outcome = shared.length ? outcomeOf(evaluator, test, within) : test.needed;
    if (outcome !== undefined) return outcome === test.needed;
    return !shared.some(
      (overlap) => !overlap.isOfPresence && isTestable(overlap, assumedValue(overlap.root, within) ?? []),
    );
  };
  return cases.filter((within) => step(() => holds({ all: conditions }, (test) => passes(test, within)), false));
}

/** The cases in which the parts of one expression surely get past these conditions, and agree with each other. */
export function casesFor(
  evaluator: Evaluator,
  parts: Node[],
  conditions: Guard[],
  frame?: Frame,
): (Frame | undefined)[] {
  if (!conditions.length && parts.length < 2) return [frame];
  return afford(parts.length) ? casesOf(evaluator, parts.map(readsOfValue), conditions, frame) : [];
}

/**
 * What gets past the tests that have the same expression in them. That is the only tie to a value which no variable
 * holds, as that of `rows[at].kind`, of `kindOf(row)` or of a cast.
 */
export function passingValues(
  evaluator: Evaluator,
  node: Node,
  value: Value,
  conditions: Guard[],
  parent?: Frame,
): Value {
  const tests = value.some(scalarOf) ? conditions.flatMap(testsIn) : [];
  if (!afford(tests.length)) return [];
  const twins = new Map(tests.map((test) => [test, twinsIn(test.node, node)]));
  const roots = [...new Set([...twins.values()].flat())];
  if (!roots.length) return value;
  const { fn, args, caller } = parent ?? {};
  const passes = (atom: Atom): boolean => {
    const assumed = { value: [atom], among: value, dependents: new Set<Node>(), conditions: [] };
    const within = roots.reduce(
      (outer, root): Frame => ({ fn, args, caller, parent: outer, assumption: { root, ...assumed } }),
      parent,
    );
    return holds(
      { all: conditions },
      (test) => !twins.get(test)?.length || outcomeOf(evaluator, test, within) === test.needed,
    );
  };
  return value.filter((atom) => !scalarOf(atom) || step(() => passes(atom), false));
}

/** The elements that surely get past the callback of `filter` or `find`. */
export function passingElements(
  evaluator: Evaluator,
  elements: Value,
  callback: Node | undefined,
  caller?: Frame,
): Value {
  if (!callback || lastName(callback) === 'Boolean') return elements.filter((item) => truthOf(item) !== false);
  const [atom, other] = evaluator.evaluate(callback, caller);
  const root = atom?.kind === 'function' && !other ? atom.node.params[0] : undefined;
  if (atom?.kind !== 'function' || other) return [];
  if (!root) return elements;
  const call: Frame = {
    fn: atom.node,
    args: { items: [fixed(elements)], rest: fixed(UNKNOWN) },
    parent: atom.frame,
    caller,
  };
  const ways = resultsOf(atom.node).map((result): Guard => {
    const isRefusal = result.type === 'BooleanLiteral' && !result.value;
    return isRefusal ? { any: [] } : { all: [...conditionsOf(result, atom.node), comesTo(result, true)] };
  });
  const cases = casesOf(evaluator, [[{ root, names: [] }]], [{ any: ways }], call);
  return unionOf(cases, (within) => rootValue(evaluator, root, within));
}

/** False if the arguments of a call rule out the branch that a node stands in. */
export function isReached(node: Node, call: Frame, outcome: (test: Test) => boolean | undefined): boolean {
  return holds({ all: conditionsOf(node, call.fn) }, (test) => outcome(test) !== !test.needed);
}
