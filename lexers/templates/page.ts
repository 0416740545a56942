import type { Range } from '../contract';
import { type Attribute, type Element, isElement, parseElements, quotingOf, type TextNode } from '../html/document';
import { CONTROL_HOLE, VALUE_HOLE } from '../html/holes';
import { floorIndex, VirtualText } from '../virtual-text';
import { decoded } from './elements';
import { dollarBraces, type Finder, hasBlocks, blocks, mustaches, type Segment, splitBy } from './interpolations';
import { type PipeSyntax, withoutPipes } from './pipes';
import { TemplateScript } from './script';
import { copyTo, type Part, type Snippet, snippetOf } from './snippet';

/** What a framework in the browser makes of a page's HTML. */
export interface MarkupSyntax {
  interpolations?: ('{{' | '${')[];
  /** Vue has none in attributes. */
  interpolatesAttributes?: boolean;
  /** Angular's `@if (…) {` and `{n, plural, …}`. */
  hasBlocks?: boolean;
  /** The attributes that make plain HTML of an element, with all that is in it. */
  verbatim?: string[];
  pipes?: PipeSyntax;
  /** The characters between `{{` and `}}` that mean nothing to HTML. */
  shielded?: RegExp;
  /** As in a browser, `<a />` stays open. */
  ignoresSelfClosing?: boolean;
  /** Whether a `<script>` that doesn't parse is broken. Elsewhere it may only have a server's tags in it. */
  hasWholeScripts?: boolean;
  /** The attributes that hold keys, whatever is configured. */
  keyAttributes?: string[];
}

/** A component's script. */
export interface ScriptBlock extends Snippet {
  /** It says that it is in another language, such as CoffeeScript. */
  isForeign?: boolean;
  isSetup?: boolean;
}

/** Takes a template apart. Throws a `SourceError`. */
export type PageParser = (source: Snippet, file: string) => Page;

const SHIELD = '\uE000';

function withShields(html: string, shielded: RegExp): string {
  const pieces = html.split('{{').map((piece, index) => {
    const end = index ? piece.indexOf('}}') : -1;
    return end < 0 || piece.slice(0, end).includes('</script')
      ? piece
      : piece.slice(0, end).replace(shielded, SHIELD) + piece.slice(end);
  });
  return pieces.join('{{');
}

/**
 * A template of any syntax: plain HTML, and the code that fills it in. Code is placed in the file, and elements and
 * segments are placed in `html`.
 */
export class Page {
  /** It has a hole wherever an engine's tag stood. */
  readonly html = new VirtualText();
  /** All that the engine runs, in its scopes. */
  readonly program = new TemplateScript();
  /** The expressions that are run and not printed. */
  readonly expressions: Part[][] = [];
  readonly scripts: ScriptBlock[] = [];
  /** The templates in it that have another syntax, by the lexer for that. */
  readonly embedded: { syntax: 'HandlebarsLexer' | 'PugLexer'; source: Snippet }[] = [];
  /** Other code that has the names of its scripts, as Vue's `v-bind()` in a style does. */
  readonly unparsed: Snippet[] = [];
  /** A call that stands here is never run, but may be there to keep its key. */
  readonly comments: Range[] = [];
  /** A call that stands here is only shown. */
  readonly examples: Range[] = [];
  private readonly holes: Segment[] = [];
  private readonly holeStarts: number[] = [];
  private readonly verbatim = new Set<Element>();
  private tree?: Element;
  private hasBlocks = false;

  constructor(readonly syntax: MarkupSyntax) {}

  addText(text: Snippet): void {
    copyTo(this.html, text);
  }

  /** A tag that prints the value of `code`. `shown` is as much of that value as is known. */
  addValue(tag: Range, code: Part[], written?: Snippet, shown = VALUE_HOLE): void {
    const start = this.html.text.length;
    this.html.write(shown, tag);
    this.addHole({ kind: 'value', start, end: this.html.text.length, code, written });
  }

