import { join, resolve } from 'node:path';
import { withLineEndsOf } from '../../lexers/lines';
import { type CatalogPart, partsIn } from '../catalog/parts';
import type { CatalogFile } from '../catalog/read';
import { isTree, MAX_DEPTH, overlay, type Scalar, type Tree, type CatalogValue, valueIn } from '../catalog/tree';
import type { Files } from '../files/files';
import { lookupChain } from '../keys/languages';
import { splitPlaceholders } from '../keys/nesting';
import { hasSourceCatalog, sourceText } from '../keys/new-value';
import { byCodeUnits } from '../keys/order';
import { Plurals } from '../keys/plurals';
import type { KeyStore } from '../keys/store';
import { separatorsOf } from '../keys/suffixes';
import type { FileWrite } from '../model/change';
import type { Config } from '../model/config';
import { error, Failure } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { TypesOptions } from '../model/user-config';
import { DECLARATION_HEADER } from '../model/wording';
import { syntaxOf } from './messages';
import type { TypeOption } from './messages/syntax';

/** Those whose values have a type that i18next knows. */
const BUILT_IN_FORMAT = /^(?:number|currency|datetime|relativetime|list)(?:\(.*\))?$/;
/** What Prettier's `insertPragma` puts in front. */
const PRAGMA = /^\/\*\* @format \*\/\s*/;

/** What a declaration is made from. */
export interface DeclaredProject {
  files: Files;
  config: Config;
  catalogs: CatalogFile[];
  store: KeyStore;
  /** Their sources are compiled under its declaration too. */
  packages: DeclaredProject[];
}

export function declarationPathOf(files: Files, { root }: Config, { file }: TypesOptions = {}): string {
  return resolve(root, file ?? join(files.exists(join(root, 'src')) ? 'src' : '.', '@types', 'i18next.d.ts'));
}

function literalOf(value: Scalar): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

function typeOf(value: CatalogValue, indent: string, scalarOf = literalOf): string {
  if (Array.isArray(value)) return `[${value.map((item) => typeOf(item, indent, scalarOf)).join(', ')}]`;
  if (!isTree(value)) return scalarOf(value);
  const members = [...value].map(([name, item]) => {
    const written = /^[a-z_$][\w$]*$/i.test(name) ? name : literalOf(name);
    return `${indent}  ${written}: ${typeOf(item, `${indent}  `, scalarOf)};\n`;
  });
  return members.length ? `{\n${members.join('')}${indent}}` : '{}';
}

/** Writes the types of texts, from whose literals i18next works out the variables that a call has to pass. */
class TextTypes {
  /** Those of the app's own, and chains of several. i18next would take only a string for them. */
  readonly formats = new Set<string>();

  constructor(private readonly config: Config) {}

  /** With the literal alone, a variable that holds one text could hold no other. */
  readonly of = (value: Scalar): string =>
    typeof value === 'string' ? `${literalOf(this.readable(value))} | (string & {})` : literalOf(value);

  /** The types read less than the runtime: no spaces around a name, and in older versions no default variables. */
  private readable(text: string): string {
    const { config } = this;
    if (config.messageFormat !== 'i18next') return text;
    const { prefix, suffix, formatSeparator, defaultVariables } = config.interpolation;
    const isOlder = (config.app.version?.major ?? 27) < 27;
    const { fixed, inner } = splitPlaceholders(text, config.interpolation);
    const placeholders = inner.map((written) => {
      const [name = written] = syntaxOf(config).variablesIn(prefix + written + suffix, config);
      if (Object.hasOwn(defaultVariables, name.split('.')[0] ?? '')) return name;
      const format = written.split(formatSeparator).slice(1).join(formatSeparator).replaceAll(' ', '');
      if (format && !BUILT_IN_FORMAT.test(format)) this.formats.add(format);
      return prefix + name + (format && (isOlder ? ',' : formatSeparator) + format) + suffix;
    });
    return fixed.map((piece, index) => piece + (placeholders[index] ?? '')).join('');
  }
}

