import type * as t from '@babel/types';
import { VALUE_HOLE } from '../html/holes';
import { tryParseExpression } from '../javascript/syntax/parse';
import { endOf } from '../names';
import { topLevel } from '../templates/brackets';
import type { Page } from '../templates/page';
import { rangeOf, replace, slice, type Snippet } from '../templates/snippet';
import { unescape } from '../text';

const NAME = /[\s,]*(?:(['"])(.*?)\1|([^\s,=!]+))(\s*!?=\s*)?/dy;
/** After white space, this goes on with a value. A `:` or a quote starts the next name, if the value is whole. */
const OPERATOR_AHEAD = /\s*(?:[-+*/%&|^<>=?.([]|!=)/y;
const PLAIN_STRING = /^(?:'[^'\\&#]*'|"[^"\\&#]*")$/;

/** Values are parted by commas or by mere white space, so one ends where it is whole. */
function endOfValue(text: string): number {
  for (const index of topLevel(text)) {
    if (text[index] === ',') return index;
    const mayEnd = /^\S\s/.test(text.slice(index - 1, index + 1)) && endOf(OPERATOR_AHEAD, text, index) === undefined;
    if (mayEnd && tryParseExpression(text.slice(0, index))) return index;
  }
  return text.length;
}

function jsonOf(node: t.Node): string {
  if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') return String(node.value);
  if (node.type !== 'ObjectExpression') return JSON.stringify(printed(node));
  const members = node.properties.map((member) => {
    if (member.type !== 'ObjectProperty' || member.computed) return VALUE_HOLE;
    return `${member.key.type === 'Identifier' ? `"${member.key.name}"` : jsonOf(member.key)}:${jsonOf(member.value)}`;
  });
  return `{${members.join()}}`;
}

/** What a value prints, with holes for all but its literals. */
function printed(node: t.Node | undefined): string {
  // Jade fills in `#{…}` in an attribute.
  if (node?.type === 'StringLiteral') return node.value.replace(/#\{[^}]*\}/g, () => VALUE_HOLE);
  if (node?.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join(VALUE_HOLE);
  if (node?.type === 'BinaryExpression' && node.operator === '+') return printed(node.left) + printed(node.right);
  return node?.type === 'ObjectExpression' ? jsonOf(node) : VALUE_HOLE;
}

function escaped(text: string): string {
  return text.replace(/["&'`]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function readValue(value: Snippet, page: Page): void {
  if (PLAIN_STRING.test(value.text)) return page.addText(value);
  const node = tryParseExpression(value.text);
  const shown = escaped(printed(node));
  const content = slice(value, 1, value.text.length - 1);
  const string = replace(content, /\\[^]|["&'`]/g, (written) => escaped(unescape(written)));
  page.html.write('"');
  if (node?.type.endsWith('Literal') && string.text === shown) page.addText(string);
  else page.print(rangeOf(value), [value], shown);
  page.html.write('"', rangeOf(value).end);
}

/** Reads what stands in the parentheses after a tag. */
export function readAttributes(list: Snippet, page: Page): void {
  for (let index = 0; ;) {
    NAME.lastIndex = index;
    const match = NAME.exec(list.text);
    if (!match) return;
    index = NAME.lastIndex;
    page.html.write(' ');
    page.addText(slice(list, ...(match.indices?.[2] ?? match.indices?.[3] ?? [0, 0])));
    if (!match[4]) continue;
    const value = slice(list, index, index + endOfValue(list.text.slice(index)));
    index += value.text.length;
    page.html.write('=');
    readValue(value, page);
  }
}
