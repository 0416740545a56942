import type { LexerContext, Text, Usage } from '../../../lexers/contract';
import { JavascriptLexer } from '../../../lexers/javascript';
import { readNamespaces } from '../../../lexers/javascript/i18next/bindings';
import type { Draft } from '../../../lexers/javascript/i18next/lookup';
import { SiteReader } from '../../../lexers/javascript/i18next/sites';
import { I18NEXT_PACKAGE } from '../../../lexers/javascript/modules/i18next-packages';
import { Imports } from '../../../lexers/javascript/modules/imports';
import type { PlainFile } from '../../../lexers/javascript/shortcuts/plain-file';
import type { Module, Site } from '../../../lexers/javascript/syntax/module';
import { dottedPath, isCall, isMember, lastName, type Node } from '../../../lexers/javascript/syntax/nodes';
import { findDeclarations } from '../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../lexers/javascript/syntax/tree';
import { Evaluator } from '../../../lexers/javascript/values/evaluator';
import { ask } from '../../../lexers/javascript/values/question';
import { type Frame, UNKNOWN, type Value } from '../../../lexers/javascript/values/values';
import { asInferred } from '../common/plain-usage';

function isBeyondIt(node: Node): boolean {
  if (isCall(node))
    return /^to[A-Z]/.test(lastName(node.callee) ?? '') || /^Object\.(?:keys|entries)$/.test(dottedPath(node.callee));
  if (node.type === 'LogicalExpression') return node.operator === '||';
  if (node.type !== 'Identifier') return node.type === 'ThisExpression' || node.type === 'TaggedTemplateExpression';
  const parent = parentOf(node);
  // Of what is imported, it knows only the maps that are read by index.
  if (isMember(parent) && parent.computed && parent.object === node) return false;
  const [id] = findDeclarations(node.name, node);
  const declaration = id && parentOf(parentOf(id) ?? id);
  return declaration?.type === 'ImportDeclaration' && !I18NEXT_PACKAGE.test(declaration.source.value);
}

/** Our evaluator, held to what i18next-cli can work out. */
class NearEvaluator extends Evaluator {
  override readsCallSites = false;

  override evaluate(node: Node, frame?: Frame): Value {
    return isBeyondIt(node) ? UNKNOWN : super.evaluate(node, frame);
  }
}

class DirectReader extends SiteReader {
  /** It takes a `t` that it can't place for that of the last hook above. */
  private lastNamespace?: Text;

  override read(site: Site, warn: LexerContext['warn']): Draft[] {
    const { settings } = this.evaluator;
    if (isCall(site) && settings.hookNamed(site.callee)) ask(() => this.noteHook(site));
    return super.read(site, warn).flatMap((draft) => {
      if (draft.origin !== 'unknown' || !isCall(site)) return [draft];
      if (!settings.isFunction(site.callee)) return [];
      return [site.callee.type === 'Identifier' ? { ...draft, namespace: this.lastNamespace } : draft];
    });
  }

  private noteHook(site: Site): void {
    const [bound] = this.evaluator.evaluate(site);
    if (bound?.kind === 'translator')
      this.lastNamespace = readNamespaces(bound.namespaces?.() ?? [], true)[0]?.namespace;
  }
}

/** Reads a script as i18next-cli does, and once more in our own way. */
export class CliScriptLexer extends JavascriptLexer {
  protected override extractModule(module: Module, context: LexerContext, plainFile?: PlainFile): Usage[] {
    const reader = new DirectReader(new NearEvaluator(this.settings, new Imports(context, module)), {
      followsWrappers: false,
    });
    const plain = this.draftsOf(module, reader, { ...context, warn: () => undefined }, plainFile?.sites).map(
      ({ origin, isPassed, inferred, isUnbound, handed, instance, ...usage }) => ({ ...usage, quiet: true }),
    );
    const own = super.extractModule(module, context, plainFile);
    return [...plain, ...asInferred(own).map((usage, index) => ({ ...usage, quiet: own[index]?.quiet }))];
  }
}
