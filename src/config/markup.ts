import { types } from 'node:util';
import type { CollectOptions, IdsOptions } from '../model/markup-options';
import * as is from './checks';

const reaction = is.oneOf('throw', 'warn', 'ignore');

function isEncoding(value: unknown): boolean {
  try {
    return Boolean(new TextDecoder(String(value).replace('utf16', 'utf-16')));
  } catch {
    return false;
  }
}

function isWhitelistItem(item: unknown): boolean {
  if (!is.isRecord(item) || !is.name.test(item.tagName)) return false;
  const { attrs = [], content = false } = item;
  const isList = typeof attrs === 'object' && attrs !== null && Symbol.iterator in attrs;
  return isList && [false, 'text', 'html'].includes(content as string);
}

function isIgnoreItem(item: unknown): boolean {
  if (Array.isArray(item)) return item.every(isIgnoreItem);
  const isRule = (rule: unknown): boolean =>
    ['string', 'function', 'undefined'].includes(typeof rule) || types.isRegExp(rule);
  return is.isRecord(item) && [item.content, item.tagName, item.attr].every(isRule);
}

const IDS: Record<keyof IdsOptions, is.Check> = {
  input: is.names,
  whitelist: is.listOf({
    expected: "{ tagName, attrs, content }, with a list as attrs and 'text', 'html' or false as content",
    test: isWhitelistItem,
  }),
  ignore: {
    expected: '{ content, tagName, attr } with strings, RegExps or functions, or a list of these',
    test: isIgnoreItem,
  },
  idTemplate: is.either(is.callback, is.oneOf('prefixFilename')),
  keyAttribute: {
    expected: 'the name of an attribute',
    test: (value) => typeof value === 'string' && /^[\w:.-]+$/.test(value),
  },
  encoding: { expected: 'the name of an encoding', test: isEncoding },
  exceptions: is.recordOf(reaction),
  emit: is.oneOf('always', 'onChangeOnly'),
  LocalizationKey: is.callback,
};

const COLLECT: Record<keyof CollectOptions, is.Check> = {
  input: is.names,
  file: is.name,
  defaultLanguages: is.listOf(is.name),
  markUpdates: is.boolean,
  keepObsoleteTranslations: is.boolean,
  warnOnDuplicates: is.boolean,
};

export function checkIds(ids: Partial<IdsOptions>): is.OptionProblem[] {
  const missing = ids.whitelist
    ? []
    : [{ option: 'ids', message: '"ids.whitelist" is missing. It lists the tags to localize.' }];
  return [...is.checkOptions(ids, IDS, 'ids.'), ...missing];
}

export function checkCollect(collect: CollectOptions): is.OptionProblem[] {
  return is.checkOptions(collect, COLLECT, 'collect.');
}
