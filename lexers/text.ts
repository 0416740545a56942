import { extname } from 'node:path';
import { findCalls, keyRangeIn, readTokens, type Token } from './call-scanner';
import { type Lexer, type LexerContext, loneContext, type Spelling, type Text, type Usage } from './contract';
import { Names } from './names';
import { fieldsFromOptions, RUNTIME } from './options';
import { ANY_TEXT, fromParts } from './patterns';
import { joinSpelt, type SpeltText, spellingsOf, speltString } from './spelt-text';
import { reserving, spelt } from './tracing';

export interface TextLexerOptions {
  functions?: string[];
}

/** Languages that call without parentheses. Elsewhere `class="a t "` would look like a call. */
const BARE_CALL_EXTENSIONS = /^\.(?:coffee|litcoffee|cjsx|eco|pug|jade|rb|erb|haml|slim|mustache|hbs|handlebars)$/i;
const OPENING = /!?\s{0,200}\(\s{0,200}(?=['"`])/y;
const BARE_OPENING = /(?:\s{0,200}\(\s{0,200}|[ \t]{1,200})(?=['"`])/y;

/** JavaScript's `+`, PHP's `.` and Twig's `~`. */
const CONCATENATION = new Set(['+', '.', '~']);
/** What gives a `t` a namespace or a prefix. */
const BINDING =
  /\b(?:(?:use|with)Translation|useT|getT|setDefaultNamespace)\(\s{0,200}[^\s)]|\bgetFixedT\((?:[^,()]|\([^()]{0,200}\)){0,200},|\bkeyPrefix\b/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '' };

/** Languages differ in their escapes for these, and in what a string interpolates. */
const UNLIKE = /[\p{Cc}\u2028\u2029]|[$#]\{|\$(?!t\()[a-z_]|\{\$/u;
/** What could end an attribute or a string that a call stands in. */
const ENDS_QUOTED = /['"`\\]|&#?\w+;/;

/** Whether a place seems to lie in an attribute, or in a string on its line. */
function isQuoted(source: string, offset: number): boolean {
  const before = source.slice(Math.max(0, offset - 2000), offset);
  const unpaired = before.slice(before.lastIndexOf('\n') + 1).replace(/\w'\w|"[^"]*"|'[^']*'/g, '');
  return /['"]/.test(unpaired) || /[\w\])]=(?:"[^"]*|'[^']*)$/.test(before);
}

export function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|([^]))/gi, (_, unicode?: string, hex?: string, char = '') => {
    const code = unicode ?? hex;
    return code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char);
  });
}

function stringValue(literal: string, isPhp: boolean): Text {
  const body = literal.slice(1, -1).replace(/\r\n?/g, '\n');
  if (literal.startsWith("'")) return isPhp ? body.replace(/\\([\\'])/g, '$1') : unescape(body);
  const interpolation = isPhp ? /\{\$[^{}]*\}|(?<!\\)\$(?!t\()[a-z_]\w*/i : /[$#]\{[^{}]*\}/;
  return fromParts(body.split(interpolation).map(unescape));
}

function splitAt(tokens: Token[], isSeparator: (token: Token) => boolean): Token[][] {
  const groups: Token[][] = [[]];
  for (const token of tokens) {
    if (isSeparator(token)) groups.push([]);
    else groups.at(-1)?.push(token);
  }
  return groups;
}

function textValue(tokens: Token[], isPhp: boolean): SpeltText {
  const operands = splitAt(tokens, (token) => token.depth === tokens[0]?.depth && CONCATENATION.has(token.text));
  return joinSpelt(
    operands.map(([first, second]) =>
      first?.kind === 'string' && !second
        ? speltString(stringValue(first.text, isPhp), first.text.charAt(0), first.start, first.end)
        : { text: ANY_TEXT },
    ),
  );
}

/** That of an option `ns`, in any of the ways to write one. */
function namespaceSpellings(tokens: Token[], isPhp: boolean): Spelling[] {
  const index = tokens.findIndex(({ text }) => /^['"]?ns['"]?$/.test(text));
  return index < 0 ? [] : spellingsOf('namespace', textValue(tokens.slice(index + 2, index + 3), isPhp));
}

function optionValue(tokens: Token[], isPhp: boolean): unknown {
  const word = tokens.length === 1 ? tokens[0]?.text : undefined;
  if (word === 'true' || word === 'false') return word === 'true';
  const { text } = textValue(tokens, isPhp);
  return typeof text === 'string' ? text : RUNTIME;
}

/** Reads `{ a: 1 }`, `['a' => 1]`, `array('a' => 1)`, `a: 1` and `a=1`. Anything else is known only at run time. */
function readOptions(argument: Token[], isPhp: boolean): [string, unknown][] | undefined {
  const opening = argument[argument[0]?.text === 'array' ? 1 : 0];
  const depth = opening?.kind === 'sign' ? 1 : 0;
  const inner = argument.filter((token) => token.depth >= depth);
  const options: [string, unknown][] = [];
  for (const [name, sign, ...value] of splitAt(inner, (token) => token.depth === depth && token.text === ',')) {
    if (!name) continue;
    if (name.kind === 'sign' || (sign ? ![':', '=>', '='].includes(sign.text) : depth === 0)) return undefined;
    options.push([name.kind === 'string' ? name.text.slice(1, -1) : name.text, optionValue(value, isPhp)]);
  }
  return options;
}

/** Finds calls whose first argument starts with a string, in a text of any language. */
export class CallSearch implements Lexer {
  private readonly functions: Names;

  constructor({ functions = ['t'] }: TextLexerOptions = {}) {
    this.functions = new Names(functions);
  }

  extract(source: string, file: string, context: LexerContext = loneContext()): Usage[] {
    const extension = extname(file);
    const isPhp = /^\.ph(?:p\d?|tml)$/i.test(extension);
    const opening = BARE_CALL_EXTENSIONS.test(extension) ? BARE_OPENING : OPENING;
    const usages: Usage[] = [];
    let keyEnd = 0;
    for (const { start, argumentsStart } of findCalls(source, this.functions, opening)) {
      if (start < keyEnd) continue;
      const isBare = !source.slice(start, argumentsStart).includes('(');
      const tokens: Token[] = [];
      let end = argumentsStart;
      for (const token of readTokens(source, argumentsStart, isBare)) {
        if (!isBare) end = token.end;
        if (token.depth < 0 || (isBare && token.depth === 0 && /^(?:[%#;<]|if|unless|then|else)$/.test(token.text)))
          break;
        tokens.push(token);
        end = token.end;
      }
      const [key = [], ...rest] = splitAt(tokens, (token) => token.depth === 0 && token.text === ',');
      if (!key[0]) continue;
      keyEnd = key[0].end;
      const value = textValue(key, isPhp);
      const usage: Usage = {
        key: value.text,
        offset: start,
        end,
        keyRange: keyRangeIn(key),
        ...this.readRest(rest, isPhp),
        ...spelt(context, () => [...spellingsOf('key', value), ...namespaceSpellings(rest.flat(), isPhp)]),
      };
      const isInQuotes = usage.spellings && isQuoted(source, start);
      usages.push(reserving(isInQuotes ? reserving(usage, ENDS_QUOTED) : usage, UNLIKE));
    }
    return usages;
  }

  private readRest(rest: Token[][], isPhp: boolean): Omit<Usage, 'key'> {
    const options: [string, unknown][] = [];
    let openOptions = false;
    for (const [index, argument] of rest.entries()) {
      const pairs = readOptions(argument, isPhp);
      if (pairs) options.push(...pairs);
      else if (index === 0 && argument[0]?.kind === 'string')
        options.push(['defaultValue', optionValue(argument, isPhp)]);
      else openOptions = true;
    }
    return { ...fieldsFromOptions(options), ...(openOptions && { openOptions, variables: undefined }) };
  }
}

/**
 * What a search has found in a source. It can't tell which `t` is called, so these account for no string, and where the
 * source binds a `t` they add no key.
 */
export function asUnbound(found: Usage[], source: string, context: LexerContext): Usage[] {
  const binds = found.length > 0 && BINDING.test(source);
  const isHeldBack = ({ namespace, keepOnly }: Usage): boolean => binds && !namespace && !keepOnly;
  const first = found.find(isHeldBack);
  const message = `This call is read as plain text, so we can't tell whether its t is the one that the file gives a namespace or a prefix. The keys of such calls are kept, and not added. The option "ns" settles it.`;
  if (first) context.warn('read-as-text', message, first.offset, first.end);
  return found.map((usage) => ({ ...usage, isUnbound: true, ...(isHeldBack(usage) && { keepOnly: true }) }));
}

export class TextLexer extends CallSearch {
  override extract(source: string, file: string, context: LexerContext = loneContext()): Usage[] {
    return asUnbound(super.extract(source, file, context), source, context);
  }
}
