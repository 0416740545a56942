import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import { NEXT_CONFIG, type SetUp } from '../../tracing';
import { exportsOf } from '../modules/exports';
import { asElement } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import { type Call, closest, isCall, isFunction, isMember, lastName, type Node, startOf } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { GLOBAL } from '../values/i18next-api';
import { propsOf } from '../values/literals';
import { memberOf } from '../values/members';
import { apart, ask } from '../values/question';
import { type Instance, isNullish, objectOf, type Value } from '../values/values';
import { instanceId } from './bindings';

type Stated = Pick<SetUp, 'options' | 'open'>;

/** A file that has one of these is read whole. */
export const SET_UP_WORD = /\.init\(|defaultNS|i18next-icu|I18NEXT_(?:NAMESPACE|SCOPE)/;

const KINDS = new Map<string | undefined, SetUp['kind']>([
  ['init', 'init'],
  ['createInstance', 'init'],
  ['cloneInstance', 'clone'],
  ['setDefaultNamespace', 'setDefaultNamespace'],
]);
const READ = [
  ...['defaultNS', 'ns', 'nsSeparator', 'keySeparator', 'pluralSeparator', 'contextSeparator', 'compatibilityJSON'],
  ...['fallbackLng', 'fallbackNS', 'returnEmptyString', 'returnObjects', 'supportedLngs', 'enableSelector'],
  ...['interpolation', 'react', 'i18n'],
];
/** Of the options that are objects, the parts that bear on catalogs. */
const PARTS: Record<string, RegExp | undefined> = {
  interpolation:
    /^(?:prefix|suffix|formatSeparator|unescapePrefix|nesting(?:Prefix|Suffix|OptionsSeparator)|defaultVariables)$/,
  react: /^nsMode$/,
  i18n: /^(?:defaultLocale|locales)$/,
};
const ANGULAR_TOKENS = { I18NEXT_NAMESPACE: 'defaultNS', I18NEXT_SCOPE: 'scope' };
const MAX_DEPTH = 4;

/** Undefined where only running the code would tell. */
function plain(value: Value | undefined, depth = 0): unknown {
  const [atom] = value?.length === 1 && depth < MAX_DEPTH ? value : [];
  if (atom?.kind === 'literal') return atom.value;
  if (atom?.kind === 'text') return typeof atom.text === 'string' ? atom.text : undefined;
  if (atom?.kind === 'array' && atom.ordered) {
    const items = atom.items.map((item) => plain(item(), depth + 1));
    return items.includes(undefined) ? undefined : items;
  }
  if (atom?.kind !== 'object') return undefined;
  return Object.fromEntries(atom.names().map((name) => [name, plain(atom.get(name), depth + 1) ?? null]));
}

function statedIn(value: Value): Stated {
  const [object, other] = value.filter((atom) => atom.kind !== 'function' && !isNullish(atom));
  if (!object) return { options: {}, open: [] };
  if (other || object.kind !== 'object') return { options: {}, open: ['*'] };
  const names = object.names();
  const stated: Stated = { options: {}, open: object.rest() ? ['*'] : [] };
  for (const name of READ.filter((option) => names.includes(option))) {
    const given = apart(() => object.get(name)) ?? [];
    const known = apart(() => plain(given));
    const parts = PARTS[name];
    if (known === undefined && !given.every(isNullish)) stated.open.push(name);
    else if (!parts) stated.options[name] = known;
    else stated.options[name] = Object.fromEntries(Object.entries(known ?? {}).filter(([part]) => parts.test(part)));
  }
  if (names.includes('resources')) stated.options.resources = true;
  return stated;
}

/** The instances that a call may be a method of. A function that i18next exports is one of the global instance. */
function instancesAt(evaluator: Evaluator, { callee }: Call): Instance[] {
  if (isMember(callee)) return evaluator.evaluate(callee.object).filter((atom) => atom.kind === 'instance');
  return evaluator.evaluate(callee).some(({ kind }) => kind === 'native') ? [GLOBAL] : [];
}

function setUpOfCall(evaluator: Evaluator, call: Call): SetUp | undefined {
  const name = lastName(call.callee);
  const kind = KINDS.get(name);
  const [first] = call.arguments;
  // An instance that is made with no options gets them from its `init`.
  const [owner] = kind && (first || kind === 'clone') ? apart(() => instancesAt(evaluator, call)) : [];
  if (!kind || !owner) return undefined;
  const given = first ? evaluator.lazy(first) : undefined;
  const isNew = name === 'createInstance' || kind === 'clone';
  return {
    kind,
    instance: instanceId(evaluator, isNew ? { kind: 'instance', source: call } : owner),
    parent: kind === 'clone' ? instanceId(evaluator, owner) : undefined,
    ...statedIn(
      given && kind === 'setDefaultNamespace' ? [objectOf(new Map([['defaultNS', given]]))] : (given?.() ?? []),
    ),
    isAtTop: !closest(call, (node): node is Node => isFunction(node) || node.type === 'IfStatement'),
    offset: startOf(call),
  };
}

function setUpOfProvider(evaluator: Evaluator, element: t.JSXElement): SetUp | undefined {
  const props = propsOf(evaluator, element);
  if (!props.get('defaultNS')) return undefined;
  const stated = statedIn([props.with({ names: () => ['defaultNS'] })]);
  return { kind: 'provider', ...stated, offset: startOf(element) };
}

/** `{ provide: I18NEXT_NAMESPACE, useValue }`, and the same for the scope, which is a prefix of keys. */
function setUpOfToken(evaluator: Evaluator, token: Node, option: string): SetUp | undefined {
  const property = parentOf(token);
  const provider = property?.type === 'ObjectProperty' ? parentOf(property) : undefined;
  if (!provider) return undefined;
  const { file } = Module.of(token);
  const value = plain(memberOf(evaluator.evaluate(provider), 'useValue'));
  const owner = closest(provider, isCall);
  const component = owner && /^(?:Component|Directive)$/.test(lastName(owner.callee) ?? '') && owner.arguments[0];
  const template = component && plain(memberOf(evaluator.evaluate(component), 'templateUrl'));
  const files = [file, ...(typeof template === 'string' ? [resolve(dirname(file), template)] : [])];
  return {
    kind: 'provider',
    options: { [option]: value },
    open: [],
    files: component ? files.map(evaluator.tracer.nameOf) : undefined,
    offset: startOf(provider),
  };
}

/** These are the options that next-i18next passes to i18next. */
function setUpOfNextConfig(evaluator: Evaluator, module: Module): SetUp | undefined {
  const exported = exportsOf(module).named.get('default');
  if (!exported || !('node' in exported)) return undefined;
  const { options, open } = statedIn(evaluator.evaluate(exported.node));
  const { defaultLocale, locales } = (options.i18n ?? {}) as Record<string, unknown>;
  const defaults = { defaultNS: open.includes('defaultNS') ? undefined : 'common', supportedLngs: locales };
  return {
    kind: 'init',
    options: { ...defaults, fallbackLng: defaultLocale ?? undefined, ...options },
    open: defaultLocale || options.fallbackLng !== undefined ? open : [...open, 'fallbackLng'],
    isForReact: true,
    offset: startOf(exported.node),
  };
}

function setUpAt(evaluator: Evaluator, site: Site): SetUp | undefined {
  const element = asElement(site);
  if (element && lastName(element.openingElement.name) === 'I18nextProvider')
    return ask(() => setUpOfProvider(evaluator, element));
  return isCall(site) && KINDS.has(lastName(site.callee)) ? ask(() => setUpOfCall(evaluator, site)) : undefined;
}

/** Every place in a file that gives i18next options. They are worked out from the code, which is not run. */
export function setUpsIn(evaluator: Evaluator, module: Module): SetUp[] {
  const found = module.sites.flatMap((site) => setUpAt(evaluator, site) ?? []);
  if (NEXT_CONFIG.test(module.file)) found.push(...[ask(() => setUpOfNextConfig(evaluator, module)) ?? []].flat());
  for (const [token, option] of Object.entries(ANGULAR_TOKENS))
    found.push(...module.named(token).flatMap((id) => ask(() => setUpOfToken(evaluator, id, option)) ?? []));
  const inits = found.filter(({ kind }) => kind === 'init');
  if (!inits.length) return found;
  const usesIcu = /['"]i18next-icu\b/.test(module.source);
  for (const setUp of inits) {
    if (usesIcu) setUp.options.messageFormat = 'icu';
    setUp.isForReact ||= module.named('initReactI18next').length > 0;
  }
  return found;
}
