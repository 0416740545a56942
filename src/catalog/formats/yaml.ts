import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
} from 'yaml';
import { SourceError } from '../../../lexers/contract';
import { isTree, MAX_DEPTH, type Scalar, type Tree, type CatalogValue, valueIn } from '../tree';
import { checkDepth, type Flaw, notAnObject, type Parsed, setMember, spellLike } from './format';
import { AsTyped, isSpeltFreely } from './yaml-spellings';
import { contentEnd, type MapSyntax, nameText, YamlPrinter } from './yaml-printer';

/** How many values aliases may bring in, all told. A few lines of aliases can stand for billions. */
const MAX_ALIASED_VALUES = 500_000;
const MAX_TOKENS = 1_200_000;
const QUOTE_IT = "YAML takes a text that starts with {{ for an object. Put it in quotes, as in a: '{{name}}'.";

interface Anchor {
  value: CatalogValue;
  size: number;
  path: string[];
}

class YamlReader {
  readonly duplicates: Flaw[] = [];
  readonly maps = new Map<Tree, MapSyntax>();
  readonly pinned = new Set<string>();
  readonly aroundPins = new Set<string>();
  readonly spellings = new Map<string, { value: CatalogValue; source: string }>();
  quote?: "'" | '"';
  private readonly anchors = new Map<string, Anchor>();
  private size = 0;
  private aliased = 0;

  read(node: ParsedNode | null, path: string[]): CatalogValue {
    if (!node) return null;
    checkDepth(path, node.range[0]);
    if (isAlias(node)) return this.alias(node.source, path, node.range[0]);
    const sizeBefore = this.size++;
    const value = isMap(node)
      ? this.map(node, path)
      : isSeq(node)
        ? node.items.map((item, index) => this.read(item, [...path, String(index)]))
        : this.scalar(node, path);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - sizeBefore, path });
    return value;
  }

  private scalar(node: ParsedNode, path: string[]): Scalar {
    if (!isScalar(node)) return null;
    if (node.type?.startsWith('QUOTE')) this.quote ??= node.type === 'QUOTE_SINGLE' ? "'" : '"';
    const value = typeof node.value === 'object' && node.value !== null ? node.source : (node.value as Scalar);
    if (node.type === 'PLAIN' && !node.tag && isSpeltFreely(value, node.source))
      this.spellings.set(path.join('.'), { value, source: node.source });
    return value;
  }

  private pin(path: string[]): void {
    this.pinned.add(JSON.stringify(path));
    path.forEach((_, length) => this.aroundPins.add(JSON.stringify(path.slice(0, length))));
  }

  private alias(name: string, path: string[], offset: number): CatalogValue {
    const anchor = this.anchors.get(name);
    if (!anchor) throw new SourceError(`The alias *${name} has no anchor before it, or stands inside its own.`, offset);
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased > MAX_ALIASED_VALUES)
      throw new SourceError(`Aliases bring in more than ${MAX_ALIASED_VALUES} values.`, offset, 'limit');
    this.pin(anchor.path);
    this.pin(path);
    return anchor.value;
  }

  private map(node: YAMLMap.Parsed, path: string[]): Tree {
    const tree: Tree = new Map();
    const syntax: MapSyntax = { node, tree, names: [], inherited: new Map() };
    for (const { key, value } of node.items) {
      if (!isScalar(key))
        throw new SourceError(
          isMap(key) && node.flow ? QUOTE_IT : 'A key must be plain text.',
          node.flow || !key ? node.range[0] : key.range[0],
        );
      const isMerge = key.type === 'PLAIN' && key.source === '<<';
      const name = key.source;
      const content = this.read(value, [...path, name]);
      syntax.names.push(isMerge ? undefined : name);
      if (!isMerge)
        setMember(tree, [...path, name], content, { start: key.range[0], end: key.range[1] }, this.duplicates);
      for (const base of isMerge ? [content].flat().filter(isTree) : []) {
        for (const [inheritedName, item] of base)
          if (!syntax.inherited.has(inheritedName)) syntax.inherited.set(inheritedName, item);
      }
    }
    for (const [name, item] of syntax.inherited) {
      if (!tree.has(name)) tree.set(name, item);
      this.pin([...path, name]);
    }
    this.maps.set(tree, syntax);
    return tree;
  }
}

