import { Lines } from '../../../lexers/lines';
import { isScript } from '../../../lexers/paths';
import { warning } from '../../model/diagnostics';
import type { LocatedUsage, Scan } from '../../model/usage';
import type { Plugin, PluginContext, ScopeInfo } from '../common/cli-contract';
import { pluginFailure } from './plugin-failure';
import { loadSwc, parseWithSwc, type Swc, type SwcNode } from './swc';
import { dottedNameOf, propertyOf, Scopes } from './swc-scopes';

type ExpressionHook = 'extractKeysFromExpression' | 'extractContextFromExpression';

const FUNCTION = /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|ClassMethod|MethodProperty)$/;

/**
 * One file's walk. What plugins make of an expression is written into the source as the branches of a condition, so
 * that the lexer gives those keys the namespace, prefix and options of their call. Lines stay where they are.
 */
class Walk {
  /** Where the calls and elements start whose keys a plugin has named. */
  readonly named: number[] = [];
  private readonly edits: { start: number; end: number; text: string }[] = [];
  private readonly scopes: Scopes;
  /** The `t`s that a plugin has bound, each with the name that we declare for it. */
  private readonly bound = new Map<ScopeInfo, string>();

  constructor(
    private readonly plugins: Plugin[],
    private readonly context: PluginContext,
    private readonly file: string,
  ) {
    this.scopes = new Scopes(context.config.extract.useTranslationNames);
    // A plugin may have kept the context that `setup` gave it, so there is only that one.
    context.getVarFromScope = (name) => this.scopes.get(name);
    context.setVarInScope = (name, info) => {
      this.scopes.set(name, info);
      if (!this.bound.has(info)) this.bound.set(info, `boundByPlugin${this.bound.size}`);
    };
  }

  rewrite(source: string, tree: SwcNode): string {
    this.walk(tree);
    const start = tree.body?.[0]?.span.start ?? 0;
    const declarations = [...this.bound].map(([{ defaultNs = null, keyPrefix }, name]) => {
      const args = JSON.stringify([null, defaultNs, ...(keyPrefix ? [keyPrefix] : [])]).slice(1, -1);
      return `const ${name} = i18next.getFixedT(${args});`;
    });
    const edits = [{ start, end: start, text: declarations.join('') }, ...this.edits].sort((a, b) => a.start - b.start);
    const pieces = edits.map((edit, index) => source.slice(edits[index - 1]?.end, edit.start) + edit.text);
    return pieces.join('') + source.slice(edits.at(-1)?.end);
  }

  private walk(value: unknown): void {
    if (typeof value !== 'object' || !value) return;
    const node = value as SwcNode;
    // An argument has no type, and is shown all the same.
    if (node.type || node.expression) this.inPlugins((plugin) => plugin.onVisitNode?.(node, this.context));
    if (node.type === 'VariableDeclarator') this.scopes.declare(node);
    if (node.type === 'CallExpression') this.readCall(node);
    if (node.type === 'JSXOpeningElement') this.readElement(node);
    const walkChildren = (): void => Object.values(node).forEach((child) => this.walk(child));
    if (FUNCTION.test(node.type)) this.scopes.within(walkChildren);
    else walkChildren();
  }

  private readCall({ callee, span, arguments: [key, ...rest] = [] }: SwcNode): void {
    const name = dottedNameOf(callee);
    const info = this.scopes.get(name);
    const matches = (pattern: string): boolean =>
      pattern.startsWith('*.') ? name.endsWith(pattern.slice(1)) : name === pattern;
    if (!callee || !(info || this.context.config.extract.functions?.some(matches))) return;
    const declared = info && this.bound.get(info);
    if (declared) this.edits.push({ ...callee.span, text: declared });
    if (this.offer(key?.expression, 'extractKeysFromExpression')) this.named.push(span.start);
    for (const { expression: options } of rest) {
      const context = propertyOf(options, 'context');
      const isShorthand = context && options.properties?.includes(context);
      this.offer(context, 'extractContextFromExpression', isShorthand ? 'context: ' : '');
    }
  }

  private readElement({ name, span, attributes = [] }: SwcNode): void {
    if (!this.context.config.extract.transComponents?.includes(dottedNameOf(name))) return;
    const expressionOf = (wanted: string): SwcNode | undefined =>
      (attributes.find((attribute) => dottedNameOf(attribute.name) === wanted)?.value as SwcNode | undefined)
        ?.expression;
    if (this.offer(expressionOf('i18nKey'), 'extractKeysFromExpression')) this.named.push(span.start);
    this.offer(expressionOf('context'), 'extractContextFromExpression');
  }

  /** Whether a plugin made something of it. */
  private offer(expression: SwcNode | undefined, hook: ExpressionHook, label = ''): boolean {
    if (!expression?.span) return false;
    const { config, logger } = this.context;
    const texts = this.inPlugins((plugin) => plugin[hook]?.(expression, config, logger) ?? []).flat();
    if (!texts.length) return false;
    const { start } = expression.span;
    const branches = texts.map((text) => `foundByPlugin ? ${JSON.stringify(text)} : `);
    this.edits.push({ start, end: start, text: label + branches.join('') });
    return true;
  }

  private inPlugins<Result>(call: (plugin: Plugin) => Result): Result[] {
    return this.plugins.map((plugin) => {
      try {
        return call(plugin);
      } catch (thrown) {
        throw pluginFailure(plugin, thrown, this.file);
      }
    });
  }
}

/** Runs the plugins that read SWC's tree. */
export class SwcPlugins {
  private readonly swc: Swc;
  private readonly unparsed = new Set<string>();
  private readonly namedLines = new Set<string>();

  constructor(
    private readonly plugins: Plugin[],
    private readonly context: PluginContext,
    root: string,
  ) {
    this.swc = loadSwc(root, plugins[0]?.name);
  }

  /** Gives the source for the lexer to read. */
  visit(source: string, file: string): string {
    const tree = parseWithSwc(this.swc, source, file);
    if (!tree && isScript(file)) this.unparsed.add(file);
    if (!tree) return source;
    const walk = new Walk(this.plugins, this.context, file);
    const rewritten = walk.rewrite(source, tree);
    const lines = new Lines(source);
    for (const offset of walk.named) this.namedLines.add(`${file}:${lines.positionOf(offset).line}`);
    return rewritten;
  }

  /** Adds what only SWC has found wrong, and silences the calls whose keys are no longer unknown. */
  amend({ usages, diagnostics }: Scan): LocatedUsage[] {
    const message = "SWC can't parse this file, so plugins don't see it. No key is removed until it parses.";
    for (const file of this.unparsed)
      if (!diagnostics.some((known) => known.file === file && known.code === 'syntax'))
        diagnostics.push(warning('syntax', message, { file }));
    return usages.map((usage) =>
      this.namedLines.has(`${usage.file}:${usage.line}`) ? { ...usage, quiet: true } : usage,
    );
  }
}
