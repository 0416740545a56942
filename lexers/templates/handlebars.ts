import { type Range, SourceError } from '../contract';
import type { VirtualText } from '../virtual-text';
import { type HandlebarsNode, HandlebarsTree, withoutEmberSyntax } from './handlebars-tree';
import { ENGINE_OUTPUT, parseHtml } from './html';
import { Page } from './page';
import { at, type Part, replace, slice, type Snippet, snippetIn } from './snippet';

/** The content of such a block is its key or its default. */
const T_BLOCK = /^(?:t|tr|i18n|translate)$/;
const COMPARISON = /^(?:eq|ne|neq|not-eq|is|compare|ifeq\w*|ifcond)$/i;
/** Ember's `<:header>`, which is text to an HTML parser. */
const NAMED_BLOCK = /<\/?:[\w-]+[^<>]*>/g;

/** As a member, a name may be any of JavaScript's reserved words. */
function memberNameOf(path = ''): string {
  const last = path.split(/[./]/).at(-1) ?? '';
  return `this.${last.replace(/\W|^(?=\d|$)/g, '_')}`;
}

class PageWriter {
  readonly page = new Page(ENGINE_OUTPUT);
  private readonly tree: HandlebarsTree;

  constructor(private readonly source: VirtualText) {
    this.tree = new HandlebarsTree(source.text);
    this.statement(this.tree.root);
  }

  private statement(node: HandlebarsNode): void {
    const { page } = this;
    const blocks = [node.program, node.inverse].filter((block) => block !== undefined);
    if (node.type === 'Program') return node.body?.forEach((child) => this.statement(child));
    if (node.type === 'ContentStatement') return this.content(node);
    if (node.type === 'MustacheStatement' || T_BLOCK.test(node.path?.original ?? ''))
      return page.addValue(this.rangeOf(node), this.call(node, node.params));
    // A block's own arguments are conditions and names.
    if (node.hash) page.expressions.push(this.call(node));
    page.addControl();
    for (const block of blocks) {
      this.statement(block);
      page.addControl();
    }
  }

  private content(node: HandlebarsNode): void {
    const { start } = this.tree.rangeOf(node);
    const text = snippetIn(this.source, { start, end: start + (node.original?.length ?? 0) });
    let copied = 0;
    for (const { index, 0: tag } of text.text.matchAll(NAMED_BLOCK)) {
      this.page.addText(slice(text, copied, index));
      this.page.addControl();
      copied = index + tag.length;
    }
    this.page.addText(slice(text, copied));
  }

  private rangeOf(node: HandlebarsNode): Range {
    return this.source.rangeOf(this.tree.rangeOf(node));
  }

  private argument(node: HandlebarsNode): Part[] {
    if (node.type === 'SubExpression') return ['(', ...this.call(node, node.params), ')'];
    if (node.type !== 'StringLiteral') return [memberNameOf(String(node.original))];
    return [replace(snippetIn(this.source, this.tree.rangeOf(node)), /[\r\n]/g, () => ' ')];
  }

  /** Writes `helper a "b" c="d"` as `helper(a, "b", { c: "d" })`. */
  private call(node: HandlebarsNode, params: HandlebarsNode[] = []): Part[] {
    const helper = node.path ?? (node.name as HandlebarsNode);
    const name = String(helper.original);
    if (!params.length && !node.hash && !node.program) return this.argument(helper);
    const positional = params.map((param) => this.argument(param));
    const [test = ['0'], yes = ['0'], no = ['0']] = positional;
    if (name === 'if' || name === 'unless') return [...test, '?', ...yes, ':', ...no];
    if (name === 'concat') return [...positional.flatMap((argument) => [...argument, '+']), '""'];
    if (COMPARISON.test(name)) return ['0'];
    const list = positional.flatMap((argument) => [...argument, ',']);
    const named = node.hash?.pairs.flatMap(({ key, value }) => [
      `${JSON.stringify(key)}:`,
      ...this.argument(value),
      ',',
    ]);
    const { start, end } = this.rangeOf(node);
    return [at(start), `${memberNameOf(name)}(`, ...list, '{', ...(named ?? []), at(end), '})'];
  }
}

/** What Handlebars refuses may be for a related engine, such as Mustache, and is read as any HTML is. */
export function parseHandlebars(source: Snippet): Page {
  try {
    return new PageWriter(withoutEmberSyntax(source)).page;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return parseHtml(source);
  }
}
