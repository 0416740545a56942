import type * as t from '@babel/types';
import type { KeyText } from '../../contract';
import { conditionsOf } from '../syntax/conditions';
import { asElement, attributeNamed, isIntrinsic, writtenChildren } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { fixedName, isCall, isMember, lastName, type Node, withoutCasts, writtenText } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator } from '../values/i18next-api';
import { glance } from '../values/question';
import { isHeld } from '../values/slots';
import { type Callable, callableOf } from '../values/values';
import { argumentNodes, calleeOf, mappedBy } from './calls';
import { macroNamed } from './icu-macro';
import { type Forwarding, forwardingOf, type KeyParameter, type KeySource } from './wrappers';

/** How many wrappers deep a call is followed. */
export const MAX_WRAPPERS = 6;
/** Most calls are of these, and none of them is a `t`. */
const BUILTIN_METHODS = new Set([Array, String, Promise].flatMap((type) => Object.getOwnPropertyNames(type.prototype)));

/** What a call or an element may be one of. */
interface Callee {
  isT: boolean;
  isTrans: boolean;
  functions: Callable[];
}

/** A site in a wrapper, which gets its key from the wrapper's parameters. */
export type Forwarded = Forwarding & { site: Site };

/** What an element gives for these props: each one's attribute, or else a spread that may hold it. */
export function sourcesOfProps(element: t.JSXElement, props: string[]): KeySource[] {
  const { attributes } = element.openingElement;
  const spreads = attributes.flatMap((item) => ('argument' in item ? item.argument : []));
  const [child, second] = writtenChildren(element);
  return [...new Set(props)].flatMap((name): KeySource[] => {
    const node = name === 'children' && child && !second ? child : attributeNamed(element, name)?.value;
    return node ? [{ node }] : spreads.map((spread) => ({ node: spread, name }));
  });
}

function nodeFor(site: Site, { index, name }: KeyParameter): Node | undefined {
  const element = asElement(site);
  if (element) return name ? sourcesOfProps(element, [name]).find((source) => !source.name)?.node : undefined;
  const argument = argumentNodes(site)[index];
  const object = argument && withoutCasts(argument);
  if (!name || object?.type !== 'ObjectExpression') return argument;
  const properties = object.properties.filter((property) => property.type === 'ObjectProperty');
  return properties.findLast(({ key, computed }) => fixedName(key, computed) === name)?.value;
}

/** Where the caller of a wrapper writes a key. Of several places, that which spells most of it, else the most direct. */
export function keyNodeAt(site: Site, { parameters }: Forwarding, key: KeyText): Node | undefined {
  const lengthIn = (node: Node): number => {
    const text = writtenText(node);
    return text && typeof key === 'string' && key.includes(text) ? text.length : 0;
  };
  return parameters
    .toSorted((a, b) => Number(a.isAside) - Number(b.isAside))
    .flatMap((parameter) => nodeFor(site, parameter) ?? [])
    .sort((a, b) => lengthIn(b) - lengthIn(a))[0];
}

/**
 * Tells which sites are of a `t` or a `<Trans>`, or of what wraps one. `levels` is how many more wrappers may lie
 * between. Counting them down ends recursion, and gives the same answer from whichever function of a circle it starts.
 */
export class Callees {
  private readonly bySite = new Map<Site, Callee>();
  private readonly byFunction = new Map<Callable, Forwarded[][]>();

  constructor(private readonly evaluator: Evaluator) {}

  translates(site: Site, levels = MAX_WRAPPERS): boolean {
    const element = asElement(site);
    if (element) return this.isTrans(element) || (!isIntrinsic(element) && this.callsWrapper(element, levels));
    if (!argumentNodes(site).length) return false;
    const callee = withoutCasts(calleeOf(site));
    if (this.evaluator.settings.isFunction(callee) && !mappedBy(site)) return true;
    if (isMember(callee) && BUILTIN_METHODS.has(lastName(callee) ?? '')) return false;
    return this.calleeAt(site).isT || this.callsWrapper(site, levels);
  }

  /** Whether it calls a method of something unknown, and another file has a wrapper that goes by these names. */
  isNamedLikeWrapper(site: Site): boolean {
    if (!isCall(site) || !isMember(site.callee) || !site.arguments.length) return false;
    const path = `${lastName(site.callee.object)}.${lastName(site.callee)}`;
    return this.evaluator.imports.isShared('', path) && !this.calleeAt(site).functions.length;
  }

