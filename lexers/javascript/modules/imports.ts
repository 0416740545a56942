import { basename, dirname } from 'node:path';
import type * as t from '@babel/types';
import { type LexerContext, SourceError } from '../../contract';
import { Module } from '../syntax/module';
import { fixedName, type Node } from '../syntax/nodes';
import { parseProgram } from '../syntax/parse';
import { parentOf } from '../syntax/tree';
import { exportsOf } from './exports';
import { I18NEXT_PACKAGE } from './i18next-packages';
import { resolveImport } from './resolve';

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

interface Import {
  module: Module;
  source: string;
  name: string;
}

/** Where an import ends up: at a node, at a whole module, or at a package that we don't read. */
type Target = { node: Node } | Import;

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

  /** Nothing if it leads out of the project, or to no export. */
  follow(importer: Module, source: string, name: string): Target | undefined {
    const request = `${importer.file}\0${source}\0${name}`;
    if (!this.targets.has(request)) this.targets.set(request, this.find({ module: importer, source, name }));
    return this.targets.get(request);
  }

  /** Whether another file has told that this export leads to a translation. */
  isShared(source: string, name: string): boolean {
    return this.context.sharedNames.has(name === 'default' ? moduleName(source) : name);
  }

  /** It keeps a stack of its own, since a chain of re-exports may be of any length. */
  private find(first: Import): Target | undefined {
    const seen = new Set<string>();
    const isPackage = (star: string): number => Number(I18NEXT_PACKAGE.test(star));
    const pending = [first];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { source, name } = next;
      if (name === '*' || I18NEXT_PACKAGE.test(source)) return next;
      const module = this.open(next.module, source, name);
      if (!module || seen.has(`${name} ${module.file}`)) continue;
      seen.add(`${name} ${module.file}`);
      const { named, stars } = exportsOf(module);
      const own = named.get(name);
      if (own && 'node' in own) return own;
      const others = stars.toSorted((a, b) => isPackage(a) - isPackage(b)).map((from) => ({ from, name }));
      for (const further of own ? [own] : others.reverse())
        pending.push({ module, source: further.from, name: further.name });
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
