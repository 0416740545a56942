import type { Text, Usage } from './contract';
import { ANY_TEXT } from './patterns';

/** The value of an option that is known only at run time. */
export const RUNTIME = Symbol('known at run time');

export type OptionFields = Omit<Usage, 'key'>;

function isScalar(value: unknown): value is string | number | boolean | null {
  return value === null || ['string', 'number', 'boolean'].includes(typeof value);
}

function asText(value: unknown): Text | undefined {
  if (value === RUNTIME) return ANY_TEXT;
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** What a usage takes from i18next options, for syntaxes in which an option is either fixed or `RUNTIME`. */
export function fieldsFromOptions(given: Iterable<[string, unknown]>): OptionFields {
  const fields: OptionFields = { variables: [] };
  for (const [name, value] of given) {
    fields.variables?.push(name);
    if (name === 'ns' && Array.isArray(value)) {
      [fields.namespace, ...fields.fallbackNamespaces] = value.map(String);
    } else if (name === 'ns') fields.namespace = asText(value);
    else if (name === 'context') fields.context = asText(value);
    else if (name === 'count') fields.count = typeof value !== 'string';
    else if (name === 'ordinal') fields.ordinal = Boolean(value);
    else if (name === 'defaultValue' && value === RUNTIME) fields.hasRuntimeDefault = true;
    else if (name === 'defaultValue') fields.defaultValue = typeof value === 'string' ? value : undefined;
    else if (isScalar(value)) fields.options = { ...fields.options, [name]: value };
  }
  return fields;
}
