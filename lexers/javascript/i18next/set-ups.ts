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
import type { Instance } from '../values/values';
import { instanceId } from './bindings';
import { frameworkSetUps } from './framework-set-ups';
import { plain, type Stated, statedIn, statedUnder } from './stated-options';

/** A file that has one of these is read whole. */
export const SET_UP_WORD =
  /\.init\(|defaultNS|setDefaults\(|initOptions|translationAttributeAliases|aurelia-i18n['"][^]*\.setup\(|i18next-icu|<I18nextProvider|import ['"][^'"\n]*i18n|I18NEXT_(?:NAMESPACE|SCOPE)/;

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

/** The handler of arguments in a file that imports the sprintf plugin is that plugin's. */
function withSprintf(stated: Stated, call: Call): Stated {
  const name = 'overloadTranslationOptionHandler';
  if (!stated.open.includes(name) || !Module.of(call).source.includes('i18next-sprintf-postprocessor')) return stated;
  return {
    ...stated,
    options: { ...stated.options, [name]: 'sprintf' },
    open: stated.open.filter((path) => path !== name),
  };
}

/** react-i18next's `setDefaults` takes what `init` takes as `react`. */
function setUpOfDefaults(evaluator: Evaluator, call: Call): SetUp | undefined {
  const [first] = call.arguments;
  if (!first || !/['"]react-i18next\b/.test(Module.of(call).source)) return undefined;
  return { kind: 'plugin', ...statedUnder('react', evaluator.evaluate(first)), offset: startOf(call) };
}

function setUpOfCall(evaluator: Evaluator, call: Call): SetUp | undefined {
  const kind = KINDS.get(lastName(call.callee));
  const [first] = call.arguments;
  const [owner] = kind && (first || kind !== 'create') ? apart(() => instancesAt(evaluator, call)) : [];
  if (!kind || !owner) return undefined;
  const given = first ? evaluator.lazy(first)() : [];
  const isNew = kind === 'create' || kind === 'clone';
  return {
    kind,
    instance: instanceId(evaluator, isNew ? { kind: 'instance', source: call } : owner),
    parent: kind === 'clone' ? instanceId(evaluator, owner) : undefined,
    ...(kind === 'setDefaultNamespace'
      ? statedUnder('defaultNS', given)
      : withSprintf(statedIn(given, evaluator), call)),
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

/** One for each instance that i18next-icu is given to, if the file imports it. */
function setUpsOfIcu(evaluator: Evaluator, module: Module): SetUp[] {
  const offset = [...module.source.matchAll(/(?<=['"])i18next-icu\b/g)].find(
    ({ index }) => !module.isInComment(index),
  )?.index;
  if (offset === undefined) return [];
  const statement = closest(module.innermostAt(offset), (node): node is Node =>
    /^(?:Import|Variable)Declarat/.test(node.type),
  );
  const local =
    statement?.type === 'ImportDeclaration'
      ? statement.specifiers[0]?.local
      : (statement as t.VariableDeclarator | undefined)?.id;
  const names = local?.type === 'Identifier' ? [local.name] : [];
  const isPlugin = wordFinder(names);
  const made = names
    .flatMap((name) => module.named(name))
    .map(parentOf)
    .find((node) => node?.type === 'NewExpression');
  const [given] = made?.arguments ?? [];
  const stated = given && ask(() => statedUnder('i18nFormat', evaluator.evaluate(given)));
  const users = module.sites
    .filter((site): site is Call => isCall(site) && lastName(site.callee) === 'use')
    .filter(({ arguments: [plugin] }) => plugin && isPlugin.test(module.textOf(plugin)))
    .flatMap((call) => ask(() => instancesAt(evaluator, call).map((instance) => instanceId(evaluator, instance))));
  const options = { ...stated?.options, messageFormat: 'icu' };
  return (users.length ? users : [undefined]).map((instance) => ({
    kind: 'plugin',
    instance,
    options,
    open: [],
    offset,
  }));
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
  if (isCall(site) && lastName(site.callee) === 'setDefaults') return ask(() => setUpOfDefaults(evaluator, site));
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
  found.push(...setUpsOfIcu(evaluator, module));
  // Reading the file that such an import names lets the scan look for a set-up there.
  for (const statement of module.ast.program.body)
    if (statement.type === 'ImportDeclaration' && !statement.specifiers.length && /i18n/i.test(statement.source.value))
      evaluator.imports.follow(module, statement.source.value, 'default');
  return [...found, ...module.named('defaultNS').flatMap((name) => ask(() => looseSetUp(evaluator, name)) ?? [])];
}
