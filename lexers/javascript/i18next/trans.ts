import type * as t from '@babel/types';
import type { LexerContext, Text } from '../../contract';
import { group } from '../../group';
import { flatText } from '../../patterns';
import type { UnsettledTrans } from '../../tracing';
import { tagOptionsIn, withTags } from '../../trans-tags';
import { attributeNamed } from '../syntax/elements';
import { isCall, type Node, startOf, withoutCasts } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator } from '../values/i18next-api';
import { mergeObjects, type ObjectPart, propsOf } from '../values/literals';
import { apart, widely } from '../values/question';
import {
  fixed,
  lazy,
  type ObjectAtom,
  type Frame,
  isNullish,
  truthOf,
  UNDEFINED,
  union,
  UNKNOWN,
  type Value,
} from '../values/values';
import { isWritten, possibleKeys } from './calls';
import { type UsageDraft, draftsOf, type HandedTranslator, seenFirst, unknownTranslator } from './lookup';
import { textOfChildren } from './spellings';
import { childrenOfElement, TransChildren } from './trans-children';

export function truthy(value: Value | undefined): Value {
  return (value ?? []).filter((atom) => truthOf(atom) !== false);
}

/** Only the `t` that it is given binds a `<Trans>`; a hook nearby does not. */
export function translatorsOf(props: ObjectAtom): HandedTranslator[] {
  const given = apart(() => widely(() => props.get('t')));
  if (!given || given.every(isNullish)) {
    const instances = (apart(() => props.get('i18n')) ?? []).map((atom) =>
      atom.kind === 'instance' ? atom : undefined,
    );
    return [...new Set(instances.length ? instances : [undefined])].map((instance) => ({
      kind: 'translator',
      origin: 'instance',
      instance,
    }));
  }
  const known = seenFirst(given.filter(isKnownTranslator));
  const unknown = unknownTranslator(given);
  return known.length ? [...known, ...(unknown.slots.length ? [{ ...unknown, isOnlyIfHanded: true }] : [])] : [unknown];
}

/** The options that react-i18next hands to `t`, in its order of strength. */
function optionsOf(props: ObjectAtom, children: TransChildren, defaults: Value): ObjectAtom {
  const prop = (name: string): ObjectPart[] =>
    props.get(name) ? [{ name, value: lazy(() => props.get(name) ?? []) }] : [];
  const spread = (name: string): ObjectPart => ({ spread: () => props.get(name) ?? UNDEFINED });
  return mergeObjects(() => [
    ...(props.rest() ? [{ spread: (): Value => UNKNOWN }] : []),
    spread('tOptions'),
    // Of the children's values only the count is an option; the others are listed as variables.
    ...[...children.values].map(([name, value]) => ({ name: name === 'count' ? name : `{{${name}}}`, value })),
    ...prop('context'),
    ...prop('count'),
    spread('values'),
    { name: 'ns', value: lazy(() => props.get('ns') ?? UNDEFINED) },
    { name: 'defaultValue', value: fixed(defaults) },
  ]);
}

function countPlaceOf(props: ObjectAtom, children: TransChildren): UnsettledTrans['countIn'] {
  const holdsCount = (name: string): boolean =>
    Boolean(props.get(name)?.some((atom) => atom.kind !== 'object' || atom.rest() || atom.get('count')));
  if (props.rest() || props.get('count') || holdsCount('values')) return undefined;
  return children.values.has('count') ? 'children' : holdsCount('tOptions') ? 'tOptions' : undefined;
}

/** Whether an expression gives a text that is translated already. */
function isTranslated(expression: Node, translates: (node: Node) => boolean, mayBeNamed = true): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].every((branch) => isTranslated(branch, translates, mayBeNamed));
  if (node.type !== 'Identifier' || !mayBeNamed) return isCall(node) && translates(node);
  const [id] = findDeclarations(node.name, node);
  const declarator = id && parentOf(id);
  return declarator?.type === 'VariableDeclarator' && isTranslated(declarator.init ?? declarator, translates, false);
}

function warnOfChildren(
  evaluator: Evaluator,
  props: ObjectAtom,
  children: TransChildren,
  isKeyed: boolean,
  warn: LexerContext['warn'],
): void {
  for (const child of children.unmatchable) {
    const isPlaceholder = child.type === 'Identifier' && evaluator.settings.options.transVariablesAsPlaceholders;
    // Values that we can't list may fill it.
    if (isPlaceholder && isKeyed && (props.get('values') ?? props.rest())) continue;
    const effect = isPlaceholder
      ? 'and fills no placeholder'
      : isKeyed
        ? 'so no default text is taken'
        : 'so the key is not known';
    const message = `This child of <Trans> can't match a fixed text at run time, ${effect}. Pass the value as {{ name }}.`;
    warn('trans-child', message, startOf(child), child.end ?? undefined);
  }
}

