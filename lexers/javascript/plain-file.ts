import type * as t from '@babel/types';
import { floorIndex } from '../virtual-text';
import { BUILTIN_HOOKS, I18NEXT_PACKAGE } from './i18next-api';
import type { Module, Site } from './module';
import { fixedName, isCall, lastName, type Node, parentOf, startOf } from './nodes';
import type { Settings } from './settings';
import { forwardingOf } from './wrappers';

const PLAIN_IMPORTS = new Set(['Trans', ...BUILTIN_HOOKS.map(({ name }) => name)]);
const TAKES_DEPENDENCIES = /^use(?:Memo|Callback|(?:Layout)?Effect)$/;

function isPlainImport(statement: t.Statement): boolean {
  if (statement.type !== 'ImportDeclaration' || !I18NEXT_PACKAGE.test(statement.source.value)) return false;
  return statement.specifiers.every(
    (item) =>
      item.type === 'ImportSpecifier' &&
      fixedName(item.imported) === item.local.name &&
      PLAIN_IMPORTS.has(item.local.name),
  );
}

/** The `t` of `const { t } = call`, unless that is exported. */
function boundT(call: Node): Node | undefined {
  const declarator = parentOf(call);
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'ObjectPattern') return undefined;
  const [only, ...others] = declarator.id.properties;
  const isT = only?.type === 'ObjectProperty' && only.shorthand && lastName(only.value) === 't' && !others.length;
  return isT && parentOf(parentOf(declarator) ?? declarator)?.type === 'BlockStatement' ? only : undefined;
}

/**
 * The calls of `t` and the `<Trans>` elements of a file that does nothing else with either, as most files don't.
 * It has no alias, wrapper or export to look for, which spares working out every other callee in it.
 * `mentions` are the offsets of all words that a translation can start from; each has to be accounted for.
 */
export function plainSites(module: Module, settings: Settings, mentions: number[]): Site[] | undefined {
  const inert = [...module.ast.program.body.filter(isPlainImport), ...(module.ast.comments ?? [])];
  const starts = inert.sort((a, b) => (a.start ?? 0) - (b.start ?? 0)).map(({ start }) => start ?? 0);
  const isInert = (offset: number): boolean => {
    const { start, end } = inert[floorIndex(starts, offset)] ?? {};
    return (start ?? Infinity) <= offset && offset < (end ?? 0);
  };
  const open = new Set(mentions.filter((offset) => !isInert(offset)));
  const settle = (node: Node | null | undefined): boolean => Boolean(node && open.delete(startOf(node)));
  const sites: Site[] = [];
  for (const site of module.unorderedSites) {
    if (site.type === 'JSXElement') {
      const { name, attributes } = site.openingElement;
      if (!open.has(startOf(name)) || name.type !== 'JSXIdentifier' || !settings.isComponent(name)) continue;
      [name, site.closingElement?.name].forEach(settle);
      for (const attribute of attributes)
        if (module.textOf(attribute) === 't={t}') [0, 3].forEach((step) => open.delete(startOf(attribute) + step));
      sites.push(site);
    } else if (!isCall(site)) continue;
    else if (site.callee.type !== 'Identifier' || !open.has(startOf(site.callee))) {
      const list = site.arguments[1];
      if (list?.type !== 'ArrayExpression' || !TAKES_DEPENDENCIES.test(lastName(site.callee) ?? '')) continue;
      for (const item of list.elements) if (item?.type === 'Identifier') settle(item);
    } else if (settings.isFunction(site.callee)) {
      if (site.arguments[0]?.type !== 'StringLiteral' && forwardingOf(site.arguments)) return undefined;
      settle(site.callee);
      sites.push(site);
    } else if (settings.hookNamed(site.callee) && settle(boundT(site))) settle(site.callee);
  }
  return open.size ? undefined : sites.sort((a, b) => startOf(a) - startOf(b));
}
