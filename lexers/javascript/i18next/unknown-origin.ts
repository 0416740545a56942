import type { Text, Usage } from '../../contract';
import { ANY_TEXT } from '../../patterns';
import type { Site } from '../syntax/module';
import { isCall } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { ask } from '../values/question';
import { type Atom, UNDEFINED } from '../values/values';
import { readNamespaces } from './bindings';
import type { UsageDraft } from './lookup';

const SETTLED = { origin: undefined, isPassed: undefined };

function namespacesOf(atom: Atom): (Text | undefined)[] {
  const translator = atom.kind === 'injector' ? atom.translator : atom;
  if (translator.kind !== 'translator') return [];
  return readNamespaces(translator.namespaces?.() ?? UNDEFINED, true).map((choice) => choice?.namespace);
}

/** The namespaces that a file binds any `t` to. Undefined stands for the default one. */
function boundNamespaces(evaluator: Evaluator, sites: Site[], drafts: UsageDraft[]): (Text | undefined)[] {
  const namespaces = drafts.filter((draft) => draft.origin === 'bound').map((draft) => draft.namespace);
  for (const site of sites) {
    if (!isCall(site) || !evaluator.settings.hookNamed(site.callee)) continue;
    for (const namespace of ask(() => evaluator.evaluate(site).flatMap(namespacesOf))) namespaces.push(namespace);
  }
  return [...new Map(namespaces.map((namespace) => [String(namespace), namespace])).values()];
}

/** Gives each `t` of unknown origin the file's namespace if there is but one, and keeps its key wherever it may be. */
export function settleOrigins(evaluator: Evaluator, sites: Site[], drafts: UsageDraft[]): Usage[] {
  if (!drafts.some((draft) => draft.origin === 'unknown')) return drafts.map((draft) => Object.assign(draft, SETTLED));
  const bound = boundNamespaces(evaluator, sites, drafts);
  const named = bound.filter((namespace) => namespace !== undefined);
  const prefixes = [
    ...new Set(
      drafts.flatMap(({ origin, keyPrefix }) =>
        origin === 'bound' && typeof keyPrefix === 'string' ? [keyPrefix] : [],
      ),
    ),
  ];
  return drafts.flatMap(({ origin, isPassed, ...usage }): Usage[] => {
    if (origin !== 'unknown') return [usage];
    if (usage.isUnbound) usage.isGuessed = true;
    if (bound.length === 1 && typeof bound[0] === 'string') usage.namespace = bound[0];
    else if (named.length) usage.keptNamespaces = named;
    // In a file that binds nothing, a `t` that is handed in may have any namespace.
    else if (isPassed && !bound.length) usage.keptNamespaces = [ANY_TEXT];
    if (Array.isArray(usage.key)) return [usage];
    return [usage, ...prefixes.map((keyPrefix) => ({ ...usage, keyPrefix, keepOnly: true, handed: undefined }))];
  });
}
