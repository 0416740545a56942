import { type Lexer, type LexerContext, SourceError, type Spelling, type Text, type Usage } from '../contract';
import { JavascriptLexer, type JavascriptLexerOptions } from '../javascript';
import { fieldsFromOptions, type OptionFields, RUNTIME } from '../options';
import { fromParts, partsOf } from '../patterns';
import { TextLexer } from '../text';
import { inScript, spelt } from '../tracing';
import { VirtualText } from '../virtual-text';
import { type Attribute, attributeOf, type Element, parseElements } from './document';
import { hasHole, VALUE_HOLE } from './holes';
import { parseKeyAttribute, rangesIn, spellingIn, textOfTarget } from './key-attribute';

export interface HTMLLexerOptions extends Omit<JavascriptLexerOptions, 'attr'> {
  /** The attribute, or attributes, that hold keys. */
  attr?: string | string[];
  optionAttr?: string;
}

const SCRIPT_TYPES = /^(?:module|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|babel|jsx|typescript))?$/i;
const TEMPLATE_TYPES = /html|template/i;
/** What a server-side template fills in before the browser sees the page. */
const SERVER_EXPRESSION = /\{\{[^{}]*\}\}|\$\{[^{}]*\}|<[%?][^<>]*>/;

function keyText(key: string): Text {
  return fromParts(key.split(SERVER_EXPRESSION));
}

function parseOptions(json: string): [string, unknown][] {
  const quoted = json.replace(/"(?:[^"\\]|\\.)*"|[\w$]+/g, (token) => (token === VALUE_HOLE ? `"${token}"` : token));
  const options: unknown = JSON.parse(quoted);
  if (hasHole(options)) throw new SyntaxError('The whole value is a hole.');
  return Object.entries(options as object).map(([name, value]) => [name, hasHole(value) ? RUNTIME : value]);
}

function readOptions(attribute: Attribute | undefined, context: LexerContext): OptionFields {
  if (!attribute?.value.trim()) return {};
  // jquery-i18next and loc-i18next both take single quotes too.
  for (const json of [attribute.value, attribute.value.replaceAll("'", '"')]) {
    try {
      return fieldsFromOptions(parseOptions(json));
    } catch {
      continue;
    }
  }
  if (hasHole(attribute.value)) return { openOptions: true };
  const message = `${attribute.rawName} is not a JSON object, so every variant of the key is kept and none is added.`;
  context.warn('unreadable-options', message, attribute.start, attribute.end);
  return { openOptions: true };
}

function namespaceSpellings(options: Attribute | undefined): Spelling[] {
  const match = /\bns["']\s*:\s*["']([^"']+)/d.exec(options?.value ?? '');
  return options && match ? [spellingIn(options, match.indices?.[1]?.[0] ?? 0, match[1] ?? '', 'namespace')] : [];
}

export class HTMLLexer implements Lexer {
  private readonly keyAttributes: string[];
  private readonly optionAttribute: string;
  private readonly scriptLexer: Lexer;
  private readonly textLexer: Lexer;

  constructor({ attr = 'data-i18n', optionAttr = 'data-i18n-options', ...scriptOptions }: HTMLLexerOptions = {}) {
    this.keyAttributes = [attr].flat();
    this.optionAttribute = optionAttr;
    this.scriptLexer = new JavascriptLexer(scriptOptions);
    this.textLexer = new TextLexer(scriptOptions);
  }

  extract(source: string, file: string, context: LexerContext): Usage[] {
    let scripts = 0;
    return parseElements(source).flatMap((element) => [
      ...this.readAttributes(source, element, context),
      ...(element.name === 'script' ? this.readScript(source, element, file, inScript(context, file, scripts++)) : []),
    ]);
  }

  /** A script with server-side tags in it is not JavaScript yet, and is not broken either. */
  protected mayBeUnfinished(script: string): boolean {
    return /\{[{%]|<[%?]/.test(script);
  }

  private readAttributes(source: string, element: Element, context: LexerContext): Usage[] {
    return this.keyAttributes.flatMap((name) => {
      const attribute = attributeOf(element, name);
      if (!attribute) return [];
      const options = attributeOf(element, this.optionAttribute);
      const fields = readOptions(options, context);
      // The runtime takes the text as the key when the attribute is empty.
      const keys = attribute.value
        ? parseKeyAttribute(attribute.value)
        : [{ targets: [], key: textOfTarget(source, element) ?? '', index: undefined }];
      return keys
        .filter(({ key }) => key)
        .map(({ targets, key, index }) => ({
          ...fields,
          key: keyText(key),
          ...rangesIn(attribute, index, key),
          defaultValue: fields.defaultValue ?? textOfTarget(source, element, targets[0]),
          ...spelt(context, () => [
            ...(index === undefined ? [] : [spellingIn(attribute, index, partsOf(keyText(key))[0] ?? '')]),
            ...namespaceSpellings(options),
          ]),
        }));
    });
  }

  private readScript(source: string, element: Element, file: string, context: LexerContext): Usage[] {
    const { content } = element;
    const type = attributeOf(element, 'type')?.value.trim() ?? '';
    const script = new VirtualText().copy(source.slice(content.start, content.end), content.start);
    if (TEMPLATE_TYPES.test(type)) return script.lex(this, file, context);
    if (!SCRIPT_TYPES.test(type)) return [];
    try {
      return script.lex(this.scriptLexer, file, context);
    } catch (error) {
      if (!(error instanceof SourceError) || !this.mayBeUnfinished(script.text)) throw error;
      return script.lex(this.textLexer, file, context);
    }
  }
}
