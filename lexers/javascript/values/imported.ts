import type * as t from '@babel/types';
import { I18NEXT_PACKAGE, OTHER_I18N_PACKAGE } from '../modules/i18next-packages';
import { importOf, type Imports } from '../modules/imports';
import { Module } from '../syntax/module';
import type { Name } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import type { Evaluator } from './evaluator';
import { GLOBAL, instanceMember } from './i18next-api';
import { afford, currentExtent, Extent, step } from './question';
import { declaredType } from './types';
import { FOREIGN, lazy, type Lazy, literal, openObject, text, UNKNOWN, type Value } from './values';

/** A question that stays in its file follows only the names that other files share. */
function targetOf(imports: Imports, importer: Module, source: string, name: string): ReturnType<Imports['follow']> {
  const mayFollow = currentExtent() === Extent.Imports || imports.isShared(source, name);
  return mayFollow ? imports.follow(importer, source, name) : undefined;
}

/** An object's members are read only by name. It may be a catalog, and its own keys are no evidence of their use. */
function jsonValue(json: unknown): Value {
  if (typeof json === 'string') return text(json);
  if (typeof json !== 'object' || json === null) return literal(json as number | boolean | null);
  if (!Array.isArray(json))
    return [openObject((name) => (Object.hasOwn(json, name) ? jsonValue(Reflect.get(json, name)) : UNKNOWN))];
  if (!afford(json.length)) return UNKNOWN;
  return [{ kind: 'array', items: json.map((item) => lazy(() => jsonValue(item))), ordered: true }];
}

export function importedValue(evaluator: Evaluator, importer: Module, source: string, name: string): Value {
  const isLibrary =
    currentExtent() === Extent.Imports ? evaluator.imports.isLibrary(importer, source) : I18NEXT_PACKAGE.test(source);
  if (isLibrary) return name === '*' ? [GLOBAL] : instanceMember(name);
  if (OTHER_I18N_PACKAGE.test(source)) return FOREIGN;
  if (name === '*') return [openObject((member) => importedValue(evaluator, importer, source, member))];
  const target = targetOf(evaluator.imports, importer, source, name);
  if (!target) return UNKNOWN;
  if ('json' in target) return jsonValue(target.json);
  if ('node' in target) return evaluator.evaluate(target.node);
  return step(() => importedValue(evaluator, target.module, target.source, target.name), UNKNOWN);
}

export function bindingValue(evaluator: Evaluator, id: t.Identifier): Value {
  const { source, name } = importOf(id);
  return importedValue(evaluator, Module.of(id), source, name);
}

/** What declares a name that its file doesn't: nothing for a question that stays in the file. */
export function globalDeclarations(evaluator: Evaluator, id: Name, space: 'value' | 'type'): t.Identifier[] {
  return currentExtent() === Extent.Imports ? evaluator.imports.globals(id, space) : [];
}

/** The imported type, or a type in the imported namespace; nothing if it comes from a package. */
export function importedType(evaluator: Evaluator, id: t.Identifier, args: Lazy[], member?: string): Value | undefined {
  const { source, name } = importOf(id);
  const target = targetOf(evaluator.imports, Module.of(id), source, member ?? name);
  if (!target || !('node' in target) || target.node.type !== 'Identifier') return undefined;
  const declarations = findDeclarations(target.node.name, target.node, 'type');
  return step(() => declaredType(evaluator, declarations, args), UNKNOWN);
}
