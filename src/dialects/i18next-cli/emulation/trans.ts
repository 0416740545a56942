import type * as t from '@babel/types';
import type { JsxParent } from '../../../../lexers/javascript/i18next/trans-children';
import { attributeNamed } from '../../../../lexers/javascript/syntax/elements';
import {
  dottedPath,
  fixedName,
  type Node,
  withoutCasts,
  writtenText,
} from '../../../../lexers/javascript/syntax/nodes';
import { contextsOf, formDefaultsIn, isTrue, keysOf, type CliFileContext } from './calls';
import { propertiesOf } from './declarations';
import { type CliConventions, type CliRequest, splitKey } from './request';

function placeholder(content: string, { messageFormat }: CliConventions): string {
  return messageFormat === 'icu' ? `{${content}}` : messageFormat === 'mf2' ? `{$${content}}` : `{{${content}}}`;
}

/** As JSX does it, but each line break inside the text is a space, that of a blank line too. */
function unwrapped(text: string): string {
  const lines = text.split(/\r?\n/).map((line, index, all) => {
    const rest = index ? line.replace(/^[ \t]+/, '') : line;
    return index < all.length - 1 ? rest.replace(/(?<![ \t])[ \t]+$/, '') : rest;
  });
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).join(' ');
}

function childrenOf({ children }: JsxParent): Node[] {
  return children.filter((child) =>
    child.type === 'JSXText' ? unwrapped(child.value) : withoutCasts(child).type !== 'JSXEmptyExpression',
  );
}

/** Nothing for an expression that i18next-cli takes for an element. */
function expressionText(node: Node, conventions: CliConventions): string | undefined {
  switch (node.type) {
    case 'JSXExpressionContainer':
    case 'TSAsExpression':
      return expressionText(node.expression, conventions);
    case 'Identifier':
      return placeholder(node.name, conventions);
    case 'ConditionalExpression': {
      // The first branch counts, unless the second goes on where that ends.
      const [first, second] = [node.consequent, node.alternate].map((branch) => expressionText(branch, conventions));
      return first !== undefined && second?.startsWith(first) ? second : first;
    }
    case 'ObjectExpression': {
      const properties = propertiesOf(node);
      const format = properties.size > 1 ? properties.get('format') : undefined;
      const [name, other] = [...properties.keys()].filter((item) => !format || item !== 'format');
      if (name === undefined || other !== undefined) return '';
      return placeholder(format ? `${name}, ${writtenText(format) ?? 'format'}` : name, conventions);
    }
    default:
      return /^(?:String|Template)Literal$/.test(node.type) ? writtenText(node) : undefined;
  }
}

function textOfChildren(parent: JsxParent, conventions: CliConventions): string {
  const texts = childrenOf(parent).map((child, index) => {
    if (child.type === 'JSXText') return unwrapped(child.value);
    if (child.type !== 'JSXElement' && child.type !== 'JSXFragment')
      return expressionText(child, conventions) ?? `<${index}></${index}>`;
    const { name, attributes = [] } = child.type === 'JSXElement' ? child.openingElement : {};
    const tag = (name && fixedName(name)) ?? '';
    const isBasic = !attributes.length && conventions.basicTags.includes(tag);
    if (isBasic && !childrenOf(child).length) return `<${tag}/>`;
    return `<${isBasic ? tag : index}>${textOfChildren(child, conventions)}</${isBasic ? tag : index}>`;
  });
  return texts.join('');
}

function passesCount(node: Node): boolean {
  if (node.type === 'JSXElement' || node.type === 'JSXFragment') return node.children.some(passesCount);
  return propertiesOf(withoutCasts(node)).has('count');
}

export function requestsOfElement(element: t.JSXElement, reading: CliFileContext): CliRequest[] {
  const { conventions, strings, translators } = reading;
  if (!conventions.components.includes(dottedPath(element.openingElement.name))) return [];
  const prop = (name: string): Node | undefined => attributeNamed(element, name)?.value ?? undefined;
  const [given, values, keyNode, optionsNode] = [prop('t'), prop('values'), prop('i18nKey'), prop('tOptions')];
  const options = propertiesOf(optionsNode && withoutCasts(optionsNode));
  const text = textOfChildren(element, conventions);
  const stated = prop('defaults');
  const isSum = stated && withoutCasts(stated).type === 'BinaryExpression';
  const defaultValue = (!isSum && strings.one(stated)) || (keyNode && text.trim() ? text : undefined);
  const [namespace] = strings.of(prop('ns') ?? options.get('ns'));
  const ordinal = attributeNamed(element, 'ordinal');
  const count = Boolean(prop('count')) || (values !== undefined && passesCount(values)) || passesCount(element);
  const contexts = contextsOf(prop('context') ?? options.get('context'), strings);
  const scope = given && !namespace ? translators.scopeOf(dottedPath(given), element) : undefined;
  const request = {
    ...{ scope, namespace, count, namesDefault: Boolean(stated) },
    defaults: { ...formDefaultsIn(options, strings), ...(defaultValue !== undefined && { defaultValue }) },
    ordinal: ordinal ? !ordinal.value || isTrue(ordinal.value) : isTrue(options.get('ordinal')),
    contexts: count && conventions.hasPlurals ? [...new Set(['', ...contexts])] : contexts,
  };
  return (keyNode ? keysOf(keyNode, scope, reading) : [{ key: text }]).map((named, _, all) => {
    const [inKey, rest] = splitKey(named.key, conventions);
    return {
      ...request,
      ...named,
      ...(all.length > 1 && { dropsNamespace: true }),
      ...(namespace && inKey === namespace && { key: rest }),
    };
  });
}
