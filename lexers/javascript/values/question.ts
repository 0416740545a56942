/*
 * The evaluator answers one question at a time, such as "what does this call look up?". A question has one budget of
 * work and depth, and starts with nothing worked out. So it always ends, and its answer owes nothing to earlier ones.
 *
 * Values are lazy and know no evaluator, so the open question is kept here. All that can recur goes through `step`:
 * `Lazy` and `ObjectAtom` can't be made in any other way.
 */

/** How far a value is followed: to the constants of its file, through that file's code, or into other files too. */
export enum Extent {
  Constants,
  File,
  Imports,
}

const MAX_STEPS = 100_000;
const MAX_STEPS_OF_GLANCE = 1000;
const MIN_STRICT_STEPS = 4000;
const STEPS_PER_CANDIDATE = 200;
/** A step takes up to about eight frames of the stack. */
const MAX_DEPTH = 250;
/** Going through this many items of a list is about as much work as a step. */
const ITEMS_PER_STEP = 8;

interface Question {
  stepsLeft: number;
  depth: number;
  extent: Extent;
  isStrict?: boolean;
  isNarrowing?: boolean;
}

let open: Question | undefined;

/** Stands for the open question, as the owner of what is worked out for it. */
export function currentQuestion(): Question {
  if (!open) throw new Error('A value was read outside of a question.');
  return open;
}

function answer<Answer>(question: Question, work: () => Answer): Answer {
  const outer = open;
  open = question;
  try {
    return work();
  } finally {
    open = outer;
  }
}

/** The answer must hold no values: they belong to the question. */
export function ask<Answer>(work: () => Answer): Answer {
  return answer({ stepsLeft: MAX_STEPS, depth: 0, extent: Extent.Imports }, work);
}

/** Asks which of some candidates a value surely can be, where `ask` gives all that it may be. See guards.ts. */
export function askStrictly<Answer>(candidates: number, stepsBefore: number, work: () => Answer): Answer {
  // Nested parts get half of what is left, so the same work needs more room. Yet the two readings share one budget.
  const wanted = MIN_STRICT_STEPS + candidates * STEPS_PER_CANDIDATE + 4 * stepsBefore;
  const stepsLeft = Math.min(wanted, (MAX_STEPS - stepsBefore) >> 1);
  return answer({ stepsLeft, depth: 0, extent: Extent.Imports, isStrict: true, isNarrowing: true }, work);
}

/** How much the open `ask` has cost. */
export function stepsTaken(): number {
  return MAX_STEPS - currentQuestion().stepsLeft;
}

export function isStrict(): boolean {
  return Boolean(currentQuestion().isStrict);
}

/** Whether values that may not get past their guards are left out. */
export function isNarrowing(): boolean {
  return Boolean(currentQuestion().isNarrowing);
}

/** For a condition, which is decided only if all that its operands may be gives the same outcome. */
export function widely<Result>(work: () => Result): Result {
  const question = currentQuestion();
  const before = question.isNarrowing;
  question.isNarrowing = false;
  const result = work();
  question.isNarrowing = before;
  return result;
}

/** For what is asked of every call, such as "is this a `t`?": a small budget, and no import is parsed for it. */
export function glance<Answer>(work: () => Answer): Answer {
  return answer({ stepsLeft: MAX_STEPS_OF_GLANCE, depth: 0, extent: Extent.File }, work);
}

export function currentExtent(): Extent {
  return currentQuestion().extent;
}

/** Does some work, or gives `unknown` if the budget has no room for it. A list that it gives is paid for. */
export function step<Result>(work: () => Result, unknown: Result): Result {
  const question = currentQuestion();
  if (question.stepsLeft <= 0 || question.depth >= MAX_DEPTH) return unknown;
  question.stepsLeft -= 1;
  question.depth += 1;
  const result = work();
  question.depth -= 1;
  if (Array.isArray(result)) question.stepsLeft -= Math.floor(result.length / ITEMS_PER_STEP);
  return result;
}

/** Pays for going through some items, if the budget has room. A few are free, so that what is known so far survives. */
export function afford(items: number): boolean {
  if (items < ITEMS_PER_STEP) return true;
  const question = currentQuestion();
  const steps = Math.floor(items / ITEMS_PER_STEP);
  if (steps > question.stepsLeft) return false;
  question.stepsLeft -= steps;
  return true;
}

/** Gives one part of a question half of what is left, so that it can't starve the others. */
export function apart<Result>(work: () => Result): Result {
  const question = currentQuestion();
  const reserve = Math.max(0, question.stepsLeft >> 1);
  question.stepsLeft -= reserve;
  const result = work();
  question.stepsLeft += reserve;
  return result;
}

/** The same, for a part that looks no further than `extent`. */
export function within<Result>(extent: Extent, work: () => Result): Result {
  const question = currentQuestion();
  const before = question.extent;
  question.extent = Math.min(extent, before);
  const result = apart(work);
  question.extent = before;
  return result;
}

/** Works a result out at first use, and anew only to look further. While that goes on it is `unknown`, which ends cycles. */
export function once<Result>(compute: () => Result, unknown: Result): () => Result {
  const known: ({ extent: Extent; result: Result } | undefined)[] = [];
  const read = (): Result => {
    const { extent, isNarrowing } = currentQuestion();
    const index = isNarrowing ? 1 : 0;
    let entry = known[index];
    if (entry && entry.extent >= extent) return entry.result;
    known[index] = entry = { extent, result: unknown };
    return (entry.result = compute());
  };
  return () => step(read, unknown);
}
