import type { Usage } from '../../contract';
import { type Binding, GLOBAL_INSTANCE } from '../../tracing';
import type { Evaluator } from '../values/evaluator';
import { memberOf } from '../values/members';
import { nodeId } from '../values/slots';
import { type Atom, type Instance, textsOf, type Translator, truthOf, UNDEFINED, type Value } from '../values/values';
import { itemsOf, keyTexts } from './key-texts';
import { withSpellings } from './spellings';

export type Namespaces = Pick<Usage, 'namespace' | 'fallbackNamespaces' | 'keptNamespaces'>;

/** A `t` with more choices of namespace and prefix than this is not followed. */
const MAX_BINDINGS = 100;

/** One choice for each thing that the value may be; undefined where it sets no namespace. */
export function readNamespaces(value: Value, firstOnly: boolean): (Namespaces | undefined)[] {
  return value.flatMap((atom): (Namespaces | undefined)[] => {
    if (truthOf(atom) === false) return [undefined];
    if (atom.kind !== 'array') return textsOf([atom]).map((namespace) => ({ namespace }));
    if (!atom.ordered) return readNamespaces(itemsOf(atom), firstOnly);
    const [first, ...others] = atom.items.map((item) => textsOf(item()));
    const rest = others.flat();
    const fallbackNamespaces = firstOnly ? undefined : rest.filter((name) => typeof name === 'string');
    return (
      first?.map((namespace) => ({ namespace, ...(rest.length && { fallbackNamespaces, keptNamespaces: rest }) })) ?? [
        undefined,
      ]
    );
  });
}

export function instanceId({ tracer }: Evaluator, { source }: Instance): string | undefined {
  return source === 'global' ? GLOBAL_INSTANCE : source && nodeId(source, tracer);
}

function hookOption({ hookOptions }: Translator, name: string): Atom | undefined {
  const [atom, other] = hookOptions
    ? memberOf(
        hookOptions().filter(({ kind }) => kind === 'object'),
        name,
      )
    : [];
  return other ? undefined : atom;
}

/** Left out where the code doesn't show which it is. */
export function instanceOfT(evaluator: Evaluator, translator: Translator): string | undefined {
  const instance = translator.instance ?? hookOption(translator, 'i18n');
  return instance?.kind === 'instance' ? instanceId(evaluator, instance) : undefined;
}

/** The namespaces that a `t` may be bound to. */
export function boundNamespaces(evaluator: Evaluator, translator: Translator): Binding[] {
  const own = hookOption(translator, 'nsMode');
  const nsMode = own?.kind === 'text' ? own.text : evaluator.settings.options.nsMode;
  const firstOnly = Boolean(translator.firstNamespaceOnly) && nsMode !== 'fallback';
  return readNamespaces(translator.namespaces?.() ?? UNDEFINED, firstOnly).map((choice) => ({
    ...choice,
    // Only where there may be more than one namespace does it matter.
    isOfHook: (firstOnly && !nsMode && (!choice || choice.keptNamespaces) && true) || undefined,
  }));
}

/** All that a known `t` may be tied to. */
export function bindingsOf(evaluator: Evaluator, translator: Translator): Binding[] {
  const instance = instanceOfT(evaluator, translator);
  const namespaces = boundNamespaces(evaluator, translator);
  const prefixes = (translator.keyPrefix?.() ?? UNDEFINED).flatMap((atom) =>
    truthOf(atom) === false ? [undefined] : keyTexts(evaluator, atom),
  );
  if (namespaces.length * prefixes.length > MAX_BINDINGS) return [];
  const bindings = namespaces.flatMap((choice) =>
    prefixes.map((keyPrefix) => ({ ...choice, keyPrefix, instance, isDeclared: translator.isDeclared })),
  );
  return withSpellings(evaluator, bindings, () => ({
    namespace: translator.namespaces?.(),
    keyPrefix: translator.keyPrefix?.(),
  }));
}
