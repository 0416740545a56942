import type * as t from '@babel/types';
import { closest, isFunction, type Node, startOf } from '../../../../lexers/javascript/syntax/nodes';
import { findDeclarations, outermostPattern } from '../../../../lexers/javascript/syntax/scopes';
import { contains, parentOf } from '../../../../lexers/javascript/syntax/tree';
import { stringLiteral } from '../../../../lexers/quoting';
import { asDependency, atTopOf, componentAround } from './components';
import { type Addition, type CodeStyle, Unfixable } from './draft';
import type { Hook } from './import-conventions';
import { importing } from './imports';
import { mayRunOnServer } from './packages';
import type { Script } from './parsed-sources';
import type { FixProject } from './project';
import { runsWith, type ScopedT, Translators } from './scope';

/** A `t`, and what the file needs for it. */
export interface ProvidedT extends Omit<ScopedT, 'declaration'> {
  additions: Addition[];
}

const NAMES = ['t', 'translate'];

function statementOf({ local, shape, args = [] }: Hook, name: string, { quote }: CodeStyle): string {
  const literal = (text: string): string => stringLiteral(text, quote);
  const list = args.map((arg) => (typeof arg === 'string' ? literal(arg) : `[${arg.map(literal).join(', ')}]`));
  const property = name === 't' ? name : `t: ${name}`;
  const pattern = shape === 'ObjectPattern' ? `{ ${property} }` : shape === 'ArrayPattern' ? `[${name}]` : name;
  return `const ${pattern} = ${local}(${list.join(', ')})`;
}

/** Finds the `t` for a place of one script, or adds a hook. */
export class TranslatorSource {
  private readonly translators: Translators;
  private readonly hooked = new Map<Node, ProvidedT>();

  constructor(
    private readonly script: Script,
    private readonly project: FixProject,
    private readonly style: CodeStyle,
    private readonly mayAddHooks: boolean,
  ) {
    this.translators = new Translators(script.module, script.evaluator);
  }

  at(node: Node): ProvidedT {
    const [visible] = this.translators.visibleFrom(node);
    const component = this.mayAddHooks ? componentAround(node) : undefined;
    // A component that calls the instance is not rendered again when the language changes.
    const isOfInstance = visible?.callee.includes('.') && parentOf(visible.declaration)?.type.startsWith('Import');
    if (visible && !(component && isOfInstance)) return this.existing(visible, node);
    if (!component) throw new Unfixable(closest(node, isFunction) ? 'noT' : 'importTime');
    const provided = this.hooked.get(component) ?? this.hookIn(component);
    this.hooked.set(component, provided);
    const dependencies = provided.isWrapper ? [] : asDependency(provided.callee, node, component);
    return { ...provided, additions: [...provided.additions, ...dependencies] };
  }

  private existing({ callee, declaration, isWrapper }: ScopedT, node: Node): ProvidedT {
    const owner = closest(declaration, isFunction);
    const holder = parentOf(outermostPattern(declaration));
    if (!owner && runsWith(node, undefined)) throw new Unfixable('importTime');
    const readyAt = holder?.type === 'VariableDeclarator' ? holder.end : declaration.end;
    if (owner && runsWith(node, owner, readyAt ?? 0)) throw new Unfixable('lateT');
    const isDependency = owner && !isWrapper && !callee.includes('.');
    return { callee, isWrapper, additions: isDependency ? asDependency(callee, node, owner) : [] };
  }

  private hookIn(component: t.Function): ProvidedT {
    const { module } = this.script;
    const { conventions, sources, namespace } = this.project;
    if (component.async || mayRunOnServer(module, sources.context)) throw new Unfixable('server');
    const usual = conventions.hookFor(module.file);
    if (!usual?.args) throw new Unfixable('noHook');
    const hook = namespace && usual.name === 'useTranslation' ? { ...usual, args: [namespace] } : usual;
    // Neither may the new name hide another, nor be hidden anywhere in the component.
    const isFree = (name: string): boolean =>
      !findDeclarations(name, component.body).length &&
      !module.named(name).some((id) => contains(component, startOf(id)) && isVariable(id));
    const callee = NAMES.find(isFree);
    if (!callee) throw new Unfixable('nameTaken');
    const additions = [
      ...importing(module, hook, component.body, this.style),
      ...atTopOf(component, statementOf(hook, callee, this.style), this.style),
    ];
    return { callee, isWrapper: hook.isWrapper, additions };
  }
}

function isVariable(id: Node): boolean {
  const parent = parentOf(id);
  const isProperty =
    parent && 'property' in parent && parent.property === id && !('computed' in parent && parent.computed);
  return !isProperty && parent?.type !== 'JSXAttribute';
}
