import { parseWithoutProcessing } from 'handlebars';
import { type Lexer, type LexerContext, SourceError, type Usage, withinStack } from './contract';
import { Lines } from './lines';
import { Names } from './names';
import { fieldsFromOptions, RUNTIME } from './options';
import { ANY_TEXT } from './patterns';
import { joinSpelt, type SpeltText, spellingsOf, speltString } from './spelt-text';
import { spelt } from './tracing';
import { VirtualText } from './virtual-text';

export interface HandlebarsLexerOptions {
  functions?: string[];
}

/** The fields that we read, of all kinds of node. The package's own types give each kind apart, with no union. */
interface HandlebarsNode {
  type: string;
  loc: { start: { line: number; column: number } };
  original?: string;
  value?: unknown;
  path?: HandlebarsNode;
  name?: HandlebarsNode;
  params?: HandlebarsNode[];
  hash?: { pairs: { key: string; value: HandlebarsNode }[] };
  body?: HandlebarsNode[];
  program?: HandlebarsNode;
  inverse?: HandlebarsNode;
}

interface Source {
  text: string;
  offsetOf(node: HandlebarsNode): number;
}

const MAX_ALTERNATIVES = 100;

function childrenOf(node: HandlebarsNode): HandlebarsNode[] {
  const hashValues = node.hash?.pairs.map((pair) => pair.value) ?? [];
  const children = [node.name, node.params, hashValues, node.body, node.program, node.inverse];
  return children.flat().filter((child) => child !== undefined);
}

/** The strings that an argument can be, through Ember's `if` and `concat`. */
function textsOf(node: HandlebarsNode | undefined, source: Source): SpeltText[] {
  if (node?.type === 'StringLiteral')
    return [speltString(String(node.value), source.text.charAt(source.offsetOf(node)), source.offsetOf(node))];
  if (node?.type === 'NumberLiteral') return [{ text: String(node.value) }];
  const helper = node?.type === 'SubExpression' ? node.path?.original : undefined;
  const params = node?.params ?? [];
  if (helper === 'if' || helper === 'unless') return params.slice(1).flatMap((param) => textsOf(param, source));
  if (helper !== 'concat') return [{ text: ANY_TEXT }];
  return params
    .map((param) => textsOf(param, source))
    .reduce(
      (heads, tails) => {
        const ends = heads.length * tails.length > MAX_ALTERNATIVES ? [{ text: ANY_TEXT }] : tails;
        return heads.flatMap((head) => ends.map((end) => joinSpelt([head, end])));
      },
      [{ text: '' }],
    );
}

function optionValue(node: HandlebarsNode): unknown {
  return node.type.endsWith('Literal') ? node.value : RUNTIME;
}

/** The text of a block, with simple mustaches as i18next placeholders. */
function blockText(block: HandlebarsNode | undefined): string | undefined {
  const pieces = block?.body?.map((node) => {
    if (node.type === 'ContentStatement') return node.original;
    if (node.type === 'CommentStatement') return '';
    return node.type === 'MustacheStatement' && !node.params?.length ? `{{${node.path?.original}}}` : undefined;
  });
  return pieces?.includes(undefined) ? undefined : pieces?.join('').replace(/\r\n?/g, '\n').trim() || undefined;
}

function usagesOf(call: HandlebarsNode, source: Source, context: LexerContext): Usage[] {
  const options = new Map(call.hash?.pairs.map(({ key, value }) => [key, optionValue(value)]));
  const option = (name: string): HandlebarsNode | undefined => call.hash?.pairs.find(({ key }) => key === name)?.value;
  const [keyNode = option('key'), second] = call.params ?? [];
  if (!keyNode) return [];
  const fields = fieldsFromOptions(options);
  fields.defaultValue ??= second?.type === 'StringLiteral' ? String(second.value) : blockText(call.program);
  if (second && second.type !== 'StringLiteral') Object.assign(fields, { openOptions: true, variables: undefined });
  const inferred = keyNode.type === 'SubExpression';
  return textsOf(keyNode, source).map((key) => ({
    key: key.text,
    offset: source.offsetOf(call),
    ...fields,
    ...(inferred && { inferred }),
    ...spelt(context, () => [
      ...spellingsOf('key', key),
      ...spellingsOf('namespace', textsOf(option('ns'), source)[0]),
      ...spellingsOf('defaultValue', textsOf(option('defaultValue') ?? second, source)[0]),
    ]),
  }));
}

/** Ember can call the result of a subexpression, and read an index as `list.0`; Handlebars can do neither. */
function withoutEmberSyntax(source: string): VirtualText {
  const text = new VirtualText();
  let copied = 0;
  for (const mustache of source.matchAll(/\{\{(?!~?!)(?:"[^"]*"|'[^']*'|[^{}"'])*\}\}/g)) {
    for (const match of mustache[0].matchAll(
      /"[^"]*"|'[^']*'|((?:\{\{~?|\()\s*(?=\()|(?<=[a-z_][\w-]{0,99})\.(?=\d)|\)(?=\.))/gi,
    )) {
      if (match[1] === undefined) continue;
      const end = mustache.index + match.index + match[0].length;
      text.copy(source.slice(copied, end), copied).write(match[1] === '.' ? '_' : match[1] === ')' ? ' _' : '_ ');
      copied = end;
    }
  }
  return text.copy(source.slice(copied), copied);
}

function parse(source: string): HandlebarsNode {
  try {
    return withinStack(() => parseWithoutProcessing(source)) as unknown as HandlebarsNode;
  } catch (error) {
    if (error instanceof SourceError) throw error;
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    const line = lineNumber ?? Number(/line (\d+)/.exec(message)?.[1] ?? 1);
    const cause = message.split('\n').find((text, index) => index > 2 && text) ?? message.split('\n')[0];
    throw new SourceError(`Handlebars can't parse this: ${cause}`, new Lines(source).offsetOf(line));
  }
}

export class HandlebarsLexer implements Lexer {
  private readonly functions: Names;

  constructor({ functions = ['t'] }: HandlebarsLexerOptions = {}) {
    this.functions = new Names(functions);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (!this.functions.wordsIn(source, 1).length) return [];
    return withoutEmberSyntax(source).lex({ extract: (text) => this.extractPlain(text, context) }, file, context);
  }

  private extractPlain(text: string, context: LexerContext): Usage[] {
    const lines = new Lines(text);
    const source: Source = { text, offsetOf: ({ loc: { start } }) => lines.offsetOf(start.line, start.column + 1) };
    const usages: Usage[] = [];
    const pending = [parse(text)];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.path?.type === 'PathExpression' && this.functions.matches(node.path.original?.replace('@', '') ?? '')) {
        usages.push(...usagesOf(node, source, context));
      }
      for (const child of childrenOf(node).reverse()) pending.push(child);
    }
    return usages;
  }
}
