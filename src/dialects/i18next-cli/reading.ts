import type * as t from '@babel/types';
import type { LexerContext, Usage, UsageRanges } from '../../../lexers/contract';
import { JavascriptLexer, type JavascriptLexerOptions } from '../../../lexers/javascript';
import { Imports } from '../../../lexers/javascript/modules/imports';
import type { PlainFile } from '../../../lexers/javascript/shortcuts/plain-file';
import { attributeNamed } from '../../../lexers/javascript/syntax/elements';
import { inSourceOrder, Module } from '../../../lexers/javascript/syntax/module';
import { type Call, isCall, type Node, rangesAt } from '../../../lexers/javascript/syntax/nodes';
import { walk } from '../../../lexers/javascript/syntax/tree';
import { Evaluator } from '../../../lexers/javascript/values/evaluator';
import { isScript } from '../../../lexers/paths';
import { disk } from '../../files/disk';
import { FileSet } from '../../files/file-set';
import { asInferred } from '../common/emulated-usage';
import { requestsOfCall } from './emulation/calls';
import { requestsOfComment } from './emulation/comments';
import { type CliConventions, type CliRequest, usagesOf } from './emulation/request';
import { Strings } from './emulation/strings';
import { requestsOfElement } from './emulation/trans';
import { type Declaration, isDeclaration, CliTranslators } from './emulation/translators';

/** i18next-cli knows only what the files of its `input` declare. */
class ScannedImports extends Imports {
  constructor(
    context: LexerContext,
    module: Module,
    private readonly scanned: FileSet,
  ) {
    super(context, module);
  }

  override follow(...args: Parameters<Imports['follow']>): ReturnType<Imports['follow']> {
    const target = super.follow(...args);
    if (!target || 'json' in target) return undefined;
    const file = 'node' in target && Module.of(target.node).file;
    return file && !(isScript(file) && this.scanned.has(file)) ? undefined : target;
  }
}

function keyNodeOf(site: Call | t.NewExpression | t.JSXElement): Node | null | undefined {
  return site.type === 'JSXElement' ? attributeNamed(site, 'i18nKey')?.value : site.arguments[0];
}

/** Reads a script as i18next-cli does, and once more in our own way. */
export class CliScriptLexer extends JavascriptLexer {
  private readonly scanned: FileSet;

  constructor(
    options: JavascriptLexerOptions,
    private readonly conventions: CliConventions,
  ) {
    super(options);
    this.scanned = new FileSet(disk, conventions.input);
  }

  /** In a comment, it takes the end of a word such as `coût` for a `t`. */
  protected override isCandidate(source: string): boolean {
    return super.isCandidate(source) || /\P{ASCII}t ?\(['"`]/u.test(source);
  }

  protected override extractModule(module: Module, context: LexerContext, plainFile?: PlainFile): Usage[] {
    const plain = this.requestsIn(module, context).flatMap(([ranges, request]) =>
      usagesOf(request, this.conventions).map((usage) => ({ ...usage, ...ranges })),
    );
    const own = super.extractModule(module, context, plainFile);
    return [...plain, ...asInferred(own).map((usage, index) => ({ ...usage, quiet: own[index]?.quiet }))];
  }

  private requestsIn(module: Module, context: LexerContext): [UsageRanges, CliRequest][] {
    const { conventions } = this;
    const imports = new ScannedImports({ ...context, warn: () => undefined }, module, this.scanned);
    const strings = new Strings(new Evaluator(this.settings, imports), module);
    const declarations: Declaration[] = [];
    const sites: (Call | t.NewExpression | t.JSXElement)[] = [];
    walk(module.ast.program, (node) => {
      if (isDeclaration(node)) declarations.push(node);
      else if (isCall(node) || node.type === 'NewExpression' || node.type === 'JSXElement') sites.push(node);
    });
    const translators = new CliTranslators(inSourceOrder(declarations), conventions.hooks, imports, strings);
    const reading = { conventions, strings, translators };
    const inCode = inSourceOrder(sites).flatMap((site) =>
      (site.type === 'JSXElement' ? requestsOfElement(site, reading) : requestsOfCall(site, reading)).map(
        (request): [UsageRanges, CliRequest] => [rangesAt(site, keyNodeOf(site)), request],
      ),
    );
    const comments = conventions.readsComments ? (module.ast.comments ?? []) : [];
    return [...inCode, ...comments.flatMap((comment) => requestsOfComment(comment, translators.scopeOf('t')))];
  }
}
