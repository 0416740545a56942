import type * as t from '@babel/types';
import type { Binding, TracedSpelling } from '../../tracing';
import { asElement, attributeNamed } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { type Call, isCall, lastName, startOf } from '../syntax/nodes';
import type { Settings } from '../values/settings';

/* Where a call of `t` or a `<Trans>` could name a namespace or a key, and doesn't. */

type Room = Pick<TracedSpelling, 'of' | 'offset' | 'around' | 'quoting'>;

function roomsInTrans(element: t.JSXElement, keyAttribute: string): Room[] {
  const { name, attributes } = element.openingElement;
  const offset = (attributes.at(-1) ?? name).end ?? 0;
  const room = (of: Room['of'], attribute: string): Room[] =>
    attributeNamed(element, attribute) ? [] : [{ of, offset, around: [` ${attribute}="`, '"'], quoting: ['markup"'] }];
  return [...room('namespace', 'ns'), ...room('key', keyAttribute)];
}

function roomsInCall(call: Call): Room[] {
  const last = call.arguments.at(-1);
  const quote = /['"]/.exec(Module.of(call).textOf(call))?.[0] === '"' ? '"' : "'";
  const room = (offset: number, before: string, after = ''): Room[] => [
    { of: 'namespace', offset, around: [`${before}ns: ${quote}`, quote + after], quoting: [quote] },
  ];
  const isText = call.arguments.length === 1 || (call.arguments.length === 2 && last?.type.endsWith('Literal'));
  if (isText) return room(last?.end ?? 0, ', { ', ' }');
  if (last?.type !== 'ObjectExpression' || last.properties.some((item) => 'key' in item && lastName(item.key) === 'ns'))
    return [];
  const property = last.properties.at(-1);
  return property ? room(property.end ?? 0, ', ') : room(startOf(last) + 1, '');
}

function roomsAt(settings: Settings, site: Site): Room[] {
  if (site.type === 'JSXElement')
    return settings.isComponent(site.openingElement.name) ? roomsInTrans(site, settings.options.attr ?? 'i18nKey') : [];
  return isCall(site) && !asElement(site) && settings.isFunction(site.callee) ? roomsInCall(site) : [];
}

export function withRooms<Item extends Binding>(settings: Settings, site: Site, items: Item[]): Item[] {
  const rooms = roomsAt(settings, site).map((room) => ({ ...room, text: '', file: Module.of(site).file }));
  return items.map((item) => ({ ...item, spellings: [...(item.spellings ?? []), ...rooms] }));
}
