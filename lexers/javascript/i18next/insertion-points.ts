import type * as t from '@babel/types';
import type { Binding, TracedSpelling } from '../../tracing';
import { asElement, attributeNamed } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { type Call, isCall, lastName, startOf } from '../syntax/nodes';
import type { Settings } from '../values/settings';

/* Where a call of `t` or a `<Trans>` could name a namespace, a key or a default, and doesn't. */

type InsertionPoint = Pick<TracedSpelling, 'of' | 'offset' | 'around' | 'quoting'>;

function pointsInTrans(element: t.JSXElement, keyAttribute: string): InsertionPoint[] {
  const { name, attributes } = element.openingElement;
  const offset = (attributes.at(-1) ?? name).end ?? 0;
  const point = (of: InsertionPoint['of'], attribute: string): InsertionPoint[] =>
    attributeNamed(element, attribute) ? [] : [{ of, offset, around: [` ${attribute}="`, '"'], quoting: ['markup"'] }];
  return [...point('namespace', 'ns'), ...point('key', keyAttribute), ...point('defaultValue', 'defaults')];
}

function quoteOf(call: Call): '"' | "'" {
  return /['"]/.exec(Module.of(call).textOf(call))?.[0] === '"' ? '"' : "'";
}

function pointsForDefault(call: Call): InsertionPoint[] {
  const [[key, options, more], quote] = [call.arguments, quoteOf(call)];
  const hasRoom = key && !more && (!options || options.type === 'ObjectExpression');
  return hasRoom ? [{ of: 'defaultValue', offset: key.end ?? 0, around: [`, ${quote}`, quote], quoting: [quote] }] : [];
}

function pointsForNamespace(call: Call): InsertionPoint[] {
  const last = call.arguments.at(-1);
  const quote = quoteOf(call);
  const point = (offset: number, before: string, after = ''): InsertionPoint[] => [
    { of: 'namespace', offset, around: [`${before}ns: ${quote}`, quote + after], quoting: [quote] },
  ];
  const isText = call.arguments.length === 1 || (call.arguments.length === 2 && last?.type.endsWith('Literal'));
  if (isText) return point(last?.end ?? 0, ', { ', ' }');
  if (last?.type !== 'ObjectExpression' || last.properties.some((item) => 'key' in item && lastName(item.key) === 'ns'))
    return [];
  const property = last.properties.at(-1);
  return property ? point(property.end ?? 0, ', ') : point(startOf(last) + 1, '');
}

function pointsAt(settings: Settings, site: Site): InsertionPoint[] {
  if (site.type === 'JSXElement')
    return settings.isComponent(site.openingElement.name)
      ? pointsInTrans(site, settings.options.attr ?? 'i18nKey')
      : [];
  return isCall(site) && !asElement(site) && settings.isFunction(site.callee)
    ? [...pointsForDefault(site), ...pointsForNamespace(site)]
    : [];
}

export function withInsertionPoints<Item extends Binding>(settings: Settings, site: Site, items: Item[]): Item[] {
  const points = pointsAt(settings, site).map((point) => ({ ...point, text: '', file: Module.of(site).file }));
  return items.map((item) => ({ ...item, spellings: [...(item.spellings ?? []), ...points] }));
}
