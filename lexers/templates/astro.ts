import { SourceError, type Usage } from '../contract';
import { endOfOpaque, expectsValue, type Snippet } from './brackets';
import { type Part, TemplateLexer, type TemplateScript } from './script';

const FRONTMATTER = /^(?:\s|<!--[^]*?-->)*---([^]*?)^[ \t]*---/dm;
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const ATTRIBUTE = /\s*(?:([^\s=>{/]+)(\s*=\s*("[^"]*"|'[^']*'|(?=[{`])|[^\s>]*))?|\/(?!>))?/y;

/**
 * Turns Astro's markup into JavaScript. It is not JSX: tags need not be closed or have one root, and comments are
 * those of HTML. An element becomes the list of the expressions in it, and a component keeps its props.
 */
class MarkupReader {
  constructor(
    private readonly source: string,
    public index: number,
  ) {}

  get isDone(): boolean {
    return this.index >= this.source.length;
  }

  /** The next node, as items of an array. */
  node(open: string[]): Part[] {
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
    return { text: this.source.slice(start, this.index), start };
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
      } else if (quoted && /^["']/.test(quoted)) props.push(prop, quoted);
      if (this.index === from) this.index += 1;
    }
    const isRaw = /^(?:script|style)$/.test(name) || /\sis:raw\b/.test(this.since(start).text);
    const isClosed = this.take(/\/?>/y)?.[0] === '/>' || VOID_ELEMENT.test(name);
    const element: Part[] = [{ text: '', start }, `<${/^[A-Z]\w*$/.test(name) ? name : 'i'}`, ...props, '/>,'];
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
    this.index += 1;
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

export class AstroLexer extends TemplateLexer {
  protected read(source: string, script: TemplateScript): Usage[] {
    const frontmatter = FRONTMATTER.exec(source);
    const hasFrontmatter = frontmatter?.index === 0;
    if (hasFrontmatter) script.script({ text: frontmatter[1] ?? '', start: frontmatter.indices?.[1]?.[0] ?? 0 });
    for (const reader = new MarkupReader(source, hasFrontmatter ? frontmatter[0].length : 0); !reader.isDone;) {
      const parts = reader.node([]);
      if (parts.length) script.expression('[', ...parts, ']');
    }
    return [];
  }
}