  /** A tag that prints nothing, such as an `if`. `shown` is what stands for it in the HTML. */
  addControl(written?: Snippet, shown?: Snippet): void {
    const start = this.html.text.length;
    if (shown) this.addText(shown);
    else this.html.write(CONTROL_HOLE);
    this.addHole({ kind: 'control', start, end: this.html.text.length, written });
  }

  /** The engine runs an expression, and prints it in the place of `tag`. */
  print(tag: Range, code: Part[], shown?: string): void {
    this.program.add(';');
    this.program.expression(...code);
    this.addValue(tag, code, undefined, shown);
  }

  /** The engine runs an expression, such as a condition. */
  run(...code: Part[]): void {
    this.program.add(';');
    this.program.expression(...code);
    this.expressions.push(code);
  }

  /** A nameless element that holds the others. Ask for it only when the HTML is whole. */
  get root(): Element {
    return (this.tree ??= this.parse());
  }

  isVerbatim(element: Element): boolean {
    return this.verbatim.has(element);
  }

  /** What a text in an element, or the value of its attribute, is made of. */
  segmentsOf(node: TextNode | Attribute, element: Element): Segment[] {
    const { interpolations = [], interpolatesAttributes } = this.syntax;
    const isValue = 'valueRange' in node;
    const segments = this.aroundHoles(isValue ? node.valueRange : node);
    if (this.isVerbatim(element) || (isValue && !interpolatesAttributes)) return segments;
    const finders: Finder[] = interpolations.map((opening) => (opening === '{{' ? mustaches : dollarBraces));
    if (this.hasBlocks && !isValue) finders.push(...blocks);
    const within = isValue ? quotingOf(node) : undefined;
    return finders.reduce((all, finder) => splitBy(finder, all, this.html, within), segments);
  }

  /** The JavaScript of a value. */
  codeOf({ code, written }: Segment): Part[] {
    return code ?? (written ? this.asScript(decoded(written)) : []);
  }

  asScript(expression: Snippet): Part[] {
    return this.syntax.pipes ? withoutPipes(expression, this.syntax.pipes) : [expression];
  }

  /** The engine's tags, in their order. */
  get tags(): readonly Segment[] {
    return this.holes;
  }

  private addHole(hole: Segment): void {
    this.holes.push(hole);
    this.holeStarts.push(hole.start);
  }

  private aroundHoles({ start, end }: Range): Segment[] {
    const segments: Segment[] = [];
    let done = start;
    for (let index = floorIndex(this.holeStarts, start); (this.holeStarts[index] ?? end) < end; index += 1) {
      const hole = this.holes[index] as Segment;
      if (hole.end <= start) continue;
      if (done < hole.start) segments.push({ kind: 'text', start: done, end: hole.start });
      segments.push(hole);
      done = hole.end;
    }
    if (done < end) segments.push({ kind: 'text', start: done, end });
    return segments;
  }

  private parse(): Element {
    const { shielded, ignoresSelfClosing, verbatim = [] } = this.syntax;
    // Its slash would close a tag.
    const html = this.html.text.replaceAll(CONTROL_HOLE, ' '.repeat(CONTROL_HOLE.length));
    const elements = parseElements(shielded ? withShields(html, shielded) : html, { selfClosing: !ignoresSelfClosing });
    const mayBeBlock = (child: Element | TextNode): boolean =>
      !isElement(child) && hasBlocks(snippetOf(html, child).text);
    for (const element of elements) {
      const { name, parent, attributes, children } = element;
      if ((parent && this.verbatim.has(parent)) || attributes.some((attribute) => verbatim.includes(attribute.name)))
        this.verbatim.add(element);
      if (this.syntax.hasBlocks && name !== 'script' && name !== 'style') this.hasBlocks ||= children.some(mayBeBlock);
    }
    return elements[0] as Element;
  }
}
