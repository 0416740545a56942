import type { LexerContext, Usage } from '../contract';
import { withHolesOpen } from '../html/holes';
import { JavascriptLexer, type JavascriptLexerOptions } from '../javascript';
import type { VirtualText } from '../virtual-text';
import { closingOf, endOfOpaque, splitTopLevel } from './brackets';
import { parseMarkup } from './html';
import { addedByRewriting } from './rewritten';
import { TemplateScript } from './script';
import { slice, type Snippet } from './snippet';
import { templateStringsIn } from './template-strings';
import { declareT, readTemplate, VUE } from './vue';

/** The object around each of these offsets. One that is in a comment or in a string has none. */
function objectsAround(source: string, offsets: Set<number>): Map<number, Snippet> {
  const objects = new Map<number, Snippet>();
  const open: number[] = [];
  for (let index = 0; index < source.length; index = endOfOpaque(source, index) ?? index + 1) {
    if (source[index] === '{') open.push(index);
    else if (source[index] === '}') open.pop();
    const start = offsets.has(index) ? open.at(-1) : undefined;
    if (start !== undefined) objects.set(index, { text: source.slice(start, closingOf(source, start)), start });
  }
  return objects;
}

/** The components that it declares in place have `i18nOptions` of their own. */
function ownOptionsOf(component: Snippet): Snippet[] {
  return splitTopLevel(slice(component, 1), /,/y).filter(({ text }) => !/^\s*components\s*:/.test(text));
}

/** The code of a template, word by word, each with its place in the file. Escapes shift those within the string. */
function wordsOf(code: VirtualText, template: VirtualText): Snippet[] {
  return [...code.text.matchAll(/[\w$]+|[^]/g)].map(({ index, 0: text }) => {
    const inTemplate = code.rangeOf({ start: index, end: index + text.length });
    const { start, end } = template.rangeOf(inTemplate);
    const offsets = end - start === text.length ? undefined : [...text.split('').map(() => start), end];
    return { text, start, offsets, within: template.quotingAt(inTemplate.start) };
  });
}

/** The `template:` strings of Vue components in a script. They see the script's scope, as in a `.vue` file. */
export function extractVueStrings(
  source: string,
  file: string,
  context: LexerContext,
  options: JavascriptLexerOptions,
): Usage[] {
  const strings = templateStringsIn(source);
  const components = objectsAround(source, new Set(strings.map(({ start }) => start)));
  if (!components.size) return [];
  const script = new TemplateScript();
  script.script({ text: source, start: 0 });
  for (const { start, template } of strings) {
    const component = components.get(start);
    if (!component) continue;
    script.openScope();
    declareT(ownOptionsOf(component), script);
    const markup = new TemplateScript();
    const page = parseMarkup({ text: template.text, start: 0 }, VUE);
    readTemplate(page, page.root, markup);
    for (const word of wordsOf(markup.compile({ isTolerant: true }), template)) script.add(word);
    script.closeScope();
  }
  return addedByRewriting(source, script.compile({}), new JavascriptLexer(options), file, context).map(withHolesOpen);
}
