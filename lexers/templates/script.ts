import { SourceError } from '../contract';
import { tryParseExpression } from '../javascript/syntax/parse';
import { VirtualText } from '../virtual-text';
import { copyTo, type Part, rangeOf, type Snippet, textOfParts } from './snippet';

export interface CompileOptions {
  /** Which expressions go into the program. One that calls nothing can't translate. Default: `calls`. */
  expressions?: 'all' | 'calls' | 'none';
  /** For a text that may be in another syntax than we take it for: what doesn't parse is passed over. */
  isTolerant?: boolean;
}

/** Only after this can an `else` stand. */
const END_OF_IF = ' }';

/** What we write in front of a piece points at that piece. */
export function writeParts(code: VirtualText, parts: Part[]): VirtualText {
  const first = parts.find((part) => typeof part !== 'string');
  parts.forEach((part, index) =>
    typeof part === 'string' ? code.write(part, index ? undefined : first?.start) : copyTo(code, part),
  );
  return code;
}

/** An expression that we can't parse is an error only if it has a string. */
function asStatement(parts: Part[], { expressions = 'calls', isTolerant }: CompileOptions): Part[] {
  if (expressions === 'none') return [];
  const text = textOfParts(parts);
  if (expressions === 'calls' && !/[(`]|<(?:\w+\.)*[A-Z]/.test(text)) return [];
  if (tryParseExpression(`(${text}\n)`)) return ['(', ...parts, '\n);'];
  if (tryParseExpression(`async () => {${text}\n}`)) return ['(async () => {', ...parts, '\n});'];
  if (isTolerant || !/\(\s*['"`]/.test(text)) return [];
  const ranges = parts.filter((part) => typeof part !== 'string').map(rangeOf);
  const end = ranges.reduce((furthest, range) => Math.max(furthest, range.end), 0);
  throw new SourceError("This expression can't be parsed.", ranges[0]?.start, 'syntax', end);
}

/** One program made of a component's scripts and the expressions of its template, so that they share their scopes. */
export class TemplateScript {
  private readonly steps: { parts: Part[]; isExpression?: boolean }[] = [];
  private readonly closers: string[] = [];

  add(...parts: Part[]): void {
    this.steps.push({ parts });
  }

  script(snippet: Snippet): void {
    this.add(snippet, '\n;');
  }

  expression(...parts: Part[]): void {
    this.steps.push({ parts, isExpression: true });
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

  /** Opens a branch: the first of its chain, or a further one. The last needs no test. */
  openBranch(test: Part[] | undefined, isFirst: boolean): void {
    const chained = !isFirst && this.steps.at(-1)?.parts[0] === END_OF_IF ? 'else ' : '';
    if (!test) return this.open([`${chained}{`], '}');
    const isParsed = tryParseExpression(`(${textOfParts(test)}\n)`);
    this.open([`${chained}if (`, ...(isParsed ? test : ['$unknown']), '\n) {'], END_OF_IF);
    if (!isParsed) this.expression(...test);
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

  /** Writes the program, behind whatever `code` has. */
  compile(options: CompileOptions, code = new VirtualText()): VirtualText {
    for (const { parts, isExpression } of this.steps)
      writeParts(code, isExpression ? asStatement(parts, options) : parts);
    return code.write(this.closers.toReversed().join(''));
  }

  private open(parts: Part[], closer: string): void {
    this.add(...parts);
    this.closers.push(closer);
  }
}