export function draftsOfTrans(
  evaluator: Evaluator,
  element: t.JSXElement,
  warn: LexerContext['warn'],
  translates: (node: Node) => boolean,
  frame?: Frame,
): UsageDraft[] {
  const { attr = 'i18nKey', defaultsAttr = 'defaults', fallbackKey = true } = evaluator.settings.options;
  const tagOptions = tagOptionsIn(evaluator.settings.options);
  const props = propsOf(evaluator, element, frame);
  // A default text can name a value that is passed; a key that is made of the children can't.
  const isPassed = (name: string): boolean =>
    Boolean(
      props.get(attr) &&
      (props.get('values')?.some((atom) => atom.kind === 'object' && atom.get(name)) ||
        (name === 'count' && props.get(name))),
    );
  const children = new TransChildren(evaluator, isPassed);
  const marked = apart(() => children.textsOf(childrenOfElement(element)));
  const written = marked.map((item) => withTags(item, tagOptions));
  const childTexts = truthy(union(written.map((item) => textOfChildren(evaluator, element, item))));
  const tOptions = (props.get('tOptions') ?? []).filter((atom) => atom.kind === 'object');
  const stated = [props.get(defaultsAttr), ...tOptions.map((options) => options.get('defaultValue'))]
    .map(truthy)
    .find((value) => value.length);
  const givenKey = possibleKeys(truthy(apart(() => props.get(attr))), frame);
  const isKeyed = givenKey.length > 0;
  if (!isKeyed && (!fallbackKey || frame?.args)) return [];
  // Such a `<Trans>` only puts components into a text that another call has looked up.
  const given = childTexts.length ? children.unmatchable : [attributeNamed(element, defaultsAttr)?.value ?? element];
  const hasWords = written.some((item) => /\p{L}/u.test(flatText(item).replace(/<[^<>]*>/g, '')));
  const onlyRenders = given.length > 0 && !hasWords && given.every((node) => isTranslated(node, translates));
  if (onlyRenders && !isKeyed && !props.rest()) return [];
  if (!onlyRenders && (!isKeyed || !stated)) warnOfChildren(evaluator, props, children, isKeyed, warn);
  const defaults = stated ?? childTexts;
  const key = isKeyed ? givenKey : childTexts.length ? childTexts : props.rest() ? UNKNOWN : defaults;
  const options = optionsOf(props, children, defaults);
  const keyNode = attributeNamed(element, attr)?.value;
  const inferred = isKeyed ? !keyNode || !isWritten(keyNode) : key.length > 1;
  const drafts = translatorsOf(props).flatMap((translator) =>
    draftsOf(evaluator, { translator, key, keyNode: isKeyed ? keyNode : undefined, options, pairsDefaults: !isKeyed }),
  );
  const form: UnsettledTrans = {
    isKeyless: (!isKeyed && typeof fallbackKey !== 'function') || undefined,
    hasOwnDefault: stated && true,
    stated: Object.keys(tagOptions).length ? tagOptions : undefined,
    countIn: apart(() => countPlaceOf(props, children)),
  };
  const markedByText = group(marked, (item) => flatText(withTags(item, tagOptions)));
  return drafts.flatMap((draft): UsageDraft[] => {
    const result = { ...draft, variables: draft.variables?.map((name) => name.replace(/^\{\{|\}\}$/g, '')) };
    if (inferred) result.inferred = true;
    if (!isKeyed && children.unmatchable.length) result.quiet = true;
    if (!isKeyed && written.some(Array.isArray)) result.keepOnly = true;
    const text = isKeyed ? (stated ? undefined : draft.defaultValue) : (draft.key as Text);
    const sources = text === undefined ? [] : (markedByText.get(flatText(text)) ?? []);
    const tagged = sources.filter((item) => flatText(item) !== flatText(text ?? ''));
    const results = (tagged.length ? tagged : [undefined]).map((item) => ({
      ...result,
      trans: { ...form, children: item },
    }));
    if (isKeyed || typeof fallbackKey !== 'function' || typeof text !== 'string') return results;
    // The function can't be run after the scan, so the key that versions before 17 lead to is kept from here.
    const older = tagged.map((item) => String(withTags(item, { transKeepNestedBasicHtmlNodes: false, ...tagOptions })));
    return [...new Set([text, ...older])].map((item, index) => ({
      ...result,
      trans: form,
      key: fallbackKey(typeof draft.namespace === 'string' ? draft.namespace : undefined, item),
      ...(index > 0 && { keepOnly: true }),
    }));
  });
}
