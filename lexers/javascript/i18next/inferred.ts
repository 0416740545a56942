import { asElement } from '../syntax/elements';
import type { Site } from '../syntax/module';
import { lastName, type Node, withoutCasts } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { casesFor } from '../values/guards';
import { askStrictly } from '../values/question';
import type { Frame } from '../values/values';
import { argumentNodes } from './calls';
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

/**
 * The test for adding an inferred key: the code can really ask for it. `drafts` are all that a site may ask for. It is
 * read again for what it surely can, and the rest is only kept.
 */
export function addingOnlySure(
  evaluator: Evaluator,
  site: Site,
  frame: Frame | undefined,
  drafts: UsageDraft[],
  read: (frame: Frame | undefined) => UsageDraft[],
): UsageDraft[] {
  const adds = (draft: UsageDraft): boolean =>
    !Array.isArray(draft.key) && (!draft.keepOnly || Boolean(draft.handed?.adds));
  const adding = drafts.filter(adds);
  if (adding.length < 2 && !adding[0]?.inferred) return drafts;
  const sure = new Set(
    askStrictly(adding.length, () =>
      casesFor(evaluator, adding.length > 1 ? partsOf(site) : [], [], frame)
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