  isTrans(element: t.JSXElement): boolean {
    const { name } = element.openingElement;
    if (this.evaluator.settings.isComponent(name) || macroNamed(name)) return true;
    return !isIntrinsic(element) && this.calleeAt(element).isTrans;
  }

  /** For `t` the key is the first argument; a wrapper may take it anywhere. */
  forwardingAt(site: Site, levels = MAX_WRAPPERS): Forwarding | undefined {
    const element = asElement(site);
    if (element) {
      const { attr = 'i18nKey' } = this.evaluator.settings.options;
      const props = this.isTrans(element) ? [attr] : this.directPropsOf(element, levels);
      const forwarding = forwardingOf(sourcesOfProps(element, props));
      return forwarding?.isDirect || this.isTrans(element) ? forwarding : undefined;
    }
    const nodes = argumentNodes(site);
    const inners = nodes[0]?.type === 'StringLiteral' && nodes.length === 1 ? [] : this.innersAt(site, levels);
    const forwarding = forwardingOf((inners.length ? nodes : nodes.slice(0, 1)).map((node) => ({ node })));
    if (forwarding?.props && inners.length && !inners.some(({ isDirect }) => isDirect)) return undefined;
    return forwarding && mappedBy(site) ? { ...forwarding, isDirect: false } : forwarding;
  }

  /** Empty for a function that is no wrapper. */
  forwardedBy(fn: Callable, levels = MAX_WRAPPERS): Forwarded[] {
    if (!levels || ('params' in fn ? !fn.params.length : !fn.superClass)) return [];
    const byLevels = this.byFunction.get(fn) ?? [];
    this.byFunction.set(fn, byLevels);
    return (byLevels[levels] ??= Module.of(fn)
      .sitesIn(fn)
      .flatMap((site) => {
        const forwarding = this.translates(site, levels - 1) ? this.forwardingAt(site, levels - 1) : undefined;
        return forwarding?.fn === fn ? [{ ...forwarding, site }] : [];
      }));
  }

  /** Whether a wrapper that it calls hands the key on under some condition, or to a further wrapper. */
  mayGuardKey(site: Site): boolean {
    return this.innersAt(site, MAX_WRAPPERS).some(
      (inner) => conditionsOf(inner.site).length > 0 || this.innersAt(inner.site, MAX_WRAPPERS - 1).length > 0,
    );
  }

  /** Whether a site may well pass no key: only a spread, or a text that is translated already. */
  mayPassNoKey(site: Site): boolean {
    const element = asElement(site);
    if (element && this.isTrans(element)) return false;
    const sources: KeySource[] = element
      ? sourcesOfProps(element, this.directPropsOf(element, MAX_WRAPPERS))
      : argumentNodes(site)
          .slice(0, 1)
          .map((node) => ({ node }));
    return sources.some(({ node, name }) => {
      const value = withoutCasts(node);
      return name !== undefined || (isCall(value) && this.translates(value));
    });
  }

  /** The props by which these components take keys; nothing if that may be any. */
  keyPropsOf(components: Callable[]): string[] | undefined {
    const lists = components.flatMap((fn) => this.forwardedBy(fn)).map(({ props }) => props);
    return lists.includes(undefined) ? undefined : (lists.flat() as string[]);
  }

  /**
   * Only a prop that is itself a key is followed through a further component. Objects and lists go through so many that
   * half of a project would be read again.
   */
  private directPropsOf(element: t.JSXElement, levels: number): string[] {
    return this.innersAt(element, levels).flatMap(({ isDirect, props }) => (isDirect && props) || []);
  }

  private innersAt(site: Site, levels: number): Forwarded[] {
    return this.calleeAt(site).functions.flatMap((fn) => this.forwardedBy(fn, levels));
  }

  private callsWrapper(site: Site, levels: number): boolean {
    return this.innersAt(site, levels).length > 0;
  }

  private calleeAt(site: Site): Callee {
    const { settings, tracer } = this.evaluator;
    const callee =
      this.bySite.get(site) ??
      glance(() => {
        const value = this.evaluator.evaluate(calleeOf(site));
        const followsUnknown = settings.functions.matches('?.t');
        return {
          isT: value.some(
            (atom) => (followsUnknown ? atom.kind === 'translator' : isKnownTranslator(atom)) || isHeld(atom, tracer),
          ),
          isTrans: value.some((atom) => atom.kind === 'component' && atom.name !== 'Translation'),
          functions: value.flatMap((atom) => callableOf(atom)?.node ?? []),
        };
      });
    this.bySite.set(site, callee);
    return callee;
  }
}
