import type * as t from '@babel/types';
import { Module } from '../syntax/module';
import { isMember, lastName, withoutCasts } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator } from '../values/i18next-api';
import { glance } from '../values/question';
import { argumentNodes, calleeOf, type CallSite } from './calls';
import { type Forwarding, forwardingOf } from './wrappers';

/** How many wrappers deep a call is followed. */
export const MAX_WRAPPERS = 6;
/** Most calls are of these, and none of them is a `t`. */
const BUILTIN_METHODS = new Set([Array, String, Promise].flatMap((type) => Object.getOwnPropertyNames(type.prototype)));

/** What a call may be a call of. */
interface Callee {
  isT: boolean;
  functions: t.Function[];
}

/** A call in a wrapper, which gets its key from the wrapper's parameters. */
type Forwarded = Forwarding & { site: CallSite };

/** For `t` the key is the first argument; a wrapper may take it anywhere. */
export function forwardingAt(site: CallSite, callsWrapper: () => boolean): Forwarding | undefined {
  const nodes = argumentNodes(site);
  return forwardingOf(nodes.length > 1 && callsWrapper() ? nodes : nodes.slice(0, 1));
}

/**
 * Tells which calls are of a `t`, or of a function that wraps one. `levels` is how many more wrappers may lie between.
 * Counting them down ends recursion, and gives the same answer from whichever function of a circle it starts.
 */
export class Callees {
  private readonly bySite = new Map<CallSite, Callee>();
  private readonly byFunction = new Map<t.Function, Forwarded[][]>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly followsWrappers: boolean,
  ) {}

  translates(site: CallSite, levels = MAX_WRAPPERS): boolean {
    if (!argumentNodes(site).length) return false;
    const callee = withoutCasts(calleeOf(site));
    if (this.evaluator.settings.isFunction(callee)) return true;
    if (isMember(callee) && BUILTIN_METHODS.has(lastName(callee) ?? '')) return false;
    return this.calleeAt(site).isT || this.callsWrapper(site, levels);
  }

  /** Empty for a function that is no wrapper. */
  forwardedBy(fn: t.Function, levels = MAX_WRAPPERS): Forwarded[] {
    if (!levels || !fn.params.length || !this.followsWrappers) return [];
    const byLevels = this.byFunction.get(fn) ?? [];
    this.byFunction.set(fn, byLevels);
    return (byLevels[levels] ??= Module.of(fn)
      .sitesIn(fn)
      .flatMap((site) => {
        if (site.type === 'JSXElement' || !this.translates(site, levels - 1)) return [];
        const forwarding = forwardingAt(site, () => this.callsWrapper(site, levels - 1));
        return forwarding?.fn === fn ? [{ ...forwarding, site }] : [];
      }));
  }

  private callsWrapper(site: CallSite, levels: number): boolean {
    return this.calleeAt(site).functions.some((fn) => this.forwardedBy(fn, levels).length > 0);
  }

  private calleeAt(site: CallSite): Callee {
    const callee =
      this.bySite.get(site) ??
      glance(() => {
        const value = this.evaluator.evaluate(calleeOf(site));
        const followsUnknown = this.evaluator.settings.functions.matches('?.t');
        return {
          isT: value.some((atom) => (followsUnknown ? atom.kind === 'translator' : isKnownTranslator(atom))),
          functions: value.flatMap((atom) => (atom.kind === 'function' ? [atom.node] : [])),
        };
      });
    this.bySite.set(site, callee);
    return callee;
  }
}
