import type * as t from '@babel/types';
import { findCalls, readTokens } from '../call-scanner';
import type { Names } from '../names';
import type { Module, Site } from './module';
import { childrenOf, contains, isCall, link, type Node, startOf } from './nodes';
import { tryParseExpression } from './parse';

const OPENING = /\(\s{0,200}(?=['"`[]|\(?\$\)? ?=>)/y;
const IGNORE_MARK = /\bi18next-ignore\b/;

function innermostAt(root: Node, offset: number, children: Map<Node, Node[]>): Node {
  for (let node = root; ;) {
    const sorted = children.get(node) ?? childrenOf(node).sort((a, b) => startOf(a) - startOf(b));
    children.set(node, sorted);
    let [low, high] = [0, sorted.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (startOf(sorted[middle] ?? node) <= offset) low = middle;
      else high = middle - 1;
    }
    const child = sorted[low];
    if (!child || !contains(child, offset)) return node;
    node = child;
  }
}

/** The calls that stand in comments, each linked into the scope of its comment. */
export function callsInComments(module: Module, functions: Names): Site[] {
  const children = new Map<Node, Node[]>();
  return (module.ast.comments ?? []).flatMap((comment) => {
    if (!comment.value.includes('(')) return [];
    // Blanking the stars that start the lines of a block keeps every position.
    const text = comment.value.replace(/(\n[ \t]*)\*/g, '$1 ');
    return [...findCalls(text, functions, OPENING)].flatMap(({ start, argumentsStart }) => {
      const end = [...readTokens(text, text.lastIndexOf('(', argumentsStart - 1) + 1)].at(-1)?.end;
      const call = tryParseExpression(text.slice(start, end), (comment.start ?? 0) + 2 + start);
      if (!isCall(call)) return [];
      link(call, innermostAt(module.ast.program, comment.start ?? 0, children));
      return [call];
    });
  });
}

/** The lines on which a key that is known only at run time draws no warning. */
export function silencedLines({ ast, source }: Module, keyComments: Site[]): Set<number> {
  const keyOffsets = keyComments.map(startOf);
  const lines = new Set<number>();
  let next = 0;
  for (const comment of ast.comments ?? ([] as t.Comment[])) {
    const first = next;
    while ((keyOffsets[next] ?? Infinity) < (comment.end ?? 0)) next += 1;
    const isMarked = IGNORE_MARK.test(comment.value);
    if (!comment.loc || (!isMarked && next === first)) continue;
    lines.add(comment.loc.start.line);
    const before = source.slice((comment.start ?? 0) - comment.loc.start.column, comment.start);
    if (isMarked && /^\s*\{?$/.test(before)) lines.add(comment.loc.end.line + 1);
  }
  return lines;
}
