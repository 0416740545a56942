import { asElement } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { lastName, type Node, withoutCasts } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { casesFor } from '../values/guards';
import { ask, askStrictly, stepsTaken } from '../values/question';
import type { Callable, Frame } from '../values/values';
import type { Callees } from './callees';
import { argumentNodes, calleeOf } from './calls';
import type { UsageDraft } from './lookup';

const ADDRESSING_OPTION = /^(?:ns|context|keyPrefix)$/;

/** What a site passes, but for the values of its options. */
function partsOf(site: Site): Node[] {
  const attributes = asElement(site)?.openingElement.attributes;
  const given = attributes?.flatMap((item) => ('argument' in item ? item.argument : (item.value ?? [])));
  return (given ?? argumentNodes(site)).map(withoutCasts).flatMap((node): Node | Node[] => {
    if (node.type !== 'ObjectExpression') return node;
    return node.properties.flatMap((item) =>
      item.type === 'ObjectProperty' && ADDRESSING_OPTION.test(lastName(item.key) ?? '') ? item.value : [],
    );
  });
}

function entryOf({ namespace, keyPrefix, key, context, count, ordinal }: UsageDraft): string {
  return JSON.stringify([namespace, keyPrefix, key, context, count, ordinal]);
}

function adds({ key, keepOnly, handed }: UsageDraft): boolean {
  return !Array.isArray(key) && (!keepOnly || Boolean(handed?.adds));
}

/** As most keys of wrappers are. */
function isWrittenOut(site: Site, { key, keyRange, context, isWrapped }: UsageDraft): boolean {
  if (!isWrapped || !keyRange || context !== undefined) return false;
  const written = Module.of(calleeOf(site)).source.slice(keyRange.start - 1, keyRange.end);
  return /^['"`]/.test(written) && written.slice(1) === key;
}

/**
 * The test for adding an inferred key: the code can really ask for it. A site is read for all that it may ask for, and
 * again for what it surely can. The rest is only kept. `fn` is the wrapper that the site is in.
 */
export function readAddingOnlySure(
  evaluator: Evaluator,
  callees: Callees,
  site: Site,
  fn: Callable | undefined,
  read: (frame: Frame | undefined) => UsageDraft[],
): UsageDraft[] {
  const [drafts, steps] = ask(() => [read(fn && { fn }), stepsTaken()] as const);
  const adding = drafts.filter(adds);
  // A key that is written out is asked for, whichever `t` it is given to. Only its forms may be in doubt.
  const [first] = adding;
  if (adding.every(({ inferred, context, count }) => !inferred && context === first?.context && count === first?.count))
    return drafts;
  if (drafts.length === 1 && isWrittenOut(site, drafts[0] as UsageDraft) && !callees.mayGuardKey(site)) return drafts;
  const parts = adding.length > 1 ? partsOf(site) : [];
  const sure = new Set(
    askStrictly(adding.length, steps, () =>
      casesFor(evaluator, parts, [], fn && { fn })
        .flatMap(read)
        .filter(adds)
        .map(entryOf),
    ),
  );
  return drafts.map((draft) => (!adds(draft) || sure.has(entryOf(draft)) ? draft : onlyKept(draft)));
}

/** It adds nothing, whichever `t` other files hand it. */
export function onlyKept(draft: UsageDraft): UsageDraft {
  return { ...draft, keepOnly: true, ...(draft.handed && { handed: { ...draft.handed, adds: false } }) };
}