/** The library builds a whole syntax tree before we see any of it, so size and depth are checked on its tokens. */
function checkLimits(text: string): void {
  if (text.length < MAX_TOKENS / 2 && !/(?:[[{-][^\]}\n]{0,20}){100}| {200}/.test(text)) return;
  let count = 0;
  let offset = 0;
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token > '\u001f' || token.length > 1 || token === '\n') offset += token.length;
    depth += token === '[' || token === '{' ? 1 : token === ']' || token === '}' ? -1 : 0;
    if (depth > MAX_DEPTH) checkDepth(Array.from({ length: depth }), offset - 1);
    if (++count > MAX_TOKENS)
      throw new SourceError(`The file has more than ${MAX_TOKENS} tokens. Split it into namespaces.`, 0, 'limit');
  }
}

export function parseYaml(original: string): Parsed {
  // Every entry then ends with its line.
  const text = original === '' || original.endsWith('\n') ? original : `${original}\n`;
  checkLimits(text);
  const document: Document.Parsed = parseDocument(text, { uniqueKeys: false, prettyErrors: false });
  const [problem] = document.errors;
  if (problem) {
    const line = text.slice(text.lastIndexOf('\n', problem.pos[0] - 1) + 1, problem.pos[0] + 2);
    const cause = `This is not valid YAML: ${problem.message.replace(/; please use .*/, '')}.`;
    throw new SourceError(
      /^[^'"#]*[:-][ \t]+\{\{/.test(line) ? QUOTE_IT : cause,
      problem.pos[0],
      'syntax',
      Math.min(problem.pos[1], original.length),
    );
  }
  const reader = new YamlReader();
  const root = reader.read(document.contents, []);
  if (root !== null && !isTree(root)) throw notAnObject(document.contents?.range[0] ?? 0);
  const tree = root ?? new Map<string, CatalogValue>();
  const indent = /^[^\s#-].*:[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n){0,50}( +)[^\s-]/m.exec(text)?.[1];
  const indexes = new Map<MapSyntax, Map<string | undefined, number>>();
  return {
    tree,
    duplicates: reader.duplicates,
    indent,
    spellings: reader.spellings,
    pins: reader.pinned.size
      ? {
          covers: (path) =>
            path.some((_, index) => reader.pinned.has(JSON.stringify(path.slice(0, index + 1)))) ||
            reader.aroundPins.has(JSON.stringify(path)),
          standsIn: (path) => reader.aroundPins.has(JSON.stringify(path)),
        }
      : undefined,
    memberAt(path) {
      const parent = valueIn(tree, path.slice(0, -1));
      const map = isTree(parent) ? reader.maps.get(parent) : undefined;
      if (!map) return undefined;
      const index = indexes.get(map) ?? new Map(map.names.map((name, at) => [name, at]));
      indexes.set(map, index);
      const pair = map.node.items[index.get(path.at(-1)) ?? -1];
      if (!pair) return undefined;
      const [start, nameEnd] = pair.key.range;
      const plainly = (name: string): string => nameText(name, reader.quote);
      const spell = (name: string): string => spellLike(text.slice(start, nameEnd), path.at(-1) ?? '', name, plainly);
      const end = contentEnd(pair);
      return { start, nameEnd, valueStart: Math.min(pair.value?.range[0] ?? end, end), end, spell };
    },
    print(wanted, style) {
      const width =
        style.yamlOptions.indent ??
        (style.reindents ? undefined : indent?.length) ??
        (style.indent.length > 1 ? style.indent.length : 2);
      const printer = new YamlPrinter(text, reader.maps, {
        quotingType: reader.quote,
        ...style.yamlOptions,
        indent: indent?.length ?? width,
      });
      const typed = new AsTyped(tree, style.spellings);
      const edited = printer.print(tree, typed.masked(wanted), document.contents?.range);
      const result = typed.unmasked(
        indent && indent.length !== width
          ? parseDocument(edited, { uniqueKeys: false }).toString({ indent: width, lineWidth: 0 })
          : edited,
      );
      return text === original ? result : result.replace(/\r?\n$/, '');
    },
  };
}
