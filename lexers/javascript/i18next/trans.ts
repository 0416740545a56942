import type * as t from '@babel/types';
import type { LexerContext } from '../../contract';
import { attributeNamed } from '../syntax/elements';
import { startOf } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator } from '../values/i18next-api';
import { mergeObjects, type ObjectPart, propsOf } from '../values/literals';
import { apart } from '../values/question';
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
import { type UsageDraft, draftsOf, type HandedTranslator, unknownTranslator } from './lookup';
import { textOfChildren } from './spellings';
import { childrenOfElement, TransChildren } from './trans-children';

export function truthy(value: Value | undefined): Value {
  return (value ?? []).filter((atom) => truthOf(atom) !== false);
}

/** Only the `t` that it is given binds a `<Trans>`; a hook nearby does not. */
export function translatorsOf(props: ObjectAtom): HandedTranslator[] {
  const given = apart(() => props.get('t'));
  if (!given || given.every(isNullish)) return [{ kind: 'translator', origin: 'instance' }];
  const known = given.filter(isKnownTranslator);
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

function draftsInForm(
  evaluator: Evaluator,
  element: t.JSXElement,
  warn: LexerContext['warn'],
  keepsNestedBasicTags: boolean,
  frame?: Frame,
): UsageDraft[] {
  const { attr = 'i18nKey', defaultsAttr = 'defaults', fallbackKey = true } = evaluator.settings.options;
  const props = propsOf(evaluator, element, frame);
  // A default text can name a value that is passed; a key that is made of the children can't.
  const isPassed = (name: string): boolean =>
    Boolean(
      props.get(attr) &&
      (props.get('values')?.some((atom) => atom.kind === 'object' && atom.get(name)) ||
        (name === 'count' && props.get(name))),
    );
  const children = new TransChildren(evaluator, keepsNestedBasicTags, isPassed);
  const childTexts = truthy(
    union(
      apart(() => children.textsOf(childrenOfElement(element))).map((item) => textOfChildren(evaluator, element, item)),
    ),
  );
  const tOptions = (props.get('tOptions') ?? []).filter((atom) => atom.kind === 'object');
  const stated = [props.get(defaultsAttr), ...tOptions.map((options) => options.get('defaultValue'))]
    .map(truthy)
    .find((value) => value.length);
  const givenKey = possibleKeys(truthy(apart(() => props.get(attr))), frame);
  const isKeyed = givenKey.length > 0;
  if (!isKeyed && (!fallbackKey || frame?.args)) return [];
  if (!isKeyed || !stated) {
    const effect = isKeyed ? 'so no default text is taken' : 'so the key is not known';
    const message = `This child of <Trans> can't match a fixed text at run time, ${effect}. Pass the value as {{ name }}.`;
    for (const child of children.unmatchable) warn('trans-child', message, startOf(child), child.end ?? undefined);
  }
  const defaults = stated ?? childTexts;
  const key = isKeyed ? givenKey : childTexts.length ? childTexts : props.rest() ? UNKNOWN : defaults;
  const options = optionsOf(props, children, defaults);
  const keyNode = attributeNamed(element, attr)?.value;
  const inferred = isKeyed ? !keyNode || !isWritten(keyNode) : key.length > 1;
  const drafts = translatorsOf(props).flatMap((translator) =>
    draftsOf(evaluator, { translator, key, keyNode: isKeyed ? keyNode : undefined, options, pairsDefaults: !isKeyed }),
  );
  return drafts.map((draft) => {
    const result = { ...draft, variables: draft.variables?.map((name) => name.replace(/^\{\{|\}\}$/g, '')) };
    if (inferred) result.inferred = true;
    if (isKeyed) return result;
    if (children.unmatchable.length) result.quiet = true;
    if (childTexts.some((atom) => atom.kind === 'text' && Array.isArray(atom.text))) result.keepOnly = true;
    if (typeof fallbackKey !== 'function' || typeof draft.key !== 'string') return result;
    return {
      ...result,
      key: fallbackKey(typeof draft.namespace === 'string' ? draft.namespace : undefined, draft.key),
    };
  });
}

export function draftsOfTrans(
  evaluator: Evaluator,
  element: t.JSXElement,
  warn: LexerContext['warn'],
  frame?: Frame,
): UsageDraft[] {
  const { transKeepNestedBasicHtmlNodes: keepsNested, attr = 'i18nKey' } = evaluator.settings.options;
  const drafts = draftsInForm(evaluator, element, warn, keepsNested ?? true, frame);
  if (keepsNested !== undefined || attributeNamed(element, attr)) return drafts;
  // Until the config says which react-i18next runs, the key that versions before 17 build is kept too.
  const older = draftsInForm(evaluator, element, () => undefined, false, frame);
  const isSame = older.every((draft, index) => String(draft.key) === String(drafts[index]?.key));
  return isSame ? drafts : [...drafts, ...older.map((draft) => ({ ...draft, keepOnly: true }))];
}
