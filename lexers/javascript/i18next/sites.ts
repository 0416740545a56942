import type * as t from '@babel/types';
import type { LexerContext } from '../../contract';
import type { Site } from '../syntax/module';
import { isFunction, isMember, type Node, withoutCasts } from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator, UNKNOWN_T } from '../values/i18next-api';
import { listOf } from '../values/literals';
import { afford, apart, ask, glance } from '../values/question';
import { type Atom, type Frame, type FunctionAtom, isNullish, isRunning, type Translator } from '../values/values';
import { Callees, forwardingAt, MAX_WRAPPERS } from './callees';
import { argumentNodes, calleeOf, type CallSite, draftsOfCall } from './calls';
import { draftsOfIcu } from './icu';
import { macroNamed } from './icu-macro';
import { distinct, type Draft, MAX_USAGES } from './lookup';
import { draftsOfTrans } from './trans';
import { attributeNamed } from './trans-children';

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

/** A `t` that nothing declares is taken for i18next's own. */
function isGlobal(callee: Node): boolean {
  const node = withoutCasts(callee);
  return node.type === 'Identifier' && !findDeclarations(node.name, node).length;
}

/** Tells which calls and elements ask for a translation, and reads them. */
export class SiteReader {
  private readonly callees: Callees;

  constructor(
    protected readonly evaluator: Evaluator,
    { followsWrappers = true } = {},
  ) {
    this.callees = new Callees(evaluator, followsWrappers);
  }

  read(site: Site, warn: LexerContext['warn']): Draft[] {
    if (site.type === 'JSXElement') return this.isTrans(site) ? ask(() => this.readTrans(site, warn)) : [];
    return this.callees.translates(site) ? ask(() => this.readWhole(site)) : [];
  }

  isWrapper(atom: Atom): atom is FunctionAtom {
    return atom.kind === 'function' && this.callees.forwardedBy(atom.node).length > 0;
  }

  private callsWrapper(site: CallSite): boolean {
    return apart(() => this.evaluator.evaluate(calleeOf(site))).some((atom) => this.isWrapper(atom));
  }

  private readWhole(site: CallSite): Draft[] {
    const forwarding = forwardingAt(site, () => this.callsWrapper(site));
    const drafts = this.readCall(site, forwarding && { fn: forwarding.fn }, 0);
    return forwarding?.isDirect ? drafts.map((draft) => ({ ...draft, quiet: true })) : drafts;
  }

  private isTrans({ openingElement: { name } }: t.JSXElement): boolean {
    if (this.evaluator.settings.isComponent(name) || macroNamed(name)) return true;
    if (name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)) return false;
    return glance(() =>
      this.evaluator.evaluate(name).some((atom) => atom.kind === 'component' && atom.name !== 'Translation'),
    );
  }

  private readTrans(element: t.JSXElement, warn: LexerContext['warn']): Draft[] {
    const given = attributeNamed(element, 't')?.value;
    const drafts = draftsOfIcu(this.evaluator, element) ?? draftsOfTrans(this.evaluator, element, warn);
    if (!given) return drafts;
    return drafts.map((draft) =>
      draft.origin === 'unknown' ? { ...draft, isPassed: isPassed(given), isUnbound: true } : draft,
    );
  }

  private readCall(site: CallSite, frame: Frame | undefined, depth: number): Draft[] {
    const callee = calleeOf(site);
    const value = apart(() => this.evaluator.evaluate(callee, frame));
    // A wrapper that is given no `t` doesn't call it.
    if (frame?.args && value.length && value.every(isNullish)) return [];
    const isNamed = this.evaluator.settings.isFunction(callee);
    const wrappers = depth < MAX_WRAPPERS ? value.filter((atom) => this.isWrapper(atom)) : [];
    const known = value.filter(isKnownTranslator);
    const asT = (translator: Translator): Draft[] => draftsOfCall(this.evaluator, site, translator, frame);
    const asUnknownT = (): Draft[] =>
      asT(UNKNOWN_T[0] as Translator).map((draft) => ({
        ...draft,
        isPassed: isPassed(callee),
        isUnbound: !isGlobal(callee) || undefined,
      }));
    if (!wrappers.length && !known.length)
      return isNamed || value.some((atom) => atom.kind === 'translator') ? asUnknownT() : [];
    const wrapped = wrappers.flatMap((wrapper) => this.readThrough(wrapper, site, frame, depth));
    if (!isNamed || !wrappers.length) return [...known.flatMap(asT), ...wrapped];
    return [...known.flatMap(asT), ...completed(wrapped, asUnknownT())];
  }

  private readThrough(wrapper: FunctionAtom, site: CallSite, frame: Frame | undefined, depth: number): Draft[] {
    const inners = this.callees.forwardedBy(wrapper.node);
    if (isRunning(wrapper.node, frame) || !afford(inners.length)) return [];
    const call: Frame = {
      fn: wrapper.node,
      args: listOf(this.evaluator, argumentNodes(site), frame),
      parent: wrapper.frame,
      caller: frame,
    };
    return inners.flatMap((inner) =>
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
  const areTooMany = variants.length * wrapped.length > MAX_USAGES || !afford(variants.length * wrapped.length);
  return wrapped.flatMap((draft) => {
    const result = { ...draft, inferred: !isWritten || wrapped.length > 1 };
    return draft.openOptions && !areTooMany ? variants.map((variant) => ({ ...variant, ...result })) : [result];
  });
}
