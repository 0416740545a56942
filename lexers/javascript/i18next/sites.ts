import type * as t from '@babel/types';
import type { LexerContext } from '../../contract';
import { onDemand } from '../../on-demand';
import { ANY_TEXT } from '../../patterns';
import { isSilenced } from '../syntax/comments';
import type { Test } from '../syntax/conditions';
import { asElement, attributeNamed } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { isFunction, isMember, keyRangeOf, type Node, withoutCasts } from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { isReached, outcomeOf } from '../values/guards';
import { isKnownTranslator } from '../values/i18next-api';
import { afford, apart, ask, isStrict, widely } from '../values/question';
import { isHeld } from '../values/slots';
import { type Atom, callableOf, type Frame, isForeign, isNullish, isRunning, type Value } from '../values/values';
import { Callees, keyNodeAt, MAX_WRAPPERS } from './callees';
import { argumentsAt, calleeOf, draftsOfCall } from './calls';
import { isNamesake } from './foreign';
import { isHandedAway } from './handoffs';
import { draftsOfIcu } from './icu';
import { onlyKept, readAddingOnlySure } from './inferred';
import { withInsertionPoints } from './insertion-points';
import { distinct, seenFirst, type UsageDraft, MAX_USAGES, unknownTranslator } from './lookup';
import { noteNamespaces } from './namespace-uses';
import { draftsOfTrans } from './trans';

type Warn = LexerContext['warn'];

/** Only a rename asks. */
const otherUses = onDemand<typeof import('./other-uses')>(() => require('./other-uses'));

const IGNORE: Warn = () => undefined;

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

/** What only has the name of a `t` or a `<Trans>` adds nothing. Since it may be one after all, its keys are kept. */
function ofNamesake(drafts: UsageDraft[]): UsageDraft[] {
  return drafts.map((draft) => ({ ...onlyKept(draft), quiet: true, inferred: true, variables: undefined }));
}

/** Tells which calls and elements ask for a translation, and reads them. */
export class SiteReader {
  /** Whether the namespaces among what is handed to a wrapper are wanted. */
  private notesNamespaces = false;
  private readonly callees: Callees;

  constructor(private readonly evaluator: Evaluator) {
    this.callees = new Callees(evaluator);
  }

  read(site: Site, warn: Warn): UsageDraft[] {
    if (!this.callees.translates(site)) return this.callees.isNamedLikeWrapper(site) ? this.readUnsure(site) : [];
    const forwarding = this.callees.forwardingAt(site);
    const read = readAddingOnlySure(this.evaluator, this.callees, site, forwarding?.fn, (frame) =>
      this.readSite(site, frame, 0, isStrict() ? IGNORE : warn),
    );
    const drafts = this.evaluator.tracer.speller ? withInsertionPoints(this.evaluator.settings, site, read) : read;
    // A key that a wrapper doesn't know is its caller's fault, if the caller is one that we see.
    const isCallersFault =
      forwarding?.isDirect && (drafts.every(({ keepOnly }) => keepOnly) || !isHandedAway(forwarding.fn));
    return isCallersFault || this.callees.mayPassNoKey(site)
      ? drafts.map((draft) => ({ ...draft, quiet: true }))
      : drafts;
  }

  /** Tells a scan that asks for it where texts go, other than to `t`. */
  noteOtherUses(module: Module): void {
    this.notesNamespaces = !this.evaluator.tracer.speller?.followed;
    if (this.notesNamespaces) noteNamespaces(this.evaluator, module.ast.program);
    else otherUses().noteOtherUses(this.evaluator, module, this.callees, (site) => this.read(site, IGNORE));
  }

  /** The props that take keys, if a value is nothing but components whose props those are known to be. */
  keyPropsOf(value: Value): string[] | undefined {
    const props = this.callees.keyPropsOf(value.flatMap((atom) => callableOf(atom)?.node ?? []));
    return props?.length && !props.includes('children') ? props : undefined;
  }

  isWrapper(atom: Atom): boolean {
    const node = callableOf(atom)?.node;
    return node !== undefined && this.callees.forwardedBy(node).length > 0;
  }

  /** Its key is kept as a mention would be, and is warned of if it is known only at run time. */
  private readUnsure(site: Site): UsageDraft[] {
    const drafts = ask(() => draftsOfCall(this.evaluator, site, { kind: 'translator', origin: 'instance' }));
    return drafts.map(({ key, keyRange }) => ({
      key,
      keyRange,
      namespace: ANY_TEXT,
      openOptions: true,
      keepOnly: true,
      inferred: true,
      isWrapped: true,
    }));
  }

  private readSite(site: Site, frame: Frame | undefined, depth: number, warn = IGNORE): UsageDraft[] {
    const element = asElement(site);
    const callee = calleeOf(site);
    if (element && this.callees.isTrans(element))
      return this.evaluator.shallow(callee).some(isForeign)
        ? ofNamesake(this.readTrans(element, frame, IGNORE))
        : this.readTrans(element, frame, warn);
    const value = apart(() => widely(() => this.calleeValue(callee, frame)));
    // A wrapper that is given no `t` doesn't call it.
    if (frame?.args && value.length && value.every(isNullish)) return [];
    const wrappers = depth < MAX_WRAPPERS ? value.filter((atom) => this.isWrapper(atom)) : [];
    const wrapped = wrappers.flatMap((wrapper) => this.readThrough(wrapper, site, frame, depth));
    return element ? wrapped : this.readCall(site, value, wrappers.length ? wrapped : undefined, frame);
  }

