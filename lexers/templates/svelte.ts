import { SourceError, type Usage } from '../contract';
import { closingOf, slice, type Snippet, splitTopLevel } from './brackets';
import { TemplateLexer, type TemplateScript } from './script';

/** Everything that matters in Svelte's markup: what is passed over whole, and the start of a `{…}`. */
const LANDMARK =
  /<!--[^]*?(?:-->|$)|<(script|style)(?=[\s>])(?:"[^"]*"|'[^']*'|[^'">]){0,2000}>([^]*?)(?:<\/\1\s*>|$)|\{/dg;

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
  const [opening = '', keyword = ''] = /^\s*(#\w+|:else\s+if|:\w+|@\w+|\.\.\.)?/.exec(tag.text) ?? [];
  const rest = slice(tag, opening.length);
  if (keyword === '#each') return openEach(rest, script);
  if (keyword === '#snippet')
    return script.openScope(slice(rest, rest.text.indexOf('(') + 1, rest.text.lastIndexOf(')')));
  if (keyword === '@const') return script.add('const ', rest, '\n;');
  if (keyword.startsWith(':')) script.closeScope();
  if (keyword === ':then' || keyword === ':catch') return script.openScope(rest);
  const [expression = rest, names] = keyword === '#await' ? splitTopLevel(rest, /\s(?:then|catch)\b/y) : [];
  script.expression(expression);
  if (/^[#:]/.test(keyword)) script.openScope(names);
}

export class SvelteLexer extends TemplateLexer {
  protected read(source: string, script: TemplateScript): Usage[] {
    const landmarks = new RegExp(LANDMARK);
    const tags: Snippet[] = [];
    for (let match = landmarks.exec(source); match; match = landmarks.exec(source)) {
      const isCode = match[1] === 'script' && !/^[^>]*\stype=["']?[^"'>]*(?:json|template)/.test(match[0]);
      if (isCode) script.script({ text: match[2] ?? '', start: match.indices?.[2]?.[0] ?? 0 });
      if (match[0] !== '{') continue;
      const isClosing = /^\{\s*\/\w/.test(source.slice(match.index, match.index + 20));
      const end = isClosing ? source.indexOf('}', match.index) : (closingOf(source, match.index) ?? -1);
      if (end < 0) throw new SourceError('This "{" is never closed.', match.index);
      tags.push({ text: isClosing ? '/' : source.slice(match.index + 1, end), start: match.index + 1 });
      landmarks.lastIndex = end + 1;
    }
    for (const tag of tags) {
      if (tag.text === '/') script.closeScope();
      else readTag(tag, script);
    }
    return [];
  }
}
