import {
  isAlias,
  isCollection,
  isPair,
  isScalar,
  type Pair,
  type ParsedNode,
  type Range,
  stringify,
  type YAMLMap,
} from 'yaml';
import type { YamlOptions } from '../../model/user-config';
import { isSame, isTree, type Scalar, type Tree, type CatalogValue } from '../tree';
import { BracePrinter, type ObjectSyntax } from './braces';

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

export interface MapSyntax {
  node: YAMLMap.Parsed;
  tree: Tree;
  /** The key of each item; none for a merge key (`<<`). */
  names: (string | undefined)[];
  /** What merge keys bring in. */
  inherited: Tree;
}

/** Where a node's own text ends. The library's range of a block takes in the comments after it. */
export function contentEnd(node: ParsedNode | ParsedPair): number {
  if (isPair(node))
    return node.value && node.value.range[1] > node.value.range[0] ? contentEnd(node.value) : node.key.range[1];
  const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  return last ? contentEnd(last) : node.range[1];
}

/** A name on one line, in a map of either style. */
export function nameText(name: string, quote = "'"): string {
  const options = { compat: 'yaml-1.1', lineWidth: 0, singleQuote: quote === "'" } as const;
  return /\p{Cc}/u.test(name) ? JSON.stringify(name) : stringify(name, options).trimEnd();
}

/** Edits YAML by its lines, so that all that is not changed keeps its bytes. */
export class YamlPrinter {
  constructor(
    private readonly text: string,
    private readonly maps: ReadonlyMap<Tree, MapSyntax>,
    private readonly options: YamlOptions & { indent: number },
  ) {}

  print(before: Tree, tree: Tree, range: Range | undefined): string {
    const { text } = this;
    const syntax = this.maps.get(before);
    if (isSame(before, tree) && text) return text;
    if (syntax?.node.items.length) {
      const [start, end, edited] = this.map(syntax, tree);
      return text.slice(0, start) + edited + (tree.size || syntax.node.flow ? '' : '{}\n') + text.slice(end);
    }
    // No entries yet: they replace `{}` or `null`, or else follow the comments.
    const [start, end] = range && range[1] > range[0] ? range : [text.length, text.length];
    const head = text.slice(0, start).replace(/(?<=---) +$/, '\n');
    return head + this.fresh(tree, '') + text.slice(end).replace(/^[ \t]*(?:\r?\n)?/, '');
  }

  private lineStart(offset: number): number {
    return offset ? this.text.lastIndexOf('\n', offset - 1) + 1 : 0;
  }

  private lineEnd(offset: number): number {
    return this.text.indexOf('\n', offset - 1) + 1;
  }

  private fresh(value: CatalogValue, indent: string): string {
    const { lineWidth = -1, quotingType = "'", forceQuotes, noArrayIndent } = this.options;
    const block = stringify(value, {
      // Readers of YAML 1.1 take a bare `no` for false.
      compat: 'yaml-1.1',
      aliasDuplicateObjects: false,
      indent: this.options.indent,
      indentSeq: !noArrayIndent,
      lineWidth: lineWidth < 0 ? 0 : Math.max(20, lineWidth - indent.length),
      singleQuote: quotingType === "'",
      defaultKeyType: 'PLAIN',
      defaultStringType: forceQuotes ? (quotingType === "'" ? 'QUOTE_SINGLE' : 'QUOTE_DOUBLE') : 'PLAIN',
      // A block that ends in blank lines would swallow those of the file.
      blockQuote: !/\n\n|\r/.test(
        JSON.stringify(value, (_, item) => (item instanceof Map ? [...item.values()] : item)).replaceAll('\\n', '\n'),
      ),
    });
    return indent ? block.replace(/(^|\n)(?=[^\n])/g, `$1${indent}`) : block;
  }

