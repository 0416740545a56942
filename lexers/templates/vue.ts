import type { LexerContext, Usage } from '../contract';
import { attributeOf, type Element, isElement } from '../html/document';
import { TextLexer } from '../text';
import { VirtualText } from '../virtual-text';
import { closingOf, slice, type Snippet, splitTopLevel } from './brackets';
import { asString, decoded, interpolationsIn, parseTemplate, snippetOf, valueOf, walk } from './elements';
import { type Part, TemplateLexer, type TemplateScript } from './script';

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
  const prop = (name: string): Part[] | undefined => {
    const [bound, plain] = [
      attributeOf(element, `:${name}`) ?? attributeOf(element, `v-bind:${name}`),
      attributeOf(element, name),
    ];
    return bound
      ? [valueOf(source, bound)]
      : plain && [{ text: '', start: plain.start }, ...asString(valueOf(source, plain))];
  };
  const path = prop('path');
  if (path) script.expression('$t(', ...path, ',', ...(prop('options') ?? ['{}']), ')');
}

function readElement(source: string, element: Element, script: TemplateScript): () => void {
  const loop = attributeOf(element, 'v-for');
  const slot = element.attributes.find(({ name }) => /^(?:#|v-slot|slot-scope$)/.test(name));
  if (loop) openLoop(valueOf(source, loop), script);
  for (const attribute of element.attributes.filter(
    (item) => item !== loop && item !== slot && /^(?:[:@.]|v-)/.test(item.name),
  )) {
    const value = valueOf(source, attribute);
    // An item's identity may be its key, and is no other use of that.
    if (/:key$/.test(attribute.name) && !value.text.includes('(')) continue;
    if (!/^v-t(?:$|\.)/.test(attribute.name)) script.expression(value);
    else if (value.text.trimStart().startsWith('{')) script.expression('$t((', value, ').path, (', value, ').args)');
    else script.expression('$t(', value, ')');
  }
  if (element.name === 'i18next') readTranslationElement(source, element, script);
  if (slot) script.openScope(valueOf(source, slot));
  return () => [loop, slot].forEach((scope) => scope && script.closeScope());
}

export function readTemplate(source: string, root: Element, script: TemplateScript): void {
  // `v-for` goes over an object's values as over an array's.
  script.add('const $items = (list) => Object.values(list);');
  walk(root, {
    element: (element) => !attributeOf(element, 'v-pre') && readElement(source, element, script),
    text: (range) =>
      interpolationsIn(snippetOf(source, range), '{{').forEach((expression) => script.expression(decoded(expression))),
  });
}

/** Vue's single-file components. */
export class VueLexer extends TemplateLexer {
  protected read(source: string, script: TemplateScript, file: string, context: LexerContext): Usage[] {
    const blocks = parseTemplate(source).children.filter(isElement);
    const scripts = blocks.filter(({ name }) => name === 'script').map(({ content }) => snippetOf(source, content));
    for (const { text, start } of scripts) script.script({ text: text.replace(/\bthis\.\$t\b/g, '     $t'), start });
    declareT(scripts, script);
    return blocks.flatMap((block) => {
      if (block.name !== 'template') return [];
      if (attributeOf(block, 'lang')?.value === 'pug') {
        const { text, start } = snippetOf(source, block.content);
        return new VirtualText()
          .copy(text, start)
          .lex(new TextLexer({ functions: ['t', '$t'], ...this.options }), file, context);
      }
      readTemplate(source, block, script);
      return [];
    });
  }
}
