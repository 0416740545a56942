import { relative } from 'node:path';
import { slashed } from '../../lexers/paths';
import type { Config } from '../model/config';
import type { Form, Key } from '../model/key';
import type { UserConfig } from '../model/user-config';
import { readsAsText } from './address';
import { defaultFor } from './forms';

/** Without one, the readers of the source language see the default of a call, or else its key. */
export function hasSourceCatalog({ locales, sourceLocale }: Config): boolean {
  return locales.includes(sourceLocale);
}

/** The text that the code gives a key in the source language, if it gives any. */
export function sourceText(config: Config, key: Key, form: Form): string | undefined {
  const isKeyText = config.useKeysAsDefaultValue || (!hasSourceCatalog(config) && readsAsText(key.name));
  return defaultFor(key, form, config) ?? (isKeyText ? key.name : undefined);
}

/** Whether a locale gets the defaults that are written in the code. Another tool goes by its config alone. */
export function takesDefaults(config: Config, locale: string): boolean {
  const source = config.placeholders ? config.sourceLocale : config.primaryLocale;
  return locale === source || locale === config.resetDefaultValueLocale;
}

export function newText(
  config: Config,
  defaultValue: UserConfig['defaultValue'],
  key: Key,
  form: Form,
  locale: string,
): unknown {
  const text = (takesDefaults(config, locale) && sourceText(config, key, form)) || '';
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
