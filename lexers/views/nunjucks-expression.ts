import { SourceError } from '../contract';
import { escapeString } from '../quoting';
import { at, type Part, rangeOf, replace, slice, type Snippet } from '../templates/snippet';

export const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/;
const TOKEN = new RegExp(
  String.raw`r/(?:[^/\\]|\\.)*/[gimy]*|${STRING.source}|\d+(?:\.\d+)?|[\p{ID_Continue}$]+|[=!]==?|[<>]=|//|\*\*|\S`,
  'gu',
);
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const RESERVED_IN_JAVASCRIPT =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|enum|eval|export|extends|finally|for|function|implements|import|instanceof|interface|let|new|package|private|protected|public|return|static|super|switch|this|throw|try|typeof|var|void|while|with|yield)$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** From the loosest. Each maps an operator to JavaScript's; one that JavaScript lacks maps to one that is never worked out. */
const LEVELS: Record<string, string>[] = [
  { or: '||' },
  { and: '&&' },
  {
    ...Object.fromEntries(['==', '===', '!=', '!==', '<', '>', '<=', '>='].map((sign) => [sign, sign])),
    ...Object.fromEntries(['in', 'is', 'not'].map((word) => [word, 'instanceof'])),
  },
  { '~': "+ '' +" },
  { '+': '+', '-': '-' },
  { '*': '*', '/': '/', '//': '/', '%': '%', '**': '*' },
];
const LEVEL_OF_NOT = 2;

export function javascriptName(name: string): string {
  return RESERVED_IN_JAVASCRIPT.test(name) ? `$${name}` : name;
}

function listOf(items: Part[][]): Part[] {
  return items.flatMap((item) => [...item, ',']);
}

/** Reads the inside of a Nunjucks tag, and writes its expressions as JavaScript. */
export class ExpressionReader {
  /** The variables that have been read. */
  readonly variables = new Set<string>();
  private readonly tokens: Snippet[];
  private index = 0;

  constructor(private readonly code: Snippet) {
    this.tokens = [...code.text.matchAll(TOKEN)].map(({ index, 0: text }) => ({ text, start: code.start + index }));
  }

  get isDone(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text ?? '';
  }

  take(text: string): boolean {
    const isNext = this.peek() === text;
    if (isNext) this.index += 1;
    return isNext;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail();
  }

  name(): string {
    return this.nameToken().text;
  }

  /** `a, b`, as JavaScript names. */
  names(): string[] {
    const names: string[] = [];
    do names.push(javascriptName(this.name()));
    while (this.take(','));
    return names;
  }

  /** `(a, b = 1)`, if it is there. */
  parameters(): Part[] {
    if (!this.take('(')) return [];
    const parameter = (): Part[] => [
      javascriptName(this.name()),
      ...(this.take('=') ? ['=', ...this.expression()] : []),
    ];
    return listOf(this.itemsUpTo(')', parameter));
  }

  expression(): Part[] {
    const value = this.operation(0);
    if (!this.take('if')) return value;
    const test = this.operation(0);
    return ['(', ...test, '?', ...value, ':', ...(this.take('else') ? this.expression() : ["''"]), ')'];
  }

  /** Keyword arguments reach a function as one last object. */
  argumentsUpTo(closer: string): Part[] {
    const keywords: Part[][] = [];
    const positional = this.itemsUpTo(closer, () => {
      if (this.peek(1) !== '=') return this.expression();
      const name = this.name();
      this.expect('=');
      keywords.push([name, ':', ...this.expression()]);
      return [];
    });
    return [
      ...listOf(positional.filter(({ length }) => length)),
      ...(keywords.length ? ['{', ...listOf(keywords), '}'] : []),
    ];
  }

  private nameToken(): Snippet {
    return NAME.test(this.peek()) ? this.next() : this.fail();
  }

  /** Where the last token that was read ends. */
  private here(): Snippet {
    return at(rangeOf(this.tokens[this.index - 1] ?? this.code).end);
  }

  private fail(): never {
    throw new SourceError("This tag can't be parsed.", this.tokens[this.index]?.start ?? this.code.start);
  }

  private next(): Snippet {
    return this.tokens[this.index++] ?? this.fail();
  }

  private itemsUpTo(closer: string, item: () => Part[]): Part[][] {
    const items: Part[][] = [];
    while (!this.take(closer)) {
      items.push(item());
      if (this.peek() !== closer) this.expect(',');
    }
    return items;
  }

  private operation(level: number): Part[] {
    const operators = LEVELS[level];
    if (!operators) return this.filtered();
    if (level === LEVEL_OF_NOT && this.take('not')) return ['!(', ...this.operation(level), ')'];
    let value = this.operation(level + 1);
    while (Object.hasOwn(operators, this.peek())) {
      const { text: operator } = this.next();
      if (operator === 'not') this.expect('in');
      if (operator === 'is') this.take('not');
      value = ['(', ...value, ` ${operators[operator]} `, ...this.operation(level + 1), ')'];
    }
    return value;
  }

  private filtered(): Part[] {
    const start = this.tokens[this.index]?.start ?? this.code.start;
    let value = this.signed();
    while (this.take('|')) {
      let name = this.name();
      while (this.take('.')) name += `.${this.name()}`;
      const rest = this.take('(') ? this.argumentsUpTo(')') : [];
      if (/^(?:safe|string)$/.test(name)) continue;
      if (/^d(?:efault)?$/.test(name)) value = ['(', ...value, '|| [', ...rest, '][0])'];
      // Filters have names of their own, which no variable hides.
      else value = [at(start), `$filters.${name}(`, ...value, ',', ...rest, this.here(), ')'];
    }
    return value;
  }

  private signed(): Part[] {
    if (/^[+-]$/.test(this.peek())) return ['(', this.next(), ...this.signed(), ')'];
    const value = this.primary();
    for (;;) {
      if (this.take('(')) value.push('(', ...this.argumentsUpTo(')'), this.here(), ')');
      else if (this.take('['))
        value.push('[', ...this.itemsUpTo(']', () => this.expression()).flat(), this.here(), ']');
      else if (this.take('.')) value.push('.', this.nameToken());
      else return value;
    }
  }

  private primary(): Part[] {
    if (this.take('(')) return ['(', ...listOf(this.itemsUpTo(')', () => this.expression())).slice(0, -1), ')'];
    if (this.take('[')) return ['[', ...listOf(this.itemsUpTo(']', () => this.expression())), ']'];
    if (this.take('{')) return ['({', ...listOf(this.itemsUpTo('}', () => this.property())), '})'];
    const token = this.next();
    const { text } = token;
    if (/^['"]./s.test(text)) {
      const value = replace(slice(token, 1, text.length - 1), /\\[^]|["'\p{Cc}]/gu, (written) => {
        const character = written.startsWith('\\') ? (ESCAPES[written.slice(1)] ?? written.slice(1)) : written;
        return escapeString(character, text.charAt(0));
      });
      // It keeps its quotes, which a rename has to know.
      return [slice(token, 0, 1), value, slice(token, text.length - 1)];
    }
    if (/^\d/.test(text)) return [`(${Number(text)})`];
    if (text.startsWith('r/')) return ['$unknown'];
    if (text === 'none') return ['null'];
    if (!NAME.test(text)) this.fail();
    this.variables.add(javascriptName(text));
    return [replace(token, /.+/g, javascriptName)];
  }

  private property(): Part[] {
    const key = NAME.test(this.peek()) ? [this.name()] : ['[', ...this.primary(), ']'];
    this.expect(':');
    return [...key, ':', ...this.expression()];
  }
}
