import { basename, dirname } from 'node:path';
import type * as t from '@babel/types';
import { type LexerContext, SourceError } from '../contract';
import type { Evaluator } from './evaluator';
import { exportsOf } from './exports';
import { I18NEXT_PACKAGE, INSTANCE, instanceMember } from './i18next-api';
import { Module } from './module';
import { fixedName, type Node } from './nodes';
import { parseProgram } from './parse';
import { ask, currentRange, Range, step } from './question';
import { resolveImport } from './resolve';
import { findDeclarations } from './scopes';
import { parentOf } from './tree';
import { declaredType } from './types';
import { type Lazy, openObject, UNKNOWN, type Value } from './values';

/** How much source stays parsed between files. Constants and types come from the same few modules. */
const MAX_KEPT_CHARACTERS = 400_000;

const keptModules = new Map<string, Module>();
let keptCharacters = 0;

function forget(module: Module | undefined): void {
  if (module && keptModules.delete(module.file)) keptCharacters -= module.source.length;
}

function parseModule(file: string, source: string): Module | undefined {
  let module = keptModules.get(file);
  forget(module);
  try {
    if (module?.source !== source) module = new Module(file, source, parseProgram(source, file));
  } catch (error) {
    // A broken file that is among the inputs is reported when its turn comes.
    if (error instanceof SourceError) return undefined;
    throw error;
  }
  keptModules.set(file, module);
  keptCharacters += source.length;
  for (const oldest of keptModules.values()) {
    if (keptCharacters <= MAX_KEPT_CHARACTERS) break;
    forget(oldest);
  }
  return module;
}

/** The name under which a module's default export is shared: how imports of the module end. */
export function moduleName(path: string): string {
  const name = basename(path).replace(/\.[cm]?[jt]sx?$/, '');
  return name === 'index' ? basename(dirname(path)) : name;
}

export function importOf(id: t.Identifier): { source: string; name: string } {
  const specifier = parentOf(id) as t.ImportDeclaration['specifiers'][number];
  const source = (parentOf(specifier) as t.ImportDeclaration).source.value;
  if (specifier.type === 'ImportSpecifier') return { source, name: fixedName(specifier.imported) ?? '' };
  return { source, name: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
}

/** Where an import ends up: at a node, at a whole module, or at a package that we don't read. */
type Target = { node: Node } | { module: Module; source: string; name: string };

/** Follows imports on demand, for the one file that is being lexed. */
export class Imports {
  private readonly resolved = new Map<string, string | undefined>();
  private readonly targets = new Map<string, Target | undefined>();
  private readonly modules = new Map<string, Module | undefined>();

  constructor(
    private readonly context: LexerContext,
    entry: Module,
  ) {
    this.modules.set(entry.file, entry);
  }

  bindingValue(evaluator: Evaluator, id: t.Identifier): Value {
    const { source, name } = importOf(id);
    return this.valueOf(evaluator, Module.of(id), source, name);
  }

  valueOf(evaluator: Evaluator, importer: Module, source: string, name: string): Value {
    if (I18NEXT_PACKAGE.test(source)) return name === '*' ? INSTANCE : instanceMember(name);
    if (name === '*') return [openObject((member) => this.valueOf(evaluator, importer, source, member))];
    const target = this.follow(importer, source, name);
    if (!target) return UNKNOWN;
    if ('node' in target) return evaluator.evaluate(target.node);
    return step(() => this.valueOf(evaluator, target.module, target.source, target.name), UNKNOWN);
  }

  /** The imported type, or a type in the imported namespace; nothing if it comes from a package. */
  typeOf(evaluator: Evaluator, id: t.Identifier, args: Lazy[], member?: string): Value | undefined {
    const { source, name } = importOf(id);
    const importer = Module.of(id);
    const target = this.follow(importer, source, member ?? name);
    if (!target || !('node' in target) || target.node.type !== 'Identifier') return undefined;
    const declarations = findDeclarations(target.node.name, target.node, 'type');
    return step(() => declaredType(evaluator, declarations, args), UNKNOWN);
  }

  private mayFollow(source: string, name: string): boolean {
    if (I18NEXT_PACKAGE.test(source)) return false;
    return (
      currentRange() === Range.Imports || this.context.sharedNames.has(name === 'default' ? moduleName(source) : name)
    );
  }

  /** Where an import leads is a question of its own, so that one answer serves all others. */
  private follow(importer: Module, source: string, name: string): Target | undefined {
    if (!this.mayFollow(source, name)) return undefined;
    const request = `${importer.file}\0${source}\0${name}`;
    if (!this.targets.has(request))
      this.targets.set(
        request,
        ask(() => this.find(importer, source, name, new Set())),
      );
    return this.targets.get(request);
  }

  private find(importer: Module, source: string, name: string, seen: Set<string>): Target | undefined {
    if (name === '*' || I18NEXT_PACKAGE.test(source)) return { module: importer, source, name };
    const module = this.open(importer, source, name);
    if (!module || seen.has(`${name} ${module.file}`)) return undefined;
    seen.add(`${name} ${module.file}`);
    const { named, stars } = exportsOf(module);
    const own = named.get(name);
    const findIn = (from: string, wanted: string): Target | undefined =>
      step(() => this.find(module, from, wanted, seen), undefined);
    if (own) return 'node' in own ? own : findIn(own.from, own.name);
    const isPackage = (star: string): number => Number(I18NEXT_PACKAGE.test(star));
    for (const star of stars.toSorted((a, b) => isPackage(a) - isPackage(b))) {
      const target = findIn(star, name);
      if (target) return target;
    }
    return undefined;
  }

  private open(importer: Module, source: string, name: string): Module | undefined {
    const request = `${dirname(importer.file)}\0${source}`;
    if (!this.resolved.has(request))
      this.resolved.set(request, resolveImport(source, importer.file, this.context.read));
    const file = this.resolved.get(request);
    if (file === undefined) return undefined;
    if (this.modules.has(file)) return this.modules.get(file);
    const text = this.context.read(file) ?? '';
    // Of the many modules behind an index file, only one that mentions the name needs parsing.
    if (name !== 'default' && !text.includes(name) && !/export\s*(?:type\s*)?\*/.test(text)) return undefined;
    this.modules.set(file, parseModule(file, text));
    return this.modules.get(file);
  }
}
