import type { LexerContext, Range, Usage } from '../contract';
import { attributeOf, type Element, isElement } from '../html/document';
import { TextLexer } from '../text';
import { VirtualText } from '../virtual-text';
import { closingOf, splitTopLevel } from './brackets';
import { isVueDirective, vueScopesOf } from './directives';
import { asString, decoded, isScriptType, valueOf, walk } from './elements';
import { ANY_FRAMEWORK, parseMarkup } from './html';
import type { MarkupSyntax, Page } from './page';
import type { TemplateScript } from './script';
import { at, type Part, slice, type Snippet } from './snippet';
import { TemplateLexer } from './template-lexer';

/** Vue 2 has filters. */
export const VUE: MarkupSyntax = {
  interpolations: ['{{'],
  verbatim: ['v-pre'],
  pipes: ANY_FRAMEWORK.pipes,
  shielded: /</g,
};

/** A single-file component. Other blocks than scripts and templates, such as `<i18n>`, are no part of its page. */
export function parseVue(source: Snippet): Page {
  const page = parseMarkup(source, VUE);
  const blocks = page.root.children.filter(isElement);
  page.root.children = [];
  for (const block of blocks) {
    const content = slice(source, block.content.start, block.content.end);
    const lang = attributeOf(block, 'lang')?.value;
    if (block.name === 'script')
      page.scripts.push({ ...content, isForeign: !isScriptType(lang), isSetup: Boolean(attributeOf(block, 'setup')) });
    else if (block.name === 'template' && lang === 'pug') page.embedded.push({ syntax: 'PugLexer', source: content });
    else if (block.name === 'template') page.root.children.push(block);
    for (const { 0: bound, index } of block.name === 'style' ? content.text.matchAll(/(?<=v-bind\()[^)]{1,200}/g) : [])
      page.unparsed.push(slice(content, index, index + bound.length));
  }
  return page;
}

/** `$t` is the instance's, or bound by the component's `i18nOptions`. */
export function declareT(scripts: Snippet[], script: TemplateScript): void {
  if (scripts.some(({ text }) => /\b(?:const|let|var|import)\b[^=;\n]{0,200}\$t\b/.test(text))) return;
  for (const snippet of scripts) {
    const match = /\bi18nOptions\s*:\s*\{/.exec(snippet.text);
    const open = match ? match.index + match[0].length - 1 : 0;
    const close = match && closingOf(snippet.text, open);
    if (close)
      return script.add(
        'const $options = ',
        slice(snippet, open, close + 1),
        ', $t = i18next.getFixedT(null, $options.namespaces, $options.keyPrefix);',
      );
  }
  script.add('const $t = i18next.t;');
}

function openLoop(value: Snippet, script: TemplateScript): void {
  const [names, list] = splitTopLevel(value, /\s(?:in|of)\s/y);
  const bare = names && /^\s*\(([^]*)\)\s*$/d.exec(names.text)?.indices?.[1];
  if (names && list) script.openLoop(bare ? slice(names, ...bare) : names, ['$items(', list, ')']);
  else script.openScope();
}

function readTranslationElement(source: string, element: Element, script: TemplateScript): void {
  const prop = (name: string): { site: Range; code: Part[] } | undefined => {
    const bound = attributeOf(element, `:${name}`) ?? attributeOf(element, `v-bind:${name}`);
    if (bound) return { site: bound.valueRange, code: [valueOf(source, bound)] };
    const plain = attributeOf(element, name);
    return plain && { site: plain, code: asString(valueOf(source, plain)) };
  };
  const [path, options = ['{}']] = [prop('path'), prop('options')?.code];
  if (path) script.expression(at(path.site.start), '$t(', ...path.code, ',', ...options, at(path.site.end), ')');
}

function readElement(source: string, element: Element, script: TemplateScript): () => void {
  const { loop, slot } = vueScopesOf(element);
  if (loop) openLoop(valueOf(source, loop), script);
  const branch = element.attributes.find(({ name }) => /^v-(?:if|else-if|else)$/.test(name));
  if (branch)
    script.openBranch(branch.name === 'v-else' ? undefined : [valueOf(source, branch)], branch.name === 'v-if');
  const scopes = [loop, branch, slot];
  for (const attribute of element.attributes.filter((item) => !scopes.includes(item) && isVueDirective(item))) {
    const value = valueOf(source, attribute);
    // An item's identity may be its key, and is no other use of that.
    if (/:key$/.test(attribute.name) && !value.text.includes('(')) continue;
    // `:page-name` alone is short for `:page-name="pageName"`.
    const short = value.text ? undefined : /:([\w-]+)$/.exec(attribute.rawName)?.[1];
    if (short)
      script.expression(
        at(attribute.start),
        short.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      );
    else if (!/^v-t(?:$|\.)/.test(attribute.name)) script.expression(value);
    else if (value.text.trimStart().startsWith('{')) script.expression('$t((', value, ').path, (', value, ').args)');
    else script.expression('$t(', value, ')');
  }
  if (element.name === 'i18next') readTranslationElement(source, element, script);
  if (slot) script.openScope(valueOf(source, slot));
  return () => scopes.forEach((scope) => scope && script.closeScope());
}

export function readTemplate(page: Page, root: Element, script: TemplateScript): void {
  // `v-for` goes over an object's values as over an array's.
  script.add('const $items = (list) => Object.values(list);');
  walk(root, {
    element: (element) => !page.isVerbatim(element) && readElement(page.html.text, element, script),
    text: (text, parent) =>
      page.segmentsOf(text, parent).forEach(({ written }) => written && script.expression(decoded(written))),
  });
}

export class VueLexer extends TemplateLexer {
  protected readonly parse = parseVue;

  protected override read(page: Page, script: TemplateScript, file: string, context: LexerContext): Usage[] {
    for (const { text, start } of page.scripts)
      script.script({ text: text.replace(/\bthis\.\$t\b/g, '     $t'), start });
    declareT(page.scripts, script);
    for (const block of page.root.children.filter(isElement)) readTemplate(page, block, script);
    return page.embedded.flatMap(({ source: { text, start } }) =>
      new VirtualText()
        .copy(text, start)
        .lex(new TextLexer({ functions: ['t', '$t'], ...this.options }), file, context),
    );
  }
}
