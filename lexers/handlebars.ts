import { type Lexer, type LexerContext, type Usage } from './contract';
import { Names } from './names';
import { fieldsFromOptions, RUNTIME } from './options';
import { ANY_TEXT } from './patterns';
import { joinSpelt, type SpeltText, spellingsOf, speltString } from './spelt-text';
import { type HandlebarsNode, HandlebarsTree, withoutEmberSyntax } from './templates/handlebars-tree';
import { spelt } from './tracing';

export interface HandlebarsLexerOptions {
  functions?: string[];
}

const MAX_ALTERNATIVES = 100;

function childrenOf(node: HandlebarsNode): HandlebarsNode[] {
  const hashValues = node.hash?.pairs.map((pair) => pair.value) ?? [];
  const children = [node.name, node.params, hashValues, node.body, node.program, node.inverse];
  return children.flat().filter((child) => child !== undefined);
}

/** The strings that an argument can be, through Ember's `if` and `concat`. */
function textsOf(node: HandlebarsNode | undefined, tree: HandlebarsTree): SpeltText[] {
  if (node?.type === 'StringLiteral') {
    const { start, end } = tree.rangeOf(node);
    return [speltString(String(node.value), tree.text.charAt(start), start, end)];
  }
  if (node?.type === 'NumberLiteral') return [{ text: String(node.value) }];
  const helper = node?.type === 'SubExpression' ? node.path?.original : undefined;
  const params = node?.params ?? [];
  if (helper === 'if' || helper === 'unless') return params.slice(1).flatMap((param) => textsOf(param, tree));
  if (helper !== 'concat') return [{ text: ANY_TEXT }];
  return params
    .map((param) => textsOf(param, tree))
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

function usagesOf(call: HandlebarsNode, tree: HandlebarsTree, context: LexerContext): Usage[] {
  const options = new Map(call.hash?.pairs.map(({ key, value }) => [key, optionValue(value)]));
  const option = (name: string): HandlebarsNode | undefined => call.hash?.pairs.find(({ key }) => key === name)?.value;
  const [keyNode = option('key'), second] = call.params ?? [];
  if (!keyNode) return [];
  const fields = fieldsFromOptions(options);
  fields.defaultValue ??= second?.type === 'StringLiteral' ? String(second.value) : blockText(call.program);
  if (second && second.type !== 'StringLiteral') Object.assign(fields, { openOptions: true, variables: undefined });
  const inferred = keyNode.type === 'SubExpression';
  const { start, end } = tree.rangeOf(call);
  const written = tree.rangeOf(keyNode);
  const quote = keyNode.type === 'StringLiteral' ? 1 : 0;
  return textsOf(keyNode, tree).map((key) => ({
    key: key.text,
    offset: start,
    end,
    keyRange: { start: written.start + quote, end: written.end - quote },
    ...fields,
    ...(inferred && { inferred }),
    ...spelt(context, () => [
      ...spellingsOf('key', key),
      ...spellingsOf('namespace', textsOf(option('ns'), tree)[0]),
      ...spellingsOf('defaultValue', textsOf(option('defaultValue') ?? second, tree)[0]),
    ]),
  }));
}

export class HandlebarsLexer implements Lexer {
  private readonly functions: Names;

  constructor({ functions = ['t'] }: HandlebarsLexerOptions = {}) {
    this.functions = new Names(functions);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    if (!this.functions.wordsIn(source, 1).length) return [];
    return withoutEmberSyntax({ text: source, start: 0 }).lex(
      { extract: (text) => this.extractPlain(text, context) },
      file,
      context,
    );
  }

  private extractPlain(text: string, context: LexerContext): Usage[] {
    const tree = new HandlebarsTree(text);
    const usages: Usage[] = [];
    const pending = [tree.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.path?.type === 'PathExpression' && this.functions.matches(node.path.original?.replace('@', '') ?? '')) {
        usages.push(...usagesOf(node, tree, context));
      }
      for (const child of childrenOf(node).reverse()) pending.push(child);
    }
    return usages;
  }
}
