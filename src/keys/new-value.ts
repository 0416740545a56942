import { relative } from 'node:path';
import { slashed } from '../../lexers/paths';
import type { Config } from '../model/config';
import type { Form, Key } from '../model/key';
import type { UserConfig } from '../model/user-config';
import { defaultFor } from './forms';

/** The text that the code gives a key in the primary locale, if it gives any. */
export function sourceText(config: Config, key: Key, form: Form): string | undefined {
  return defaultFor(key, form, config) ?? (config.useKeysAsDefaultValue ? key.name : undefined);
}

/** Only the primary locale gets the defaults that are written in the code. */
export function newText(
  config: Config,
  defaultValue: UserConfig['defaultValue'],
  key: Key,
  form: Form,
  locale: string,
): unknown {
  const isSource = locale === config.primaryLocale || locale === config.resetDefaultValueLocale;
  const text = (isSource && sourceText(config, key, form)) || '';
  const value =
    typeof defaultValue === 'function'
      ? defaultValue(locale, key.namespace, key.stem + form.suffix, text)
      : text || defaultValue;
  return value === undefined || value === '' ? text : value;
}

/** `customValueTemplate`. Paths are relative to `root`, or absolute without it. */
export function valueTemplate(template: Record<string, unknown>, root?: string): NonNullable<Config['template']> {
  const wrap = (key: Key, text: unknown): unknown => {
    const fields = new Map<string, unknown>([
      ...Object.entries(key.options),
      ['key', key.name],
      ['namespace', key.namespace],
      ['context', key.context],
      ['defaultValue', text],
      ['filePaths', [...new Set(key.usages.map(({ file }) => (root ? slashed(relative(root, file)) : file)))]],
    ]);
    const filled = Object.entries(template).map(([name, value]) => {
      const field = typeof value === 'string' ? /^\$\{(\w+)\}$/.exec(value)?.[1] : undefined;
      return [name, field === undefined ? value : (fields.get(field) ?? '')];
    });
    return Object.fromEntries(filled);
  };
  return { wrap, textField: Object.keys(template).find((name) => template[name] === '${defaultValue}') };
}
