import type * as t from '@babel/types';
import type { LexerContext } from '../../contract';
import { sharedWithProp } from '../../shared-names';
import { type Export, exportsOf } from '../modules/exports';
import { moduleName } from '../modules/imports';
import type { Module } from '../syntax/module';
import { fixedName, isFunction } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import type { Evaluator } from '../values/evaluator';
import { isKnownTranslator } from '../values/i18next-api';
import { importedValue } from '../values/imported';
import { ask, Extent, within } from '../values/question';
import { holdsT } from '../values/slots';
import { declaredType } from '../values/types';
import { type Atom, fixed, UNKNOWN, type Value } from '../values/values';
import type { SiteReader } from './sites';

/** How far inside an export a `t` is looked for: a function that returns an object that holds one. */
const MAX_DEPTH = 2;
const MAX_MEMBERS = 50;

/**
 * Tells other files which exports lead to a translation. They follow an import to see whether it is a `t` only
 * if its name is shared: following every import that is called would mean parsing the project many times over.
 */
export function shareExports(evaluator: Evaluator, reader: SiteReader, module: Module, context: LexerContext): void {
  const namesTFunction = module.source.includes('TFunction');
  const leadsToT = (atom: Atom, depth: number): boolean => {
    if (isKnownTranslator(atom) || reader.isWrapper(atom) || atom.kind === 'component' || atom.kind === 'injector')
      return true;
    if (holdsT(atom, evaluator.tracer)) return true;
    if (atom.kind === 'native') return Boolean(atom.isHook);
    if (depth >= MAX_DEPTH) return false;
    return innerValues(atom).some((value) => value.some((inner) => leadsToT(inner, depth + 1)));
  };
  const innerValues = (atom: Atom): Value[] => {
    if (atom.kind === 'function') return [evaluator.apply([atom], { items: [], rest: fixed(UNKNOWN) })];
    if (atom.kind === 'array') return atom.items.slice(0, 1).map((item) => item());
    if (atom.kind === 'object' && atom.madeBy) return wrappingMethods(atom.madeBy.node);
    // A member named `t` is followed for its name.
    const names = atom.kind === 'object' ? atom.names().filter((name) => name !== 't') : [];
    return names.slice(0, MAX_MEMBERS).map((name) => (atom.kind === 'object' && atom.get(name)) || []);
  };
  const wrappingMethods = (node: t.Class): Value[] =>
    node.body.body.flatMap((member) => {
      const method = isFunction(member) ? member : 'value' in member && member.value;
      const value = method && isFunction(method) ? evaluator.evaluate(method) : [];
      if (!value.some((atom) => reader.isWrapper(atom))) return [];
      // Code without types shows only by its names that `texts.say` is a method of `Texts`.
      const [owner = '', name] = [node.id?.name, 'key' in member && fixedName(member.key)];
      if (owner && name) context.share(`${owner.charAt(0).toLowerCase()}${owner.slice(1)}.${name}`);
      return [value];
    });
  const share = (name: string, target: Export): void => {
    const value =
      'node' in target ? evaluator.evaluate(target.node) : importedValue(evaluator, module, target.from, target.name);
    const types =
      'node' in target && target.node.type === 'Identifier' && namesTFunction
        ? findDeclarations(target.node.name, target.node, 'type')
        : [];
    if (![...value, ...declaredType(evaluator, types, [])].some((atom) => leadsToT(atom, 0))) return;
    for (const entry of reader.keyPropsOf(value)?.map((prop) => sharedWithProp(name, prop)) ?? [name])
      context.share(entry);
  };
  for (const [name, target] of exportsOf(module).named)
    ask(() => within(Extent.File, () => share(name === 'default' ? moduleName(module.file) : name, target)));
}
