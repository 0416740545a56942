import { SourceError, type LexerContext, type Usage } from '../contract';
import { endOf } from '../names';
import { fromParts, partsOf } from '../patterns';
import { closingOf } from '../templates/brackets';
import { ENGINE_OUTPUT } from '../templates/html';
import { Page } from '../templates/page';
import { rangeOf, slice, type Snippet } from '../templates/snippet';
import { readAttributes } from './pug-attributes';
import { addStatements } from './statements';
import { ViewLexer } from './view-lexer';

const REST_OF_LINE = /[^\r\n]*/y;
const NEXT_LINE = /(?:[ \t]*[\r\n])*([ \t]*)(?=\S)/y;
const LOOP = /(?:- *)?(?:each|for) +([\w$]+|\[[^\]\n]*\])(?: *, *([\w$]+))? +(in|of) +/y;
const CONTROL = /(?:else if|if|unless|while|case|else|default)(?![\w-])|when +(?:'[^'\n]*'|"[^"\n]*"|[^:\r\n])*/y;
const WITHOUT_CODE = /(?:doctype|extends?|include|block|append|prepend|yield)(?![\w-])[^\r\n]*/y;
const TAG_NAME = /\w(?:[\w:-]*\w)?/y;
const INTERPOLATION = /\\?(?:[#!]\{|#\[)/g;

function mixinName(name = ''): string {
  return `$mixin_${name.replaceAll('-', '$')}`;
}

/** Reads Pug line by line. Each method starts at `index`, and leaves it behind what it has read. */
class PugReader {
  private index = 0;

  constructor(
    private readonly source: Snippet,
    private readonly page: Page,
  ) {}

  /** The lines that are indented by more than `indent`. */
  block(indent: number): void {
    for (let own = this.nextIndent(); own > indent; own = this.nextIndent()) {
      this.take(NEXT_LINE);
      this.node(own);
      this.take(REST_OF_LINE);
    }
  }

  private nextIndent(): number {
    NEXT_LINE.lastIndex = this.index;
    return NEXT_LINE.exec(this.source.text)?.[1]?.length ?? -1;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.source.text);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  private restOfLine(): Snippet {
    const from = this.index;
    this.take(REST_OF_LINE);
    return slice(this.source, from, this.index);
  }

  /** The rest of the line and the lines under it, unread. */
  private rawBlock(indent: number): Snippet {
    const from = this.index;
    do this.take(REST_OF_LINE);
    while (this.nextIndent() > indent && this.take(NEXT_LINE));
    return slice(this.source, from, this.index);
  }

  /** What stands in the brackets that open here, if these do. They may span lines. */
  private inBrackets(opening: RegExp): Snippet | undefined {
    if (!this.take(opening)) return undefined;
    const from = this.index;
    const close = closingOf(this.source.text, from - 1);
    if (close === undefined) throw new SourceError('This bracket is never closed.', this.source.start + from - 1);
    this.index = close + 1;
    return slice(this.source, from, close);
  }

  private node(indent: number): void {
    const { page } = this;
    if (this.take(/\/\//y)) return void page.comments.push(rangeOf(this.rawBlock(indent)));
    // A filter's text is in another language, which only the search for calls can read.
    if (this.take(/:[\w-]/y)) return void this.rawBlock(indent);
    if (this.take(WITHOUT_CODE)) return this.block(indent);
    if (this.take(/\| ?|(?=<)/y)) {
      this.text(this.restOfLine());
      page.html.write('\n');
      return this.block(indent);
    }
    if (!this.scope(indent) && !this.control(indent) && !this.code(indent)) this.element(indent);
  }

  /** A loop, or the definition of a mixin. */
  private scope(indent: number): boolean {
    const script = this.page.program;
    const loop = this.take(LOOP);
    const mixin = loop ? null : this.take(/mixin +([\w-]+) */y);
    if (!loop && !mixin) return false;
    script.add(';');
    if (loop) {
      const [, item, key, keyword] = loop;
      const list = this.restOfLine();
      const names = { text: key ? `[${key}, ${item}]` : `${item}`, start: list.start };
      script.openLoop(names, keyword === 'of' ? [list] : [key ? 'Object.entries(' : 'Object.values(', list, '\n)']);
    } else script.openFunction(mixinName(mixin?.[1]), [this.inBrackets(/\(/y) ?? '']);
    this.branch(indent);
    script.closeScope();
    return true;
  }

  private control(indent: number): boolean {
    const from = this.index;
    const keyword = this.take(CONTROL)?.[0];
    if (keyword === undefined) return false;
    if (/^(?:if|unless|else)/.test(keyword)) return this.conditional(keyword, indent);
    if (keyword.startsWith('when')) this.page.run(slice(this.source, from + 'when'.length, this.index));
    if (this.take(/: +/y)) this.node(indent);
    else this.page.run(this.restOfLine());
    this.branch(indent);
    return true;
  }

  private conditional(keyword: string, indent: number): true {
    const { program, expressions } = this.page;
    const [code, isFirst] = [this.restOfLine(), !keyword.startsWith('else')];
    expressions.push([code]);
    if (isFirst) program.add(';');
    program.openBranch(keyword === 'else' ? undefined : keyword === 'unless' ? ['!(', code, '\n)'] : [code], isFirst);
    this.branch(indent);
    program.closeScope();
    return true;
  }

  /** Lines that may be printed any number of times. */
  private branch(indent: number): void {
    this.page.addControl();
    this.block(indent);
    this.page.addControl();
  }

  private code(indent: number): boolean {
    if (!this.take(/-/y)) return false;
    const script = this.page.program;
    const isBlock = endOf(/[ \t]*[\r\n]/y, this.source.text, this.index) !== undefined;
    const code = isBlock ? this.rawBlock(indent) : this.restOfLine();
    addStatements(code, script);
    if (this.nextIndent() <= indent) return true;
    script.add('{');
    this.branch(indent);
    script.add('}');
    return true;
  }

  /** A tag, or the call of a mixin, with all that is in it. */
  private element(indent: number): void {
    const { html } = this.page;
    const name = this.tagName();
    html.write(`<${name}`);
    this.attributes();
    html.write('>');
    if (this.take(/: +/y)) this.node(indent);
    else if (this.take(/\.(?=[ \t]*(?:[\r\n]|$))/y)) this.text(this.rawBlock(indent));
    else if (this.take(/!?=/y)) {
      const code = this.restOfLine();
      this.page.print(rangeOf(code), [code]);
    } else {
      this.take(/\/? ?/y);
      this.text(this.restOfLine());
    }
    this.block(indent);
    // An end tag would open an element that has none anew.
    if (name !== 'br') html.write(`</${name}>`);
  }

  private tagName(): string {
    const call = this.take(/\+ *([\w-]*)/y);
    const computed = this.inBrackets(/#\{/y);
    if (computed) this.page.run(computed);
    const name = call ? undefined : this.take(TAG_NAME)?.[0];
    const values = call && this.inBrackets(/ *\((?!\s*[\w-]+ *=(?![=>]))/y);
    if (values) this.page.run(`${mixinName(call[1])}(`, values, '\n)');
    return name ?? 'span';
  }

  private attributes(): void {
    for (;;) {
      if (this.take(/[.#][\w-]+/y)) continue;
      const spread = this.inBrackets(/&attributes\(/y);
      const list = spread ? undefined : this.inBrackets(/\(/y);
      if (spread) this.page.run(spread);
      else if (list) readAttributes(list, this.page);
      else return;
    }
  }

  /** Text with `#{code}` and `#[tag]` in it. */
  private text(snippet: Snippet): void {
    let copied = 0;
    for (const { index, 0: opening } of snippet.text.matchAll(INTERPOLATION)) {
      if (index < copied || opening.startsWith('\\')) continue;
      const isTag = opening === '#[';
      const close = isTag ? endOfInlineTag(snippet.text, index + 2) : closingOf(snippet.text, index + 1);
      if (close === undefined) break;
      const inner = slice(snippet, index + 2, close);
      this.page.addText(slice(snippet, copied, index));
      copied = close + 1;
      if (isTag) new PugReader(inner, this.page).node(Infinity);
      else this.page.print(rangeOf(slice(snippet, index, copied)), [inner]);
    }
    this.page.addText(slice(snippet, copied));
  }
}

/** Its text is no JavaScript, so a quote counts only in brackets or after `=`. */
function endOfInlineTag(text: string, start: number): number | undefined {
  const head = /[+\w.#:-]*/y;
  let index = endOf(head, text, start) ?? start;
  while (text[index] === '(') index = endOf(head, text, (closingOf(text, index) ?? text.length) + 1) ?? text.length;
  if (/^!?=/.test(text.slice(index, index + 2))) return closingOf(text, start - 1);
  for (let depth = 0; index < text.length; index += 1) {
    if (text.startsWith('#{', index)) index = closingOf(text, index + 1) ?? index;
    else if (text[index] === '[') depth += 1;
    else if (text[index] === ']' && --depth < 0) return index;
  }
  return undefined;
}

/** Pug, and Jade as it was called before. */
export function parsePug(source: Snippet): Page {
  const page = new Page(ENGINE_OUTPUT);
  new PugReader(source, page).block(-1);
  return page;
}

export class PugLexer extends ViewLexer {
  protected readonly parse = parsePug;

  override extract(source: string, file: string, context: LexerContext): Usage[] {
    // Jade fills in `#{…}` in the strings of an attribute's code too.
    return super.extract(source, file, context).map((usage) => {
      const { key } = usage;
      if (typeof key !== 'string' && !Array.isArray(key)) return usage;
      return { ...usage, key: fromParts(partsOf(key).flatMap((part) => part.split(/#\{[^{}]*\}/))) };
    });
  }
}
