import { isTree, type Tree, type CatalogValue } from '../../catalog/tree';
import type { CliConfig } from '../../dialects/common/cli-contract';
import { byCodeUnits } from '../../keys/order';
import { withoutCategory } from '../../keys/suffixes';

/* The layout is i18next-cli's to the byte, odd indentation included, so that `types --ci` passes on its files. */

const COPIED_OPTIONS = {
  keySeparator: '.',
  nsSeparator: ':',
  pluralSeparator: '_',
  contextSeparator: '_',
  interpolationPrefix: '{{',
  interpolationSuffix: '}}',
  fallbackNS: false,
};

export interface DeclarationStyle {
  indent: string;
  /** For selectors, the forms of a plural are one member. */
  joinsPlurals: boolean;
}

function sorted<Item>(members: Map<string, Item>): [string, Item][] {
  return [...members].sort(([a], [b]) => byCodeUnits(a, b));
}

function typeOf(value: CatalogValue, style: DeclarationStyle, depth: number): string {
  // i18next's types take the spaces in `{{ name }}` for a part of the name.
  if (typeof value === 'string') return JSON.stringify(value.replace(/\{\{\s*(.*?)\s*\}\}/g, '{{$1}}'));
  if (Array.isArray(value)) {
    const inArray = { ...style, indent: '  ' };
    return `[${value.map((item) => typeOf(item, inArray, -1)).join(', ')}]`;
  }
  if (!isTree(value)) return JSON.stringify(value);
  const margin = (level: number): string => (level < 0 ? '' : `${style.indent.repeat(level)}  `);
  const members = new Map<string, string[]>();
  for (const [name, item] of value) {
    const member = style.joinsPlurals && typeof item === 'string' ? withoutCategory(name, {}) : name;
    members.set(member, [...(members.get(member) ?? []), typeOf(item, style, depth + 1)]);
  }
  const lines = sorted(members).map(
    ([name, types]) => `${margin(depth + 1)}${JSON.stringify(name)}: ${types.join(' | ')}`,
  );
  return `{\n${lines.join(',\n')}\n${margin(depth)}}`;
}

export function resourcesInterface(resources: Tree, style: DeclarationStyle): string {
  return `export default interface Resources ${typeOf(resources, style, -1)}\n`;
}

function literalOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literalOf).join(', ')}]`;
  return typeof value === 'string' ? `'${value.replace(/['\\]/g, '\\$&')}'` : String(value ?? false);
}

/** i18next's types can't do without a default namespace. */
function defaultNamespaceOf({ defaultNS = 'translation' }: CliConfig['extract'], resources: Tree): string | false {
  if (defaultNS !== false) return defaultNS;
  return resources.has('translation') ? 'translation' : (sorted(resources)[0]?.[0] ?? false);
}

/** The namespaces, and their type. The interface has a file that holds a whole locale under that file's name. */
function namespacesIn(resources: Tree, { extract }: CliConfig, localeFile: string | undefined): [Tree, string] {
  const tree = localeFile === undefined ? undefined : resources.get(localeFile);
  if (!isTree(tree)) return [resources, 'Resources'];
  const [type, namespace] = [`Resources[${literalOf(localeFile)}]`, extract.defaultNS || 'translation'];
  const mayBeFlat = extract.defaultNS === false || extract.nsSeparator === false;
  const isNested = isTree(tree.get(namespace)) || (!mayBeFlat && [...tree.values()].every(isTree));
  return isNested ? [tree, type] : [new Map([[namespace, tree]]), `{ ${literalOf(namespace)}: ${type} }`];
}

export function customTypeOptions(given: CliConfig, all: Tree, specifier: string, localeFile?: string): string {
  const { extract, types } = given;
  const [resources, type] = namespacesIn(all, given, localeFile);
  const copied = Object.entries(COPIED_OPTIONS).filter(
    ([name, usual]) => ![undefined, usual].includes(extract[name] as never),
  );
  const members = [
    `enableSelector: ${JSON.stringify(types?.enableSelector ?? false)}`,
    `defaultNS: ${literalOf(defaultNamespaceOf(extract, resources))}`,
    ...copied.map(([name]) => `${name}: ${literalOf(extract[name])}`),
    ...(extract.messageFormat === 'icu' || extract.messageFormat === 'mf2' ? ['parseInterpolation: false'] : []),
    `resources: ${type}`,
  ];
  const body = members.map((member) => `    ${member};\n`).join('');
  return `import type Resources from ${literalOf(specifier)};\n\ndeclare module 'i18next' {\n  interface CustomTypeOptions {\n${body}  }\n}\n`;
}
