import type { Node } from '../syntax/nodes';
import type { Callable } from '../values/values';

/** Steps of a path that are no property's name. */
export const ANY = '\0any';
export const RESULT = '\0result';
export const INSTANCE = '\0instance';

/** A call that a string went into a function by. What the function returns goes back to it alone. */
export interface EnteringCall {
  fn: Callable;
  site: Node;
  /** Where in the site's value that is. Left out if it is only tested, as by `filter`. */
  steps?: string[];
  outer?: EnteringCall;
}

/** An expression whose value holds a string, or one that is made of it. */
export interface Carrier {
  node: Node;
  /** The steps from the value to the string. */
  path: string[];
  entry?: EnteringCall;
  /** Whether a usage on the way here is known to be spelt with the string. */
  isSeen?: boolean;
  /** Whether it was read by itself on the way, and didn't only come along in the object that it is written in. */
  isTakenOut?: boolean;
}

export function matches(step: string | undefined, name: string): boolean {
  if (step === undefined || step === RESULT || step === INSTANCE) return false;
  return step === name || step === ANY || name === ANY;
}

export function isIndex(step: string | undefined): boolean {
  return step === ANY || /^\d+$/.test(step ?? '');
}