/** The runtime finds a flat `a.b` by a selector or a prefix too, where the types look only for a nested one. */
function addNestedTwins(tree: Tree, separator: string): void {
  for (const [name, value] of [...tree]) {
    if (isTree(value)) addNestedTwins(value, separator);
    const path = name.split(separator);
    if (path.length < 2 || path.length > MAX_DEPTH || !path.every((segment) => /^\S+$/.test(segment))) continue;
    const last = path.pop() ?? '';
    const parent = path.reduce<CatalogValue | undefined>(
      (outer, segment) =>
        isTree(outer) ? (outer.has(segment) ? outer : outer.set(segment, new Map())).get(segment) : undefined,
      tree,
    );
    if (isTree(parent) && !parent.has(last)) parent.set(last, value);
  }
}

/** A key works with no entry where the code has its text and no catalog for that, or is ready for it to be missing. */
function addKeysWithoutEntry(all: Tree, config: Config, store: KeyStore): void {
  const { sourceLocale, keySeparator } = config;
  const [probed, isOwnText] = [store.probed(), !hasSourceCatalog(config)];
  for (const key of store.keys) {
    const isOptional =
      key.usages.every(({ fallbackKey }) => fallbackKey) ||
      probed?.reaches(key.namespace, key.name, Plurals.of(sourceLocale, config));
    const own = all.get(key.namespace);
    const tree = isTree(own) ? own : new Map<string, CatalogValue>();
    for (const form of isOwnText || isOptional ? config.formsOf(key, sourceLocale) : []) {
      const id = key.stem + form.suffix;
      const isMissing = isOptional && !tree.has(id) && valueIn(tree, id.split(keySeparator || '\0')) === undefined;
      const text = (isOwnText ? sourceText(config, key, form) : undefined) ?? (isMissing ? '' : undefined);
      if (text !== undefined) all.set(key.namespace, tree.set(id, text));
    }
  }
}

/** The runtime joins an array before it asks for `returnObjects`, and the types know nothing of that. */
function joinArraysIn(tree: Tree, joiner: string): Tree {
  const joined = (value: CatalogValue): CatalogValue =>
    Array.isArray(value) ? value.map(String).join(joiner) : isTree(value) ? joinArraysIn(value, joiner) : value;
  return new Map([...tree].map(([name, value]) => [name, joined(value)]));
}

/** What a reader of the primary locale can get: its own entries, over those of its fallbacks. */
function resourcesOf(config: Config, parts: CatalogPart[], stores: () => KeyStore[]): Tree {
  const { primaryLocale, keySeparator } = config;
  const all: Tree = new Map(config.defaultNamespaces.map((namespace) => [namespace, new Map()]));
  for (const wanted of [...new Set([primaryLocale, ...lookupChain(primaryLocale, config)])].reverse()) {
    for (const part of parts) {
      const namespaces = part.bundles.flatMap(({ locale, namespace }) => (locale === wanted ? namespace : []));
      if (!namespaces.length) continue;
      const own = new Map([...part.entries.tree].filter(([name]) => !part.isOtherPart(name)));
      if (!own.size && !part.source.document.bytes && !part.source.isRequired) continue;
      const section = part.prefix.slice(0, -(keySeparator || '.').length);
      const tree: Tree = section && own.size ? new Map([[section, own]]) : own;
      overlay(all, new Map(namespaces.map((namespace) => [namespace, tree])));
    }
  }
  for (const store of stores()) addKeysWithoutEntry(all, config, store);
  return all;
}

/** A package's own namespaces. Where its calls leave the default one unnamed, the compiler takes that for the app's. */
function packageResources({ config, catalogs, store }: DeclaredProject, app: Config): Tree {
  const own = catalogs.filter(({ owner }) => !owner);
  const all = resourcesOf(config, partsIn(own, config).parts, () => [store]);
  const isUnnamed = ({ namespace, name, usages }: Key): boolean =>
    namespace === config.defaultNamespace && usages.some((usage) => !usage.namespace && usage.key === name);
  const tree = all.get(config.defaultNamespace);
  if (isTree(tree) && store.keys.some(isUnnamed)) overlay(all, new Map([[app.defaultNamespace, tree]]));
  return all;
}

