import { dirname, relative, resolve } from 'node:path';
import type * as t from '@babel/types';
import { SourceError } from '../../../../lexers/contract';
import { I18NEXT_PACKAGE } from '../../../../lexers/javascript/modules/i18next-packages';
import { resolveImport } from '../../../../lexers/javascript/modules/resolve';
import { type Node, writtenText } from '../../../../lexers/javascript/syntax/nodes';
import { findDeclarations, namesIn } from '../../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { ask } from '../../../../lexers/javascript/values/question';
import { isScript, slashed } from '../../../../lexers/paths';
import { roleOf } from '../../../model/roles';
import type { Scan } from '../../../model/usage';
import { HOOK_NAME } from './components';
import { type Import, importNamed } from './imports';
import { mostCommon, Neighbours } from './neighbours';
import { dependsOn, packageFoldersOf } from './packages';
import { type Script, type ParsedSources } from './parsed-sources';
import { Translators } from './scope';

/** An import, and the file that it is written in. */
interface LocatedImport extends Import {
  file: string;
}

/** How a component gets its `t`. */
export interface Hook extends Import {
  /** `{ t }`, `[t]` or `t`. */
  shape: Node['type'];
  /** Left out if they are known only in the component that passes them. */
  args?: (string | string[])[];
  isWrapper: boolean;
}

/** How many files of a folder are asked. */
const SAMPLE = 12;
const LIBRARIES = ['next-i18next', 'react-i18next'];
const LIBRARY_HOOK = { name: 'useTranslation', shape: 'ObjectPattern' as const, args: [], isWrapper: false };

function argumentsOf({ arguments: all }: t.CallExpression, { source }: Import): Hook['args'] {
  // The options of react-i18next's hook hold a prefix, which is that component's own.
  const isOptions = (node: Node, index: number): boolean =>
    index > 0 && (node.type === 'ObjectExpression' || I18NEXT_PACKAGE.test(source));
  const args = all
    .filter((node, index) => !isOptions(node, index))
    .map((node) => (node.type === 'ArrayExpression' ? node.elements.map(writtenText) : writtenText(node)));
  const isDefault = all[0]?.type === 'Identifier' && all[0].name === 'undefined';
  return isDefault ? [] : args.flat().includes(undefined) ? undefined : (args as Hook['args']);
}

function hooksIn({ module, evaluator }: Script): (Hook & LocatedImport)[] {
  const translators = new Translators(module, evaluator);
  return module.sites.flatMap((call) => {
    if (call.type !== 'CallExpression' || call.callee.type !== 'Identifier') return [];
    const holder = parentOf(call);
    const imported = HOOK_NAME.test(call.callee.name) && importNamed(call.callee.name, call);
    if (!imported || holder?.type !== 'VariableDeclarator') return [];
    const isInPlace = (id: t.Identifier): boolean => {
      const parent = parentOf(id);
      const isProperty = parent?.type === 'ObjectProperty' && module.textOf(parent.key) === 't';
      const isFirst = id === holder.id || (holder.id.type === 'ArrayPattern' && holder.id.elements[0] === id);
      return isFirst || (isProperty && parentOf(parent) === holder.id);
    };
    const [given] = namesIn(holder.id).flatMap((id) => (isInPlace(id) && translators.declares(id)) || []);
    if (!given) return [];
    const args = argumentsOf(call, imported);
    return { ...imported, file: module.file, shape: holder.id.type, args, isWrapper: given.isWrapper };
  });
}

/** How the files around a file get their `t` and their `<Trans>`. */
export class ImportConventions {
  private readonly seen = new Map<string, { hooks: (Hook & LocatedImport)[]; trans?: LocatedImport }>();
  private readonly nearestHook: (file: string) => (Hook & LocatedImport) | undefined;
  private readonly nearestTrans: (file: string) => LocatedImport | undefined;

