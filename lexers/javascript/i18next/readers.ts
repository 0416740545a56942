import type { Text } from '../../contract';
import { ANY_TEXT, joinTexts } from '../../patterns';
import type { TracedUsage } from '../../tracing';
import type { Module } from '../syntax/module';
import { type Call, dottedPath, isCall, lastName, type Node, rangesAt } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { memberOf } from '../values/members';
import { ask, glance } from '../values/question';
import type { Value } from '../values/values';
import { keyTexts } from './key-texts';
import { withSpellings, type SourceValues } from './spellings';
import { namesOf } from './stated-options';

const ALL: TracedUsage[] = [{ key: ANY_TEXT, readsAll: true }];
/** What zod-i18n-map looks up. */
const ZOD_SECTIONS = ['errors', 'validations', 'types'];
export const ZOD_PACKAGE = 'zod-i18n-map';
export const SAPPHIRE_BUILDER = 'applyLocalizedBuilder';

function argumentOf(evaluator: Evaluator, call: Call, index: number): Value {
  const node = call.arguments[index];
  return node ? evaluator.evaluate(node) : [];
}

function inEach(namespaces: Text[], usages: TracedUsage[]): TracedUsage[] {
  return (namespaces.length ? namespaces : [undefined]).flatMap((namespace) =>
    usages.map((usage) => ({ ...usage, namespace })),
  );
}

type MethodReader = (argument: (index: number) => Value, evaluator: Evaluator) => TracedUsage[];

/** Methods of i18next that lead to entries without translating them. */
const METHODS = new Map<string | undefined, MethodReader>([
  [
    'getResource',
    (argument) => {
      const keys = namesOf(argument(2)).map((key) => ({ key, options: { returnObjects: true, nsSeparator: false } }));
      return inEach(namesOf(argument(1)), keys.length ? keys : ALL);
    },
  ],
  ['getResourceBundle', (argument) => inEach(namesOf(argument(1)), ALL)],
  ['getDataByLanguage', () => inEach([ANY_TEXT], ALL)],
  [
    // The key is kept in any namespace, as it would be if a string mentioned it.
    'keyFromSelector',
    (argument, evaluator) =>
      argument(0)
        .flatMap((atom) => keyTexts(evaluator, atom))
        .flatMap((key) => (typeof key === 'object' && 'path' in key ? [key, { path: key.path.slice(1) }] : []))
        .map((key) => ({ key, namespace: ANY_TEXT, openOptions: true })),
  ],
]);

/** Which argument is the key, for those that take one. */
const KEY_ARGUMENTS = new Map<string | undefined, number>([
  ['getResource', 2],
  ['keyFromSelector', 0],
]);

function zodUsages(options: Value): TracedUsage[] {
  const option = (object: Value, name: string): Value =>
    memberOf(
      object.filter(({ kind }) => kind === 'object'),
      name,
    );
  const given = namesOf(option(options, 'ns'));
  const namespaces = given.length ? given : ['zod'];
  const paths = option(options, 'handlePath');
  const pathNamespaces = namesOf(option(paths, 'ns'));
  // The name of any field may be a key.
  const fields = namesOf(option(paths, 'keyPrefix')).map((prefix) => ({ key: joinTexts([prefix, ANY_TEXT], '.') }));
  return [
    ...inEach(namespaces, [...ZOD_SECTIONS.map((section) => ({ key: [`${section}.`, ''] })), ...fields]),
    ...inEach(pathNamespaces.length ? pathNamespaces : ['zod'], fields.length ? fields : ALL),
  ];
}

function readZod(evaluator: Evaluator, module: Module): TracedUsage[] {
  const offset = module.source.indexOf(ZOD_PACKAGE);
  if (offset < 0 || module.isInComment(offset)) return [];
  const calls = module.named('makeZodI18nMap').map(parentOf).filter(isCall);
  const usages = [undefined, ...calls].flatMap((call) =>
    ask(() => zodUsages(call ? argumentOf(evaluator, call, 0) : [])),
  );
  return usages.map((usage) => ({ ...usage, offset, end: offset + ZOD_PACKAGE.length }));
}

/** Given one key, Sapphire's builder reads the two that start with it. */
function readSapphire(evaluator: Evaluator, module: Module): TracedUsage[] {
  const calls = module.source.includes(SAPPHIRE_BUILDER)
    ? module.named(SAPPHIRE_BUILDER).map(parentOf).filter(isCall)
    : [];
  return calls.flatMap((call) => {
    const roots = call.arguments.length === 2 ? ask(() => namesOf(argumentOf(evaluator, call, 1))) : [];
    const keys = roots.flatMap((root) => ['Name', 'Description'].map((end) => joinTexts([root, end])));
    return keys.map((key) => ({ key, inferred: true, ...rangesAt(call, call.arguments[1]) }));
  });
}

function isOfI18next(evaluator: Evaluator, callee: Node): boolean {
  return (
    /\b(?:store|resourceStore)\.\w+$/.test(dottedPath(callee)) ||
    glance(() => evaluator.evaluate(callee).some(({ kind }) => kind === 'native'))
  );
}

/** What a file reads from the catalogs in other ways than by `t`. It is kept, and never added. */
export function otherReads(evaluator: Evaluator, module: Module): TracedUsage[] {
  const reads = module.sites.filter(isCall).flatMap((call) => {
    const read = METHODS.get(lastName(call.callee));
    if (!read || !isOfI18next(evaluator, call.callee)) return [];
    const argument = (index: number): Value => argumentOf(evaluator, call, index);
    const written = (): SourceValues => ({ key: [...argument(0), ...argument(2)], namespace: argument(1) });
    const usages = ask(() => withSpellings(evaluator, read(argument, evaluator), written));
    const key = call.arguments[KEY_ARGUMENTS.get(lastName(call.callee)) ?? -1];
    return usages.map((usage) => ({ ...usage, ...rangesAt(call, key) }));
  });
  return [...reads, ...readZod(evaluator, module), ...readSapphire(evaluator, module)].map((usage) => ({
    ...usage,
    keepOnly: true,
    quiet: true,
  }));
}
