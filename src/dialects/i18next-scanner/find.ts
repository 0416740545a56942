import type { UsageRanges } from '../../../lexers/contract';
import type { Node } from '../../../lexers/javascript/syntax/nodes';
import type { CallOptions } from './defaults';

/** A key as i18next-scanner finds it. */
export interface Find extends UsageRanges {
  key: string;
  options?: CallOptions;
}

/** What is not a literal is an empty string, and a template is its fixed parts. Lists count only inside an option. */
export function looseValue(node: Node, depth = 0): unknown {
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral')
    return node.value;
  if (node.type === 'TemplateLiteral') return node.quasis.map((quasi) => quasi.value.cooked).join('');
  if (node.type === 'ArrayExpression' && depth > 1) return node.elements.map((item) => item && looseValue(item, depth));
  if (node.type !== 'ObjectExpression') return '';
  const properties = node.properties.filter((property) => property.type === 'ObjectProperty');
  return Object.fromEntries(
    properties.flatMap(({ key, value }) =>
      key.type === 'Identifier' ? [[key.name, looseValue(value, depth + 1)]] : [],
    ),
  );
}
