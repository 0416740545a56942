import { callsInComments } from '../../../lexers/javascript/syntax/comments';
import type { Module } from '../../../lexers/javascript/syntax/module';
import { type Call, startOf } from '../../../lexers/javascript/syntax/nodes';
import { Names } from '../../../lexers/names';
import { escapeRegExp } from '../../../lexers/patterns';

/** What follows a comment that belongs to no piece of code: closing brackets, and what only joins two pieces. */
const NOT_CODE = /^\s*(?:[)\]},;>]|\/>|\??\.(?!\.)|\|(?!\|)|&(?!&)|(?:else|finally)\b)/;
const MAX_LINE = 2000;

const knownNames = new Map<string, { names: Names; opener: RegExp }>();

/** Their expressions take longer to compile than a file takes to read. */
function matchersOf(functions: string[]): { names: Names; opener: RegExp } {
  const matchers = knownNames.get(String(functions)) ?? {
    names: new Names(functions),
    opener: new RegExp(`[\\s.](?:${functions.map(escapeRegExp).join('|')})\\(`),
  };
  knownNames.set(String(functions), matchers);
  return matchers;
}

/**
 * The calls that i18next-parser sees in comments. The comment starts a line and stands before some code. A line of it
 * counts from the first call that has a space or a dot before its name, so `// <b>{t('a')}</b>` has none.
 */
export function commentCalls(module: Module, functions: string[]): Call[] {
  const { source, ast } = module;
  const comments = ast.comments ?? [];
  const { names, opener } = matchersOf(functions);
  const gap = (index: number): string =>
    source.slice(comments[index - 1]?.end ?? 0, comments[index]?.start ?? source.length);
  const leadsCode = (index: number): boolean => {
    let [first, last] = [index, index];
    while (first > 0 && !gap(first).trim() && !gap(first).includes('\n')) first -= 1;
    while (last < comments.length - 1 && !gap(last + 1).trim()) last += 1;
    return /(?:^|\n)[ \t]*$/.test(gap(first).slice(-200)) && !NOT_CODE.test(gap(last + 1));
  };
  let next = 0;
  return callsInComments(module, names).filter((call) => {
    while ((comments[next]?.end ?? Infinity) <= startOf(call)) next += 1;
    const bracket = call.callee.end ?? 0;
    const before = source.slice(Math.max(comments[next]?.start ?? 0, bracket - MAX_LINE), bracket + 1);
    const [after = ''] = source.slice(bracket, comments[next]?.end).split('\n', 1);
    const line = before.slice(Math.max(0, before.lastIndexOf('\n')));
    return opener.test(line) && /^\(\s*['"`].*\)/.test(after) && leadsCode(next);
  });
}
