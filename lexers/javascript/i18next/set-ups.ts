import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import { wordFinder } from '../../names';
import type { SetUp } from '../../tracing';
import type { ProjectFiles } from '../modules/project-files';
import { asElement } from '../syntax/elements';
import { Module, type Site } from '../syntax/module';
import {
  type Call,
  closest,
  isCall,
  isFunction,
  isMember,
  lastName,
  type Node,
  startOf,
  withCasts,
} from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { GLOBAL } from '../values/i18next-api';
import { propsOf } from '../values/literals';
import { memberOf } from '../values/members';
import { apart, ask } from '../values/question';
import { type Instance, objectOf } from '../values/values';
import { instanceId } from './bindings';
import { frameworkSetUps } from './framework-set-ups';
import { plain, statedIn } from './stated-options';

/** A file that has one of these is read whole. */
export const SET_UP_WORD =
  /\.init\(|defaultNS|initOptions|translationAttributeAliases|aurelia-i18n['"][^]*\.setup\(|i18next-icu|<I18nextProvider|import ['"][^'"\n]*i18n|I18NEXT_(?:NAMESPACE|SCOPE)/;

const KINDS = new Map<string | undefined, SetUp['kind']>([
  ['init', 'init'],
  ['createInstance', 'create'],
  ['cloneInstance', 'clone'],
  ['setDefaultNamespace', 'setDefaultNamespace'],
]);
const ANGULAR_TOKENS = { I18NEXT_NAMESPACE: 'defaultNS', I18NEXT_SCOPE: 'scope' };

/** The instances that a call may be a method of. A function that i18next exports is one of the global instance. */
function instancesAt(evaluator: Evaluator, { callee }: Call): Instance[] {
  if (isMember(callee)) return evaluator.evaluate(callee.object).filter((atom) => atom.kind === 'instance');
  return evaluator.evaluate(callee).some(({ kind }) => kind === 'native') ? [GLOBAL] : [];
}

function setUpOfCall(evaluator: Evaluator, call: Call): SetUp | undefined {
  const kind = KINDS.get(lastName(call.callee));
  const [first] = call.arguments;
  const [owner] = kind && (first || kind !== 'create') ? apart(() => instancesAt(evaluator, call)) : [];
  if (!kind || !owner) return undefined;
  const given = first ? evaluator.lazy(first) : undefined;
  const isNew = kind === 'create' || kind === 'clone';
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
  const instance = props.get('i18n')?.find((atom) => atom.kind === 'instance');
  const stated = statedIn(props.get('defaultNS') ? [props.with({ names: () => ['defaultNS'] })] : []);
  return {
    kind: 'provider',
    ...stated,
    instance: instance && instanceId(evaluator, instance),
    offset: startOf(element),
  };
}

/** Libraries such as remix-i18next take i18next's options as a part of their own. */
function looseSetUp(evaluator: Evaluator, name: Node): SetUp | undefined {
  const property = parentOf(name);
  const object = property?.type === 'ObjectProperty' && property.key === name ? parentOf(property) : undefined;
  const call = object && parentOf(withCasts(object));
  if (
    object?.type !== 'ObjectExpression' ||
    (isCall(call) && (lastName(call.callee) === 'cloneInstance' || asElement(call)))
  )
    return undefined;
  return { kind: 'loose', ...statedIn(evaluator.evaluate(object)), offset: startOf(object) };
}

/** The instances that i18next-icu is given to; nothing if the file doesn't import it. */
function icuUsers(evaluator: Evaluator, module: Module): (string | undefined)[] | undefined {
  const offset = [...module.source.matchAll(/(?<=['"])i18next-icu\b/g)].find(
    ({ index }) => !module.isInComment(index),
  )?.index;
  if (offset === undefined) return undefined;
  const statement = closest(module.innermostAt(offset), (node): node is Node =>
    /^(?:Import|Variable)Declarat/.test(node.type),
  );
  const local =
    statement?.type === 'ImportDeclaration'
      ? statement.specifiers[0]?.local
      : (statement as t.VariableDeclarator | undefined)?.id;
  const isPlugin = wordFinder(local?.type === 'Identifier' ? [local.name] : []);
  return module.sites
    .filter((site): site is Call => isCall(site) && lastName(site.callee) === 'use')
    .filter(({ arguments: [plugin] }) => plugin && isPlugin.test(module.textOf(plugin)))
    .flatMap((call) => ask(() => instancesAt(evaluator, call).map((instance) => instanceId(evaluator, instance))));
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

function setUpAt(evaluator: Evaluator, site: Site): SetUp | undefined {
  const element = asElement(site);
  if (element && lastName(element.openingElement.name) === 'I18nextProvider')
    return ask(() => setUpOfProvider(evaluator, element));
  return isCall(site) && KINDS.has(lastName(site.callee)) ? ask(() => setUpOfCall(evaluator, site)) : undefined;
}

/** Every place in a file that gives i18next options. They are worked out from the code, which is not run. */
export function setUpsIn(evaluator: Evaluator, module: Module, files: ProjectFiles): SetUp[] {
  const found = module.sites.flatMap((site) => setUpAt(evaluator, site) ?? []);
  found.push(...frameworkSetUps(evaluator, module, files));
  for (const [token, option] of Object.entries(ANGULAR_TOKENS))
    found.push(...module.named(token).flatMap((id) => ask(() => setUpOfToken(evaluator, id, option)) ?? []));
  const inits = found.filter(({ kind }) => kind === 'init' || kind === 'create');
  for (const setUp of inits) setUp.isForReact ||= module.named('initReactI18next').length > 0;
  const users = icuUsers(evaluator, module);
  for (const instance of users?.length === 0 ? [undefined] : (users ?? []))
    found.push({
      kind: 'plugin',
      instance,
      options: { messageFormat: 'icu' },
      open: [],
      offset: module.source.indexOf('i18next-icu'),
    });
  // Reading the file that such an import names lets the scan look for a set-up there.
  for (const statement of module.ast.program.body)
    if (statement.type === 'ImportDeclaration' && !statement.specifiers.length && /i18n/i.test(statement.source.value))
      evaluator.imports.follow(module, statement.source.value, 'default');
  return [...found, ...module.named('defaultNS').flatMap((name) => ask(() => looseSetUp(evaluator, name)) ?? [])];
}
