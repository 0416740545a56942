import { SourceError, type LexerContext, type Usage } from '../contract';
import { closingOf, splitTopLevel } from './brackets';
import { isScriptType } from './elements';
import { Page } from './page';
import type { TemplateScript } from './script';
import { rangeOf, slice, type Snippet } from './snippet';
import { TemplateLexer } from './template-lexer';

/** Everything that matters in Svelte's markup: what is passed over whole, and the start of a `{…}`. */
const LANDMARK =
  /<!--[^]*?(?:-->|$)|<(script|style)(?=[\s>])(?:"[^"]*"|'[^']*'|[^'">]){0,2000}>([^]*?)(?:<\/\1\s*>|$)|\{/dg;
const KEYWORD = /^\s*([#/]\w+|:else\s+if|:\w+|@\w+|\.\.\.)?/;

/** The keyword of a tag, if it has one, and what follows that. */
function splitTag(tag: Snippet): [string, Snippet] {
  const [opening = '', keyword = ''] = KEYWORD.exec(tag.text) ?? [];
  return [keyword, slice(tag, opening.length)];
}

/** Returns where the tag that starts here ends. */
function addTag(source: Snippet, start: number, page: Page): number {
  const isClosing = /^\{\s*\/\w/.test(source.text.slice(start, start + 20));
  const close = isClosing ? source.text.indexOf('}', start) : (closingOf(source.text, start) ?? -1);
  if (close < 0) throw new SourceError('This "{" is never closed.', source.start + start);
  const written = slice(source, start + 1, close);
  const [keyword, rest] = splitTag(written);
  if (keyword === '@const') page.expressions.push([rest]);
  if (keyword && keyword !== '@html') page.addControl(written);
  else page.addValue(rangeOf(slice(source, start, close + 1)), [rest], written);
  return close + 1;
}

export function parseSvelte(source: Snippet): Page {
  const page = new Page({});
  const landmarks = new RegExp(LANDMARK);
  let copied = 0;
  for (let match = landmarks.exec(source.text); match; match = landmarks.exec(source.text)) {
    const type = /^[^>]*\stype=["']?([^"'>]*)/.exec(match[0])?.[1];
    const script = match[1] === 'script' && !/json|template/.test(type ?? '') ? match.indices?.[2] : undefined;
    if (!script && match[0] !== '{') continue;
    page.addText(slice(source, copied, match.index));
    if (script) {
      page.scripts.push({ ...slice(source, ...script), isForeign: !isScriptType(type) });
      page.addControl();
    } else landmarks.lastIndex = addTag(source, match.index, page);
    copied = landmarks.lastIndex;
  }
  page.addText(slice(source, copied));
  return page;
}

function openEach(head: Snippet, script: TemplateScript): void {
  const pieces = splitTopLevel(head, /\sas\s/y);
  const last = pieces.at(-1);
  if (pieces.length < 2 || !last) {
    script.expression(splitTopLevel(head, /,/y)[0] ?? head);
    return script.openScope();
  }
  const [names = last] = splitTopLevel(last, /\(/y);
  script.openLoop(names, [slice(head, 0, last.start - head.start - ' as '.length)]);
}

function readTag(tag: Snippet, script: TemplateScript): void {
  const [keyword, rest] = splitTag(tag);
  if (keyword.startsWith('/')) return script.closeScope();
  if (keyword === '#each') return openEach(rest, script);
  if (keyword === '#snippet')
    return script.openScope(slice(rest, rest.text.indexOf('(') + 1, rest.text.lastIndexOf(')')));
  if (keyword === '@const') return script.add('const ', rest, '\n;');
  if (keyword.startsWith(':')) script.closeScope();
  if (keyword === ':then' || keyword === ':catch') return script.openScope(rest);
  if (/^(?:#if|:else)/.test(keyword))
    return script.openBranch(keyword === ':else' ? undefined : [rest], keyword === '#if');
  const [expression = rest, names] = keyword === '#await' ? splitTopLevel(rest, /\s(?:then|catch)\b/y) : [];
  script.expression(expression);
  if (/^[#:]/.test(keyword)) script.openScope(names);
}

export class SvelteLexer extends TemplateLexer {
  protected readonly parse = parseSvelte;

  protected override read(page: Page, script: TemplateScript, file: string, context: LexerContext): Usage[] {
    super.read(page, script, file, context);
    for (const { written } of page.tags) if (written) readTag(written, script);
    return [];
  }
}
