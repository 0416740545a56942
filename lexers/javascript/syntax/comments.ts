import { findCalls, readTokens, type Token } from '../../call-scanner';
import type { Names } from '../../names';
import { Module } from './module';
import { type Call, isCall, type Node, Note, startOf } from './nodes';
import { tryParseExpression } from './parse';
import { graft } from './tree';

const OPENING = /\(\s{0,200}(?=['"`[]|\(?\$\)? ?=>)/y;
const MAY_CALL = /\S\([\s*]*['"`[($]/;
const IGNORE_MARK = /\bi18next-ignore\b/;

const silenced = new Note<Set<number>>();

/** Nothing checks a comment, so its call may lack the bracket, or say `t('key', ...)`. */
function closedAfterKey(text: string, start: number, [key]: Token[]): string {
  const isWhole = key?.kind === 'string' && /^[ \t]*(?:[,;\r\n]|$)/.test(text.slice(key.end, key.end + 100));
  return isWhole ? `${text.slice(start, key.end)})` : '';
}

/** The calls that stand in comments, each linked into the scope of its comment. */
export function callsInComments(module: Module, functions: Names): Call[] {
  return (module.ast.comments ?? []).flatMap((comment) => {
    if (!MAY_CALL.test(comment.value)) return [];
    // Blanking the stars that start the lines of a block keeps every position.
    const text = comment.value.replace(/(\n[ \t]*)\*/g, '$1 ');
    return [...findCalls(text, functions, OPENING)].flatMap(({ start, argumentsStart }) => {
      const offset = (comment.start ?? 0) + 2 + start;
      const tokens = [...readTokens(text, text.lastIndexOf('(', argumentsStart - 1) + 1)];
      const last = tokens.at(-1);
      const whole = last?.depth === -1 ? tryParseExpression(text.slice(start, last.end), offset) : undefined;
      const call = whole ?? tryParseExpression(closedAfterKey(text, start, tokens), offset);
      if (!isCall(call)) return [];
      // The closing bracket is ours.
      if (!whole) call.end = (call.end ?? 1) - 1;
      graft(call, module.innermostAt(comment.start ?? 0));
      return [call];
    });
  });
}

/** Whether a call in a comment is part of code that is switched off, and not there to name a key. */
export function isCommentedOut({ source }: Module, call: Call): boolean {
  const start = startOf(call);
  const before = source.slice(source.lastIndexOf('\n', start) + 1, start);
  const after = source.slice(call.end ?? start, (call.end ?? start) + 3);
  return (
    /(?:[{(=?+[]|=>|\breturn|\{[^/]*\w:)\s*$/.test(before) || (/^\W*\w+:\s*$/.test(before) && /^,\r?\n/.test(after))
  );
}

/** The lines on which a key that is known only at run time draws no warning. */
export function silencedLines({ ast, source }: Module, keyComments: Call[]): Set<number> {
  const keyOffsets = keyComments.map(startOf);
  const lines = new Set<number>();
  if (!keyComments.length && !source.includes('i18next-ignore')) return lines;
  let next = 0;
  for (const comment of ast.comments ?? []) {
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

/** Whether a comment keeps a wrapper's key from drawing a warning, which then holds for its callers too. */
export function isSilenced(site: Node, functions: Names): boolean {
  const lines = silenced.of(Module.of(site), (module) => silencedLines(module, callsInComments(module, functions)));
  return isOnLines(site, lines);
}

export function isOnLines({ loc }: Node, lines: Set<number>): boolean {
  return lines.size > 0 && (lines.has(loc?.start.line ?? 0) || lines.has(loc?.end.line ?? 0));
}
