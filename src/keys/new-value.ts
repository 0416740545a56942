import { relative, sep } from 'node:path';
import type { Config } from '../config/config';
import { defaultFor, type Key } from './key';
import type { Form } from './plurals';

/** The text that the code gives a key in the primary locale, if it gives any. */
export function sourceText(config: Config, key: Key, form: Form): string | undefined {
  return defaultFor(key, form, config) ?? (config.useKeysAsDefaultValue ? key.name : undefined);
}

/** The value of a new entry, when no catalog has one to offer. */
export function newValue(config: Config, key: Key, form: Form, locale: string): unknown {
  const isSource = locale === config.primaryLocale || locale === config.resetDefaultValueLocale;
  const text = (isSource && sourceText(config, key, form)) || '';
  const value = config.defaultValue(locale, key.namespace, key.stem + form.suffix, text);
  return value === undefined || value === '' ? text : value;
}

/** A value in the shape of `customValueTemplate`, or as it is if there is none. */
export function templated(config: Config, key: Key, value: unknown): unknown {
  if (!config.customValueTemplate) return value;
  const fields = new Map<string, unknown>([
    ...Object.entries(key.options),
    ['key', key.name],
    ['namespace', key.namespace],
    ['context', key.context],
    ['defaultValue', value],
    ['filePaths', [...new Set(key.usages.map(({ file }) => relative(config.root, file).replaceAll(sep, '/')))]],
  ]);
  return Object.fromEntries(
    Object.entries(config.customValueTemplate).map(([name, template]) => {
      const field = typeof template === 'string' ? /^\$\{(\w+)\}$/.exec(template)?.[1] : undefined;
      return [name, field === undefined ? template : (fields.get(field) ?? '')];
    }),
  );
}
