import { EventEmitter } from 'node:events';
import { SourceError } from '../../../lexers/contract';
import { Module } from '../../../lexers/javascript/syntax/module';
import { parseProgram } from '../../../lexers/javascript/syntax/parse';
import { onDemand } from '../../../lexers/on-demand';
import { escapeRegExp } from '../../../lexers/patterns';
import { CallSearch } from '../../../lexers/text';
import { type ParserEntry, placed } from './entries';
import { ScriptEntries, type ScriptOptions } from './script-entries';

const html = onDemand<typeof import('../../../lexers/html/document')>(() => require('../../../lexers/html/document'));

/** The base of i18next-parser's lexers, which users' own extend. */
export class BaseLexer extends EventEmitter {
  static singleQuotePattern = String.raw`'(?:[^'\\]|\\.)*'`;
  static doubleQuotePattern = String.raw`"(?:[^"\\]|\\.)*"`;
  static backQuotePattern = '`(?:[^`\\\\]|\\\\.)*`';
  static variablePattern = '(?:[A-Z0-9_.-]+)';
  static stringPattern = `(?:${BaseLexer.singleQuotePattern}|${BaseLexer.doubleQuotePattern})`;
  static stringOrVariablePattern = `(?:${BaseLexer.stringPattern}|${BaseLexer.variablePattern})`;

  keys: ParserEntry[] = [];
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
): ParserEntry[] {
  const hooks = (options.namespaceFunctions ?? ['useTranslation', 'withTranslation']).map(escapeRegExp).join('|');
  const fileNamespace = [
    ...source.matchAll(new RegExp(`\\b(?:${hooks || '(?!)'})\\([\\s[]{0,50}['"]([^'"\\n]+)['"]`, 'g')),
  ].at(-1)?.[1];
  return new CallSearch(options)
    .extract(source, file)
    .flatMap(
      ({ key, offset = 0, end, keyRange, namespace, context, count, ordinal, defaultValue, options: others }) => {
        if (typeof key !== 'string' || (skipsQuoted && isQuoted(source, offset))) return [];
        const fields = {
          namespace: typeof namespace === 'string' ? namespace : fileNamespace,
          context: typeof context === 'string' ? context : undefined,
        };
        return [
          placed(
            { ...others, key, ...fields, defaultValue, ordinal, count: count || undefined },
            { offset, end, keyRange },
          ),
        ];
      },
    );
}

export class JavascriptEntryLexer extends BaseLexer {
  static override readonly name: string = 'JavascriptLexer';
  protected readonly readsJsx: boolean = false;
  private readonly scriptOptions: ScriptOptions;

  constructor(options: ScriptOptions = {}) {
    super(options);
    this.scriptOptions = options;
  }

  extract(content: string, filename = 'source.tsx'): ParserEntry[] {
    const options = { ...this.scriptOptions, functions: this.functions };
    try {
      const { entries, warnings } = new ScriptEntries(
        new Module(filename, content, parseProgram(content, filename)),
        options,
        this.readsJsx,
      );
      for (const { message } of warnings) this.emit('warning', message);
      return entries;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return entriesOfText(content, filename, options);
    }
  }
}

export class JsxLexer extends JavascriptEntryLexer {
  protected override readonly readsJsx = true;
}

export class HTMLEntryLexer extends BaseLexer {
  static override readonly name: string = 'HTMLLexer';
  static readonly cacheId: string = 'HTMLLexer';
  attr: string;
  optionAttr: string;

  constructor(options: { attr?: string; optionAttr?: string; functions?: string[] } = {}) {
    super(options);
    this.attr = options.attr ?? 'data-i18n';
    this.optionAttr = options.optionAttr ?? 'data-i18n-options';
  }

  extract(content: string): ParserEntry[] {
    const { attributeOf, parseElements, rangeInValue, textContentOf } = html();
    for (const element of parseElements(content)) {
      const attribute = attributeOf(element, this.attr);
      if (!attribute) continue;
      const options = this.optionsIn(attributeOf(element, this.optionAttr)?.value);
      for (const { 0: item, 1: written, index } of attribute.value.matchAll(/(?<=^|;)(?:\[[^\];]*\])?([^;]*)/g)) {
        const key = written || textContentOf(element);
        const keyRange = written ? rangeInValue(attribute, index + item.length - key.length, key) : undefined;
        if (key) this.keys.push(placed({ ...options, key }, { offset: attribute.start, end: attribute.end, keyRange }));
      }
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

const ARGUMENT = new RegExp(`(?:([\\w.-]+)=)?(${BaseLexer.stringPattern}|[^\\s"']+)`, 'g');

/** It searches the text, so a call counts in a comment too, and of the arguments only quoted ones do. */
export class HandlebarsEntryLexer extends BaseLexer {
  static override readonly name: string = 'HandlebarsLexer';
  static readonly cacheId: string = 'HandlebarsLexer';

  extract(content: string): ParserEntry[] {
    const list = `(?:${BaseLexer.stringPattern}|[^"'})]){1,2000}`;
    for (const call of content.matchAll(
      new RegExp(`(?:\\{\\{|\\()${this.functionPattern()}\\s(${list})(?:\\}\\}?|\\))`, 'g'),
    )) {
      const { arguments: written, options } = this.parseArguments(call[1] ?? '');
      const [key, defaultValue] = written.map((text) => (this.validateString(text) ? text.slice(1, -1) : undefined));
      if (key === undefined) {
        this.emit('warning', `The key is not a quoted string: ${written[0]}`);
        continue;
      }
      const start = content.indexOf(written[0] ?? '', call.index) + 1;
      const end = call.index + call[0].length;
      const ranges = { offset: call.index, end, keyRange: { start, end: start + key.length } };
      this.keys.push(placed({ ...(defaultValue && { defaultValue }), ...options, key }, ranges));
    }
    return this.keys;
  }

  parseArguments(list: string): { arguments: string[]; options: Record<string, string | boolean> } {
    const matches = [...list.matchAll(ARGUMENT)];
    const options = matches.flatMap(([, name, value = '']) => {
      const text = value.slice(1, -1);
      return name && this.validateString(value) ? [[name, /^(?:true|false)$/.test(text) ? text === 'true' : text]] : [];
    });
    return { arguments: matches.map(([whole]) => whole), options: Object.fromEntries(options) };
  }
}

export const LEXERS = {
  JavascriptLexer: JavascriptEntryLexer,
  JsxLexer,
  HTMLLexer: HTMLEntryLexer,
  HandlebarsLexer: HandlebarsEntryLexer,
};
