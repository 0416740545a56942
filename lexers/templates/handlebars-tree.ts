import { parseWithoutProcessing } from 'handlebars';
import { type Range, SourceError, withinStack } from '../contract';
import { Lines } from '../lines';
import { VirtualText } from '../virtual-text';
import type { Snippet } from './snippet';

/** The fields that we read, of all kinds of node. The package's own types give each kind apart, with no union. */
export interface HandlebarsNode {
  type: string;
  loc: Record<keyof Range, { line: number; column: number }>;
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

/** Ember can call the result of a subexpression, and read an index as `list.0`; Handlebars can do neither. */
export function withoutEmberSyntax({ text: source, start }: Snippet): VirtualText {
  const text = new VirtualText();
  let copied = 0;
  for (const mustache of source.matchAll(/\{\{(?!~?!)(?:"[^"]*"|'[^']*'|[^{}"'])*\}\}/g)) {
    for (const match of mustache[0].matchAll(
      /"[^"]*"|'[^']*'|((?:\{\{~?|\()\s*(?=\()|(?<=[a-z_][\w-]{0,99})\.(?=\d)|\)(?=\.))/gi,
    )) {
      if (match[1] === undefined) continue;
      const end = mustache.index + match.index + match[0].length;
      text.copy(source.slice(copied, end), start + copied);
      text.write(match[1] === '.' ? '_' : match[1] === ')' ? ' _' : '_ ');
      copied = end;
    }
  }
  return text.copy(source.slice(copied), start + copied);
}

/** A template as the package handlebars parses it. */
export class HandlebarsTree {
  readonly root: HandlebarsNode;
  private readonly lines: Lines;

  constructor(readonly text: string) {
    this.lines = new Lines(text);
    try {
      this.root = withinStack(() => parseWithoutProcessing(text)) as unknown as HandlebarsNode;
    } catch (error) {
      if (error instanceof SourceError) throw error;
      const { message, lineNumber } = error as Error & { lineNumber?: number };
      const line = lineNumber ?? Number(/line (\d+)/.exec(message)?.[1] ?? 1);
      const cause = message.split('\n').find((part, index) => index > 2 && part) ?? message.split('\n')[0];
      throw new SourceError(`Handlebars can't parse this: ${cause}`, this.lines.offsetOf(line));
    }
  }

  rangeOf({ loc: { start, end } }: HandlebarsNode): Range {
    return {
      start: this.lines.offsetOf(start.line, start.column + 1),
      end: this.lines.offsetOf(end.line, end.column + 1),
    };
  }
}
