import { ENGINE_OUTPUT } from '../templates/html';
import { Page } from '../templates/page';
import { rangeOf, slice, type Snippet } from '../templates/snippet';
import { STRING } from './nunjucks-expression';
import { TagWriter } from './nunjucks-tags';
import { ViewLexer } from './view-lexer';

const COMMENT = /\{#[^]*?(?:#\}|$)/;
const RAW = /\{%-?\s*(?<raw>raw|verbatim)\s*-?%\}(?<content>[^]*?)(?:\{%-?\s*end\k<raw>\s*-?%\}|$)/;
const LANDMARK = new RegExp(`${COMMENT.source}|${RAW.source}|\\{\\{-?|\\{%-?\\s*(?<name>\\w*)`, 'dg');
const IN_TAG = new RegExp(`${STRING.source}|-?[%}]\\}|[{}]`, 'g');
const SHOWN_TAG = /\{\{[^]*?\}\}|\{%[^]*?%\}/g;

/** Where the code of a tag ends, and where the tag does. A string or an object in it may hold `}}`. */
function endOfTag(source: string, start: number): [number, number] {
  let depth = 0;
  IN_TAG.lastIndex = start;
  for (let match = IN_TAG.exec(source); match; match = IN_TAG.exec(source)) {
    const [sign] = match;
    if (sign.endsWith('%}') || (sign.endsWith('}}') && depth <= 0)) return [match.index, IN_TAG.lastIndex];
    if (sign === '{') depth += 1;
    else if (sign.endsWith('}')) {
      depth -= 1;
      IN_TAG.lastIndex = match.index + sign.indexOf('}') + 1;
    }
  }
  return [source.length, source.length];
}

function readRaw(content: Snippet, page: Page): void {
  page.addText(content);
  for (const { index, 0: text } of content.text.matchAll(SHOWN_TAG))
    page.comments.push(rangeOf({ text, start: content.start + index }));
}

export function parseNunjucks(source: Snippet): Page {
  const page = new Page(ENGINE_OUTPUT);
  const writer = new TagWriter(page);
  const landmarks = new RegExp(LANDMARK);
  let copied = 0;
  for (let match = landmarks.exec(source.text); match; match = landmarks.exec(source.text)) {
    page.addText(slice(source, copied, match.index));
    const raw = match.indices?.groups?.content;
    const name = match.groups?.name;
    if (raw) readRaw(slice(source, ...raw), page);
    else if (match[0].startsWith('{#')) page.comments.push({ start: match.index, end: landmarks.lastIndex });
    else {
      const [codeEnd, tagEnd] = endOfTag(source.text, landmarks.lastIndex);
      const code = slice(source, landmarks.lastIndex, codeEnd);
      landmarks.lastIndex = tagEnd;
      const tag = rangeOf(slice(source, match.index, tagEnd));
      if (name !== undefined) writer.tag(name, code);
      if (name === undefined) page.print(tag, writer.output(code));
      else if (name === 'include') page.addValue(tag, []);
      else page.addControl();
    }
    copied = landmarks.lastIndex;
  }
  page.addText(slice(source, copied));
  return page;
}

export class NunjucksLexer extends ViewLexer {
  protected readonly parse = parseNunjucks;
}
