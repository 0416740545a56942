import { type Lexer, type LexerContext, SourceError, type Usage } from '../contract';
import { JavascriptLexer, type JavascriptLexerOptions } from '../javascript';
import { tryParseExpression } from '../javascript/syntax/parse';
import { tracerOf } from '../tracing';
import { VirtualText } from '../virtual-text';
import type { Snippet } from './brackets';

export type TemplateLexerOptions = JavascriptLexerOptions;

/** Text of our own, or a piece of the file. */
export type Part = string | Snippet;

export function textOfParts(parts: Part[]): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

/** One program made of a component's scripts and the expressions of its template, so that they share their scopes. */
export class TemplateScript {
  readonly code = new VirtualText();
  private readonly closers: string[] = [];

  /** With `keepsAll`, also the expressions that can't translate go into the script. */
  constructor(private readonly keepsAll = false) {}

  add(...parts: Part[]): void {
    // What we write in front of a piece points at that piece.
    const [first] = parts.filter((part) => typeof part !== 'string');
    parts.forEach((part, index) =>
      typeof part === 'string'
        ? this.code.write(part, index ? undefined : first?.start)
        : this.code.copy(part.text, part.start, part.within),
    );
  }

  script(snippet: Snippet): void {
    this.add(snippet, '\n;');
  }

  /** An expression that calls nothing can't translate. One that we can't parse is an error only if it has a string. */
  expression(...parts: Part[]): void {
    const text = textOfParts(parts);
    if (!this.keepsAll && !/[(`]|<(?:\w+\.)*[A-Z]/.test(text)) return;
    if (tryParseExpression(`(${text}\n)`)) return this.add('(', ...parts, '\n);');
    if (tryParseExpression(`async () => {${text}\n}`)) return this.add('(async () => {', ...parts, '\n});');
    const [first] = parts.filter((part) => typeof part !== 'string');
    if (/\(\s*['"`]/.test(text)) this.refuse(first?.start);
  }

  /** Opens a scope in which `names` takes each item of `list`. */
  openLoop(names: Snippet, list: Part[]): void {
    if (tryParseExpression(`(${textOfParts(list)}\n).map((${names.text}) => 0)`))
      this.open(['(', ...list, '\n).map((', names, ') => {'], '});');
    else this.openScope();
  }

  /** Opens a scope, in which `names` are declared with unknown values. */
  openScope(names?: Snippet): void {
    if (names && tryParseExpression(`(${names.text}) => 0`)) this.open(['$unknown((', names, ') => {'], '});');
    else this.open(['{'], '}');
  }

  /** Opens a function that other files may call too, with arguments that we don't see. */
  openFunction(name: string, parameters: Part[]): void {
    if (tryParseExpression(`function ${name}(${textOfParts(parameters)}\n) {}`))
      this.open([`function ${name}(`, ...parameters, '\n) {'], `}\n$unknown(${name});`);
    else this.openScope();
  }

  closeScope(): void {
    this.add(this.closers.pop() ?? '');
  }

  lex(lexer: Lexer, file: string, context: LexerContext): Usage[] {
    while (this.closers.length) this.closeScope();
    return this.code.lex(lexer, file, context);
  }

  protected refuse(offset?: number): void {
    throw new SourceError("This expression can't be parsed.", offset);
  }

  private open(parts: Part[], closer: string): void {
    this.add(...parts);
    this.closers.push(closer);
  }
}

/** For a text that may be in another syntax than we take it for: what doesn't parse is passed over. */
export class TolerantScript extends TemplateScript {
  protected override refuse(): void {}
}

/** A lexer that turns a file into a program, and leaves the rest to the JavaScript lexer. */
export abstract class TemplateLexer implements Lexer {
  protected readonly scriptLexer: JavascriptLexer;

  constructor(protected readonly options: TemplateLexerOptions = {}) {
    this.scriptLexer = new JavascriptLexer(options);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    const script = new TemplateScript(tracerOf(context).speller?.examines(file, source));
    const usages = this.read(source, script, file, context);
    return [...usages, ...script.lex(this.scriptLexer, file, context)].sort(
      (a, b) => (a.offset ?? 0) - (b.offset ?? 0),
    );
  }

  /** Fills `script`, and returns the usages that need none. */
  protected abstract read(source: string, script: TemplateScript, file: string, context: LexerContext): Usage[];
}
