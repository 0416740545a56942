import type { LexerContext, Range, Usage } from '../contract';
import { attributeOf, type Element, valueTextOf } from '../html/document';
import { parseKeyAttribute, rangesIn, spellingIn, textOfTarget } from '../html/key-attribute';
import { spelt } from '../tracing';
import { splitTopLevel } from './brackets';
import { asString, valueOf, walk } from './elements';
import { parseMarkup } from './html';
import { dollarBraces, type Segment } from './interpolations';
import type { Page } from './page';
import { type PipeSyntax, withTranslators } from './pipes';
import type { TemplateScript } from './script';
import { at, type Part, rangeOf, slice, type Snippet, snippetIn } from './snippet';
import { TemplateLexer } from './template-lexer';

export interface AureliaLexerOptions {
  /** The attribute that holds keys, and its aliases. */
  attr?: string | string[];
  /** The app's own value converters that take the arguments of `t`. */
  pipes?: string[];
}

const SYNTAX: PipeSyntax = {
  sign: /(?<!\|)\|(?!\|)|(?<!&)&(?!&)/y,
  translators: ['t'],
  bindsTighterThanConditional: false,
};
const BINDING_COMMAND = /\.(?:bind|one-time|one-way|to-view|two-way|trigger|delegate|call)$/;

const KEY_ATTRIBUTES = ['t', 'i18n'];

export function parseAurelia(source: Snippet, _file?: string, pipes = SYNTAX): Page {
  return parseMarkup(source, {
    interpolations: ['${'],
    interpolatesAttributes: true,
    pipes,
    ignoresSelfClosing: true,
    keyAttributes: KEY_ATTRIBUTES,
  });
}

function boundValue(source: string, element: Element, name: string): Snippet | undefined {
  const attribute = element.attributes.find(
    (item) => BINDING_COMMAND.test(item.name) && item.name.replace(BINDING_COMMAND, '') === name,
  );
  return attribute && valueOf(source, attribute);
}

/** A key with `${…}` in it, as a template literal. */
function keyParts(key: Snippet, page: Page): Part[] {
  const parts: Part[] = [];
  let copied = 0;
  for (const { start, end, code } of dollarBraces(key.text)) {
    const expression = page.asScript(slice(key, code.start, code.end));
    parts.push(...asString(slice(key, copied, start)), '+(', ...expression, ')+');
    copied = end;
  }
  return [...parts, ...asString(slice(key, copied))];
}

/** A bound value has targets as a written one has, so each of its strings becomes a choice among the keys in it. */
function withoutTargets(part: Part): Part[] {
  if (typeof part === 'string') return [part];
  const parts: Part[] = [];
  let copied = 0;
  for (const { index, 1: quote = '', 2: text = '' } of part.text.matchAll(/(['"`])((?:(?!\1)[^\\]|\\.)*)\1/g)) {
    if (!/^\s*\[|;/.test(text)) continue;
    const keys = parseKeyAttribute(text).map(({ key, index: start }): Part[] => [
      quote,
      slice(part, index + 1 + start, index + 1 + start + key.length),
      quote,
    ]);
    const choices = keys.slice(0, -1).flatMap((key) => ['$unknown ? ', ...key, ' : ']);
    parts.push(slice(part, copied, index), '(', ...choices, ...(keys.at(-1) ?? ["''"]), ')');
    copied = index + text.length + 2;
  }
  return [...parts, slice(part, copied)];
}

function callOf(site: Range, key: Part[], options: Part[]): Part[] {
  return [at(site.start), 'i18next.t(', ...key, ', {', ...options, at(site.end), '})'];
}

function readKeys(page: Page, element: Element, name: string, script: TemplateScript, context: LexerContext): Usage[] {
  const source = page.html.text;
  const params = boundValue(source, element, `${name}-params`) ?? boundValue(source, element, 't-params');
  const spread = params ? ['...(', ...page.asScript(params), ')'] : [];
  const bound = boundValue(source, element, name);
  if (bound) script.expression(...callOf(rangeOf(bound), page.asScript(bound).flatMap(withoutTargets), spread));
  const attribute = attributeOf(element, name);
  if (!attribute) return [];
  return parseKeyAttribute(attribute.value).flatMap(
    ({ targets: [target = element.name === 'img' ? 'src' : 'text'], key, index }) => {
      const text = textOfTarget(source, element, target);
      const isDynamic = key.includes('${');
      // What an element holds while its key is built at run time is a stand-in, and the text of none of them.
      const defaultValue = isDynamic || text?.includes('${') ? undefined : text;
      if (!params && !isDynamic)
        return {
          key,
          defaultValue,
          ...rangesIn(attribute, index, key),
          ...spelt(context, () => [spellingIn(attribute, index, key)]),
        };
      const defaults = defaultValue === undefined ? '' : `defaultValue: ${JSON.stringify(defaultValue)},`;
      const written = snippetIn(valueTextOf(attribute), { start: index, end: index + key.length });
      script.expression(...callOf(attribute, keyParts(written, page), [defaults, ...spread]));
      return [];
    },
  );
}

export class AureliaLexer extends TemplateLexer {
  protected readonly parse: (source: Snippet) => Page;
  private readonly keyAttributes: string[];

  constructor({ attr = KEY_ATTRIBUTES, pipes = [] }: AureliaLexerOptions = {}) {
    super();
    const syntax = withTranslators(SYNTAX, pipes);
    this.parse = (source): Page => parseAurelia(source, undefined, syntax);
    this.keyAttributes = [attr].flat().map((name) => name.toLowerCase());
  }

  protected override read(page: Page, script: TemplateScript, _file: string, context: LexerContext): Usage[] {
    const usages: Usage[] = [];
    const source = page.html.text;
    const readSegments = (segments: Segment[]): void =>
      segments.forEach((segment) => segment.written && script.expression(...page.codeOf(segment)));
    const isKeyAttribute = (name: string): boolean =>
      this.keyAttributes.includes(name.replace(BINDING_COMMAND, '').replace(/-params$/, ''));
    walk(page.root, {
      element: (element) => {
        const loop = attributeOf(element, 'repeat.for');
        const [names, list] = loop ? splitTopLevel(valueOf(source, loop), /\sof\s|;/y) : [];
        if (names && list) script.openLoop(names, page.asScript(list));
        const branch = attributeOf(element, 'if.bind');
        const otherwise = attributeOf(element, 'else');
        if (branch || otherwise) script.openBranch(branch && page.asScript(valueOf(source, branch)), !otherwise);
        for (const name of this.keyAttributes) usages.push(...readKeys(page, element, name, script, context));
        for (const attribute of element.attributes.filter((item) => item !== branch && !isKeyAttribute(item.name))) {
          if (BINDING_COMMAND.test(attribute.name)) script.expression(...page.asScript(valueOf(source, attribute)));
          else readSegments(page.segmentsOf(attribute, element));
        }
        return () => [list, branch ?? otherwise].forEach((scope) => scope && script.closeScope());
      },
      text: (text, parent) => readSegments(page.segmentsOf(text, parent)),
    });
    return usages;
  }
}
