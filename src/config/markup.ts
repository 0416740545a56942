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

const IDS: Record<keyof IdsOptions, is.Check> = {
  input: is.names,
  whitelist: is.listOf({
    expected: '{ tagName, attrs, content }',
    test: (item) => is.isRecord(item) && is.name.test(item.tagName),
  }),
  ignore: is.either(is.record, { expected: 'a list', test: Array.isArray }),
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

export function checkIds(ids: Partial<IdsOptions>): is.Problem[] {
  const missing = ids.whitelist
    ? []
    : [{ option: 'ids', message: '"ids.whitelist" is missing. It lists the tags to localize.' }];
  return [...is.checkOptions(ids, IDS, 'ids.'), ...missing];
}

export function checkCollect(collect: CollectOptions): is.Problem[] {
  return is.checkOptions(collect, COLLECT, 'collect.');
}