  /** A component may get its `t` from what wraps it, and not from the element. */
  private calleeValue(callee: Node, frame: Frame | undefined): Value {
    const value = this.evaluator.evaluate(callee, frame);
    return frame?.args?.site?.type === 'JSXElement' && value.every(isNullish) ? this.evaluator.evaluate(callee) : value;
  }

  private readTrans(element: t.JSXElement, frame: Frame | undefined, warn: Warn): UsageDraft[] {
    const given = attributeNamed(element, 't')?.value;
    const translates = (node: Node): boolean => this.callees.translates(node as Site);
    const drafts =
      draftsOfIcu(this.evaluator, element, frame) ?? draftsOfTrans(this.evaluator, element, warn, translates, frame);
    if (!given) return drafts;
    return drafts.map((draft) =>
      draft.origin === 'unknown' ? { ...draft, isPassed: isPassed(given), isUnbound: true } : draft,
    );
  }

  /** `wrapped` is what the call comes to through wrappers, if it calls any. */
  private readCall(
    site: Site,
    value: Value,
    wrapped: UsageDraft[] | undefined,
    frame: Frame | undefined,
  ): UsageDraft[] {
    const { evaluator } = this;
    const callee = calleeOf(site);
    const isNamed = evaluator.settings.isFunction(callee);
    const known = value.filter(isKnownTranslator);
    const unknown = unknownTranslator(value);
    const asUnknownT = (keepOnly?: boolean): UsageDraft[] =>
      draftsOfCall(evaluator, site, { ...unknown, isOnlyIfHanded: keepOnly }, frame).map((draft) => ({
        ...draft,
        isPassed: isPassed(callee),
        isUnbound: !isGlobal(callee) || undefined,
      }));
    if (!wrapped && !known.length) {
      const isHanded = value.some((atom) => isHeld(atom, evaluator.tracer));
      if (!isHanded && !isNamed && !value.some(({ kind }) => kind === 'translator')) return [];
      return !isHanded && isNamesake(evaluator, callee, value) ? ofNamesake(asUnknownT()) : asUnknownT();
    }
    const drafts = seenFirst(known).flatMap((translator) => draftsOfCall(evaluator, site, translator, frame));
    if (wrapped) return [...drafts, ...(isNamed ? completed(wrapped, asUnknownT()) : wrapped)];
    return unknown.slots.length ? [...drafts, ...asUnknownT(true)] : drafts;
  }

  private readThrough(wrapper: Atom, site: Site, frame: Frame | undefined, depth: number): UsageDraft[] {
    const { node, frame: parent } = callableOf(wrapper) ?? {};
    const inners = node ? this.callees.forwardedBy(node) : [];
    if (!node || isRunning(node, frame) || !afford(inners.length)) return [];
    const call: Frame = { fn: node, args: argumentsAt(this.evaluator, site, frame), parent, caller: frame };
    const isForeign = Module.of(node) !== Module.of(calleeOf(site));
    const outcome = (test: Test): boolean | undefined => apart(() => outcomeOf(this.evaluator, test, call));
    const drafts = inners
      .filter((inner) => isReached(inner.site, call, outcome))
      .flatMap((inner) =>
        this.readSite(inner.site, call, depth + 1).map((draft) => ({
          ...draft,
          keyRange: keyRangeOf(keyNodeAt(site, inner, draft.key)),
          // The caller's file tells nothing of a `t` that the wrapper has from elsewhere.
          ...(isForeign &&
            draft.origin === 'unknown' &&
            !draft.isPassed && { origin: undefined, keptNamespaces: [ANY_TEXT] }),
          inferred: true,
          isWrapped: true,
          quiet: draft.quiet || !inner.isDirect || isSilenced(inner.site, this.evaluator.settings.functions),
        })),
      );
    if (this.notesNamespaces && !isStrict()) noteNamespaces(this.evaluator, node, call);
    return drafts;
  }
}

/** A wrapper that is listed in `functions` is known to take what `t` takes, even where its body hides that. */
function completed(wrapped: UsageDraft[], plain: UsageDraft[]): UsageDraft[] {
  const isFixed = ({ key }: UsageDraft): boolean => !Array.isArray(key) || key.join('') !== '';
  if (!wrapped.some(isFixed)) return plain;
  const isWritten = plain.some((draft) => !draft.inferred);
  const variants = distinct(
    plain.map(({ count, ordinal, context, defaultValue }) => ({ count, ordinal, context, defaultValue })),
  );
  const areTooMany = variants.length * wrapped.length > MAX_USAGES || !afford(variants.length * wrapped.length);
  return wrapped.flatMap((draft) => {
    const result = { ...draft, isWrapped: undefined, inferred: !isWritten || wrapped.length > 1 };
    return draft.openOptions && !areTooMany ? variants.map((variant) => ({ ...variant, ...result })) : [result];
  });
}
