import { SourceError } from '../contract';
import type { Page } from '../templates/page';
import type { TemplateScript } from '../templates/script';
import { type Part, type Snippet, textOfParts } from '../templates/snippet';
import { ExpressionReader, javascriptName } from './nunjucks-expression';

const LOOP = /^(?:for|asyncEach|asyncAll)$/;
const SCOPE = /^(?:for|asyncEach|asyncAll|macro|call|block)$/;
const CONDITION = /^(?:if|ifAsync|elif|elseif|else)$/;
const END = /^end(?:for|each|all|macro|call|block|if|switch)$/;

/** Writes the tags of a Nunjucks template as a script, with its scopes and variables. */
export class TagWriter {
  /** The file, and the tags that are open. A branch has no variables of its own. */
  private readonly open: { variables?: Map<string, Part[]>; isIf?: boolean }[] = [{ variables: new Map() }];
  private readonly everRead = new Set<string>();
  private readonly script: TemplateScript;

  constructor(private readonly page: Page) {
    this.script = page.program;
  }

  /** The expression of `{{ … }}`, if it can be read. */
  output(code: Snippet): Part[] {
    let parts: Part[] = [];
    this.tolerating(code, (reader) => (parts = reader.expression()));
    return parts;
  }

  /** `{% name … %}` */
  tag(name: string, code: Snippet): void {
    if (END.test(name)) return this.close();
    if (CONDITION.test(name) && (name.startsWith('if') || this.open.at(-1)?.isIf)) return this.branch(name, code);
    const isRead = this.tolerating(code, (reader) => this.write(name, reader));
    if (SCOPE.test(name) && !isRead) this.script.openScope();
    if (SCOPE.test(name)) this.open.push({ variables: new Map() });
    if (name === 'switch') this.open.push({});
  }

  private close(): void {
    const closed = this.open.length > 1 ? this.open.pop() : undefined;
    if (closed?.variables || closed?.isIf) this.script.closeScope();
  }

  private branch(name: string, code: Snippet): void {
    const isFirst = name.startsWith('if');
    const test = name === 'else' ? undefined : this.output(code);
    if (test) this.page.expressions.push(test);
    if (isFirst) this.open.push({ isIf: true });
    else this.script.closeScope();
    this.script.openBranch(test, isFirst);
  }

  private tolerating(code: Snippet, write: (reader: ExpressionReader) => void): boolean {
    const reader = new ExpressionReader(code);
    try {
      write(reader);
      return true;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return false;
    } finally {
      for (const name of reader.variables) this.everRead.add(name);
    }
  }

  private write(name: string, reader: ExpressionReader): void {
    if (LOOP.test(name)) return this.openLoop(reader);
    if (name === 'set') return this.set(reader);
    if (name === 'macro') return this.script.openFunction(javascriptName(reader.name()), reader.parameters());
    if (name === 'block') return this.script.openScope();
    const parameters = name === 'call' ? reader.parameters() : undefined;
    // Any other tag, an extension's too, takes a list of expressions.
    while (!reader.isDone) {
      this.page.run(...reader.expression());
      if (!reader.take(',')) reader.take('=');
    }
    if (parameters) this.script.openScope({ text: textOfParts(parameters), start: 0 });
  }

  private valueOf(name: string): Part[] | undefined {
    return this.open.findLast(({ variables }) => variables?.has(name))?.variables?.get(name);
  }

  private openLoop(reader: ExpressionReader): void {
    const names = reader.names();
    reader.expect('in');
    const list = reader.expression();
    if (names.length === 1) return this.script.openLoop({ text: names.join(), start: 0 }, list);
    // Two names take the entries of an object, or the items of each array in a list.
    const isObject = textOfParts(this.valueOf(textOfParts(list)) ?? list).startsWith('({');
    this.script.openLoop({ text: `[${names.join()}]`, start: 0 }, isObject ? ['Object.entries(', ...list, ')'] : list);
  }

  private set(reader: ExpressionReader): void {
    const names = reader.names();
    const value = reader.take('=') ? reader.expression() : ['$unknown'];
    for (const name of names) {
      if (this.valueOf(name)) {
        this.script.add(`${name} = `, ...value, ';');
        continue;
      }
      this.open.findLast(({ variables }) => variables)?.variables?.set(name, value);
      // Until it is set, a variable has whatever value the template was given.
      const mayBeGiven = !this.open.at(-1)?.variables || this.everRead.has(name) || reader.variables.has(name);
      this.script.add(`var ${name} = ${mayBeGiven ? `$unknown; ${name} = ` : ''}`, ...value, ';');
    }
  }
}
