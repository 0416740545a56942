import type * as t from '@babel/types';
import type { LexerContext } from '../contract';
import { BareCalls } from './bare-calls';
import { argumentNodes, calleeOf, type CallSite, draftsOfCall } from './calls';
import type { Evaluator } from './evaluator';
import { isKnownTranslator, UNKNOWN_T } from './i18next-api';
import { listOf } from './literals';
import { distinct, type Draft, MAX_USAGES } from './lookup';
import { Module, type Site } from './module';
import { isFunction, isMember, lastName, type Node, withoutCasts } from './nodes';
import { findDeclarations, outermostPattern } from './scopes';
import { draftsOfTrans } from './trans';
import { attributeNamed } from './trans-children';
import { parentOf } from './tree';
import type { Atom, Frame, FunctionAtom, Lazy, Translator, Value } from './values';
import { type Forwarding, forwardingOf } from './wrappers';

/** How many wrappers deep a call is followed. */
const MAX_WRAPPERS = 6;
/** Most calls are of these, and none of them is a `t`. */
const BUILTIN_METHODS = new Set([Array, String, Promise].flatMap((type) => Object.getOwnPropertyNames(type.prototype)));

/** Whether an expression starts at a parameter or at `this`, so that its value is handed in from elsewhere. */
function isPassed(expression: Node, steps = 0): boolean {
  let root = withoutCasts(expression);
  while (isMember(root)) root = withoutCasts(root.object);
  if (root.type !== 'Identifier') return root.type === 'ThisExpression';
  const [id] = findDeclarations(root.name, root);
  const owner = id && parentOf(outermostPattern(id));
  if (owner?.type !== 'VariableDeclarator') return isFunction(owner) && !('id' in owner && owner.id === id);
  return Boolean(owner.init) && steps < 5 && isPassed(owner.init ?? owner, steps + 1);
}

/** Tells which calls and elements ask for a translation, and reads them. */
export class SiteReader {
  private readonly forwardedSites = new Map<t.Function, (Forwarding & { site: CallSite })[]>();
  private readonly bareCalls: BareCalls;

  constructor(protected readonly evaluator: Evaluator) {
    this.bareCalls = new BareCalls(evaluator.settings, (site) => this.readUnwrapped(site));
  }

  read(site: Site, warn: LexerContext['warn']): Draft[] {
    this.evaluator.resetSteps();
    if (site.type === 'JSXElement') return this.isTrans(site) ? this.readTrans(site, warn) : [];
    const bare = this.bareCalls.read(site);
    if (bare) return bare;
    if (!this.translates(site)) return [];
    const forwarding = this.forwardingAt(site, this.evaluator.lazy(calleeOf(site)));
    const drafts = this.readCall(site, forwarding && { fn: forwarding.fn }, 0);
    return forwarding?.isDirect ? drafts.map((draft) => ({ ...draft, quiet: true })) : drafts;
  }

  isWrapper(atom: Atom): atom is FunctionAtom {
    return atom.kind === 'function' && this.forwardedBy(atom.node).length > 0;
  }

  private readUnwrapped(site: CallSite): Draft[] | undefined {
    const isPlainT =
      this.translates(site) && !this.evaluator.evaluate(calleeOf(site)).some((atom) => this.isWrapper(atom));
    return isPlainT ? this.readCall(site, undefined, 0) : undefined;
  }

