import { CONTROL_HOLE, VALUE_HOLE } from '../html/holes';
import { escapeRegExp } from '../patterns';
import { type MarkupSyntax, Page } from './page';
import { rangeOf, slice, type Snippet } from './snippet';

/** A page may be for Angular, Aurelia or Vue, and nothing but its tags tells which. */
export const ANY_FRAMEWORK: MarkupSyntax = {
  interpolations: ['{{', '${'],
  interpolatesAttributes: true,
  hasBlocks: true,
  verbatim: ['v-pre', 'ngnonbindable'],
  pipes: { sign: /(?<!\|)\|(?!\|)|(?<!&)&(?!&)/y, bindsTighterThanConditional: true },
  shielded: /[<>"']/g,
};

/** What an engine prints may be a template for the browser. */
export const ENGINE_OUTPUT: MarkupSyntax = { ...ANY_FRAMEWORK, interpolations: ['{{'], hasBlocks: false };

/** What no tag of a server can be in. */
const OPAQUE =
  /<!--[^]*?(?:-->|$)|<(?<raw>script|style)(?=[\s>])[^]*?(?:<\/\k<raw>\s*>|$)|\{\{(?<mustache>(?:[^{]|\{(?!\{)){0,5000}?)\}\}/;
const SERVER_TAG =
  /<\?(?!xml)[^]*?(?:\?>|$)|<%[^]*?(?:%>|$)|\{%\s*(?<block>(?:block)?trans(?:late)?)\b[^%'"]*%\}[^]{0,5000}?\{%\s*end\k<block>\s*%\}|\{%[^]*?(?:%\}|$)|\{#[^]{0,5000}?#\}/;
const MUSTACHE_CONTROL = /^\s*(?:[#/^!>]|else\s*$)/;
/** A template in a string, or in another template, has holes already. */
const HOLE = [VALUE_HOLE, CONTROL_HOLE].map(escapeRegExp).join('|');
const LANDMARK = new RegExp(`(?<opaque>${OPAQUE.source})|${SERVER_TAG.source}|${HOLE}`, 'g');

/** HTML, with the tags of whatever server may fill it in. */
export function parseHtml(source: Snippet): Page {
  const page = new Page(ANY_FRAMEWORK);
  let copied = 0;
  for (const { index, 0: tag, groups = {} } of source.text.matchAll(LANDMARK)) {
    if (groups.opaque && !MUSTACHE_CONTROL.test(groups.mustache ?? '')) continue;
    page.addText(slice(source, copied, index));
    copied = index + tag.length;
    if (tag === VALUE_HOLE) page.addValue(rangeOf(slice(source, index, copied)), []);
    else page.addControl();
  }
  page.addText(slice(source, copied));
  return page;
}

/** HTML that only a framework in the browser fills in. Its offsets are those of the source. */
export function parseMarkup(source: Snippet, syntax: MarkupSyntax): Page {
  const page = new Page(syntax);
  page.addText(source);
  return page;
}
