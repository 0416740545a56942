import type { Config } from '../model/config';
import { hasContent, isTree, type CatalogValue } from './tree';

/** An entry's text: its value, or the text field of a value that `customValueTemplate` shaped. */
export function textIn(value: CatalogValue | undefined, config: Config): CatalogValue | undefined {
  const field = config.template?.textField;
  return field !== undefined && isTree(value) && value.has(field) ? value.get(field) : value;
}

export function hasText(value: CatalogValue | undefined, config: Config): value is CatalogValue {
  return hasContent(textIn(value, config));
}
