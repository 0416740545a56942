import { EventEmitter } from 'node:events';
import { loneContext, SourceError } from '../../../lexers/contract';
import { Module } from '../../../lexers/javascript/syntax/module';
import { parseProgram } from '../../../lexers/javascript/syntax/parse';
import { onDemand } from '../../../lexers/on-demand';
import { escapeRegExp } from '../../../lexers/patterns';
import { TextLexer } from '../../../lexers/text';
import { type Entry, placed } from './entries';
import { ScriptEntries, type ScriptOptions } from './script-entries';

const html = onDemand<typeof import('../../../lexers/html/document')>(() => require('../../../lexers/html/document'));
const handlebars = onDemand<typeof import('../../../lexers/handlebars')>(() => require('../../../lexers/handlebars'));

/** The base of i18next-parser's lexers, which users' own extend. */
export class BaseLexer extends EventEmitter {
  static singleQuotePattern = String.raw`'(?:[^'\\]|\\.)*'`;
  static doubleQuotePattern = String.raw`"(?:[^"\\]|\\.)*"`;
  static backQuotePattern = '`(?:[^`\\\\]|\\\\.)*`';
  static variablePattern = '(?:[A-Z0-9_.-]+)';
  static stringPattern = `(?:${BaseLexer.singleQuotePattern}|${BaseLexer.doubleQuotePattern})`;
  static stringOrVariablePattern = `(?:${BaseLexer.stringPattern}|${BaseLexer.variablePattern})`;

  keys: Entry[] = [];
  functions: string[];

  constructor({ functions = ['t'] }: { functions?: string[] } = {}) {
    super();
    this.functions = functions;
  }

  validateString(text: string): boolean {
    return new RegExp(`^${BaseLexer.stringPattern}$`).test(text);
  }

  functionPattern(): string {
    return `(?:${this.functions.map(escapeRegExp).join('|')})`;
  }
}

/** What a JavaScript tokenizer would take for a string, such as an attribute's value in a Vue file. */
function isQuoted(source: string, offset: number): boolean {
  const line =
    source
      .slice(Math.max(0, offset - 1000), offset)
      .split('\n')
      .at(-1) ?? '';
  return /['"]/.test(line.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, ''));
}

/** The entries of a file that is not JavaScript, or is broken. */
export function entriesOfText(
  source: string,
  file: string,
  options: ScriptOptions,
  { skipsQuoted = false } = {},
): Entry[] {
  const hooks = (options.namespaceFunctions ?? ['useTranslation', 'withTranslation']).map(escapeRegExp).join('|');
  const fileNamespace = [
    ...source.matchAll(new RegExp(`\\b(?:${hooks || '(?!)'})\\([\\s[]{0,50}['"]([^'"\\n]+)['"]`, 'g')),
  ].at(-1)?.[1];
  return new TextLexer(options)
    .extract(source, file)
    .flatMap(({ key, offset = 0, namespace, context, count, ordinal, defaultValue, options: others }) => {
      if (typeof key !== 'string' || (skipsQuoted && isQuoted(source, offset))) return [];
      const fields = {
        namespace: typeof namespace === 'string' ? namespace : fileNamespace,
        context: typeof context === 'string' ? context : undefined,
      };
      return [placed({ ...others, key, ...fields, defaultValue, ordinal, count: count || undefined }, offset)];
    });
}

export class JavascriptLexer extends BaseLexer {
  protected readonly readsJsx: boolean = false;
  private readonly scriptOptions: ScriptOptions;

  constructor(options: ScriptOptions = {}) {
    super(options);
    this.scriptOptions = options;
  }

  extract(content: string, filename = 'source.tsx'): Entry[] {
    const options = { ...this.scriptOptions, functions: this.functions };
    try {
      const { entries, dynamic } = new ScriptEntries(
        new Module(filename, content, parseProgram(content, filename)),
        options,
        this.readsJsx,
      );
      for (const { text } of dynamic) this.emit('warning', `Key is not a string literal: ${text}`);
      this.keys = this.keys.concat(entries);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.keys = this.keys.concat(entriesOfText(content, filename, options));
    }
    return this.keys;
  }
}

export class JsxLexer extends JavascriptLexer {
  protected override readonly readsJsx = true;
}

export class HTMLLexer extends BaseLexer {
  static readonly cacheId: string = 'HTMLLexer';
  attr: string;
  optionAttr: string;

  constructor(options: { attr?: string; optionAttr?: string; functions?: string[] } = {}) {
    super(options);
    this.attr = options.attr ?? 'data-i18n';
    this.optionAttr = options.optionAttr ?? 'data-i18n-options';
  }

  extract(content: string): Entry[] {
    const { attributeOf, parseElements, textOf } = html();
    for (const element of parseElements(content)) {
      const attribute = attributeOf(element, this.attr);
      if (!attribute) continue;
      const options = this.optionsIn(attributeOf(element, this.optionAttr)?.value);
      const keys = attribute.value.split(';').map((item) => item.replace(/^\[[^\]]*\]/, '') || textOf(element));
      for (const key of keys.filter(Boolean)) this.keys.push(placed({ ...options, key }, attribute.start));
    }
    return this.keys;
  }

  private optionsIn(json: string | undefined): object {
    try {
      return JSON.parse(json || '{}') as object;
    } catch {
      this.emit('warning', `${this.optionAttr} is not JSON: ${json}`);
      return {};
    }
  }
}

export class HandlebarsLexer extends BaseLexer {
  static readonly cacheId: string = 'HandlebarsLexer';
  extract(content: string, filename = 'source.hbs'): Entry[] {
    const { HandlebarsLexer: Reader } = handlebars();
    const context = loneContext();
    for (const usage of new Reader({ functions: this.functions }).extract(content, filename, context)) {
      const { key, offset = 0, defaultValue, count, options } = usage;
      const [call, list = ''] = /^[{(]+\s*[\w.$]+\s([^{})]*)/.exec(content.slice(offset, offset + 1000)) ?? [];
      if (typeof key !== 'string' || usage.inferred || !call) continue;
      // It reads the arguments after the key only if they are all in single quotes.
      const hasOptions = !list.replace(/(?:\w+=)?'[^']*'/g, '').trim();
      const fields = {
        ...options,
        ...(defaultValue && { defaultValue }),
        ...(count && { count }),
        ...(typeof usage.context === 'string' && { context: usage.context }),
      };
      this.keys.push(placed({ ...(hasOptions && fields), key }, offset));
    }
    return this.keys;
  }
}

export const LEXERS = { JavascriptLexer, JsxLexer, HTMLLexer, HandlebarsLexer };
