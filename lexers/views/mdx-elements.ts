import { asString, decoded } from '../templates/elements';
import { at, type Part, replace, slice, type Snippet } from '../templates/snippet';

/** What makes elements of its own in a text: emphasis, code, links, headings, lists, quotes, or a second paragraph. */
const MARKDOWN = /[*`~]|(?<!\w)_|\]\(|^[ \t]*(?:[#>+-]|\d+\.)[ \t]|\S[ \t]*\n\s*\n\s*\S/m;

/** A text of Markdown, or code. */
type MdxChild = { prose: Snippet } | { code: Part[] };

interface OpenElement {
  name: string;
  /** The start tag, without its `>`. */
  tag: Part[];
  children: MdxChild[];
}

function codeOf(children: MdxChild[]): Part[] {
  return children.flatMap((child) => ('code' in child ? child.code : []));
}

/** The children as a component gets them. Where Markdown would change them, they are known only at run time. */
function rendered(children: MdxChild[]): Part[] {
  const texts = children.map((child) => ('prose' in child ? child.prose.text.replace(/\r\n?/g, '\n') : '\0'));
  const whole = texts.join('');
  if (MARKDOWN.test(whole)) return ['{`${$markdown}.`}', ...codeOf(children)];
  const isBlock = /^[ \t]*\n/.test(whole);
  if (isBlock && !/[^\s\0]/.test(whole)) return codeOf(children);
  const parts = children.flatMap((child, index): Part[] => {
    if ('code' in child) return child.code;
    const unindented = replace(child.prose, /[ \t]*(?:\r\n?|\n)[ \t]*/g, () => '\n');
    let prose = replace(unindented, /\\[^\w\s]/g, (escape) => escape.slice(1));
    if (isBlock && index === 0) prose = slice(prose, prose.text.length - prose.text.trimStart().length);
    if (isBlock && index === children.length - 1) prose = slice(prose, 0, prose.text.trimEnd().length);
    return prose.text ? ['{', ...asString(decoded(prose)), '}'] : [];
  });
  return isBlock ? ['<p>', ...parts, '</p>'] : parts;
}

/** Puts the tags, expressions and texts of an MDX document together as JSX, even if the tags don't match. */
export class ElementStack {
  private readonly open: OpenElement[] = [];

  /** `emit` gets each outermost element or expression. */
  constructor(private readonly emit: (jsx: Part[]) => void) {}

  prose(prose: Snippet): void {
    if (prose.text) this.open.at(-1)?.children.push({ prose });
  }

  code(code: Part[]): void {
    const parent = this.open.at(-1);
    if (parent) parent.children.push({ code });
    else this.emit(code);
  }

  start(name: string, tag: Part[]): void {
    this.open.push({ name, tag, children: [] });
  }

  /** `offset` is where the element ends. */
  end(name: string, offset: number): void {
    const depth = this.open.findLastIndex((element) => element.name === name);
    if (depth < 0) return;
    this.endUnclosed(depth + 1);
    const { tag, children } = this.open.pop() as OpenElement;
    this.code([...tag, '>', ...rendered(children), at(offset), `</${name}>`]);
  }

  /** An element without an end tag, such as `<br>`, holds nothing. */
  endUnclosed(depth = 0): void {
    for (const { name, tag, children } of this.open.splice(depth)) {
      this.code([...tag, `></${name}>`]);
      for (const child of children) {
        if ('code' in child) this.code(child.code);
        else this.prose(child.prose);
      }
    }
  }
}
