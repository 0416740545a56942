import { SourceError } from '../contract';
import { endOfOpaque, expectsValue } from './brackets';
import { Page } from './page';
import { at, type Part, rangeOf, type Snippet, snippetOf } from './snippet';
import { TemplateLexer } from './template-lexer';

const FRONTMATTER = /^(?:\s|<!--[^]*?-->)*---([^]*?)^[ \t]*---/dm;
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const ATTRIBUTE = /\s*(?:([^\s=>{/]+)(\s*=\s*("[^"]*"|'[^']*'|(?=[{`])|[^\s>]*))?|\/(?!>))?/y;

/**
 * Reads Astro's markup into a page. It is not JSX: tags need not be closed or have one root, and comments are those of
 * HTML. In the program, an element becomes the list of the expressions in it, and a component keeps its props.
 */
class MarkupReader {
  /** Up to here, the markup is in the page. */
  private copied: number;
  /** How many braces are open. */
  private depth = 0;

  constructor(
    private readonly source: string,
    private index: number,
    private readonly page: Page,
  ) {
    this.copied = index;
  }

  read(): void {
    while (!this.isDone) {
      const parts = this.node([]);
      if (parts.length) this.page.program.expression('[', ...parts, ']');
    }
    this.page.addText(this.since(this.copied));
  }

  private get isDone(): boolean {
    return this.index >= this.source.length;
  }

  /** The next node, as items of an array. */
  private node(open: string[]): Part[] {
    if (this.take(/<!--[^]*?(?:-->|$)/y)) return [];
    if (this.source[this.index] === '{') return ['[', ...this.expression(), '\n],'];
    const closing = this.take(/<\/([^\s>]*)\s*>/y);
    if (closing && open.includes(closing[1] ?? '')) open.length = open.lastIndexOf(closing[1] ?? '');
    const tag = !closing && this.take(/<([a-z][^\s/>]*|(?=>))/iy);
    if (tag) return this.element(tag[1] ?? '', tag.index, open);
    if (!closing) this.take(/[^][^<{]*/y);
    return [];
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.source);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  private since(start: number): Snippet {
    return snippetOf(this.source, { start, end: this.index });
  }

  /** Makes a hole of what has been read since `start`, unless that is part of an expression. */
  private addHole(start: number, code: Snippet): void {
    if (this.depth) return;
    this.page.addText(snippetOf(this.source, { start: this.copied, end: start }));
    if (/^\s*\.\.\./.test(code.text)) this.page.addControl();
    else this.page.addValue(rangeOf(this.since(start)), [code]);
    this.copied = this.index;
  }

  private element(name: string, start: number, open: string[]): Part[] {
    const props: Part[] = [];
    while (!this.isDone && !/^\/?>/.test(this.source.slice(this.index, this.index + 2))) {
      const from = this.index;
      const [, attribute, , quoted] = this.take(ATTRIBUTE) ?? [];
      const prop = attribute && /^[a-z_][\w-]*$/i.test(attribute) ? ` ${attribute}=` : ' other=';
      const valueStart = this.index;
      if (this.source[valueStart] === '{')
        props.push(
          ...(quoted === '' ? [prop, '{', ...this.expression(), '\n}'] : [' {...{', ...this.expression(), '\n}}']),
        );
      else if (this.source[valueStart] === '`') {
        this.index = endOfOpaque(this.source, valueStart) ?? valueStart + 1;
        props.push(prop, '{', this.since(valueStart), '}');
        this.addHole(valueStart, this.since(valueStart));
      } else if (quoted && /^["']/.test(quoted)) props.push(prop, this.since(this.index - quoted.length));
      if (this.index === from) this.index += 1;
    }
    const isRaw = /^(?:script|style)$/.test(name) || /\sis:raw\b/.test(this.since(start).text);
    const isClosed = this.take(/\/?>/y)?.[0] === '/>' || VOID_ELEMENT.test(name);
    const element: Part[] = [at(start), `<${/^[A-Z]\w*$/.test(name) ? name : 'i'}`, ...props, at(this.index), '/>,'];
    const parts = props.length ? element : [];
    if (!isClosed && !isRaw) open.push(name);
    if (isClosed || !isRaw) return parts;
    const contentStart = this.index;
    const end = this.source.indexOf(`</${name}`, contentStart);
    this.index = end < 0 ? this.source.length : end;
    const isCode =
      name === 'script' && !/\stype=["']?[^"'>]*(?:json|template)/.test(this.source.slice(start, contentStart));
    const code = this.since(contentStart);
    this.take(/<\/[^>]*>/y);
    return isCode ? [...parts, 'async () => {', code, '\n},'] : parts;
  }

  /** What stands in the braces that start here. */
  private expression(): Part[] {
    const parts: Part[] = [];
    const start = this.index;
    let from = ++this.index;
    this.depth += 1;
    for (let depth = 0; depth > 0 || this.source[this.index] !== '}';) {
      if (this.isDone) throw new SourceError('This "{" is never closed.', start);
      const char = this.source.charAt(this.index);
      if (
        char === '<' &&
        /^<(?:[a-z>]|!--)/i.test(this.source.slice(this.index, this.index + 4)) &&
        this.followsOperator(from)
      ) {
        parts.push(this.since(from), '[', ...this.markup(), ']');
        from = this.index;
        continue;
      }
      depth += '([{'.includes(char) ? 1 : ')]}'.includes(char) ? -1 : 0;
      this.index = endOfOpaque(this.source, this.index) ?? this.index + 1;
    }
    parts.push(this.since(from));
    const code = this.since(start + 1);
    this.index += 1;
    this.depth -= 1;
    this.addHole(start, code);
    return parts;
  }

  private followsOperator(from: number): boolean {
    const before = this.source
      .slice(Math.max(from, this.index - 400), this.index)
      .replace(/\/\*[^]*?\*\/|^\s*\/\/.*$/gm, '');
    return expectsValue(before, before.length);
  }

  /** One or more elements in a row. */
  private markup(): Part[] {
    const parts: Part[] = [];
    const open: string[] = [];
    do for (const part of this.node(open)) parts.push(part);
    while (!this.isDone && (open.length || this.take(/\s*(?=<[a-z!>])/iy)));
    return parts;
  }
}

export function parseAstro({ text }: Snippet): Page {
  const page = new Page({ hasWholeScripts: true });
  const match = FRONTMATTER.exec(text);
  const frontmatter = match?.index === 0 ? match : undefined;
  if (frontmatter) page.scripts.push({ text: frontmatter[1] ?? '', start: frontmatter.indices?.[1]?.[0] ?? 0 });
  new MarkupReader(text, frontmatter?.[0].length ?? 0, page).read();
  return page;
}

export class AstroLexer extends TemplateLexer {
  protected readonly parse = parseAstro;
}
