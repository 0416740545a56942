import { closingOf, slice, type Snippet, splitTopLevel } from '../../../../lexers/templates/brackets';
import type { Part } from '../../../../lexers/templates/script';
import { rangeOf } from '../../../../lexers/views/view';
import type { Page, Syntax } from './page';

const COMMENT = /\{\{~?!--[^]*?(?:--~?\}\}|$)|\{\{~?![^]*?(?:\}\}|$)/;
/** The content of such a block is its key or its default. */
const T_BLOCK = /\{\{~?#(?<block>t|tr|i18n|translate)\b[^]{0,5000}?\{\{~?\/\k<block>~?\}\}/;
/** Ember's `<:header>`, which is text to an HTML parser. */
const NAMED_BLOCK = /<\/?:[\w-]+[^<>]*>/;
const MUSTACHE = /\{\{\{?~?\s*(?<sign>[#^/>*&]*|(?=else\b))(?<code>(?:"[^"]*"|'[^']*'|[^{}"'])*?)~?\}?\}\}/;
const TAG = new RegExp([COMMENT, T_BLOCK, NAMED_BLOCK, MUSTACHE].map(({ source }) => source).join('|'), 'dg');
const MAX_DEPTH = 50;

/** As a member, a name may be any of JavaScript's reserved words. */
function nameOf(path: string): string {
  return `this.${path
    .split(/[./]/)
    .at(-1)
    ?.replace(/\W|^(?=\d|$)/g, '_')}`;
}

function argumentOf(word: Snippet, depth: number): Part[] {
  if (/^["']/.test(word.text)) return [{ ...word, text: word.text.replace(/[\r\n]/g, ' ') }];
  const close = word.text.startsWith('(') && depth < MAX_DEPTH ? closingOf(word.text, 0) : undefined;
  return close ? ['(', ...asCall(slice(word, 1, close), depth + 1), ')'] : [nameOf(word.text)];
}

/** Writes `helper a "b" c="d"` as `helper(a, "b", { c: "d" })`. A block's own arguments are conditions and names. */
function asCall(code: Snippet, depth = 0, isBlock = false): Part[] {
  const [helper, ...words] = splitTopLevel(code, /\s+/y).filter(({ text }) => text);
  if (!helper || !words.length) return helper ? argumentOf(helper, depth) : [];
  const positional: Part[][] = [];
  const named: Part[] = [];
  for (const word of words) {
    const [pair, name] = /^([\w@-]+)=(?=.)/.exec(word.text) ?? [];
    if (pair) named.push(`${JSON.stringify(name)}:`, ...argumentOf(slice(word, pair.length), depth), ',');
    else if (!isBlock) positional.push(argumentOf(word, depth));
  }
  const [test = [], yes = ['0'], no = ['0']] = positional;
  if (/^(?:if|unless)$/.test(helper.text)) return [...test, '?', ...yes, ':', ...no];
  if (/^(?:eq|ne|neq|not-eq|is|compare|ifeq\w*|ifcond)$/i.test(helper.text)) return ['0'];
  const list = positional.flatMap((argument) => [...argument, helper.text === 'concat' ? '+' : ',']);
  return helper.text === 'concat' ? [...list, '""'] : [nameOf(helper.text), '(', ...list, '{', ...named, '})'];
}

function parse(source: Snippet, page: Page): void {
  let copied = 0;
  for (const match of source.text.matchAll(TAG)) {
    page.text(slice(source, copied, match.index));
    copied = match.index + match[0].length;
    const range = match.indices?.groups?.code;
    const code = range && slice(source, ...range);
    const tag = rangeOf(slice(source, match.index, copied));
    if (match.groups?.block) page.value(['t()'], tag);
    else if (!code || /[#^/>*]/.test(match.groups?.sign ?? '') || /^else\b/.test(code.text))
      page.control(code && asCall(code, 0, true));
    else page.value(asCall(code), tag);
  }
  page.text(slice(source, copied));
}

export const HANDLEBARS: Syntax = { parse };
