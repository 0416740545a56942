import type { LexerContext, Usage } from '../contract';
import { attributeOf, type Element, parseElements, quotingOf } from '../html/document';
import { parseKeyAttribute, spellingIn, textOfTarget } from '../html/key-attribute';
import { spelt } from '../tracing';
import { slice, type Snippet, splitTopLevel } from './brackets';
import { asString, decoded, interpolationsIn, snippetOf, valueOf, walk } from './elements';
import { type PipeSyntax, withoutPipes } from './pipes';
import { type Part, TemplateLexer, type TemplateScript } from './script';

export interface AureliaLexerOptions {
  /** The attribute that holds keys, and its aliases. */
  attr?: string | string[];
}

const SYNTAX: PipeSyntax = {
  sign: /(?<!\|)\|(?!\|)|(?<!&)&(?!&)/y,
  translates: (name) => name === 't',
  bindsTighterThanConditional: false,
};
const BINDING_COMMAND = /\.(?:bind|one-time|one-way|to-view|two-way|trigger|delegate|call)$/;

function boundValue(source: string, element: Element, name: string): Snippet | undefined {
  const attribute = element.attributes.find(
    (item) => BINDING_COMMAND.test(item.name) && item.name.replace(BINDING_COMMAND, '') === name,
  );
  return attribute && valueOf(source, attribute);
}

/** A key with `${…}` in it, as a template literal. */
function keyParts(key: Snippet): Part[] {
  const parts: Part[] = [];
  let copied = 0;
  for (const expression of interpolationsIn(key, '${')) {
    const start = expression.start - key.start;
    parts.push(...asString(slice(key, copied, start - 2)), '+(', ...withoutPipes(expression, SYNTAX), ')+');
    copied = start + expression.text.length + 1;
  }
  return [...parts, ...asString(slice(key, copied))];
}

function readKeys(
  source: string,
  element: Element,
  name: string,
  script: TemplateScript,
  context: LexerContext,
): Usage[] {
  const params = boundValue(source, element, `${name}-params`) ?? boundValue(source, element, 't-params');
  const spread = params ? ['...(', ...withoutPipes(params, SYNTAX), ')'] : [];
  const bound = boundValue(source, element, name);
  if (bound)
    script.expression({ ...bound, text: '' }, 'i18next.t(', ...withoutPipes(bound, SYNTAX), ', {', ...spread, '})');
  const attribute = attributeOf(element, name);
  if (!attribute) return [];
  return parseKeyAttribute(attribute.value).flatMap(
    ({ targets: [target = element.name === 'img' ? 'src' : 'text'], key, index }) => {
      const offset = attribute.start;
      const text = textOfTarget(source, element, target);
      const isDynamic = key.includes('${');
      // What an element holds while its key is built at run time is a stand-in, and the text of none of them.
      const defaultValue = isDynamic || text?.includes('${') ? undefined : text;
      if (!params && !isDynamic)
        return [{ key, offset, defaultValue, ...spelt(context, () => [spellingIn(attribute, index, key)]) }];
      const defaults = defaultValue === undefined ? '' : `defaultValue: ${JSON.stringify(defaultValue)},`;
      script.expression(
        { text: '', start: offset },
        'i18next.t(',
        ...keyParts({ text: key, start: attribute.valueRange.start + index, within: quotingOf(attribute) }),
        `, {${defaults}`,
        ...spread,
        '})',
      );
      return [];
    },
  );
}

export class AureliaLexer extends TemplateLexer {
  private readonly keyAttributes: string[];

  constructor({ attr = ['t', 'i18n'] }: AureliaLexerOptions = {}) {
    super();
    this.keyAttributes = [attr].flat().map((name) => name.toLowerCase());
  }

  protected read(source: string, script: TemplateScript, _file: string, context: LexerContext): Usage[] {
    const usages: Usage[] = [];
    const readInterpolations = (text: Snippet): void => {
      for (const expression of interpolationsIn(text, '${'))
        script.expression(...withoutPipes(decoded(expression), SYNTAX));
    };
    const isKeyAttribute = (name: string): boolean =>
      this.keyAttributes.includes(name.replace(BINDING_COMMAND, '').replace(/-params$/, ''));
    walk(parseElements(source)[0] as Element, {
      element: (element) => {
        const loop = attributeOf(element, 'repeat.for');
        const [names, list] = loop ? splitTopLevel(valueOf(source, loop), /\sof\s|;/y) : [];
        if (names && list) script.openLoop(names, withoutPipes(list, SYNTAX));
        for (const name of this.keyAttributes) usages.push(...readKeys(source, element, name, script, context));
        for (const attribute of element.attributes.filter(({ name }) => !isKeyAttribute(name))) {
          if (BINDING_COMMAND.test(attribute.name))
            script.expression(...withoutPipes(valueOf(source, attribute), SYNTAX));
          else readInterpolations(valueOf(source, attribute));
        }
        return list && (() => script.closeScope());
      },
      text: (range) => readInterpolations(snippetOf(source, range)),
    });
    return usages;
  }
}