  private isTrans({ openingElement: { name } }: t.JSXElement): boolean {
    if (this.evaluator.settings.isComponent(name)) return true;
    if (name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)) return false;
    return this.shallowValue(name).some((atom) => atom.kind === 'component' && atom.name === 'Trans');
  }

  private readTrans(element: t.JSXElement, warn: LexerContext['warn']): Draft[] {
    const given = attributeNamed(element, 't')?.value;
    const drafts = draftsOfTrans(this.evaluator, element, warn);
    return given && isPassed(given) ? drafts.map((draft) => ({ ...draft, isPassed: true })) : drafts;
  }

  private shallowValue(node: Node): Value {
    return this.evaluator.shallowly(this.evaluator.lazy(node));
  }

  private translates(site: CallSite): boolean {
    if (!argumentNodes(site).length) return false;
    const callee = withoutCasts(calleeOf(site));
    if (this.evaluator.settings.isFunction(callee)) return true;
    if (isMember(callee) && BUILTIN_METHODS.has(lastName(callee) ?? '')) return false;
    const followsUnknown = this.evaluator.settings.functions.matches('?.t');
    return this.shallowValue(callee).some(
      (atom) => (atom.kind === 'translator' && (followsUnknown || isKnownTranslator(atom))) || this.isWrapper(atom),
    );
  }

  /** For `t` the key is the first argument; a wrapper may take it anywhere. */
  private forwardingAt(site: CallSite, callee: Lazy = () => this.shallowValue(calleeOf(site))): Forwarding | undefined {
    const nodes = argumentNodes(site);
    const callsWrapper = nodes.length > 1 && callee().some((atom) => this.isWrapper(atom));
    return forwardingOf(callsWrapper ? nodes : nodes.slice(0, 1));
  }

  private forwardedBy(fn: t.Function): (Forwarding & { site: CallSite })[] {
    let forwarded = this.forwardedSites.get(fn);
    if (forwarded) return forwarded;
    // Set first, so that a function which calls itself ends the search.
    this.forwardedSites.set(fn, []);
    const sites = fn.params.length ? Module.of(fn).sitesIn(fn) : [];
    forwarded = sites.flatMap((site) => {
      const forwarding = site.type !== 'JSXElement' && this.translates(site) ? this.forwardingAt(site) : undefined;
      return forwarding?.fn === fn ? [{ ...forwarding, site: site as CallSite }] : [];
    });
    this.forwardedSites.set(fn, forwarded);
    return forwarded;
  }

  private readCall(site: CallSite, frame: Frame | undefined, depth: number): Draft[] {
    const callee = calleeOf(site);
    const value = this.evaluator.evaluate(callee, frame);
    const isNamed = this.evaluator.settings.isFunction(callee);
    const wrappers = depth < MAX_WRAPPERS ? value.filter((atom) => this.isWrapper(atom)) : [];
    const known = value.filter(isKnownTranslator);
    const asT = (translator: Translator): Draft[] => draftsOfCall(this.evaluator, site, translator, frame);
    const asUnknownT = (): Draft[] =>
      asT(UNKNOWN_T[0] as Translator).map((draft) => ({ ...draft, isPassed: isPassed(callee) }));
    if (!wrappers.length && !known.length)
      return isNamed || value.some((atom) => atom.kind === 'translator') ? asUnknownT() : [];
    const wrapped = wrappers.flatMap((wrapper) => this.readThrough(wrapper, site, frame, depth));
    if (!isNamed || !wrappers.length) return [...known.flatMap(asT), ...wrapped];
    return [...known.flatMap(asT), ...completed(wrapped, asUnknownT())];
  }

  private readThrough(wrapper: FunctionAtom, site: CallSite, frame: Frame | undefined, depth: number): Draft[] {
    const call: Frame = {
      fn: wrapper.node,
      args: listOf(this.evaluator, argumentNodes(site), frame),
      parent: wrapper.frame,
    };
    return this.forwardedBy(wrapper.node).flatMap((inner) =>
      this.readCall(inner.site, call, depth + 1).map((draft) => ({
        ...draft,
        inferred: true,
        quiet: draft.quiet || !inner.isDirect,
      })),
    );
  }
}

/** A wrapper that is listed in `functions` is known to take what `t` takes, even where its body hides that. */
function completed(wrapped: Draft[], plain: Draft[]): Draft[] {
  const isFixed = ({ key }: Draft): boolean => !Array.isArray(key) || key.join('') !== '';
  if (!wrapped.some(isFixed)) return plain;
  const isWritten = plain.some((draft) => !draft.inferred);
  const variants = distinct(
    plain.map(({ count, ordinal, context, defaultValue }) => ({ count, ordinal, context, defaultValue })),
  );
  const areTooMany = variants.length * wrapped.length > MAX_USAGES;
  return wrapped.flatMap((draft) => {
    const result = { ...draft, inferred: !isWritten || wrapped.length > 1 };
    return draft.openOptions && !areTooMany ? variants.map((variant) => ({ ...variant, ...result })) : [result];
  });
}
