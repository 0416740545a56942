import type { Config } from '../model/config';
import { hasContent, isTree, type Value } from './tree';

/** An entry's text: its value, or the text field of a value that `customValueTemplate` shaped. */
export function textIn(value: Value | undefined, config: Config): Value | undefined {
  const field = config.template?.textField;
  return field !== undefined && isTree(value) && value.has(field) ? value.get(field) : value;
}

export function hasText(value: Value | undefined, config: Config): value is Value {
  return hasContent(textIn(value, config));
}
