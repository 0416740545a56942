import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isScriptWithoutJsx } from '../../paths';
import { fixedName, isMember, lastName, type Node, startOf } from '../syntax/nodes';
import { parseProgram } from '../syntax/parse';
import { parentOf, walk } from '../syntax/tree';
import { type ConfigValue, ConfigValues } from './config-values';
import { targetsIn } from './path-maps';
import { CONFIG_FOLDERS, configReader, configsIn, foldersUpFrom, type ProjectFiles, stringsOf } from './project-files';

interface Alias {
  find: string | RegExp;
  isExact?: boolean;
  replacements: string[];
}

interface BundlerConfig {
  /** What a path that starts with `/` or `.` is taken from. */
  root: string;
  aliases: Alias[];
  /** Folders in which any import is looked for: webpack's `resolve.modules`, and Babel's `root`. */
  modules: string[];
}

/** What an alias makes of an import: a path, or the name of a package. */
export type Aliased = { path: string } | { specifier: string };

const BABEL_CONFIG = /^(?:babel\.config\.|\.babelrc|package\.json$)/;
const SVELTEKIT_ALIAS: Alias = { find: '$lib', replacements: ['./src/lib'] };

/** The object form, Vite's list of `{ find, replacement }`, and webpack's of `{ name, alias }`. */
function aliasesOf(value: ConfigValue): Alias[] {
  if (value instanceof Map) {
    return [...value].map(([key, target]) => ({
      find: key.replace(/(?<=.)\$$/, ''),
      isExact: /.\$$/.test(key),
      replacements: stringsOf(target),
    }));
  }
  return (Array.isArray(value) ? value : []).flatMap((item) => {
    if (!(item instanceof Map)) return [];
    const find = item.get('find') ?? item.get('name');
    const replacements = stringsOf(item.get('replacement') ?? item.get('alias'));
    const isExact = item.get('onlyModule') === true;
    return typeof find === 'string' || find instanceof RegExp ? [{ find, isExact, replacements }] : [];
  });
}

/** A property, or an assignment such as `config.resolve.alias = …`, with the name of the object that it is set on. */
function settingAt(node: Node): { owner?: string; name?: string; value: Node } | undefined {
  if (node.type === 'AssignmentExpression' && isMember(node.left))
    return { owner: lastName(node.left.object), name: lastName(node.left), value: node.right };
  if (node.type !== 'ObjectProperty') return undefined;
  const outer = parentOf(parentOf(node) ?? node);
  const owner =
    outer?.type === 'ObjectProperty' ? outer.key : outer?.type === 'VariableDeclarator' ? outer.id : undefined;
  // The entries of an alias object are read with it.
  const ownerName = owner && fixedName(owner);
  return ownerName === 'alias'
    ? undefined
    : { owner: ownerName, name: fixedName(node.key, node.computed), value: node.value };
}

/** Settings are found by their names, since a config may be wrapped in any functions, merges and plugins. */
const readBundlerConfig = configReader((text, file): BundlerConfig => {
  const folder = dirname(file);
  const isAside = basename(file).startsWith('webpack.') && CONFIG_FOLDERS.includes(basename(folder));
  const config: BundlerConfig = { root: isAside ? dirname(folder) : folder, aliases: [], modules: [] };
  const values = new ConfigValues(file, config.root);
  const nodes: Node[] = [];
  if (/\b(?:alias|modules)\b/.test(text)) walk(parseProgram(text, file).program, (node) => nodes.push(node));
  const settings = nodes.flatMap((node) => settingAt(node) ?? []).sort((a, b) => startOf(a.value) - startOf(b.value));
  for (const { owner, name = '', value } of settings) {
    if (name === 'alias') config.aliases.push(...aliasesOf(values.of(value)));
    else if (owner === 'alias') config.aliases.push(...aliasesOf(new Map([[name, values.of(value)]])));
    else if (owner === 'resolve' && name === 'modules') config.modules.push(...stringsOf(values.of(value)));
    else if (name === 'root' && !owner) config.root = resolve(folder, ...stringsOf(values.of(value)));
  }
  if (basename(file).startsWith('svelte.')) config.aliases.push(SVELTEKIT_ALIAS);
  return config;
});