  /** The range that a map takes, and its new text. */
  private map(syntax: MapSyntax, tree: Tree): [number, number, string] {
    const { node, names, inherited } = syntax;
    if (node.flow) return [node.range[0], node.range[1], this.flow(syntax, tree)];
    const start = this.lineStart(node.items[0]?.key.range[0] ?? 0);
    const indent = /^ */.exec(this.text.slice(start, start + 1000))?.[0] ?? '';
    const lastOfName = new Map(names.map((name, index) => [name, index]));
    const chunks = new Map<string | undefined, string>();
    let position = start;
    let lead = '';
    for (const [index, pair] of node.items.entries()) {
      const name = names[index];
      const [from, to] = [this.lineStart(pair.key.range[0]), this.lineEnd(contentEnd(pair))];
      const value = name === undefined ? null : tree.get(name);
      // The comments above a removed entry stay.
      lead += this.text.slice(position, from);
      position = to;
      if (value === undefined) continue;
      const isUntouched = name === undefined || lastOfName.get(name) !== index || isSame(syntax.tree.get(name), value);
      const body = isUntouched
        ? this.text.slice(from, to)
        : this.entry(pair, name, syntax.tree.get(name), value, indent);
      const slot = name ?? [...chunks.keys()].at(-1);
      chunks.set(slot, (chunks.get(slot) ?? '') + lead + body);
      lead = '';
    }
    const entries = [...tree].map(
      ([name, value]) =>
        chunks.get(name) ?? (isSame(inherited.get(name), value) ? '' : this.fresh(new Map([[name, value]]), indent)),
    );
    return [start, position, (chunks.get(undefined) ?? '') + entries.join('') + lead];
  }

  private entry(
    pair: ParsedPair,
    name: string,
    before: CatalogValue | undefined,
    value: CatalogValue,
    indent: string,
  ): string {
    const [from, to] = [this.lineStart(pair.key.range[0]), this.lineEnd(contentEnd(pair))];
    const replace = (start: number, end: number, text: string): string =>
      this.text.slice(from, start) + text + this.text.slice(end, to);
    const node = pair.value;
    if (isAlias(node) && isTree(before) && isTree(value)) {
      const inner = indent + ' '.repeat(this.options.indent);
      const own = new Map([...value].filter(([key, item]) => !isSame(before.get(key), item)));
      return `${this.text.slice(from, pair.key.range[1])}:\n${inner}<<: *${node.source}\n${this.fresh(own, inner)}`;
    }
    const syntax = isTree(before) ? this.maps.get(before) : undefined;
    if (syntax?.node.items.length && isTree(value) && value.size) return replace(...this.map(syntax, value));
    const scalar = typeof value === 'object' && value !== null ? '' : this.fresh(value, '').slice(0, -1);
    const isInline = isScalar(node) && !node.type?.startsWith('BLOCK') && node.range[1] > node.range[0];
    if (isInline && scalar && !scalar.includes('\n')) return replace(node.range[0], node.range[1], scalar);
    return this.fresh(new Map([[name, value]]), indent);
  }

  private flowSyntax({ node, names, tree }: MapSyntax): ObjectSyntax {
    const members = node.items.map(({ key, value }, index) => {
      const name = names[index] ?? '<<';
      const content = tree.get(name);
      const inner = isTree(content) && !isAlias(value) ? this.maps.get(content) : undefined;
      const [valueStart, end] = value?.range ?? [key.range[1], key.range[1]];
      return {
        name,
        start: key.range[0],
        nameEnd: key.range[1],
        valueStart,
        end,
        object: inner && this.flowSyntax(inner),
      };
    });
    return { start: node.range[0], end: node.range[1], members, tree };
  }

  private flow(syntax: MapSyntax, tree: Tree): string {
    const scalar = (value: Scalar): string => JSON.stringify(value);
    const name = (key: string): string =>
      /^[a-z_]\w{5,}$|^[a-mp-su-xz]\w*$/i.test(key) && !/^false$/i.test(key) ? key : scalar(key);
    return new BracePrinter(
      this.text,
      this.flowSyntax(syntax),
      { name, scalar, comment: /#[^\r\n]*/y },
      { indent: '  ' },
    ).print(tree);
  }
}
