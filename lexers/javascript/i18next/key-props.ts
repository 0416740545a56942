import { asElement, attributeNamed } from '../syntax/elements';
import type { Module } from '../syntax/module';
import { dottedPath, rangesAt } from '../syntax/nodes';
import type { Evaluator } from '../values/evaluator';
import { mergeObjects, propsOf } from '../values/literals';
import { ask } from '../values/question';
import { UNKNOWN, type Value } from '../values/values';
import { isWritten } from './calls';
import { draftsOf, type UsageDraft } from './lookup';

/** The keys in the props that `keyProps` lists. What their components hand to `t` besides is not known. */
export function draftsOfKeyProps(evaluator: Evaluator, module: Module): UsageDraft[] {
  const { keyProps = [] } = evaluator.settings.options;
  return (keyProps.length ? module.sites : []).flatMap((site) => {
    const element = asElement(site);
    if (!element) return [];
    const owner = `${dottedPath(element.openingElement.name)}.`;
    const names = keyProps.flatMap((prop) => (prop.startsWith(owner) ? prop.slice(owner.length) : []));
    return names.flatMap((name) => {
      const keyNode = attributeNamed(element, name)?.value;
      if (!keyNode) return [];
      const drafts = ask(() =>
        draftsOf(evaluator, {
          translator: { kind: 'translator', origin: 'instance' },
          key: propsOf(evaluator, element).get(name) ?? UNKNOWN,
          keyNode,
          options: mergeObjects(() => [{ spread: (): Value => UNKNOWN }]),
        }),
      );
      return drafts.map((draft) => ({
        ...draft,
        ...rangesAt(site, keyNode),
        ...(!isWritten(keyNode) && { inferred: true }),
      }));
    });
  });
}
