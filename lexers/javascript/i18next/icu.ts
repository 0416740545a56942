import type * as t from '@babel/types';
import { attributeNamed } from '../syntax/elements';
import type { Evaluator } from '../values/evaluator';
import { mergeObjects, propsOf } from '../values/literals';
import { apart, glance } from '../values/question';
import { fixed, type Frame, lazy, type ObjectAtom, text, UNDEFINED, UNKNOWN, type Value } from '../values/values';
import { isWritten } from './calls';
import { expand, type Expansion, isCaseOfMacro, macroNamed } from './icu-macro';
import { type UsageDraft, draftsOf } from './lookup';
import { translatorsOf, truthy } from './trans';

/** The props of the `<IcuTrans>` that takes a macro's place. */
function propsAfter({ message, variables, keepsProps }: Expansion, props: ObjectAtom): ObjectAtom {
  const values = mergeObjects(() => [
    ...variables.map((name) => ({ name, value: fixed(UNKNOWN) })),
    { spread: (): Value => props.get('values') ?? UNDEFINED },
  ]);
  return mergeObjects(() => [
    { name: 'defaultTranslation', value: fixed(message === undefined ? UNKNOWN : text(message)) },
    keepsProps ? { spread: () => [props] } : { name: 'i18nKey', value: lazy(() => props.get('i18nKey') ?? UNDEFINED) },
    { name: 'values', value: fixed([values]) },
  ]);
}

function draftsOfProps(evaluator: Evaluator, element: t.JSXElement, props: ObjectAtom): UsageDraft[] {
  const defaults = truthy(apart(() => props.get('defaultTranslation')));
  const givenKey = truthy(apart(() => props.get('i18nKey')));
  const isKeyed = givenKey.length > 0;
  const key = isKeyed ? givenKey : props.rest() ? UNKNOWN : defaults;
  const options = mergeObjects(() => [
    { spread: (): Value => props.get('values') ?? (props.rest() ? UNKNOWN : UNDEFINED) },
    { name: 'defaultValue', value: fixed(defaults) },
    { name: 'ns', value: lazy(() => props.get('ns') ?? UNDEFINED) },
  ]);
  const keyNode = attributeNamed(element, 'i18nKey')?.value;
  const inferred = isKeyed ? !keyNode || !isWritten(keyNode) : key.length > 1;
  const drafts = translatorsOf(props).flatMap((translator) =>
    draftsOf(evaluator, { translator, key, keyNode: isKeyed ? keyNode : undefined, options, pairsDefaults: !isKeyed }),
  );
  // The default holds all forms, so it belongs under the bare key whatever the config says.
  return drafts.map(({ count, ordinal, ...draft }) => (inferred ? { ...draft, inferred } : draft));
}

/** The usages of an `<IcuTrans>`, or of a macro that becomes one. Nothing for any other element. */
export function draftsOfIcu(evaluator: Evaluator, element: t.JSXElement, frame?: Frame): UsageDraft[] | undefined {
  const { name } = element.openingElement;
  const props = propsOf(evaluator, element, frame);
  const macro = macroNamed(name);
  if (macro)
    return isCaseOfMacro(element) ? [] : draftsOfProps(evaluator, element, propsAfter(expand(element, macro), props));
  const isIcuTrans = glance(() =>
    evaluator.evaluate(name).some((atom) => atom.kind === 'component' && atom.name === 'IcuTrans'),
  );
  return isIcuTrans ? draftsOfProps(evaluator, element, props) : undefined;
}
