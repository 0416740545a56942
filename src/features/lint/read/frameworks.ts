import { SourceError } from '../../../../lexers/contract';
import { isElement, attributeOf } from '../../../../lexers/html/document';
import { closingOf, slice, type Snippet } from '../../../../lexers/templates/brackets';
import { decoded, parseTemplate } from '../../../../lexers/templates/elements';
import { withoutPipes } from '../../../../lexers/templates/pipes';
import type { Part } from '../../../../lexers/templates/script';
import { rangeOf } from '../../../../lexers/views/view';
import type { Page, Syntax } from './page';
import { PUG } from './views';

/** Copies a template to its page. `readTag` gets each match of `opening`, and tells where its tag ends, if it is one. */
function readTags(
  source: Snippet,
  page: Page,
  opening: RegExp,
  readTag: (match: RegExpExecArray, before: () => void) => number | undefined,
): void {
  const finder = new RegExp(opening);
  let copied = 0;
  for (let match = finder.exec(source.text); match; match = finder.exec(source.text)) {
    const { index } = match;
    const end = readTag(match, () => page.text(slice(source, copied, index)));
    if (end !== undefined) finder.lastIndex = copied = end;
  }
  page.text(slice(source, copied));
}

function withPipesAsCalls(expression: Snippet): Part[] {
  return withoutPipes(expression, {
    sign: /(?<!\|)\|(?!\|)|(?<!&)&(?!&)/y,
    translates: (name) => /^(?:t|i18n|i18next\w*|trans|translate|transloco)\b/.test(name),
    bindsTighterThanConditional: true,
  });
}

/** What no tag of a template can be in. */
const OPAQUE = /<!--[^]*?(?:-->|$)|<(?<raw>script|style)(?=[\s>])[^]*?(?:<\/\k<raw>\s*>|$)/;
const SERVER_TAG =
  /<\?(?!xml)[^]*?(?:\?>|$)|<%[^]*?(?:%>|$)|\{%\s*(?<block>(?:block)?trans(?:late)?)\b[^%'"]*%\}[^]{0,5000}?\{%\s*end\k<block>\s*%\}|\{%[^]*?(?:%\}|$)|\{#[^]{0,5000}?#\}/;
const ANGULAR_BLOCK =
  /@(?:if|else(?: if)?|for|empty|switch|case|default|defer|placeholder|loading|error)\b\s*(?=[({])|@let\s[^;]{0,500};/;
const MAX_EXPRESSION_LENGTH = 1000;
const ICU_HEAD = /\{[^{},"]{1,100},\s*(?:plural|select)\s*,/;
const HTML_TAG = new RegExp(
  `(?<opaque>${OPAQUE.source})|(?<value>\\{\\{|\\$\\{)|${SERVER_TAG.source}|(?<head>${ANGULAR_BLOCK.source})|(?<icu>${ICU_HEAD.source})`,
  'g',
);

/** A bracket in a page's text may never close, and searching all the rest for each would take quadratic time. */
function closingNear(text: string, open: number): number | undefined {
  const close = closingOf(text.slice(open, open + MAX_EXPRESSION_LENGTH), 0);
  return close === undefined ? undefined : open + close;
}

/** A page may be Angular's, Aurelia's or a server's, and nothing but its tags tells which. */
function parseHtml(source: Snippet, page: Page): void {
  const { text } = source;
  const lastClosing = text.lastIndexOf('}}');
  readTags(source, page, HTML_TAG, ({ index, 0: opening, groups = {} }, before) => {
    const from = index + opening.length;
    if (groups.opaque || (opening === '{{' && from > lastClosing)) return undefined;
    const close = opening === '{{' ? text.indexOf('}}', from) : opening === '${' ? closingNear(text, from - 1) : from;
    if (close === undefined) return undefined;
    before();
    if (groups.value) {
      const code = decoded(slice(source, from, close));
      const end = close + (opening === '{{' ? 2 : 1);
      if (/^\s*(?:[#/^!>]|else\s*$)/.test(code.text)) page.control();
      else page.value(withPipesAsCalls(code), rangeOf(slice(source, index, end)));
      return end;
    }
    page.control();
    page.hasBlocks ||= Boolean(groups.head ?? groups.icu);
    return groups.head && text[from] === '(' ? (closingNear(text, from) ?? from) + 1 : from;
  });
}

export const HTML: Syntax = { parse: parseHtml, asScript: withPipesAsCalls };
export const AURELIA: Syntax = { ...HTML, keyAttributes: ['t', 'i18n'] };

/** Blocks other than these, such as `<i18n>` or `<docs>`, are not part of the page. */
function parseVue(source: Snippet, page: Page, file: string): void {
  for (const block of parseTemplate(source.text).children.filter(isElement)) {
    const content = slice(source, block.content.start, block.content.end);
    if (block.name === 'script' && /^[jt]sx?$/.test(attributeOf(block, 'lang')?.value ?? 'js')) page.script(content);
    else if (block.name === 'template')
      (attributeOf(block, 'lang')?.value === 'pug' ? PUG : HTML).parse(content, page, file);
  }
}

export const VUE: Syntax = { parse: parseVue, hasWholeScripts: true, asScript: withPipesAsCalls };

const BRACE = new RegExp(`${OPAQUE.source}|\\{`, 'g');
const SVELTE_KEYWORD = /^\s*(?:[#:/]\w+(?:\s+if\b)?|@(?!html)\w+|\.\.\.)/;

/** In Svelte and Astro, all code is in single braces. */
function parseBraces(source: Snippet, page: Page): void {
  const { text } = source;
  readTags(source, page, BRACE, ({ index, 0: opening }, before) => {
    if (opening !== '{') return undefined;
    const close = /^\{\s*\/\w/.test(text.slice(index, index + 20))
      ? text.indexOf('}', index)
      : (closingOf(text, index) ?? -1);
    if (close < 0) throw new SourceError('This "{" is never closed.', source.start + index);
    before();
    const code = slice(source, index + 1, close);
    const keyword = SVELTE_KEYWORD.exec(code.text)?.[0];
    if (keyword === '@const') page.control([slice(code, keyword.length)]);
    else if (keyword) page.control();
    else
      page.value([slice(code, /^\s*@html/.exec(code.text)?.[0].length ?? 0)], rangeOf(slice(source, index, close + 1)));
    return close + 1;
  });
}

export const SVELTE: Syntax = { parse: parseBraces, hasWholeScripts: true };

export const ASTRO: Syntax = {
  hasWholeScripts: true,
  parse(source, page) {
    const match = /^\s*---([^]*?)\n[ \t]*---/d.exec(source.text);
    if (match) page.script(slice(source, ...(match.indices?.[1] ?? [0, 0])));
    parseBraces(slice(source, match?.[0].length ?? 0), page);
  },
};
