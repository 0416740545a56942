/* The libraries that call `init` for the app, with options that they are given in a way of their own. */
import { dirname, posix } from 'node:path';
import { NEXT_CONFIG, type SetUp } from '../../tracing';
import { exportsOf } from '../modules/exports';
import { dependenciesOf, manifestIn, type ProjectFiles, stringsOf } from '../modules/project-files';
import type { Module } from '../syntax/module';
import { type Call, isCall, isMember, lastName, type Node, startOf } from '../syntax/nodes';
import { parentOf } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { memberOf } from '../values/members';
import { ask } from '../values/question';
import { objectOf, type Value } from '../values/values';
import { plain, statedIn } from './stated-options';

function isNextConfig({ file, source }: Module, files: ProjectFiles): boolean {
  if (!NEXT_CONFIG.test(file)) return false;
  if (file.includes('next-i18next.config.')) return true;
  const folders = [dirname(file), dirname(dirname(file))];
  return (
    /\bsupportedLngs\b/.test(source) &&
    (source.includes('next-i18next') ||
      folders.some((folder) => 'next-i18next' in dependenciesOf(manifestIn(folder, files))))
  );
}

function nextLoadPath(config: Value): string {
  const part = (name: string, byDefault: string): string => stringsOf(plain(memberOf(config, name)))[0] ?? byDefault;
  const name = `${part('localeStructure', '{{lng}}/{{ns}}')}.${part('localeExtension', 'json')}`;
  return posix.join(part('localePath', '/locales'), name);
}

/** These are the options that next-i18next passes to i18next. */
function setUpOfNextConfig(evaluator: Evaluator, module: Module): SetUp | undefined {
  const { named } = exportsOf(module);
  const nodes = new Map(
    [...named].flatMap(([name, target]) => ('node' in target ? [[name, target.node] as const] : [])),
  );
  const [first] = nodes.values();
  if (!first) return undefined;
  const exported = objectOf(new Map([...nodes].map(([name, node]) => [name, evaluator.lazy(node)])));
  const isConfig = (value: Value): boolean => value.some((atom) => atom.kind === 'object' && atom.get('supportedLngs'));
  // `defineConfig` gives back its argument.
  const valueOf = (node: Node): Value =>
    isCall(node) && lastName(node.callee) === 'defineConfig' && node.arguments[0]
      ? evaluator.evaluate(node.arguments[0])
      : evaluator.evaluate(node);
  const config = [...nodes.values()].map(valueOf).find(isConfig) ?? exported.get('default') ?? [exported];
  const { options, open, ...stated } = statedIn(config);
  const { defaultLocale, locales } = (options.i18n ?? {}) as Record<string, unknown>;
  const load = locales && !options.nonExplicitSupportedLngs ? 'currentOnly' : undefined;
  const defaults = { defaultNS: open.includes('defaultNS') ? undefined : 'common', load };
  return {
    kind: 'init',
    ...stated,
    options: { ...defaults, fallbackLng: defaultLocale ?? undefined, ...options },
    open: defaultLocale || options.fallbackLng !== undefined ? open : [...open, 'fallbackLng'],
    loadPath: nextLoadPath(config),
    isForReact: true,
    offset: startOf(first),
  };
}

/** What `options.name = value` and `{ name: value }` give a name. */
function givenTo(module: Module, name: string): Node[] {
  return module.named(name).flatMap((id) => {
    const parent = parentOf(id);
    if (parent?.type === 'ObjectProperty') return parent.key === id ? parent.value : [];
    const assignment = isMember(parent) && parent.property === id ? parentOf(parent) : undefined;
    return assignment?.type === 'AssignmentExpression' && assignment.left === parent ? assignment.right : [];
  });
}

/** Aurelia 1 has `instance.setup(options)`, and Aurelia 2 has `initOptions` beside the aliases of its attribute. */
function setUpOfAurelia(evaluator: Evaluator, module: Module): SetUp | undefined {
  const calls = module.sites.filter((site): site is Call => isCall(site) && lastName(site.callee) === 'setup');
  const [options] = [...givenTo(module, 'initOptions'), ...calls.flatMap((call) => call.arguments[0] ?? [])];
  const [aliases] = givenTo(module, 'translationAttributeAliases');
  const place = options ?? aliases;
  if (!place) return undefined;
  const given = options ? evaluator.evaluate(options) : [];
  const listed = stringsOf(plain(aliases ? evaluator.evaluate(aliases) : memberOf(given, 'attributes')));
  // In Aurelia 1, `t` stays whatever is listed.
  const keyAttributes = aliases || !listed.length ? listed : [...new Set(['t', ...listed])];
  return { kind: 'init', ...statedIn(given), keyAttributes, offset: startOf(place) };
}

export function frameworkSetUps(evaluator: Evaluator, module: Module, files: ProjectFiles): SetUp[] {
  const isAurelia = /['"](?:aurelia-|@aurelia\/)i18n['"]/.test(module.source);
  const read = isNextConfig(module, files) ? setUpOfNextConfig : isAurelia ? setUpOfAurelia : undefined;
  return [(read && ask(() => read(evaluator, module))) ?? []].flat();
}