function withPackages({ config, packages }: DeclaredProject, own: Tree): Tree {
  const { keySeparator } = config;
  const all: Tree = packages.length ? new Map() : own;
  for (const project of packages) overlay(all, packageResources(project, config));
  if (packages.length) overlay(all, own);
  for (const tree of all.values()) if (keySeparator && isTree(tree)) addNestedTwins(tree, keySeparator);
  const sorted = new Map([...all].sort(([a], [b]) => byCodeUnits(a, b)));
  const { joinArrays } = config.app.options;
  return joinArrays === undefined ? sorted : joinArraysIn(sorted, joinArrays);
}

function optionsOf(config: Config, { enableSelector = config.enableSelector }: TypesOptions): [string, CatalogValue][] {
  const defaults = config.defaultNamespaces;
  const table: TypeOption[] = [
    ['defaultNS', defaults.length > 1 ? defaults : (defaults[0] ?? false), undefined],
    ['fallbackNS', config.fallbackNS.length > 1 ? config.fallbackNS : config.fallbackNS[0], undefined],
    ['nsSeparator', config.namespaceSeparator, ':'],
    ['keySeparator', config.keySeparator, '.'],
    ['pluralSeparator', separatorsOf(config).plural, '_'],
    ['contextSeparator', separatorsOf(config).context, '_'],
    ['compatibilityJSON', config.compatibilityJSON, 'v4'],
    // Its name in version 23.
    ['jsonFormat', config.compatibilityJSON, 'v4'],
    ['returnEmptyString', config.returnEmptyString, undefined],
    ['returnObjects', config.returnObjects, false],
    ...syntaxOf(config).typeOptionsOf(config),
    ['enableSelector', enableSelector, false],
  ];
  return table.flatMap(([name, value, byDefault]) =>
    value === undefined || value === byDefault ? [] : [[name, value]],
  );
}

function membersOf(config: Config, options: TypesOptions, tree: Tree): string[] {
  const indent = '    ';
  const texts = new TextTypes(config);
  const resources = typeOf(tree, indent, texts.of);
  const ofAnyType = (member: string, names: string[]): string[] =>
    names.length ? [`${member}: ${typeOf(new Map(names.map((name) => [name, null])), indent, () => 'unknown')}`] : [];
  return [
    ...optionsOf(config, options).map(([name, value]) => `${name}: ${typeOf(value, indent)}`),
    ...ofAnyType('defaultVariables', Object.keys(config.interpolation.defaultVariables)),
    ...ofAnyType('interpolationFormatTypeMap', [...texts.formats]),
    `resources: ${resources}`,
  ].map((member) => `${indent}${member};`);
}

/** The write that brings i18next's `CustomTypeOptions` in step with these catalogs, if one is needed. */
export function declarationWrites(
  project: DeclaredProject,
  options: TypesOptions,
  parts = partsIn(project.catalogs, project.config).parts,
  stores = (): KeyStore[] => [project.store],
): FileWrite[] {
  const { files, config } = project;
  const path = declarationPathOf(files, config, options);
  const before = files.read(path)?.bytes;
  const old = before?.toString() ?? '';
  if (old.trim() && !old.includes(DECLARATION_HEADER)) {
    const message =
      'This file was not written by "i18next types", so it stays. Delete it, or name another with --file or types.file.';
    throw new Failure(error('foreign-file', message, { file: path }));
  }
  const lines = [
    (PRAGMA.exec(old)?.[0] ?? '') + DECLARATION_HEADER,
    '/* eslint-disable */',
    '// prettier-ignore',
    // It makes the file a module. Even where it is told to ignore an import, Prettier decides on its semicolon.
    "export interface Augmented { module: typeof import('i18next') }",
    '',
    '// prettier-ignore',
    "declare module 'i18next' {",
    '  interface CustomTypeOptions {',
    ...membersOf(config, options, withPackages(project, resourcesOf(config, parts, stores))),
    '  }',
    '}',
    '',
  ];
  const model = old || String(parts[0]?.source.document.bytes ?? '');
  const after = withLineEndsOf(model, lines.join('\n'));
  return after === old ? [] : [{ path, before, after: Buffer.from(after) }];
}
