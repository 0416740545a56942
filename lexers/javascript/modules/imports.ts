import { basename, dirname } from 'node:path';
import type * as t from '@babel/types';
import { type LexerContext, SourceError } from '../../contract';
import { isScript, SCRIPT_EXTENSION } from '../../paths';
import { tracerOf } from '../../tracing';
import { Module } from '../syntax/module';
import { fixedName, type Name, type Node } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import { exportsOf } from './exports';
import { declarationFilesOf, globalsIn, mayDeclare, needsNoSearch } from './globals';
import { I18NEXT_PACKAGE, OTHER_I18N_PACKAGE } from './i18next-packages';
import { keep, moduleOf } from './kept-modules';
import { packagesAround, splitSpecifier } from './packages';
import { dependenciesOf, readJson } from './project-files';
import { resolveImport, type ImportKind } from './resolve';

const COMPONENT_PART = /<!--[^]*?-->|<script\b(?:"[^"]*"|'[^']*'|[^'">])*>([^]*?)<\/script\s*>/dg;

/** The scripts of a component, each where it stands in the file. */
function scriptsOf(component: string): string {
  let scripts = '';
  for (const { indices, 1: script } of component.matchAll(COMPONENT_PART))
    if (script) scripts = `${`${scripts}\n;`.padEnd(indices?.[1]?.[0] ?? 0)}${script}`;
  return scripts;
}

function parseModule(file: string, source: string): Module | undefined {
  try {
    return keep(moduleOf(file, isScript(file) ? source : scriptsOf(source)));
  } catch (error) {
    // A broken file that is among the inputs is reported when its turn comes.
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** The name under which a module's default export is shared: how imports of the module end. */
export function moduleName(path: string): string {
  const name = basename(path).replace(SCRIPT_EXTENSION, '');
  return name === 'index' ? basename(dirname(path)) : name;
}

export function importOf(id: t.Identifier): { source: string; name: string } {
  const specifier = parentOf(id) as t.ImportDeclaration['specifiers'][number];
  const source = (parentOf(specifier) as t.ImportDeclaration).source.value;
  if (specifier.type === 'ImportSpecifier') return { source, name: fixedName(specifier.imported) ?? '' };
  return { source, name: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
}

interface ImportSite {
  module: Module;
  source: string;
  name: string;
}

/** Where an import ends up: at a node, at JSON, at a whole module, or at a package that we don't read. */
type ImportTarget = { node: Node } | { json: unknown } | ImportSite;

/** Follows imports on demand, for the one file that is being lexed. */
export class Imports {
  private readonly resolved = new Map<string, string | undefined>();
  private readonly targets = new Map<string, ImportTarget | undefined>();
  private readonly declarationFiles = new Map<string, string[]>();
  private readonly declarations = new Map<string, t.Identifier[]>();
  private readonly modules = new Map<string, Module | undefined>();

  constructor(
    private readonly context: LexerContext,
    entry: Module,
  ) {
    this.modules.set(entry.file, entry);
  }

  /** Nothing if it leads out of the project, or to no export. */
  follow(importer: Module, source: string, name: string): ImportTarget | undefined {
    const request = `${importer.file}\0${source}\0${name}`;
    if (this.targets.has(request)) return this.targets.get(request);
    const first = { module: importer, source, name };
    let target = this.find(first, 'code');
    // JavaScript has its types in a file of their own.
    if (!target && /\.[cm]?jsx?$/.test(this.resolve(importer, source, 'code') ?? ''))
      target = this.find(first, 'types');
    this.targets.set(request, target);
    return target;
  }

  /** The identifiers that declare a global name: in the module itself, or in the `.d.ts` files of its tsconfig. */
  globals(id: Name, space: 'value' | 'type'): t.Identifier[] {
    if (needsNoSearch(id)) return [];
    const [user, { name }] = [Module.of(id), id];
    const request = `${user.file}\0${name}\0${space}`;
    let ids = this.declarations.get(request);
    if (ids) return ids;
    const files = this.declarationFiles.get(user.file) ?? declarationFilesOf(user.file, this.context);
    this.declarationFiles.set(user.file, files);
    const others = files.filter((file) => file !== user.file && mayDeclare(this.context.read(file) ?? '', name));
    const modules = [user, ...others.flatMap((file) => this.load(file) ?? [])];
    this.declarations.set(request, (ids = modules.flatMap((module) => globalsIn(module, name, space))));
    return ids;
  }

  /** Whether an import is of i18next or its kin, and not of a package of the project's such as `@shop/i18next`. */
  isLibrary(importer: Module, source: string): boolean {
    return I18NEXT_PACKAGE.test(source) && !(source.startsWith('@') && this.resolve(importer, source, 'code'));
  }

  /** Whether an import is of a package that the project asks for, and whose source it doesn't hold. */
  isDependency(importer: Module, source: string): boolean {
    const { name = '' } = splitSpecifier(source) ?? {};
    if (!name || this.resolve(importer, source, 'code')) return false;
    const around = [...packagesAround(dirname(importer.file), this.context)];
    return around.some(({ manifest }) => Object.hasOwn(dependenciesOf(manifest), name));
  }

  /** Whether another file has told that this export leads to a translation. */
  isShared(source: string, name: string): boolean {
    return tracerOf(this.context).isShared(name === 'default' ? moduleName(source) : name);
  }

  /** It keeps a stack of its own, since a chain of re-exports may be of any length. */
  private find(first: ImportSite, wanted: ImportKind): ImportTarget | undefined {
    const seen = new Set<string>();
    const isPackage = (star: string): number => Number(I18NEXT_PACKAGE.test(star));
    const pending = [first];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { source, name } = next;
      if (name === '*' || this.isLibrary(next.module, source) || OTHER_I18N_PACKAGE.test(source)) return next;
      const file = this.resolve(next.module, source, wanted);
      if (file?.endsWith('.json')) {
        const json = readJson(file, this.context);
        if (json && (name === 'default' || Object.hasOwn(json, name)))
          return { json: name === 'default' ? json : json[name] };
        continue;
      }
      const module = this.open(file, name);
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

  private resolve(importer: Module, source: string, wanted: ImportKind): string | undefined {
    const request = `${importer.file}\0${source}\0${wanted}`;
    if (!this.resolved.has(request))
      this.resolved.set(request, resolveImport(source, importer.file, this.context, wanted));
    return this.resolved.get(request);
  }

  private open(file: string | undefined, name: string): Module | undefined {
    // A component's default export is made by its compiler.
    if (file === undefined || (name === 'default' && !isScript(file))) return undefined;
    if (this.modules.has(file)) return this.modules.get(file);
    const text = this.context.read(file) ?? '';
    // Of the many modules behind an index file, only one that mentions the name needs parsing.
    if (name !== 'default' && !text.includes(name) && !/export\s*(?:type\s*)?\*/.test(text)) return undefined;
    return this.load(file);
  }

  private load(file: string): Module | undefined {
    if (!this.modules.has(file)) this.modules.set(file, parseModule(file, this.context.read(file) ?? ''));
    return this.modules.get(file);
  }
}
