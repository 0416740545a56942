import type * as t from '@babel/types';
import { readTokens, type Token } from '../../../../lexers/call-scanner';
import type { UsageRanges } from '../../../../lexers/contract';
import { matchesOf } from '../../../../lexers/names';
import type { CliRequest } from './request';
import type { TranslatorScope } from './translators';

/** The `t` of a word such as `coût` counts too. */
const CALL = /(?<![\w$.])(?:[\w$.]{0,200}[$.])?t\s{0,200}\(\s{0,200}(?=['"`])/g;

function stringIn(token: Token | undefined): string | undefined {
  return token?.kind === 'string' ? token.text.slice(1, -1) : undefined;
}

/** The calls of `t` in a comment, whatever `functions` says. They needn't be valid code, and get no key prefix. */
export function requestsOfComment(comment: t.Comment, scope: TranslatorScope | undefined): [UsageRanges, CliRequest][] {
  // A fenced block is an example. Blanking it keeps every position.
  const value = comment.value.replace(/```[^]*?```/g, (block) => ' '.repeat(block.length));
  return matchesOf(CALL, value).flatMap((call): [UsageRanges, CliRequest][] => {
    const tokens = [...readTokens(value, call.index + call[0].length)];
    const key = stringIn(tokens[0]);
    if (key === undefined || key.includes('${')) return [];
    const option = (name: string): Token | undefined =>
      tokens.find((_, index) => tokens[index - 2]?.text === name && tokens[index - 1]?.text === ':');
    const defaultValue =
      (tokens[1]?.text === ',' ? stringIn(tokens[2]) : undefined) ?? stringIn(option('defaultValue'));
    const context = stringIn(option('context'));
    const request = {
      key,
      scope: scope && { namespaces: scope.namespaces },
      namespace: stringIn(option('ns')),
      defaults: defaultValue === undefined ? undefined : { defaultValue },
      count: /^\d/.test(option('count')?.text ?? ''),
      ordinal: option('ordinal')?.text === 'true',
      contexts: context ? ['', context] : [],
      dropsNamespace: true,
    };
    const base = (comment.start ?? 0) + 2;
    const [first, last] = [tokens[0] as Token, tokens.at(-1) as Token];
    const keyRange = { start: base + first.start + 1, end: base + first.end - 1 };
    return [[{ offset: base + call.index, end: base + (last.depth < 0 ? last : first).end, keyRange }, request]];
  });
}