  constructor(
    { usages }: Scan,
    root: string,
    private readonly sources: ParsedSources,
  ) {
    const translated = [...new Set(usages.map(({ file }) => file))];
    const neighbours = new Neighbours(
      translated.filter((file) => isScript(file) && roleOf(file, root) !== 'test'),
      (file) => file,
    );
    const sampleOf = (files: string[], sign: RegExp): string[] => {
      const sample: string[] = [];
      for (const file of files)
        if (sample.length < SAMPLE && sign.test(sources.context.read(file) ?? '')) sample.push(file);
      return sample;
    };
    this.nearestHook = neighbours.asking((files) => {
      const hooks = sampleOf(files, /\bt\b[^=;]{0,80}=\s*use[A-Z]/).flatMap((file) => this.seenIn(file).hooks);
      const usual = mostCommon(hooks, ({ local }) => local);
      return mostCommon(
        hooks.filter(({ local }) => local === usual?.local),
        ({ shape, args }) => shape + JSON.stringify(args),
      );
    });
    this.nearestTrans = neighbours.asking((files) =>
      mostCommon(
        sampleOf(files, /<Trans\b/).flatMap((file) => this.seenIn(file).trans ?? []),
        ({ source }) => source,
      ),
    );
  }

  hookFor(file: string): Hook | undefined {
    const seen = this.nearestHook(file);
    const hook = seen && this.asImportedIn(file, seen);
    return hook ?? this.fromLibrary(file, LIBRARY_HOOK);
  }

  transFor(file: string): Import | undefined {
    const seen = this.nearestTrans(file);
    const source = this.hookFor(file)?.source ?? '';
    const besideHook = LIBRARIES.includes(source) ? { source, name: 'Trans', local: 'Trans' } : undefined;
    return (seen && this.asImportedIn(file, seen)) ?? besideHook ?? this.fromLibrary(file, { name: 'Trans' });
  }

  private fromLibrary<Rest extends { name: string }>(file: string, rest: Rest): (Rest & Import) | undefined {
    const source = LIBRARIES.find((name) => dependsOn(file, name, this.sources.context));
    return source ? { ...rest, source, local: rest.name } : undefined;
  }

  /** The same import, as another file has to write it. Nothing if that file can't. */
  private asImportedIn<Item extends LocatedImport>(file: string, seen: Item): Item | undefined {
    const { context } = this.sources;
    const target = resolveImport(seen.source, seen.file, context);
    if (target === file) return undefined;
    const [ours, theirs] = [file, seen.file].map((path) => packageFoldersOf(path, context)[0]);
    if (!seen.source.startsWith('.')) {
      const isSame = target
        ? resolveImport(seen.source, file, context) === target
        : dependsOn(file, seen.source, context);
      return isSame || ours === theirs ? seen : undefined;
    }
    const path = slashed(relative(dirname(file), resolve(dirname(seen.file), seen.source)));
    return ours === theirs ? { ...seen, source: /^\.\.(?:\/|$)/.test(path) ? path : `./${path}` } : undefined;
  }

  private seenIn(file: string): { hooks: (Hook & LocatedImport)[]; trans?: LocatedImport } {
    if (!this.seen.has(file)) {
      try {
        const script = this.sources.parse(file, this.sources.context.read(file) ?? '');
        const trans = transImportIn(script);
        this.seen.set(file, { hooks: hooksIn(script), trans: trans && { ...trans, file } });
      } catch (thrown) {
        if (!(thrown instanceof SourceError)) throw thrown;
      }
    }
    return this.seen.get(file) ?? { hooks: [] };
  }
}

/** Other libraries have a `Trans` too. */
export function transImportIn({ module, evaluator }: Script): Import | undefined {
  const { program } = module.ast;
  const [id] = findDeclarations('Trans', program);
  const isOurs =
    id && ask(() => evaluator.evaluate(id).some((atom) => atom.kind === 'component' && atom.name === 'Trans'));
  const imported = isOurs ? importNamed('Trans', program) : undefined;
  return imported?.source.endsWith('macro') ? undefined : imported;
}