/** To Babel's module-resolver, an alias that is anchored is an expression, whose groups are `\1` and so on. */
function babelAliasOf([key, target]: [string, ConfigValue]): Alias {
  const replacements = stringsOf(target);
  if (!/^\^|\$$/.test(key)) return { find: key, replacements };
  const withGroups = (text: string): string =>
    text.replace(/\\(\d)/g, (_, group) => (group === '0' ? '$&' : `$${group}`));
  return { find: new RegExp(`.*?(?:${key}).*`), replacements: replacements.map(withGroups) };
}

const readBabelConfig = configReader((text, file): BundlerConfig => {
  const root = dirname(file);
  const config: BundlerConfig = { root, aliases: [], modules: [] };
  if (!/module-resolver['"]\)?\s*,/.test(text)) return config;
  const script = isScriptWithoutJsx(file) ? text : `(${text}\n)`;
  walk(parseProgram(script, file).program, (node) => {
    const [plugin, given] = node.type === 'ArrayExpression' ? node.elements : [];
    if (!plugin || !/module-resolver['"]\)?$/.test(script.slice(startOf(plugin), plugin.end ?? 0))) return;
    const options = new ConfigValues(file, root).of(given);
    if (!(options instanceof Map)) return;
    for (const aliases of [options.get('alias')].flat())
      if (aliases instanceof Map) config.aliases.push(...[...aliases].map(babelAliasOf));
    config.modules.push(...stringsOf(options.get('root')).map((path) => resolve(root, path.replace(/\/\*.*/, ''))));
  });
  return config;
});

function configFilesIn(folder: string, files: ProjectFiles): string[] {
  const scriptsIn = (place: string): string[] =>
    configsIn(place, files).flatMap((name) =>
      isScriptWithoutJsx(name) || BABEL_CONFIG.test(name) ? join(place, name) : [],
    );
  const asides = configsIn(folder, files).filter((name) => CONFIG_FOLDERS.includes(name));
  const webpackConfigs = asides
    .flatMap((name) => scriptsIn(join(folder, name)))
    .filter((file) => basename(file).startsWith('webpack.'));
  // The app is built by vite.config.ts, which sorts before vitest.config.ts.
  return [...scriptsIn(folder), ...webpackConfigs];
}

function replaced(specifier: string, { find, isExact, replacements }: Alias): string[] {
  if (typeof find !== 'string')
    return specifier.search(find) < 0 ? [] : replacements.map((target) => specifier.replace(find, target));
  if (find.includes('*')) return targetsIn({ [find]: replacements }, specifier);
  const name = find.replace(/\/$/, '');
  const fits = specifier === name || (!isExact && specifier.startsWith(`${name}/`));
  return fits ? replacements.map((target) => target + specifier.slice(name.length)) : [];
}

function* aliasedBy({ root, aliases, modules }: BundlerConfig, specifier: string, from: string): Generator<Aliased> {
  for (const target of aliases.flatMap((alias) => replaced(specifier, alias))) {
    if (isAbsolute(target)) yield { path: resolve(target) };
    else if (!target.startsWith('.')) yield { specifier: target };
    // To Vite, `/src` is in the project.
    if (!target.startsWith(root)) yield { path: join(root, target) };
  }
  if (specifier.startsWith('/')) yield { path: join(root, specifier) };
  for (const name of modules.filter((folder) => basename(folder) !== 'node_modules')) {
    // A relative folder is looked for above the importer, as node_modules is.
    const bases = isAbsolute(name) ? [root] : foldersUpFrom(from).filter((folder) => folder.startsWith(root));
    for (const base of bases) yield { path: resolve(base, name, specifier) };
  }
}

/** What the bundlers' configs in a folder, and then those above it, make of an import. None of them is run. */
export function* aliased(specifier: string, from: string, files: ProjectFiles): Generator<Aliased> {
  for (const folder of foldersUpFrom(from)) {
    for (const file of configFilesIn(folder, files)) {
      const config = (BABEL_CONFIG.test(basename(file)) ? readBabelConfig : readBundlerConfig)(file, files);
      if (config) yield* aliasedBy(config, specifier, from);
    }
  }
}
